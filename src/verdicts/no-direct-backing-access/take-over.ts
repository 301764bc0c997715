import { backingsOfField } from "../../behaviour/backings.js";
import type { Deed } from "../../behaviour/deeds.js";
import type { Call, Store } from "../../behaviour/evaluator/effects.js";
import {
  dependsOn,
  functionBehind,
  placesIn,
  stepsBetween,
  type Value,
} from "../../behaviour/evaluator/values.js";
import { getterBehaviourOf } from "../../behaviour/getter.js";
import type { SetterEffect } from "../../behaviour/setter-ways.js";
import { headOf, isInsideMember, isWithin, pathTo } from "../../structure/paths.js";
import { isEmptyFunction } from "../../syntax/nodes.js";
import { unsubscribes } from "../../vocabulary/effects.js";
import { handlesEvent, notifies } from "../../vocabulary/notifications.js";
import { complains } from "../../vocabulary/validation.js";
import { inputsOf } from "./coverage.js";
import { isFromCaller } from "./provenance.js";
import type { Scene } from "./scene.js";
import { isInterim, stakesOf } from "./stakes.js";
import { isEmpty, isMadeFrom, type Trial } from "./trial.js";
import type { Bypass } from "./verdict.js";

/** Whether the setter could be given the value of a write, and do no harm. */
export function canTakeOver(
  trial: Trial,
  bypass: Bypass,
  scene: Scene,
  effects: readonly SetterEffect[],
  skipped: readonly SetterEffect[],
  isEcho: (effect: Call | Store) => boolean,
): boolean {
  const { use, backing } = bypass;
  const isGone = isEmpty(trial.value, trial.state);
  // The member counts on a store, which such a way does not make.
  if (trial.ways.some(({ kind }) => kind === "diverts")) return false;
  // A constructor that lost its argument without a word would leave the object unfinished.
  const drops = trial.ways.some(
    ({ kind, ending }) => kind === "refuses" && ending.kind === "returns",
  );
  if (use.within?.kind === "constructor" && (drops || handsOnOldValue(trial, bypass))) return false;
  if (isInterim(bypass, scene)) return false;
  const { sources, suppliers, handled, notYetStored } = stakesOf(trial, bypass, scene);
  const comesTooSoon = (value: Value): boolean =>
    placesIn(value).some((path) => notYetStored.includes(path));
  const decidesTooSoon = trial.ways.some(({ ending }) =>
    ending.effects.some((one) => one.kind === "test" && comesTooSoon(one.value)),
  );
  if (decidesTooSoon) return false;

  const isHarmless = ({ effect, via }: Deed, isSkipped: boolean): boolean => {
    const steps = [...via, effect];
    if (steps.some(isEcho) || steps.flatMap(inputsOf).some(comesTooSoon)) return false;
    const { path = "" } = effect;
    if (isSkipped && path !== headOf(path) && handled.includes(headOf(path))) return false;
    if (effect.kind === "store") return !sources.includes(path) && !changesMode(effect, bypass);
    if (suppliers.includes(headOf(path))) return false;
    if (isSkipped && (mayRewrite(effect, trial) || mayAnswer(effect, trial, bypass))) return false;
    if (complains(path) && trial.value.kind === "constant") return false;
    // The listener that is taken off may be the one that is running.
    if (scene.callback && unsubscribes(effect.name)) return false;
    // What a method past the budget does has not been checked.
    if (
      effect.callee &&
      !effect.isDeferred &&
      effect.callee.fn &&
      !isEmptyFunction(effect.callee.fn)
    )
      return false;
    // The member makes this call when it sees fit. Only one that carries no data can come twice.
    const carriesData = effect.args.some(({ kind }) => kind !== "constant");
    const isRepeated = skipped.length === 0 || (!isSkipped && carriesData);
    const endsOldValue = isGone && isWithin(path, pathTo(backing.field));
    // On another object, this very method may come back to this one.
    return !isRepeated && !endsOldValue && effect.name !== use.within?.key;
  };
  return effects.every((effect) => {
    const isSkipped = skipped.includes(effect);
    if ("deeds" in effect) return effect.deeds.every((deed) => isHarmless(deed, isSkipped));
    if (effect.kind === "converts") {
      return (
        !comesTooSoon(effect.stored) && !convertsTwice(effect.stored, trial, bypass, isSkipped)
      );
    }
    return !inputsOf(effect.check).some(comesTooSoon) && (effect.kind === "checksState" || !isGone);
  });
}

/** Whether unseen code gets the caller's object that the value was worked out from, to change it. */
function mayRewrite({ args, isForEffect, name }: Call, { written }: Trial): boolean {
  const isOriginal = (one: Value): boolean => isFromCaller(one) && isMadeFrom(written, one);
  return isForEffect && !notifies(name) && args.some(isOriginal);
}

/** Whether a listener would give orders to a collaborator, which may be the one that it has heard from. */
function mayAnswer({ path = "", name }: Call, { written }: Trial, { use }: Bypass): boolean {
  const isOrder = isInsideMember(path) && !notifies(name);
  return isOrder && handlesEvent(use.within?.key) && isFromCaller(written);
}

/** Whether the setter gives unseen code the value that the field had, which at first is none. */
function handsOnOldValue({ ways }: Trial, { backing: { field } }: Bypass): boolean {
  const isOld = (one: Value): boolean => one.kind === "place" && one.path === pathTo(field);
  return (
    !field.initializer &&
    ways.some(({ ending }) =>
      ending.effects.some(
        (one) => one.kind === "call" && one.how === "unseen" && one.args.some(isOld),
      ),
    )
  );
}

/** Whether a store changes another property, or lowers a flag, which a direct write may mean to leave. */
function changesMode({ own, value }: Store, { use: { host } }: Bypass): boolean {
  if (!own) return false;
  const isShown = backingsOfField(host, own).some(
    (other) => getterBehaviourOf(other).kind === "plain",
  );
  return isShown || (value.kind === "constant" && value.value === false);
}

/** Done twice, these give another result, where a clamp or a rounding gives the same. */
const CUMULATIVE = new Set(["*", "**", "+", "-", "/", "<<", ">>", "^"]);

function convertsTwice(
  stored: Value,
  { value, written }: Trial,
  { backing }: Bypass,
  isSkipped: boolean,
): boolean {
  // The field holds another form of the value than the setter takes.
  if (getterBehaviourOf(backing).kind === "partial") return true;
  if (!dependsOn(stored, value) || written.kind === "creation" || written.kind === "constant")
    return false;
  // `toFill(style, DEFAULT)` has likely been through what `toStroke(value, DEFAULT)` does.
  const isSibling =
    !!functionBehind(written) &&
    !!functionBehind(stored) &&
    written.inputs.some(
      (input) => input.kind === "place" && stored.inputs.some(({ id }) => id === input.id),
    );
  if (isSibling) return true;
  const isConverted = placesIn(written).includes(pathTo(backing.field));
  const addsUp = stepsBetween(value, stored).every(
    (step) => CUMULATIVE.has(step) || step.startsWith("`"),
  );
  return !isSkipped || (isConverted && addsUp);
}
