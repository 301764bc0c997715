import { setOwn } from "../../behaviour/evaluator/access.js";
import type { Effect, Frame } from "../../behaviour/evaluator/effects.js";
import { State } from "../../behaviour/evaluator/state.js";
import { dependsOn, operatorOf, partsOf, type Value } from "../../behaviour/evaluator/values.js";
import { areAllWritesKnown, writesAfterSetUp } from "../../structure/initial-value.js";
import type { Member, Name } from "../../structure/model.js";
import type { Node } from "../../syntax/nodes.js";
import { findAll } from "../../syntax/source.js";
import { isLogging } from "../../vocabulary/effects.js";

/**
 * What is certain after some effects of an accessor. Unseen code gets no trust here, since
 * `if (!this.ready) { loader.load(); return this.x; }` is written to end.
 */
export function stateAfter(accessor: Member, effects: readonly Effect[]): State {
  const state = new State();
  const constructs = [...new Set(effects.map(({ frame }) => frame))].some(runsConstructor);
  const isAllSeen = !constructs && !effects.some(actsUnseen);
  const forget = (): void => {
    state.forget((name) => mayBeWrittenByOthers(accessor, name));
  };
  for (const effect of effects) {
    if (effect.kind === "test") {
      const holds = effect.isCertain && (isAllSeen || partsOf(effect.value).every(isOutOfReach));
      if (holds) state.known.assume(effect.value, effect.outcome);
    } else if (effect.kind === "store" && effect.own) {
      const { own, value, isCertain } = effect;
      if (isCertain) setOwn(state, own, value);
      else state.forget(({ key }) => key === own.key);
    } else if (actsUnseen(effect)) forget();
  }
  if (constructs) forget();
  return state;
}

/**
 * Whether a way may be one that no run takes, as it tests something that it has just worked out and
 * stored. A number that comes back through a division is known to differ from itself at times.
 */
export function mayBeImpossible(effects: readonly Effect[]): boolean {
  const results = effects.flatMap((one) =>
    one.kind === "store" && one.value.kind === "computed" ? one.value : [],
  );
  return effects.some(
    (one) =>
      one.kind === "test" &&
      !one.isForced &&
      results.some((result) => dependsOn(one.value, result)) &&
      !comparesRoundTrip(one.value),
  );
}

function comparesRoundTrip(test: Value): boolean {
  const isInexact = (value: Value): boolean => {
    const [, divisor] = operatorOf(value) === "/" ? value.inputs : [];
    return divisor?.kind === "constant" && !Number.isInteger(Math.log2(Number(divisor.value)));
  };
  const given = test.inputs.find(({ kind }) => kind === "place");
  const back = test.inputs.find((side) => side !== given);
  return !!given && !!back && dependsOn(back, given) && partsOf(back).some(isInexact);
}

function actsUnseen(effect: Effect): boolean {
  if (effect.kind === "store") return !effect.own;
  return effect.kind === "call" && effect.how === "unseen" && !isLogging(effect.path);
}

/** A `new` is unseen code too, though it is no effect. */
function runsConstructor({ file, code }: Frame): boolean {
  const isRun = ({ type, parent }: Node): boolean =>
    type === "NewExpression" && parent.type !== "ThrowStatement";
  return findAll(file.source, code, isRun).length > 0;
}

/** Other code can change a part of an object, a variable outside, and the answer to a call. */
function isOutOfReach(value: Value): boolean {
  if (value.kind === "place") return /^(?:argument \d+|this\.[^.]+)$/.test(value.path);
  return value.kind !== "computed" || !/^\.|\)$/.test(value.operator);
}

function mayBeWrittenByOthers(accessor: Member, name: Name): boolean {
  const field = accessor.owner.field(name);
  return (
    !field ||
    !areAllWritesKnown(field) ||
    writesAfterSetUp(field).some(({ within }) => within !== accessor)
  );
}
