import type { Effect } from "../../behaviour/evaluator/effects.js";
import type { Ending } from "../../behaviour/evaluator/evaluate.js";
import type { Mutation } from "../../behaviour/mutation/mutations.js";
import { groupBy } from "../../memoize.js";
import { CHECKPOINT, INVERSES, isSearchPosition } from "../../vocabulary/mutators.js";
import { isScratchWork } from "./buffers.js";

/** The changes of one way that leave nothing behind which later code could see. */
export function passingIn(ending: Ending, mutations: readonly Mutation[]): Mutation[] {
  return [...groupBy(mutations, ({ path }) => path).values()].flatMap((changes) =>
    isPutBack(changes, ending)
      ? changes
      : changes.filter(
          (one) => isRewind(one) || isRestored(one, ending) || isScratchWork(one, ending),
        ),
  );
}

/** Whether the last change to a place takes back the first. */
function isPutBack([first, ...later]: readonly Mutation[], { effects }: Ending): boolean {
  const last = later.at(-1);
  if (!first || !last) return false;
  if (INVERSES.get(first.by)?.includes(last.by)) return true;
  const [raised, lowered] = [first.value, last.value];
  if (!raised || !lowered || raised.id === lowered.id) return false;
  // A mark for the time of the read, such as a re-entry flag, rests at the value that it ends with.
  if (lowered.kind === "constant") return !lowered.value || lowered.value === true;
  if (first.effect.kind === "store") return lowered.id === first.effect.previous.id;
  return effects
    .slice(0, effects.indexOf(first.effect))
    .some((effect) => effect.kind === "read" && effect.value.id === lowered.id);
}

function isRewind({ effect, value }: Mutation): boolean {
  return effect.kind === "store" && isSearchPosition(effect.key) && value?.kind === "constant";
}

function isRestored({ effect, inside }: Mutation, { effects }: Ending): boolean {
  if (!inside) return false;
  const calls = (method: string) => (one: Effect) =>
    one.kind === "call" && one.path === `${inside}.${method}`;
  const opening = effects.findIndex(calls(CHECKPOINT.opens));
  if (opening < 0) return false;
  const position = effects.indexOf(effect);
  return opening < position && position < effects.findLastIndex(calls(CHECKPOINT.closes));
}
