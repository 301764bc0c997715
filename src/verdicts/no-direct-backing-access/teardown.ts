import { type Deed, subjectOf } from "../../behaviour/deeds.js";
import { valueIn } from "../../behaviour/evaluator/access.js";
import { stepOf } from "../../behaviour/evaluator/effects.js";
import {
  dependsOn,
  operatorOf,
  placesIn,
  selfOf,
  type Value,
} from "../../behaviour/evaluator/values.js";
import type { SetterEffect } from "../../behaviour/setter-ways.js";
import { conditionsIn } from "../../structure/body.js";
import { isTeardown } from "../../structure/members.js";
import type { Use } from "../../structure/model.js";
import { pathTo } from "../../structure/paths.js";
import type { Condition } from "../../syntax/flow.js";
import { contains } from "../../syntax/nodes.js";
import { unsubscribes } from "../../vocabulary/effects.js";
import { ends, releases } from "../../vocabulary/lifecycle.js";
import { empties } from "./provenance.js";
import type { Scene } from "./scene.js";
import type { Trial } from "./trial.js";
import type { Bypass, Verdict } from "./verdict.js";

/** What is left of a verdict on a write that ends the value in `dispose()`. None for another write. */
export function judgeTeardown(
  verdict: Verdict,
  bypass: Bypass,
  scene: Scene,
  trials: readonly Trial[],
): Verdict | undefined {
  const { use, backing } = bypass;
  const endsValue = ({ written }: Trial): boolean =>
    placesIn(written).includes(pathTo(backing.field));
  if (!isTeardown(use.within) || !(empties(use) || trials.every(endsValue))) return undefined;
  const isReplaceable = empties(use) && verdict.isReplaceable;
  const skipped = (verdict.skipped ?? []).filter((effect) =>
    trials.some((trial) => letsGo(effect, trial, bypass, scene)),
  );
  return skipped.length > 0
    ? { cause: "skipsSetter", skipped, isReplaceable }
    : { cause: "teardown", isReplaceable };
}

/**
 * Whether an effect of the setter still matters to an object that is being disposed of. It need not
 * be drawn or announced any more, but what it has held on to outlives it.
 */
function letsGo(
  effect: SetterEffect,
  { state }: Trial,
  { use, backing }: Bypass,
  scene: Scene,
): boolean {
  const old = valueIn(state, backing.field);
  const isOld = (value: Value | undefined): boolean => !!value && dependsOn(value, old);
  const matters = ({ effect: one }: Deed): boolean => {
    const name = one.kind === "call" ? one.name : undefined;
    // A base class often ends all subscriptions at once.
    if (unsubscribes(name) && disposes(use, scene, selfOf(use.isStatic))) return false;
    const isOnOld = isOld(subjectOf(one)) || (one.kind === "call" && isOld(one.args[0]));
    return isOnOld ? !disposes(use, scene, old) : releases(name);
  };
  return "deeds" in effect && effect.deeds.some(matters);
}

/** Whether the code around a write disposes of an object, on no further condition than that it is there. */
function disposes({ within, operation }: Use, scene: Scene, subject: Value): boolean {
  if (!within) return false;
  const effects = [...scene.before, ...scene.after];
  const shared = new Set(conditionsIn(within, operation).map(({ test }) => test));
  const asksElse = ({ test }: Condition): boolean =>
    !shared.has(test) &&
    effects.some(
      (one) =>
        one.kind === "test" &&
        one.frame.depth === 0 &&
        contains(test, one.node) &&
        !asksFor(one.value, subject),
    );
  return effects.some(
    (one) =>
      one.kind === "call" &&
      one.how === "unseen" &&
      one.receiver?.id === subject.id &&
      ends(one.name) &&
      !conditionsIn(within, stepOf(one)).some(asksElse),
  );
}

function asksFor(test: Value, subject: Value): boolean {
  const [input] = test.inputs;
  const isOfInput = operatorOf(test) === "!" || operatorOf(test) === "is";
  return isOfInput && input ? asksFor(input, subject) : test.id === subject.id;
}
