import { valueIn } from "../../behaviour/evaluator/access.js";
import { constantAt } from "../../behaviour/evaluator/constants.js";
import type { Effect, Store } from "../../behaviour/evaluator/effects.js";
import { evaluate } from "../../behaviour/evaluator/evaluate.js";
import { mayWrite } from "../../behaviour/evaluator/invocation.js";
import type { Visit } from "../../behaviour/evaluator/machine.js";
import { binary } from "../../behaviour/evaluator/operators.js";
import { Kinds, kindsOfType, ofKinds } from "../../behaviour/evaluator/shapes.js";
import { joinDownTo, State } from "../../behaviour/evaluator/state.js";
import {
  argument,
  dependsOn,
  placesIn,
  unknown,
  type Value,
} from "../../behaviour/evaluator/values.js";
import { concernsValue } from "../../behaviour/setter-parts.js";
import { type SetterWay, waysOf } from "../../behaviour/setter-ways.js";
import { groupBy } from "../../memoize.js";
import { isSameName } from "../../structure/members.js";
import type { Name } from "../../structure/model.js";
import { pathTo } from "../../structure/paths.js";
import { alternativesOf } from "../../syntax/annotations.js";
import { isEmptyValue } from "../../syntax/values.js";
import type { Scene } from "./scene.js";
import type { Bypass } from "./verdict.js";

/** The setter, run with the value of a direct write, in a state in which that write is reached. */
export interface Trial {
  /** The value as the member has it. */
  readonly written: Value;
  /** The value as the setter gets it. */
  readonly value: Value;
  readonly state: State;
  readonly ways: readonly SetterWay[];
}

/** More states than this are joined, those with the same value first. */
const MAX_TRIALS = 4;

/** `undefined` if the evaluator cannot tell. */
export function trialsOf(bypass: Bypass, scene: Scene): Trial[] | undefined {
  const { use, backing } = bypass;
  const { setter, owner } = backing.property;
  const visits = scene.visits.length > 0 ? scene.visits : [unseenVisit(bypass)];
  const states = visits.map(({ state, value }) => Object.assign(state.fork(), { value }));
  const alike =
    states.length > MAX_TRIALS
      ? groupBy(states, ({ value }) => value.id).values()
      : states.map((one) => [one]);
  const holder = use.host.isA(owner) ? use.host : owner;
  const trials: Trial[] = [];
  for (const reached of joinDownTo(
    MAX_TRIALS,
    [...alike].flatMap((group) => joinDownTo(1, group)),
  )) {
    const { value: written } = reached;
    const isSelf = use.receiver !== "other";
    const state = isSelf ? reached : new State();
    const value =
      isSelf || written.kind === "constant" || written.kind === "creation"
        ? written
        : unknown([], reached.known.shapeOf(written));
    assumeOf(value, bypass, state);
    const run = setter && evaluate(setter, { args: [value], state, holder });
    if (!run) return undefined;
    trials.push({ written, value, state, ways: waysOf(backing, run, value) });
  }
  return trials;
}

/** For a parameter property, and for a write outside any member. */
function unseenVisit({ use: { node, value, file } }: Bypass): Visit {
  const given =
    node.type === "TSParameterProperty" ? argument(0) : value && constantAt(file, value);
  return { state: new State(), value: given ?? unknown() };
}

/** What the write itself says of its value. */
function assumeOf(value: Value, { use, backing: { field, property } }: Bypass, state: State): void {
  const { known } = state;
  const old = valueIn(state, field);
  if (use.operator === "++" || use.operator === "+=")
    known.assume(binary("<", old, value, known), true);
  if (use.operator === "--" || use.operator === "-=")
    known.assume(binary("<", value, old, known), true);
  // The compiler lets into the field none of the further types that the setter takes.
  const [taken, held] = [property.setter?.annotation, field.annotation];
  if (!held || !use.file.isTypeScript) return;
  const spelled = (type: typeof taken): number =>
    (type ? alternativesOf(type) : [])
      .map(kindsOfType)
      .reduce((all, kinds) => (kinds === Kinds.any ? all : all | kinds), 0);
  const allowed = (kindsOfType(held) & ~(spelled(taken) & ~spelled(held))) | Kinds.nullish;
  if (known.is(value, allowed) !== false) known.narrow(value, ofKinds(allowed));
}

