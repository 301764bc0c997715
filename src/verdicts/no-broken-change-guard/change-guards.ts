import {
  type Call,
  type Effect,
  framesOf,
  siteOf,
  type Store,
} from "../../behaviour/evaluator/effects.js";
import { type Ending, runOf } from "../../behaviour/evaluator/evaluate.js";
import {
  type Comparison,
  comparisonIn,
  INCOMING,
  isAct,
  storesOfIncoming,
} from "../../behaviour/incoming.js";
import { getOrCreate, memoize } from "../../memoize.js";
import { isAccessor } from "../../structure/members.js";
import type { Member } from "../../structure/model.js";

/**
 * One way through a setter that makes a comparison. Where the test is not certain, ways have been
 * joined, and `before` and `after` have the effects of the others too.
 */
export interface Passage extends Comparison {
  readonly ending: Ending;
  readonly before: readonly Effect[];
  readonly after: readonly Effect[];
}

/** A place where a setter compares the value that it stores with another. */
export interface Guard extends Comparison {
  readonly setter: Member;
  readonly passages: readonly Passage[];
}

/** The guards of a setter and its helpers. Those of another accessor are that one's own. */
export const guardsIn = memoize((setter: Member): readonly Guard[] => {
  const stored = new Set([INCOMING.id, ...storesOfIncoming(setter).map(({ value }) => value.id)]);
  const bySite = new Map<string, Passage[]>();
  for (const ending of runOf(setter)?.endings ?? []) {
    for (const [index, effect] of ending.effects.entries()) {
      const comparison = comparisonIn(effect);
      if (!comparison || effect.isDeferred || isInOtherAccessor(effect)) continue;
      const [before, after] = [ending.effects.slice(0, index), ending.effects.slice(index + 1)];
      getOrCreate(bySite, siteOf(effect), () => []).push({ ...comparison, ending, before, after });
    }
  }
  return [...bySite.values()].flatMap((passages) => {
    const first = passages.find(({ incoming, test }) => test.isCertain && stored.has(incoming.id));
    return first ? { ...first, setter, passages } : [];
  });
});

function isInOtherAccessor(effect: Effect): boolean {
  return framesOf(effect).some(({ member, depth }) => depth > 0 && member && isAccessor(member));
}

/** Whether an effect keeps the value of the setter that a guard is in. */
export function keepsValue({ setter }: Guard, effect: Effect): effect is Store {
  return effect.kind === "store" && storesOfIncoming(setter).includes(effect);
}

/** What a setter goes on to do after one outcome of a guard, and never after the other. */
export function actsOnlyIf({ passages }: Guard, areEqual: boolean): (Call | Store)[] {
  const actsIf = (outcome: boolean): (Call | Store)[] =>
    passages.flatMap((one) => (one.areEqual === outcome ? one.after.filter(isAct) : []));
  const otherwise = new Set(actsIf(!areEqual).map(siteOf));
  return actsIf(areEqual).filter((act) => !otherwise.has(siteOf(act)));
}

/** Whether one outcome of a guard leads nowhere but to an error. */
export function throwsIf({ passages }: Guard, areEqual: boolean): boolean {
  return passages.every((one) => one.areEqual !== areEqual || one.ending.kind === "throws");
}
