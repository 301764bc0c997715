import { bodyOf } from "../model/body.js";
import { calleesOf } from "../model/calls.js";
import { isInherited } from "../model/inheritance.js";
import {
  declaredTypeOf,
  halvesOf,
  isSameName,
  type Member,
  type Property,
} from "../model/members.js";
import { mentionsOf } from "../model/mentions.js";
import { backingOf, conventionalFields } from "../model/pairing.js";
import { isWrite, type Use } from "../model/uses.js";
import { fieldNamesFor } from "../naming.js";
import { isSameType } from "../syntax/annotations.js";
import { isHashKey, isIdentifierKey } from "../syntax/nodes.js";
import { allOf, type Edit, replace } from "./edit.js";
import { declareBefore } from "./layout.js";
import { renameUse } from "./rename-use.js";
import { hasModifier } from "../model/members.js";
import { accessOn } from "../syntax/nodes.js";
import { toleratesAbsence } from "../syntax/presence.js";

export interface Way extends Edit {
  readonly kind: "declareField" | "useField" | "useSuper";
  readonly name: string;
}

/** Points an accessor's uses of itself at the base class's accessor, or at a field. */
export function endRecursion(accessor: Member, property: Property): Way | undefined {
  const uses = selfCallsIn(accessor);
  const inherited = property.owner.inherited(property);
  const field = backingOf(property)?.field ?? conventionalFields(property)[0];
  const overrides = inherited
    ? inherited.kind === "property" &&
      !!inherited[accessor.kind === "getter" ? "getter" : "setter"]?.fn
    : hasModifier(accessor, "override");
  if (overrides && field?.owner !== property.owner) {
    const changes = allOf(
      uses.map(({ node }) =>
        node.type === "MemberExpression" && !node.optional
          ? replace(node.object, "super")
          : undefined,
      ),
    );
    return changes && { kind: "useSuper", name: property.key, changes };
  }
  if (!field) return isInherited(property.owner, property) ? undefined : declareField(property);
  const changes = fits(field, accessor, uses)
    ? allOf(uses.map((use) => renameUse(use, field.key)))
    : undefined;
  return changes && { kind: "useField", name: field.key, changes };
}

function selfCallsIn(accessor: Member): Use[] {
  const { uses } = bodyOf(accessor);
  const recurses = uses.some((use) => calleesOf(use).includes(accessor));
  // A getter that fills itself through its setter goes on doing so.
  return uses.filter(
    (use) =>
      recurses &&
      use.receiver === "self" &&
      isSameName(use, accessor) &&
      (calleesOf(use).includes(accessor) || calleesOf(use).length === 0),
  );
}

function fits(field: Member, accessor: Member, uses: readonly Use[]): boolean {
  if (field.owner !== accessor.owner && field.visibility === "private") return false;
  if (hasModifier(field, "readonly") && uses.some(isWrite)) return false;
  const stored = declaredTypeOf(field);
  const shown = declaredTypeOf(accessor);
  if (!stored || !shown || !accessor.owner.file.isTypeScript || isSameType(stored, shown))
    return true;
  // A wider field takes a write, and serves a getter that tests it first.
  const isWider = shown.every((alternative) => stored.includes(alternative));
  return (
    isWider &&
    (accessor.kind === "setter" ||
      uses.some(({ node }) => toleratesAbsence(node) && !accessOn(node)))
  );
}

function declareField(property: Property): Way | undefined {
  const { owner, isStatic } = property;
  const { file } = owner;
  const halves = halvesOf(property);
  const prefersUnderscore = owner.members.some(
    ({ kind, key }) => kind === "field" && key.startsWith("_"),
  );
  const names = fieldNamesFor(property.key, file.naming).filter(
    (key) =>
      isIdentifierKey(key) &&
      mentionsOf(file, key).length === 0 &&
      ![true, false].some((side) => owner.find({ key, isStatic: side })),
  );
  const name =
    (prefersUnderscore ? names.find((key) => key.startsWith("_")) : undefined) ?? names[0];
  const [first] = halves;
  const [type, other = type] = halves.flatMap((half) =>
    [declaredTypeOf(half)].filter((one) => one !== undefined),
  );
  if (!name || !first || (file.isTypeScript && (!type || !other || !isSameType(type, other))))
    return undefined;

  const changes = allOf(halves.flatMap(selfCallsIn).map((use) => renameUse(use, name)));
  const modifiers =
    (file.isTypeScript && !isHashKey(name) ? "private " : "") + (isStatic ? "static " : "");
  const annotation = type
    ? `${isStatic || type.includes("undefined") ? "" : "!"}: ${type.join(" | ")}`
    : "";
  return (
    changes && {
      kind: "declareField",
      name,
      changes: [declareBefore(first, modifiers + name + annotation), ...changes],
    }
  );
}
