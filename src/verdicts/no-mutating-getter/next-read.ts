import {
  type Call,
  type Effect,
  siteOf,
  type Store,
  type Test,
} from "../../behaviour/evaluator/effects.js";
import type { Ending, Run } from "../../behaviour/evaluator/evaluate.js";
import { guardsOf } from "../../behaviour/evaluator/guards.js";
import { Knowledge } from "../../behaviour/evaluator/knowledge.js";
import { Kinds } from "../../behaviour/evaluator/shapes.js";
import type { State } from "../../behaviour/evaluator/state.js";
import { dependsOn, operatorOf, partsOf, type Value } from "../../behaviour/evaluator/values.js";
import { keepsValue, type Mutation } from "../../behaviour/mutation/mutations.js";
import { isWithin, type Path } from "../../structure/paths.js";
import { rearranges } from "../../vocabulary/built-ins.js";

/**
 * The state that a read leaves, less the outcome of each test that may come out otherwise next time:
 * one that asks unseen code about what has changed, and one that chooses between the kept result and
 * a new one.
 */
export function stateAfter(run: Run, first: Ending, mutations: readonly Mutation[]): State {
  const refreshes = storesIn(first).filter((store) => refreshesResult(store, run, first));
  const open = new Set(refreshes.flatMap((store) => guardsOver(run, store)).map(siteOf));
  const changed = [
    ...mutations.map(({ path }) => path),
    ...first.effects.flatMap((one) => (one.kind === "call" ? placesAtMercyOf(one) : [])),
  ];
  const state = first.state.fork();
  // A list in another order is as long as before.
  for (const { effect, by } of mutations) {
    if (effect.kind === "call" && effect.receiver && rearranges(by))
      state.versions.delete(effect.receiver.id);
  }
  state.known = new Knowledge();
  for (const test of first.effects) {
    if (test.kind !== "test" || !test.isCertain || open.has(siteOf(test))) continue;
    if (!asksAbout(test.value, changed)) state.known.assume(test.value, test.outcome);
  }
  return state;
}

function placesAtMercyOf({ how, isForEffect, receiver, args }: Call): Path[] {
  if (how === "followed" || !isForEffect) return [];
  return [receiver, ...args].flatMap((one) => (one?.kind === "place" ? one.path : []));
}

export function asksAbout(tested: Value, changed: readonly Path[]): boolean {
  return partsOf(tested).some(
    (part) =>
      (operatorOf(part) === "in" || operatorOf(part)?.endsWith("()")) &&
      part.inputs.some(
        (input) => input.kind === "place" && changed.some((path) => isWithin(path, input.path)),
      ),
  );
}

/** Whether a write replaces a value that another way answers with. */
function refreshesResult(store: Store, run: Run, way: Ending): boolean {
  if (isReset(store, way) || advances(store)) return false;
  const site = siteOf(store);
  return run.endings.some(
    ({ kind, value, effects }) =>
      kind === "returns" &&
      dependsOn(value, store.previous) &&
      !effects.some((effect) => effect.isCertain && siteOf(effect) === site),
  );
}

export function storesIn({ effects }: Ending): Store[] {
  return effects.filter((one) => one.kind === "store").filter((one) => !keepsValue(one));
}

export function guardsOver(run: Run, effect: Effect): Test[] {
  const site = siteOf(effect);
  return guardsOf(run, (one) => siteOf(one) === site && !keepsValue(one));
}

export function isReset({ value, previous }: Store, { state }: Ending): boolean {
  return value.kind === "constant" && !value.value && !state.known.is(previous, Kinds.nullish);
}

export function advances({ value, previous }: Store): boolean {
  const isNext = value.kind === "place" || ["+", "-"].includes(operatorOf(value) ?? "");
  return isNext && previous.kind === "place" && dependsOn(value, previous);
}
