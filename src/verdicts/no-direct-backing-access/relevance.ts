import type { Call, Test } from "../../behaviour/evaluator/effects.js";
import { Kinds } from "../../behaviour/evaluator/shapes.js";
import {
  functionBehind,
  operatorOf,
  partsOf,
  withoutNegation,
} from "../../behaviour/evaluator/values.js";
import { concernsValue } from "../../behaviour/setter-parts.js";
import type { SetterEffect } from "../../behaviour/setter-ways.js";
import { makesCopy } from "../../vocabulary/effects.js";
import { assertsType } from "../../vocabulary/validation.js";
import { isChosen, isFromCaller } from "./provenance.js";
import { isEmpty, type Trial } from "./trial.js";
import type { Bypass } from "./verdict.js";

/** A value that the object has made or kept itself passes a check or a conversion, unless it is seen not to. */
export function applies(effect: SetterEffect, trial: Trial, isVetted: boolean): boolean {
  if (effect.kind === "checksState") return !isEmpty(trial.value, trial.state);
  if (effect.kind !== "checksValue" && effect.kind !== "converts") return true;
  if (isFormality(effect) && effect.kind === "checksValue" && !isFromCaller(trial.written))
    return false;
  if (!isVetted)
    return effect.kind === "converts" || !isChosen(trial.written) || !needsMore(effect.check);
  const { value, ways } = trial;
  return (
    effect.kind === "converts" &&
    value.kind === "constant" &&
    ways.every(
      (way) =>
        way.kind !== "stores" ||
        way.effects.some(
          (one) =>
            one.kind === "converts" && way.ending.state.known.areSame(one.stored, value) === false,
        ),
    )
  );
}

/** A check only of a value's type, or a copy of it: what a caller has got right already. */
export function isFormality(effect: SetterEffect): boolean {
  if (effect.kind === "converts") return makesCopy(operatorOf(effect.stored));
  if (effect.kind !== "checksValue") return false;
  if (effect.check.kind === "call") return assertsType(effect.check.name);
  const [test] = withoutNegation(effect.check.value, true);
  const tested = test.kind === "computed" ? test.tested : undefined;
  return tested === undefined
    ? operatorOf(test) === "instanceof"
    : tested !== Kinds.zero && tested !== Kinds.emptyText;
}

/** `if (!value) return` keeps an old value. Without one, the field is as empty either way. */
export function passesOverAbsence(effect: SetterEffect, { ways, value }: Trial): boolean {
  return ways.some(
    ({ kind, ending, effects }) =>
      kind === "refuses" &&
      ending.kind === "returns" &&
      effects.includes(effect) &&
      isEmpty(value, ending.state),
  );
}

/** Whether a check depends on unseen code or on other state, so that nothing speaks against a constant. */
function needsMore(check: Call | Test): boolean {
  return (
    check.kind === "call" ||
    partsOf(check.value).some((part) => part.kind === "place" || functionBehind(part) !== undefined)
  );
}

/** What the setter works out from the value and keeps beside it, which a copy leaves behind. */
export function isDerivedState(effect: SetterEffect, { backing }: Bypass): boolean {
  return (
    "deeds" in effect &&
    effect.deeds.some(
      ({ effect: one }) => one.kind === "store" && one.own && concernsValue(backing, one),
    )
  );
}
