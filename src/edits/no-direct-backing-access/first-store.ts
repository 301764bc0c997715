import { bodyOf } from "../../structure/body.js";
import { callGraphOf } from "../../structure/calls.js";
import { hasModifier, isDeclared, isSameName } from "../../structure/members.js";
import type { Use } from "../../structure/model.js";
import { accessOn, precedes } from "../../syntax/nodes.js";
import type { Bypass } from "../../verdicts/no-direct-backing-access/verdict.js";
import { type Change, insertAfter } from "../edit.js";

/** What else must change for a constructor to use the setter; `undefined` if it cannot yet. */
export function firstStoreChanges({ use, backing }: Bypass): Change[] | undefined {
  const { within } = use;
  const { field, property } = backing;
  if (within?.kind !== "constructor") return undefined;
  const { owner } = within;
  const needsOldValue = owner
    .usesOf(field)
    .some(
      (other) =>
        callGraphOf(owner).reaches(property.setter, other.within) &&
        (other.action === "update" || isDereferencedEarly(other)),
    );
  if (needsOldValue && !field.initializer) return undefined;

  const isAssignedAnyway =
    !use.file.isTypeScript ||
    !isDeclared(field) ||
    !field.annotation ||
    field.owner !== owner ||
    field.initializer !== undefined ||
    field.node.type === "TSParameterProperty" ||
    (["declare", "definite", "optional"] as const).some((modifier) => hasModifier(field, modifier));
  return isAssignedAnyway ? [] : [insertAfter(field.nameNode, "!")];
}

/** `this._x.close()` before the store, where the setter counts on an old value. */
function isDereferencedEarly(read: Use): boolean {
  const access = accessOn(read.node);
  if (!access || access.optional || !read.within) return false;
  return !bodyOf(read.within).uses.some(
    (use) => isSameName(use, read) && precedes(use.operation, read.node) && !accessOn(use.node),
  );
}
