import { backingOfHalf } from "../../behaviour/backings.js";
import { subjectOf } from "../../behaviour/deeds.js";
import {
  type Call,
  type Effect,
  framesOf,
  stepOf,
  type Store,
} from "../../behaviour/evaluator/effects.js";
import { runOf } from "../../behaviour/evaluator/evaluate.js";
import { effectsIn, guardsOf } from "../../behaviour/evaluator/guards.js";
import { Knowledge } from "../../behaviour/evaluator/knowledge.js";
import { argument, dependsOn, placesIn, type Value } from "../../behaviour/evaluator/values.js";
import { areAlike } from "../../behaviour/likeness.js";
import { memoize } from "../../memoize.js";
import type { Member } from "../../structure/model.js";
import { isWithin, pathTo } from "../../structure/paths.js";
import type { Node } from "../../syntax/nodes.js";
import { isFromCaller } from "./provenance.js";
import type { Bypass } from "./verdict.js";

/** Whether an effect near a write does what one of the setter's would do with the written value. */
export function standsIn(
  own: Call | Store,
  effect: Call | Store,
  written: Value,
  { use, backing }: Bypass,
): boolean {
  if (!areAlike(own, effect, use.receiver === "other")) return false;
  if (isOutdated(own, effect, written, backing.field)) return false;
  if (subjectOf(effect)?.id !== written.id) return true;
  // Neither `this.other.parent = this` nor `child.parent = null` does for `child.parent = this`.
  const { path = "" } = own;
  if (isWithin(path, "this") && !isWithin(path, pathTo(backing.field))) return false;
  return (
    own.kind === "call" ||
    effect.kind === "call" ||
    new Knowledge().areSame(own.value, effect.value) !== false
  );
}

/** Whether a store was worked out from the old value, where the setter's goes by the new one. */
function isOutdated(
  own: Call | Store,
  effect: Call | Store,
  written: Value,
  field: Member,
): boolean {
  if (own.kind === "call" || effect.kind === "call") return false;
  const readsOld = ({ value }: Store): boolean => placesIn(value).includes(pathTo(field));
  return (
    readsOld(own) &&
    !dependsOn(own.value, written) &&
    !readsOld(effect) &&
    dependsOn(effect.value, written)
  );
}

/**
 * Of the effects around a write, those that can stand in for its setter's. After
 * `this._width = width; this.height = height`, nothing is drawn if the height has stayed the same.
 */
export function standInsAmong(effects: readonly Effect[], { backing }: Bypass): Effect[] {
  const gambles = new Set<Node | undefined>(effects.filter(passesValueOn).map(({ node }) => node));
  const isDependable = (effect: Effect): boolean =>
    framesOf(effect).every(({ member, site }, depth, frames) => {
      // A use of the setter itself has its effects for a value of its own.
      if (member === backing.property.setter) return false;
      const step = frames[depth + 1]?.site ?? effect.node;
      return !member || !gambles.has(site) || !choosyStepsOf(member).has(step);
    });
  return effects.filter(isDependable).flatMap((effect): Effect[] => {
    if (!passesValueOn(effect) || effect.how !== "unseen") return [effect];
    // A long member leaves its last setters unfollowed. Their own runs tell what they do.
    const { callee: setter } = effect;
    const run = runOf(setter);
    if (!run) return [effect];
    const steady = effectsIn(run).filter((one) => !choosyStepsOf(setter).has(stepOf(one)));
    return [{ ...effect, how: "followed" }, ...steady.filter(isDependable)];
  });
}

/** A use of a setter, with a value that the member's caller chooses. */
function passesValueOn(effect: Effect): effect is Call & { callee: Member } {
  return (
    effect.kind === "call" && effect.callee?.kind === "setter" && effect.args.some(isFromCaller)
  );
}

/** The steps that a setter takes only for some values, as for one that is new. */
const choosyStepsOf = memoize((setter: Member): ReadonlySet<Node> => {
  const run = runOf(setter);
  if (!run) return new Set();
  const field = backingOfHalf(setter)?.field;
  const isChoosy = (step: Node): boolean =>
    guardsOf(run, ({ node, frame }) => node === step && frame.depth === 0).some(
      ({ value }) =>
        dependsOn(value, argument(0)) || (!!field && placesIn(value).includes(pathTo(field))),
    );
  const steps = effectsIn(run).filter(({ kind }) => kind === "call" || kind === "store");
  return new Set([...new Set(steps.map(stepOf))].filter(isChoosy));
});
