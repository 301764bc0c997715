import { memoize } from "../memoize.js";
import type { Member } from "../structure/model.js";
import { testsEquality } from "../vocabulary/accessors.js";
import { asserts, complains } from "../vocabulary/validation.js";
import type { Call, Effect, Store, Test } from "./evaluator/effects.js";
import { type Run, runOf } from "./evaluator/evaluate.js";
import { effectsOnAnyWay } from "./evaluator/guards.js";
import {
  argument,
  functionBehind,
  operatorOf,
  partsOf,
  type Value,
  withoutNegation,
} from "./evaluator/values.js";

/** The value that a setter is given. */
export const INCOMING = argument(0);

/** Whether a value is the incoming one, or is made from it. */
export function isFromIncoming(value: Value): boolean {
  return partsOf(value).some(
    (part) => part.id === INCOMING.id || (part.kind === "place" && part.path === "arguments"),
  );
}

/** Every effect of a run, with the values that it has on each way. */
export const allEffectsOf = memoize(({ endings }: Run): readonly Effect[] => [
  ...effectsOnAnyWay(endings),
]);

/** The stores that keep a setter's value, as it came or converted. */
export const storesOfIncoming = memoize((setter: Member): readonly Store[] => {
  const run = runOf(setter);
  return (run ? allEffectsOf(run) : [])
    .filter((effect) => effect.kind === "store")
    .filter(({ path, value }) => path !== undefined && isFromIncoming(value));
});

/** A test of whether the incoming value, as it came or converted, equals another. */
export interface Comparison {
  readonly test: Test;
  readonly incoming: Value;
  readonly other: Value;
  /** How it came out on this way. */
  readonly areEqual: boolean;
}

export function comparisonIn(effect: Effect): Comparison | undefined {
  if (effect.kind !== "test") return undefined;
  const [value, areEqual] = withoutNegation(effect.value, effect.outcome);
  const operator = operatorOf(value);
  if (operator !== "===" && operator !== "==" && !testsEquality(functionBehind(value))) return;
  // In `Vector.equals(a, b)`, the receiver comes first.
  const [left, right] = value.inputs.slice(-2);
  if (!left || !right) return undefined;
  if (isFromIncoming(left)) return { test: effect, incoming: left, other: right, areEqual };
  return isFromIncoming(right)
    ? { test: effect, incoming: right, other: left, areEqual }
    : undefined;
}

/** Whether an effect shows outside the run: a store, or a call of code that cannot be seen. */
export function isAct(effect: Effect): effect is Call | Store {
  return effect.kind === "store" || (effect.kind === "call" && effect.how !== "followed");
}

/** A call that throws unless its arguments are in order. */
export function isAssertion(effect: Effect): effect is Call {
  return (
    effect.kind === "call" &&
    effect.how === "unseen" &&
    effect.isForEffect &&
    (asserts(effect.name) || asserts(effect.path))
  );
}

/** A call that warns of something, or throws. */
export function isComplaint(effect: Effect): boolean {
  return effect.kind === "call" && complains(effect.path);
}
