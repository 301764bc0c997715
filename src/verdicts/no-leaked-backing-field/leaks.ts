import { backingOf } from "../../behaviour/backings.js";
import { runOf } from "../../behaviour/evaluator/evaluate.js";
import { allEffectsOf, storesOfIncoming } from "../../behaviour/incoming.js";
import { referenceGraphOf } from "../../structure/calls.js";
import { collectionKindOf } from "../../structure/collections.js";
import { commentOn } from "../../structure/comments.js";
import { isSameName } from "../../structure/members.js";
import { mentionsOf } from "../../structure/mentions.js";
import type { Member, Property, Use } from "../../structure/model.js";
import { plainlyStored } from "../../structure/plain-accessors.js";
import { returnedFields } from "../../structure/results.js";
import { isWrite } from "../../structure/uses.js";
import { alternativesOf } from "../../syntax/annotations.js";
import { accessedKey, accessOn, type Node } from "../../syntax/nodes.js";
import { assignedValues, variableOf } from "../../syntax/source.js";
import { writeTo } from "../../syntax/writes.js";
import { forbidsChanges, freezes, isMutableType } from "../../vocabulary/accessors.js";
import { isMutatorOf, kindOfBuiltIn } from "../../vocabulary/built-ins.js";
import { type Copy, copyIn } from "./copies.js";

/** A getter that hands out the collection which its setter took care to copy. */
export interface Leak {
  readonly property: Property;
  readonly field: Member;
  /** The field, where the getter returns it. */
  readonly use: Use;
  readonly copy: Copy;
}

export function leakOf(property: Property): Leak | undefined {
  const { getter, setter } = property;
  if (getter?.visibility !== "public" || !setter || plainlyStored(setter)) return undefined;
  const field = backingOf(property)?.field;
  const use = field && returnedFields(getter).findLast((one) => isSameName(one, field));
  if (!field || use?.file !== getter.owner.file) return undefined;
  const members = [getter, setter, field];
  if (hasReadOnlyType(members, field) || storesOnlyParameter(setter, field)) return undefined;
  const copy = copyKeptBy(setter, use);
  if (!copy || isChangedThrough(property, copy)) return undefined;
  if (members.some((member) => forbidsChanges(commentOn(member)))) return undefined;
  return { property, field, use, copy };
}

/** A cheap test, which spares most setters a run: each write that one leads to is `this._x = value`. */
function storesOnlyParameter(setter: Member, field: Member): boolean {
  const { owner, fn } = setter;
  const { source } = owner.file;
  const parameter = fn?.params[0] && variableOf(source, fn.params[0]);
  if (!parameter || assignedValues(parameter).length > 0) return false;
  const writes = owner
    .usesOf(field)
    .filter((use) => isWrite(use) && referenceGraphOf(owner).reaches(setter, use.within));
  return (
    writes.length > 0 &&
    writes.every(
      ({ receiver, value }) =>
        receiver === "self" && value && variableOf(source, value) === parameter,
    )
  );
}

/** The copy that a setter keeps, if it never keeps the value itself and freezes nothing. */
function copyKeptBy(setter: Member, shown: Use): Copy | undefined {
  const run = runOf(setter);
  const copies = storesOfIncoming(setter)
    .filter(({ own }) => own && isSameName(own, shown))
    .map(({ value }) => copyIn(value, () => collectionKindOf(shown.file, shown.node)));
  const [copy] = copies;
  if (!run || !copy || copies.includes(undefined)) return undefined;
  const isFrozen = allEffectsOf(run).some((one) => one.kind === "call" && freezes(one.name));
  return isFrozen || !takes(setter, copy) ? undefined : copy;
}

/** A setter that takes no such collection converts its value: a text to a date, a list to a set. */
function takes({ annotation, owner, fn }: Member, { kind }: Copy): boolean {
  const [parameter] = fn?.params ?? [];
  if (!annotation || !parameter) return true;
  return (
    collectionKindOf(owner.file, parameter) === kind ||
    alternativesOf(annotation).some((type) => kindOfBuiltIn(nameOfType(type)) === kind)
  );
}

function nameOfType(type: Node): string | undefined {
  if (type.type === "TSArrayType") return "Array";
  const name = type.type === "TSTypeReference" ? type.typeName : undefined;
  return name?.type === "Identifier" ? name.name : undefined;
}

/** Whether the getter's type keeps callers from changing the value. */
function hasReadOnlyType(members: readonly Member[], field: Member): boolean {
  // A getter without a type has that of its setter, or else of what it returns.
  const { annotation, owner } = members.find((member) => member.annotation) ?? field;
  if (!annotation) return false;
  const { types } = owner.file;
  const names = types?.isTuple(annotation) ? undefined : types?.builtInsOf(annotation)?.flat();
  return !(names ?? alternativesOf(annotation).map(nameOfType)).some(isMutableType);
}

/** Code that changes the collection through the getter shows that it is meant to be live. */
function isChangedThrough(property: Property, { kind }: Copy): boolean {
  return mentionsOf(property.owner.file, property.key).some((mention) => {
    const part = accessOn(mention);
    return part && (writeTo(part) !== undefined || isMutatorOf(kind, accessedKey(part) ?? ""));
  });
}
