import { getOrCreate } from "../../memoize.js";
import { type Effect, siteOf, type Test } from "./effects.js";
import type { Run } from "./evaluate.js";

/** The effects of a run, one for each piece of code, whichever ways have it. */
export function effectsIn({ endings }: Pick<Run, "endings">): Effect[] {
  const bySite = new Map<string, Effect>();
  for (const effect of effectsOnAnyWay(endings)) getOrCreate(bySite, siteOf(effect), () => effect);
  return [...bySite.values()];
}

/** Ways share the effects from before they parted, which are listed once. */
export function effectsOnAnyWay(endings: Run["endings"]): Set<Effect> {
  const all = new Set<Effect>();
  for (const { effects } of endings) for (const effect of effects) all.add(effect);
  return all;
}

interface Tally {
  readonly test: Test;
  /** On how many ways the effect follows, for sure or not, and on how many it may not. */
  with: number;
  without: number;
}

/**
 * The tests that decide whether a member that returns has some effect, each with the outcome that
 * leads there. A test counts however far from the effect it stands: in a helper, or behind a local.
 */
export function guardsOf(
  { endings }: Pick<Run, "endings">,
  matches: (effect: Effect) => boolean,
): Test[] {
  const tallies = new Map<string, [Tally | undefined, Tally | undefined]>();
  for (const { kind, effects } of endings) {
    if (kind === "throws") continue;
    const first = effects.find(matches);
    for (const effect of effects) {
      if (effect === first) break;
      if (effect.kind !== "test" || effect.isForced) continue;
      const outcomes = getOrCreate(tallies, siteOf(effect), (): [undefined, undefined] => [
        undefined,
        undefined,
      ]);
      const tally = (outcomes[effect.outcome ? 1 : 0] ??= { test: effect, with: 0, without: 0 });
      if (first) tally.with++;
      if (!first?.isCertain) tally.without++;
    }
  }
  // Never, sometimes or always.
  const rank = (tally: Tally): number => (tally.with === 0 ? 0 : tally.without === 0 ? 2 : 1);
  return [...tallies.values()].flatMap(([failed, passed]) => {
    if (!failed || !passed || rank(failed) === rank(passed)) return [];
    return rank(passed) > rank(failed) ? passed.test : failed.test;
  });
}
