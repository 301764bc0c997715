import { bodyOf } from "../model/body.js";
import { calleesOf, callGraphOf } from "../model/calls.js";
import {
  areAllWritesKnown,
  initialConstantOf,
  isFirstStore,
  usesOfField,
} from "../model/initial-value.js";
import {
  computedValues,
  derivesFromItself,
  fillsOnce,
  type LazyFill,
  lazyFillOf,
} from "../model/lazy.js";
import { hasModifier, isSameName, type Member } from "../model/members.js";
import { backingsOfField } from "../model/pairing.js";
import { isWrite, type Use } from "../model/uses.js";
import { contains, type Node, unwrap } from "../syntax/nodes.js";
import { countsAsAbsent } from "../syntax/presence.js";
import { constantOf, isAlwaysTruthy, isBooleanExpression, isEmptyValue } from "../syntax/values.js";

export type GuardFault =
  | { readonly cause: "falsyValue"; readonly value: string }
  | { readonly cause: "flagNeverSet" | "inverted" }
  | { readonly cause: "wrongField"; readonly value: string }
  | { readonly cause: "wrongSentinel"; readonly value: string };

export type BrokenGuard = GuardFault & { readonly fill: LazyFill };

/** Why a getter's lazy guard cannot work, if it cannot. */
export function brokenGuardOf(getter: Member): BrokenGuard | undefined {
  const fill = lazyFillOf(getter);
  if (!fill) return undefined;
  const fault = fill.tested === fill.field ? faultOfOwnTest(fill) : faultOfOtherTest(fill);
  return fault && { ...fault, fill };
}

/** The writes that can change a field once its object is set up, other than the fill. */
function laterWrites(field: Member, { store }: LazyFill): Use[] {
  return usesOfField(field).filter((use) => isWrite(use) && use !== store && !isFirstStore(use));
}

function faultOfOwnTest(fill: LazyFill): GuardFault | undefined {
  const { field, test, value } = fill;
  const start = areAllWritesKnown(field) ? initialConstantOf(field) : undefined;
  const writes = laterWrites(field, fill);
  if (!test.passesWhenAbsent) {
    // Where other code stores a value, the getter may mean to renew only that.
    const neverFills =
      start &&
      countsAsAbsent(start.value, test.absence) &&
      writes.every((use) => isEmptyValue(use.value));
    return neverFills && !derivesFromItself(fill) && !constantOf(value)
      ? { cause: "inverted" }
      : undefined;
  }
  if (!fillsOnce(fill)) return undefined;
  if (test.absence === "falsy") {
    const falsy = falsyResultOf(fill);
    return falsy === undefined ? undefined : { cause: "falsyValue", value: falsy };
  }
  if (
    !start ||
    !countsAsAbsent(start.value, "nullish") ||
    countsAsAbsent(start.value, test.absence)
  )
    return;
  // `!` promises that something sets the field before it is read.
  const isSetUpLater = hasModifier(field, "definite") && writes.length > 0;
  return isSetUpLater ? undefined : { cause: "wrongSentinel", value: String(start.value) };
}

function falsyResultOf({ getter, value }: LazyFill): string | undefined {
  const { types } = getter.owner.file;
  return computedValues(getter, value)
    .filter((node) => !isAlwaysTruthy(node) && !isCounter(node))
    .map((node) => (isBooleanExpression(unwrap(node)) ? "false" : types?.falsyValueOf(node)))
    .find((falsy) => falsy !== undefined);
}

/** `++lastId` has left zero behind. */
function isCounter(node: Node): boolean {
  return node.type === "UpdateExpression" && node.prefix;
}

function faultOfOtherTest(fill: LazyFill): GuardFault | undefined {
  const { getter, tested, test, field, guard } = fill;
  const { owner } = getter;
  const writes = laterWrites(tested, fill);
  const [other] = backingsOfField(owner, tested);
  const isOtherLazy =
    other?.property.getter &&
    other.property.getter !== getter &&
    lazyFillOf(other.property.getter)?.field === tested;
  if (other && isOtherLazy) {
    const graph = callGraphOf(owner);
    const isInvolved = bodyOf(getter).uses.some(
      (use) =>
        (isSameName(use, tested) && !contains(guard.test, use.node)) ||
        calleesOf(use).some((callee) => writes.some(({ within }) => graph.reaches(callee, within))),
    );
    return test.passesWhenAbsent &&
      !isInvolved &&
      laterWrites(field, fill).every((use) => isEmptyValue(use.value))
      ? { cause: "wrongField", value: other.property.key }
      : undefined;
  }

  const start = areAllWritesKnown(tested) ? initialConstantOf(tested) : undefined;
  const isFlag =
    typeof start?.value === "boolean" || tested.annotation?.type === "TSBooleanKeyword";
  if (!start || !isFlag || hasModifier(tested, "readonly") || test.absence !== "falsy") return;
  if (other) return undefined;
  const passes = (value: unknown): boolean => !value === test.passesWhenAbsent;
  const constants = writes.map((use) =>
    use.action === "write" ? constantOf(use.value) : undefined,
  );
  if (constants.includes(undefined)) return undefined;
  if (passes(start.value)) {
    return constants.every((constant) => passes(constant?.value))
      ? { cause: "flagNeverSet" }
      : undefined;
  }
  // Only the guarded code raises the flag, and it never runs.
  const isOnlyRaisedWithin = writes.every(
    (use, index) => use === fill.flagStore || !passes(constants[index]?.value),
  );
  return fill.flagStore && passes(constantOf(fill.flagStore.value)?.value) && isOnlyRaisedWithin
    ? { cause: "inverted" }
    : undefined;
}
