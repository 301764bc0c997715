import type { Deed } from "../../behaviour/deeds.js";
import type { Call, Store } from "../../behaviour/evaluator/effects.js";
import { dependsOn, placesIn, stepsBetween, type Value } from "../../behaviour/evaluator/values.js";
import { getterBehaviourOf } from "../../behaviour/getter.js";
import type { SetterEffect } from "../../behaviour/setter-ways.js";
import { isWithin, pathTo } from "../../structure/paths.js";
import { isEmpty, type Trial } from "./trial.js";
import type { Bypass } from "./verdict.js";

/** Whether the setter could be given the value of a write, and do no harm. */
export function canTakeOver(
  trial: Trial,
  bypass: Bypass,
  effects: readonly SetterEffect[],
  skipped: readonly SetterEffect[],
  isEcho: (effect: Call | Store) => boolean,
): boolean {
  const { use, backing } = bypass;
  const isGone = isEmpty(trial.value, trial.state);
  if (isGone && trial.ways.some(({ kind }) => kind === "diverts")) return false;
  const isHarmless = ({ effect, via }: Deed): boolean => {
    if ([...via, effect].some(isEcho)) return false;
    if (effect.kind === "store") return true;
    // A member that makes all the calls itself does so when it sees fit, as after a batch.
    const isRepeated = skipped.length === 0;
    const endsOldValue = isGone && isWithin(effect.path ?? "", pathTo(backing.field));
    // On another object, this very method may come back to this one.
    return !isRepeated && !endsOldValue && effect.name !== use.within?.key;
  };
  return effects.every((effect) => {
    if ("deeds" in effect) return effect.deeds.every(isHarmless);
    if (effect.kind === "converts")
      return !convertsTwice(effect.stored, trial, bypass, skipped.includes(effect));
    return effect.kind === "checksState" || !isGone;
  });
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
  const isConverted = placesIn(written).includes(pathTo(backing.field));
  const addsUp = stepsBetween(value, stored).every(
    (step) => CUMULATIVE.has(step) || step.startsWith("`"),
  );
  return !isSkipped || (isConverted && addsUp);
}
