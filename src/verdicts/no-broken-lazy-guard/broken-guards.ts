import { backingsOfField } from "../../behaviour/backings.js";
import {
  derivesFromItself,
  fillsOnce,
  isLatch,
  type LazyFill,
  lazyFillOf,
} from "../../behaviour/lazy.js";
import { bodyOf } from "../../structure/body.js";
import { calleesOf, callGraphOf } from "../../structure/calls.js";
import {
  areAllWritesKnown,
  firstValueOf,
  initialConstantOf,
  storedConstant,
  writesAfterSetUp,
} from "../../structure/initial-value.js";
import { hasModifier, isDeclared, isSameName } from "../../structure/members.js";
import type { Member, Property, Use } from "../../structure/model.js";
import { contains, isHashKey, keyOf, type Node, stringValue } from "../../syntax/nodes.js";
import { countsAsAbsent } from "../../syntax/presence.js";
import { findAll } from "../../syntax/source.js";
import { constantOf, isEmptyValue, type Primitive } from "../../syntax/values.js";
import { discards } from "../../vocabulary/lifecycle.js";
import { falsyResultOf } from "./falsy-results.js";

type GuardFault =
  | { readonly cause: "flagNeverSet" | "inverted" }
  | { readonly cause: "falsyValue" | "wrongField" | "wrongSentinel"; readonly value: string };

export type BrokenGuard = GuardFault & { readonly fill: LazyFill };

/** Why a getter's lazy guard cannot work, if it cannot. */
export function brokenGuardOf(getter: Member): BrokenGuard | undefined {
  const fill = lazyFillOf(getter);
  if (!fill || derivesFromItself(fill)) return undefined;
  const fault = fill.tested === fill.field ? faultOfOwnTest(fill) : faultOfOtherTest(fill);
  if (!fault || !canBeSureOf(fault, fill)) return undefined;
  return { ...fault, fill };
}

/** Unseen code may give a field its start, or flip a flag. It cannot mend a truthiness test. */
function canBeSureOf({ cause }: GuardFault, { tested }: LazyFill): boolean {
  if (cause === "falsyValue") return true;
  return !mayBeSetByName(tested) && (cause === "wrongField" || areAllWritesKnown(tested));
}

/** Whether a string or an object's key names a field, as in `Object.defineProperty(this, "_x", …)`. */
function mayBeSetByName({ key, owner: { file } }: Member): boolean {
  const namesField = (node: Node): boolean =>
    node.type === "Property"
      ? node.parent.type === "ObjectExpression" && keyOf(node.key, node.computed) === key
      : stringValue(node) === key && node.parent?.type !== "MemberExpression";
  return !isHashKey(key) && findAll(file.source, file.source.ast, namesField).length > 0;
}

/** The writes that can change a field once its object is set up, other than the fill. */
function laterWrites(field: Member, { stores }: LazyFill): Use[] {
  return writesAfterSetUp(field).filter((use) => !stores.includes(use));
}

function isOnlyCleared(fill: LazyFill): boolean {
  return laterWrites(fill.field, fill).every(
    (use) => isEmptyValue(use.value) || use.action === "delete",
  );
}

function faultOfOwnTest(fill: LazyFill): GuardFault | undefined {
  const { field, test, value } = fill;
  const start = initialConstantOf(field);
  if (!test.passesWhenAbsent) {
    // Where other code stores a value, the getter may mean to renew only that.
    const neverFills = start && countsAsAbsent(start.value, test.absence) && isOnlyCleared(fill);
    const isPresenceTest = test.comparedWith === undefined;
    return neverFills && isPresenceTest && !constantOf(value) ? { cause: "inverted" } : undefined;
  }
  if (!fillsOnce(fill)) return undefined;
  if (test.absence === "falsy") {
    const isMeant = test.comparedWith !== undefined || isLatch(fill, start);
    const falsy = isMeant ? undefined : falsyResultOf(fill);
    return falsy === undefined ? undefined : { cause: "falsyValue", value: falsy };
  }
  const startsAsOtherSentinel =
    start && countsAsAbsent(start.value, "nullish") && !countsAsAbsent(start.value, test.absence);
  return startsAsOtherSentinel && !isArmedLater(fill)
    ? { cause: "wrongSentinel", value: String(start.value) }
    : undefined;
}

/**
 * Whether other code stores the sentinel to let the getter start: `open()` sets `null` for "to be
 * computed". A method that discards a value is no such sign, unless the first value was chosen.
 */
function isArmedLater(fill: LazyFill): boolean {
  const { field, test } = fill;
  const writes = laterWrites(field, fill);
  // `!` promises that something sets the field before it is read.
  if (hasModifier(field, "definite") && writes.length > 0) return true;
  const isStartChosen = firstValueOf(field) !== "none" && isDeclared(field);
  return writes.some(({ value, within }) => {
    const constant = storedConstant(value);
    const arms = constant !== undefined && countsAsAbsent(constant.value, test.absence);
    return arms && (isStartChosen || !discards(within?.key));
  });
}

function faultOfOtherTest(fill: LazyFill): GuardFault | undefined {
  const [backing] = backingsOfField(fill.getter.owner, fill.tested);
  if (!backing) return faultOfFlag(fill);
  const { property } = backing;
  return isCopiedFrom(property, fill) ? { cause: "wrongField", value: property.key } : undefined;
}

/** Whether the guard is that of another lazy property, whose field this getter has no use for. */
function isCopiedFrom(other: Property, fill: LazyFill): boolean {
  const { getter, tested, test, guard } = fill;
  const isOtherLazy =
    other.getter && other.getter !== getter && lazyFillOf(other.getter)?.field === tested;
  if (!isOtherLazy || !test.passesWhenAbsent || !isOnlyCleared(fill)) return false;
  const graph = callGraphOf(getter.owner);
  const writes = laterWrites(tested, fill);
  return !bodyOf(getter).uses.some(
    (use) =>
      (isSameName(use, tested) && !contains(guard.test, use.node)) ||
      calleesOf(use).some((callee) => writes.some(({ within }) => graph.reaches(callee, within))),
  );
}

function faultOfFlag(fill: LazyFill): GuardFault | undefined {
  const { tested, test, flagStore } = fill;
  const start = initialConstantOf(tested);
  const isFlag =
    typeof start?.value === "boolean" || tested.annotation?.type === "TSBooleanKeyword";
  if (!start || !isFlag || hasModifier(tested, "readonly") || test.absence !== "falsy") return;
  // `undefined` is neither `=== false` nor `=== true`.
  if (test.comparedWith === false && typeof start.value !== "boolean") return undefined;

  const opens = (value: Primitive): boolean => !value === test.passesWhenAbsent;
  const opensGuard = ({ action, value }: Use): boolean | undefined => {
    const constant = action === "write" ? storedConstant(value) : undefined;
    return constant && opens(constant.value);
  };
  const writes = laterWrites(tested, fill);
  if (opens(start.value)) return writes.every(opensGuard) ? { cause: "flagNeverSet" } : undefined;
  // Only the guarded code opens the guard, and it never runs.
  const isLockedOut = writes.every((use) => opensGuard(use) === (use === flagStore));
  return flagStore && isLockedOut ? { cause: "inverted" } : undefined;
}
