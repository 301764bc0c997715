import { type Effect, siteOf, type Test } from "../../behaviour/evaluator/effects.js";
import { type Ending, evaluate, type Run } from "../../behaviour/evaluator/evaluate.js";
import { dependsOn, operatorOf, placesIn } from "../../behaviour/evaluator/values.js";
import { keepsValue, type Mutation, overlap } from "../../behaviour/mutation/mutations.js";
import type { Member } from "../../structure/model.js";
import { varies } from "../../vocabulary/functions.js";
import { fillsGap, removes, takesNext } from "../../vocabulary/mutators.js";
import { advances, asksAbout, guardsOver, isReset, stateAfter, storesIn } from "./next-read.js";

/**
 * The changes of one way that keep a cache. The getter is run again from the state that they left:
 * they are upkeep if that read can do without them, gives the same answer, and gains by them.
 */
export function upkeepIn(
  getter: Member,
  run: Run,
  first: Ending,
  mutations: readonly Mutation[],
): readonly Mutation[] {
  if (handsOutOldValue(first)) return [];
  const second = evaluate(getter, { state: stateAfter(run, first, mutations) });
  if (!second) return mutations;
  const upkeep = mutations.filter((one) => fillsGap(one.by) || mayBeSkipped(one, first, mutations));
  const keys = keysIn(run, first);
  const isKept = (effect: Effect): boolean => keepsValue(effect) && keys.has(siteOf(effect));
  for (const again of second.endings) {
    if (again.kind === "throws" || answersDiffer(first, again)) continue;
    const repeated = new Set(again.effects.filter((one) => !isKept(one)).map(siteOf));
    const skipped = mutations.filter(({ effect }) => !repeated.has(siteOf(effect)));
    const saved = first.effects.filter((effect) => !repeated.has(siteOf(effect)));
    const gains =
      skipped.some((one) => feeds(one, first, again)) || saved.some((one) => isWork(one, skipped));
    if (gains)
      upkeep.push(...skipped.filter((one) => !isStep(one) || isShutOut(one, run, skipped)));
  }
  return upkeep;
}

/** The writes that each read may make to no effect: `x = x ?? make()`, and the key that a guard compares. */
function keysIn({ endings }: Run, first: Ending): Set<string> {
  const tests = first.effects.filter((one) => one.kind === "test");
  const compared = storesIn(first).filter(({ previous }) =>
    tests.some(({ value }) => dependsOn(value, previous)),
  );
  return new Set(
    [...endings.flatMap(({ effects }) => effects.filter(keepsValue)), ...compared].map(siteOf),
  );
}

/** `const was = this.#flag; this.#flag = false; return was;` */
function handsOutOldValue(ending: Ending): boolean {
  const stores = storesIn(ending).filter(({ isCertain }) => isCertain);
  const written = new Set(stores.map(({ value }) => value.id));
  const parts = new Set([ending.value]);
  for (const part of parts) {
    if (written.has(part.id)) parts.delete(part);
    else if (operatorOf(part) !== "either") for (const input of part.inputs) parts.add(input);
  }
  const shown = new Set([...parts].map(({ id }) => id));
  return stores.some(({ previous }) => previous.kind === "place" && shown.has(previous.id));
}

function answersDiffer(first: Ending, again: Ending): boolean {
  const [a, b] = [first, again].map(({ state, value }) => state.known.resolve(value));
  return a?.kind === "constant" && b?.kind === "constant" && a.id !== b.id;
}

/** Where ways have been joined, a test of what has changed may be the guard of a cache. */
function mayBeSkipped(
  { effect }: Mutation,
  { effects }: Ending,
  all: readonly Mutation[],
): boolean {
  return (
    !effect.isCertain &&
    effects
      .slice(0, effects.indexOf(effect))
      .some((test) => test.kind === "test" && !test.isCertain && watches(test, all))
  );
}

function watches({ value }: Test, mutations: readonly Mutation[]): boolean {
  const places = placesIn(value);
  return mutations.some(({ path }) => places.includes(path));
}

/** Whether a change makes, or adds to, what the next read answers with. */
function feeds({ effect, path, by, value }: Mutation, first: Ending, again: Ending): boolean {
  if (removes(by) || (effect.kind === "store" && isReset(effect, first))) return false;
  const isTested = first.effects.some(
    (one) => one.kind === "test" && placesIn(one.value).includes(path),
  );
  if (!isTested && again.effects.some((one) => one.kind === "read" && one.path === path))
    return true;
  const used = [
    again.value,
    ...again.effects.flatMap((one) => (one.kind === "call" ? one.args : [])),
  ];
  return used.some(
    (one) =>
      (!!value && dependsOn(one, value)) || placesIn(one).some((place) => overlap(place, path)),
  );
}

/** Whether an effect is worth saving: more than a look at the clock, or at what is changed. */
function isWork(effect: Effect, changes: readonly Mutation[]): boolean {
  if (effect.kind === "store")
    return !changes.some((one) => one.effect === effect) && !keepsValue(effect);
  if (effect.kind === "read") return !changes.some(({ path }) => overlap(path, effect.path ?? ""));
  if (effect.kind === "test" || effect.how === "followed" || varies(effect.name)) return false;
  return !changes.some((one) => one.effect === effect && (removes(one.by) || changes.length === 1));
}

/** A change that moves on from the old state: a count, the next link, the next of a queue. */
function isStep({ effect, by }: Mutation): boolean {
  return effect.kind === "store" ? advances(effect) : takesNext(by);
}

/** A step brings its own guard to an end only some time. Another change must close it at once. */
function isShutOut({ effect }: Mutation, run: Run, changes: readonly Mutation[]): boolean {
  const guards = guardsOver(run, effect);
  const closers = changes.filter((one) => !isStep(one));
  return guards.some(
    (guard) =>
      watches(guard, closers) ||
      asksAbout(
        guard.value,
        closers.map(({ path }) => path),
      ),
  );
}
