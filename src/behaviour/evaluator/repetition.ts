import { uncertain } from "./effects.js";
import type { Machine } from "./machine.js";
import { joinDownTo, type State } from "./state.js";
import { unknown } from "./values.js";

/** A turn may find what earlier ones have changed, and so change more. */
const MAX_ROUNDS = 3;

/**
 * Runs code any number of times. All that a turn changes is forgotten first, so one turn stands
 * for each. The ways that go on are joined into one; those that return or throw stay apart.
 */
export function repeat(machine: Machine, start: State, turn: (state: State) => State[]): State[] {
  const forgotten = new Set<unknown>();
  for (let round = 1; ; round++) {
    const states = turn(machine.fork(start));
    const going = states.filter(({ exit }) => !exit);
    const isSettled = going.filter((state) => forgetChanges(start, state, forgotten)).length === 0;
    if (isSettled || round === MAX_ROUNDS) {
      return [...states.filter(({ exit }) => exit), ...joinDownTo(1, [start, ...going])];
    }
  }
}

/** Makes `start` forget what a turn has changed, and tells whether any of that was news. */
function forgetChanges(start: State, end: State, forgotten: Set<unknown>): boolean {
  const { size } = forgotten;
  start.locals.forEach((before, variable) => {
    const after = end.locals.get(variable) ?? before;
    if (after.id === before.id || forgotten.has(variable)) return;
    forgotten.add(variable);
    start.locals.set(variable, unknown([before, after]));
  });
  end.cells.forEach((cell, id) => {
    const before = start.cells.get(id)?.value ?? cell.first;
    // An object that a turn makes, or picks, is another one in the next.
    if (before.id === cell.value.id || forgotten.has(id) || id.includes("?")) return;
    forgotten.add(id);
    start.cells.set(id, { ...cell, value: unknown([before, cell.value]) });
  });
  const gaps = end.gaps.filter((gap) => !start.gaps.includes(gap));
  if (gaps.length > 0 && !forgotten.has("gaps")) {
    forgotten.add("gaps");
    for (const { mayWrite } of gaps) start.forget(mayWrite);
  }
  return forgotten.size > size;
}

/** Notes what a callback would do, in whatever state the object is in by then. */
export function defer(machine: Machine, state: State, run: (later: State) => State[]): void {
  const later = machine.fork(state);
  later.isDeferred = true;
  later.effects = [];
  later.forgetAll();
  const [end] = joinDownTo(1, run(later));
  for (const effect of end?.effects ?? []) state.effects.push(uncertain(effect));
}
