import { type Effect, siteOf } from "../../behaviour/evaluator/effects.js";
import { evaluate, runOf } from "../../behaviour/evaluator/evaluate.js";
import { memoize } from "../../memoize.js";
import { bodyOf } from "../../structure/body.js";
import { calleesOf, callGraphOf } from "../../structure/calls.js";
import { isInherited } from "../../structure/inheritance.js";
import type { Member } from "../../structure/model.js";
import { usesOfKey } from "../../structure/uses.js";
import type { Node } from "../../syntax/nodes.js";
import { firstLapsOf, type Lap, lapsOn, linksOf, mayBeReplaced } from "./laps.js";
import { mayBeImpossible, stateAfter } from "./re-entry.js";

/** A use by which an accessor calls itself without end. */
export interface Recursion {
  /** "unchangedTest": only some runs get there, but none of those gets out. */
  readonly cause: "callsItself" | "cycle" | "unchangedTest";
  readonly node: Node;
  /** The name of the first member on the way round. */
  readonly via: string | undefined;
}

export const recursionsOf = memoize((accessor: Member): Recursion[] => {
  const run = mayBeCalledBack(accessor) ? runOf(accessor) : undefined;
  if (!run) return [];
  const isAlways = firstLapsOf(accessor, run) !== undefined;
  const recursions = new Map<Node, Recursion>();
  for (const lap of run.endings.flatMap((ending) => lapsOn(accessor, ending))) {
    const [{ target: node, name: via } = lap.call] = linksOf(lap);
    if (recursions.has(node) || !(isAlways || goesOnForever(accessor, lap))) continue;
    const isDirect = node === lap.call.target && lap.call.callee === accessor;
    const cause = !isDirect ? "cycle" : isAlways ? "callsItself" : "unchangedTest";
    recursions.set(node, { cause, node, via });
  }
  return [...recursions.values()];
});

/** A cycle ends in a use of the accessor's name. Ruling that out first spares reading base classes. */
function mayBeCalledBack(accessor: Member): boolean {
  const { owner, key, fn } = accessor;
  const isNamed =
    !owner.file.types ||
    usesOfKey(owner.file, key).all.some(({ receiver }) => receiver === "self") ||
    !!isInherited(owner, accessor);
  return (
    isNamed &&
    !fn?.async &&
    bodyOf(accessor).uses.some((use) =>
      calleesOf(use, owner).some((callee) => callGraphOf(owner).reaches(callee, accessor)),
    )
  );
}

/** How many laps the tests get to settle in. */
const MAX_LAPS = 3;

/** Runs the accessor again from where a lap leaves it, until each lap repeats the one before. */
function goesOnForever(accessor: Member, lap: Lap, earlier: readonly Lap[] = []): boolean {
  const laps = [...earlier, lap];
  const history = laps.flatMap(({ before }) => before);
  const isOpen = (effect: Effect): boolean =>
    effect.kind === "call" && mayBeReplaced(effect, accessor.owner);
  if (laps.length > MAX_LAPS || lap.before.some(isOpen) || mayBeImpossible(lap.before))
    return false;
  if (lap.call.callee !== accessor) return false;
  const run = evaluate(accessor, { args: lap.call.args, state: stateAfter(accessor, history) });
  const next = run && firstLapsOf(accessor, run);
  const repeats = (one: Lap): boolean => courseOf(one) === courseOf(lap);
  return !!next && next.every((one) => repeats(one) || goesOnForever(accessor, one, laps));
}

/** Equal for two laps that test the same values with the same outcomes, and pass the same on. */
function courseOf({ before, call }: Lap): string {
  const tests = before.flatMap((effect) =>
    effect.kind === "test" ? `${siteOf(effect)} ${effect.value.id} ${String(effect.outcome)}` : [],
  );
  return [...tests, ...call.args.map(({ id }) => id)].join();
}
