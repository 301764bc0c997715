import { backingOf } from "../../behaviour/backings.js";
import { memoize } from "../../memoize.js";
import { fieldNamesFor } from "../../naming.js";
import { bodyOf, isOwnCode } from "../../structure/body.js";
import { calleesOf } from "../../structure/calls.js";
import { isInherited } from "../../structure/inheritance.js";
import {
  declaredTypeOf,
  halvesOf,
  hasModifier,
  isClassSyntax,
  isSameName,
} from "../../structure/members.js";
import { mentionsOf } from "../../structure/mentions.js";
import type { Holder, Member, Property, Use } from "../../structure/model.js";
import { conventionalFields } from "../../structure/pairing.js";
import { plainlyReturned } from "../../structure/plain-accessors.js";
import { mayRunBefore } from "../../structure/set-up-order.js";
import { isWrite, mayRunForSubclass } from "../../structure/uses.js";
import { holdsWrapper } from "../../structure/wrappers.js";
import { isSameType, isSubset } from "../../syntax/annotations.js";
import { accessOn, contains, isHashKey, isIdentifierKey } from "../../syntax/nodes.js";
import { toleratesAbsence } from "../../syntax/presence.js";
import { storeIn } from "../../verdicts/no-mismatched-accessor/wiring.js";
import { recursionsOf } from "../../verdicts/no-recursive-accessor/recursion.js";
import { allOf, type Change, type Edit, replace } from "../edit.js";
import { declareBefore } from "../layout.js";
import { annotatedType } from "../no-mismatched-accessor/rewire.js";
import { renameUse } from "../rename-use.js";

export interface Way extends Edit {
  readonly kind: "declareField" | "useField" | "useSuper";
  readonly name: string;
}

/** Points an accessor's uses of itself at the base class's accessor, or at a field. */
export function endRecursion(accessor: Member, property: Property): Way | undefined {
  const uses = selfCallsIn(accessor);
  if (uses.length === 0) return undefined;
  const field = fieldFor(property);
  if (
    field?.owner !== property.owner &&
    isClassSyntax(accessor) &&
    overridesCode(accessor, property)
  ) {
    const changes = allOf(uses.map(throughSuper));
    return changes && { kind: "useSuper", name: property.key, changes };
  }
  if (!field) return isClassSyntax(accessor) ? declareField(property) : undefined;
  if (field.form !== "name" || !fits(field, accessor, property, uses)) return undefined;
  const changes = allOf(uses.map((use) => renameUse(use, field.key)));
  return changes && { kind: "useField", name: field.key, changes };
}

/** The property's own field, or else the one that its other half works on. */
function fieldFor(property: Property): Member | undefined {
  const { getter, setter, owner } = property;
  const read = getter && plainlyReturned(getter);
  const store = setter && storeIn(setter);
  return (
    backingOf(property)?.field ??
    conventionalFields(property)[0] ??
    (read && owner.field(read)) ??
    (store && owner.field(store))
  );
}

function overridesCode(accessor: Member, property: Property): boolean {
  const inherited = property.owner.inherited(property);
  if (!inherited) return hasModifier(accessor, "override");
  if (inherited.kind !== "property") {
    // A static field is a property of the base class itself, where `super` can read it.
    const isReadable = inherited.isStatic && accessor.kind === "getter";
    return isReadable || inherited.node.type === "AccessorProperty";
  }
  const half = accessor.kind === "getter" ? inherited.getter : inherited.setter;
  return half?.node.type === "MethodDefinition";
}

function throughSuper({ node, key }: Use): Change | undefined {
  return node.type === "MemberExpression" && isIdentifierKey(key)
    ? replace(node, `super.${key}`)
    : undefined;
}

/** The uses to redirect. A callback, and a getter's write through its setter, stay as they are. */
function selfCallsIn(accessor: Member): Use[] {
  const uses = bodyOf(accessor).uses.filter(
    (use) => use.receiver === "self" && isSameName(use, accessor) && isOwnCode(accessor, use.node),
  );
  const recurses = (use: Use): boolean => calleesOf(use).includes(accessor);
  const recursions = recursionsOf(accessor);
  // A call that ends is meant to run the accessor, and would skip it after the edit.
  const isEndless = (use: Use): boolean =>
    recursions.some(({ cause, node }) => cause === "callsItself" || node === use.node);
  return uses.some(recurses) && uses.filter(recurses).every(isEndless)
    ? uses.filter((use) => recurses(use) || calleesOf(use).length === 0)
    : [];
}

function fits(field: Member, accessor: Member, property: Property, uses: readonly Use[]): boolean {
  if (field.owner !== accessor.owner && field.visibility === "private") return false;
  if (hasModifier(field, "readonly") && uses.some(isWrite)) return false;
  if (holdsWrapper(field, property)) return false;
  const stored = declaredTypeOf(field);
  const shown = annotatedType(accessor, property);
  if (!stored || !shown || isSameType(stored, shown)) return true;
  if (accessor.kind === "setter") return isSubset(shown, stored);
  // A wider field serves a getter that tests it first.
  const isTested = uses.some(({ node }) => toleratesAbsence(node) && !accessOn(node));
  return isSubset(shown, stored) ? isTested : isSubset(stored, shown) && !uses.some(isWrite);
}

function declareField(property: Property): Way | undefined {
  const { owner, isStatic } = property;
  const { isTypeScript } = owner.file;
  const halves = halvesOf(property);
  const [first] = halves;
  // A half that does not recurse keeps the value somewhere else.
  const uses = halves.map(selfCallsIn);
  const name = freeNameFor(property, !uses.flat().some(mayRunForSubclass));
  if (!first || !name || uses.some(({ length }) => length === 0)) return undefined;
  // A base class whose code cannot be read may be where the value is kept.
  const isKeptByBase = isInherited(owner, property) ?? halves.length === 1;
  if (isKeptByBase && !owner.inherited(property)) return undefined;
  // The declaration would come too late for that use, or undo it.
  if (mayRunBefore(property, halves, first.node)) return undefined;

  const [type, other = type] = halves.map(declaredTypeOf).filter((one) => one !== undefined);
  if (isTypeScript && !(type && other && isSameType(type, other))) return undefined;
  const modifiers =
    (isTypeScript && !isHashKey(name) ? "private " : "") + (isStatic ? "static " : "");
  const mark = isStatic || type?.includes("undefined") ? "" : "!";
  const annotation = type ? `${mark}: ${type.join(" | ")}` : "";
  const changes = allOf([
    declareBefore(first, modifiers + name + annotation),
    ...uses.flat().map((use) => renameUse(use, name)),
  ]);
  return changes && { kind: "declareField", name, changes };
}

const prefersUnderscore = memoize(({ members }: Holder) =>
  members.some(({ kind, key }) => kind === "field" && key.startsWith("_")),
);

function freeNameFor({ key, owner }: Property, allowsHash: boolean): string | undefined {
  // A `#name` of another class is no obstacle, unless this class is nested in that one and uses it.
  const isTaken = (name: string): boolean =>
    [true, false].some((isStatic) => owner.find({ key: name, isStatic })) ||
    mentionsOf(owner.file, name).some((node) => !isHashKey(name) || contains(owner.node, node));
  const names = fieldNamesFor(key, owner.file.settings.naming).filter(
    (name) => isIdentifierKey(name) && (allowsHash || !isHashKey(name)) && !isTaken(name),
  );
  const prefix = !isHashKey(key) && prefersUnderscore(owner) ? "_" : "#";
  return names.find((name) => name.startsWith(prefix)) ?? names[0];
}
