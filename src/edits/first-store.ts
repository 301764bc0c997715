import { memoize } from "../memoize.js";
import { bodyOf, runsNow } from "../model/body.js";
import { calleesOf, callGraphOf } from "../model/calls.js";
import { type ClassModel, constructorOf } from "../model/class.js";
import { isFirstStore } from "../model/initial-value.js";
import { hasModifier, isDeclared, isSameName, type Member } from "../model/members.js";
import type { Backing } from "../model/pairing.js";
import { isStore, type Use } from "../model/uses.js";
import { accessOn, precedes } from "../syntax/nodes.js";
import type { Bypass } from "../verdicts/bypass/bypasses.js";
import { type Change, insertAfter } from "./edit.js";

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

/** The uses that a constructor makes before it returns. */
const stepsOf = memoize((model: ClassModel) => {
  const constructor = constructorOf(model);
  return constructor
    ? bodyOf(constructor).uses.filter(({ node }) => runsNow(constructor, node))
    : [];
});

/** Whether a write is part of the set-up, at a point where the setter lacks a field that it uses. */
export function comesTooEarly({ use, backing }: Bypass): boolean {
  const { within } = use;
  if (!within || use.receiver !== "self" || !backing.property.setter) return false;
  const step = stepsOf(within.owner).find((one) => one === use || runs(one, within));
  return step !== undefined && needsLaterField(step)(backing);
}

function runs(step: Use, member: Member | undefined): boolean {
  return calleesOf(step).some((callee) => callGraphOf(step.host).reaches(callee, member));
}

const needsLaterField = memoize((step: Use) => {
  const { host } = step;
  const later = stepsOf(host).filter(({ node }) => precedes(step.operation, node));
  const inHelpers = host.members
    .filter((member) => member.kind === "method" && later.some((one) => runs(one, member)))
    .flatMap((member) => bodyOf(member).uses)
    .filter((use) => isStore(use) && use.receiver === "self" && !host.field(use)?.initializer);
  const fields = new Set(
    [...later.filter(isFirstStore), ...inHelpers].flatMap((store) => host.field(store) ?? []),
  );
  return memoize(({ field, property }: Backing) =>
    [...fields].some(
      (other) =>
        other !== field &&
        host.usesOf(other).some(({ within }) => callGraphOf(host).reaches(property.setter, within)),
    ),
  );
});