/**
 * Whether the setter would wipe what the member has just stored, or has made the value from.
 * "maybe" is for some ways only, or for a method that the evaluator has not followed.
 */
export function undoes(
  { ways, state, written }: Trial,
  { use, backing }: Bypass,
  scene: Scene,
): boolean | "maybe" {
  if (use.receiver === "other") return false;
  const isOther = (name: Name | undefined): name is Name =>
    !!name && !isSameName(name, backing.field);
  const stored = scene.before.flatMap((one) =>
    one.kind === "store" &&
    isOther(one.own) &&
    !state.known.is(valueIn(state, one.own), Kinds.falsy)
      ? one.own
      : [],
  );
  const sources = placesIn(written);
  const isWipe = (effect: Effect): effect is Store & { own: Name } =>
    effect.kind === "store" &&
    !effect.isDeferred &&
    isOther(effect.own) &&
    !concernsValue(backing, effect) &&
    !dependsOn(effect.value, effect.previous);
  const isAtStake = (own: Name): boolean =>
    (stored.some((name) => isSameName(name, own)) || sources.includes(pathTo(own))) &&
    !isEmpty(valueIn(state, own), state);
  const acting = ways.filter(({ kind }) => kind === "stores" || kind === "diverts");
  const wiped = acting.flatMap(({ ending }) =>
    ending.effects
      .filter(isWipe)
      .flatMap(({ own, value }) => (isAtStake(own) && isEmpty(value, ending.state) ? own : [])),
  );
  const isAlwaysGone = (own: Name): boolean =>
    acting.every(({ ending }) => isEmpty(valueIn(ending.state, own), ending.state));
  // `this.model = made`, and then the setter's `this.model = null`.
  const clears = (effect: Effect): boolean =>
    effect.kind === "call" &&
    effect.callee?.kind === "setter" &&
    effect.args.every((one) => isEmpty(one, state)) &&
    scene.before.some(
      (one) =>
        one.kind === "call" &&
        one.callee === effect.callee &&
        !one.args.every((given) => isEmpty(given, state)),
    );
  // `this._list = list; this._size = list.length`, and then the setter's `this._list = make(size)`.
  const originals = stored.filter((own) => isMadeFrom(written, valueIn(state, own)));
  const remakes = (effect: Effect): boolean =>
    effect.kind === "store" &&
    !effect.isDeferred &&
    effect.value.kind === "creation" &&
    originals.some((own) => effect.own && isSameName(own, effect.own));
  const clearing = acting.filter(({ ending }) =>
    ending.effects.some((one) => clears(one) || remakes(one)),
  );
  if (wiped.some(isAlwaysGone) || (clearing.length > 0 && clearing.length === acting.length))
    return true;
  if (wiped.length + clearing.length > 0) return "maybe";
  const mayWipe = (effect: Effect): boolean => {
    const callee =
      effect.kind === "call" && effect.how === "unseen" && !effect.isDeferred
        ? effect.callee
        : undefined;
    return !!callee && stored.some((name) => mayWrite(use.host, callee, name));
  };
  return acting.some(({ ending }) => ending.effects.some(mayWipe)) && "maybe";
}

/** Whether a value has been worked out from another, which is more than a constant. */
export function isMadeFrom(value: Value, original: Value): boolean {
  return original.kind !== "constant" && original.id !== value.id && dependsOn(value, original);
}

/** `null`, `0`, `-1`, `[]` and their like. */
export function isEmpty(value: Value, { known }: State): boolean {
  const one = known.resolve(value);
  if (one.kind === "creation") return isEmptyValue(one.node);
  return known.is(one, Kinds.falsy) === true || (one.kind === "constant" && one.value === -1);
}
