import { getOrCreate, memoize } from "../memoize.js";
import { bodyOf, runsNow } from "../model/body.js";
import { calleesOf, callGraphOf } from "../model/calls.js";
import { type ClassModel, constructorOf } from "../model/class.js";
import { isFirstStore } from "../model/initial-value.js";
import { hasModifier, isDeclared, isSameName, type Member } from "../model/members.js";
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

/** The step of the constructor that first runs a member. */
const stepRunning = memoize((member: Member) =>
  stepsOf(member.owner).find((step) => runs(step, member)),
);

function runs(step: Use, member: Member): boolean {
  return calleesOf(step).some((callee) => callGraphOf(step.host).reaches(callee, member));
}

const laterUsersByStep = memoize<ClassModel, Map<Use, Map<Member, bigint>>>(() => new Map());

/** Whether a write is part of the set-up, at a point where the setter lacks a field that it uses. */
export function comesTooEarly({ use, backing: { field, property } }: Bypass): boolean {
  const { within, host } = use;
  const { setter } = property;
  if (!within || !setter || use.receiver !== "self") return false;
  const step = stepsOf(host).includes(use) ? use : stepRunning(within);
  if (!step) return false;
  return [...getOrCreate(laterUsersByStep(host), step, usersOfLaterFields)].some(
    ([other, users]) => other !== field && callGraphOf(step.host).reachesAny(setter, users),
  );
}

/** The fields that get their value after a step of the constructor, with the members that use them. */
function usersOfLaterFields({ host, operation }: Use): Map<Member, bigint> {
  const later = stepsOf(host).filter(({ node }) => precedes(operation, node));
  const calls = later.filter((step) => calleesOf(step).length > 0);
  const inHelpers = host.members
    .filter((member) => member.kind === "method" && calls.some((step) => runs(step, member)))
    .flatMap((member) => bodyOf(member).uses)
    .filter((use) => isStore(use) && use.receiver === "self" && !host.field(use)?.initializer);
  const fields = [...later.filter(isFirstStore), ...inHelpers].flatMap(
    (use) => host.field(use) ?? [],
  );
  const usersOf = (field: Member): bigint =>
    callGraphOf(host).setOf(host.usesOf(field).flatMap(({ within }) => within ?? []));
  return new Map([...new Set(fields)].map((field) => [field, usersOf(field)]));
}
