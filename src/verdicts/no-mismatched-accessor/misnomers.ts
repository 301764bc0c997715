import { backingsOfField } from "../../behaviour/backings.js";
import { isInherited } from "../../structure/inheritance.js";
import { mentionsOf } from "../../structure/mentions.js";
import type { Member, Property } from "../../structure/model.js";
import { conventionalFields } from "../../structure/pairing.js";
import { plainlyReturned } from "../../structure/plain-accessors.js";
import { type Node, parameterName } from "../../syntax/nodes.js";
import { storeIn, storesUnconverted } from "./wiring.js";

/** A lone setter that is the missing half of a lone getter, under another name. */
export interface Misnomer {
  readonly cause: "wrongName";
  readonly property: Property;
  readonly node: Node;
  readonly right: Member;
  readonly other: Property;
}

export function wrongName(property: Property): Misnomer | undefined {
  const { owner, getter, setter } = property;
  if (getter || !setter || setter.isDecorated || conventionalFields(property).length > 0) return;
  const store = storesUnconverted(setter) ? storeIn(setter) : undefined;
  const field = store && owner.field(store);
  const [backing, ...others] = field ? backingsOfField(owner, field) : [];
  if (!field || backing?.pairedBy !== "name" || others.length > 0) return undefined;
  const other = backing.property;
  if (other.owner !== owner || other.setter || !other.getter || !plainlyReturned(other.getter))
    return undefined;
  return isWrittenAsHalfOf(setter, other.getter) && !isNameMeant(property, other)
    ? { cause: "wrongName", property, node: setter.nameNode, right: field, other }
    : undefined;
}

/** It calls its value what the getter is called, or stands right after the getter. */
function isWrittenAsHalfOf(setter: Member, getter: Member): boolean {
  const { members } = setter.owner;
  return (
    parameterName(setter.fn?.params[0])?.name === getter.key ||
    members[members.indexOf(getter) + 1] === setter
  );
}

/** A name is meant if it is used, may be a base's, or is a form of the other: `open`, `isOpen`. */
function isNameMeant(property: Property, other: Property): boolean {
  const { owner, key } = property;
  const [first, second] = [key.toLowerCase(), other.key.toLowerCase()];
  return (
    (first !== second && (first.includes(second) || second.includes(first))) ||
    mentionsOf(owner.file, key).length > 0 ||
    isInherited(owner, property) !== false ||
    (owner.classNode?.implements as readonly Node[] | undefined)?.[0] !== undefined
  );
}
