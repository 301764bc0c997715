import type { Deed } from "../../behaviour/deeds.js";
import type { Call, Effect, Store, Test } from "../../behaviour/evaluator/effects.js";
import { Kinds } from "../../behaviour/evaluator/shapes.js";
import {
  dependsOn,
  isSelfValue,
  operatorOf,
  partsOf,
  placesIn,
  stepsBetween,
  type Value,
  withoutNegation,
} from "../../behaviour/evaluator/values.js";
import { mayDo } from "../../behaviour/likeness.js";
import { concernsValue } from "../../behaviour/setter-parts.js";
import type { SetterEffect } from "../../behaviour/setter-ways.js";
import { callGraphOf, entriesOf } from "../../structure/calls.js";
import { isSameName } from "../../structure/members.js";
import type { Member } from "../../structure/model.js";
import { isWithin, pathTo } from "../../structure/paths.js";
import { asserts } from "../../vocabulary/validation.js";
import type { Scene } from "./scene.js";
import { standInsAmong, standsIn } from "./stand-ins.js";
import type { Bypass } from "./verdict.js";

/** Tells which of a setter's effects the code around a direct write brings about itself. */
export class Coverage {
  readonly #before: readonly Effect[];
  readonly #after: readonly Effect[];

  constructor(
    private readonly bypass: Bypass,
    private readonly scene: Scene,
    private readonly value: Value,
    /** What the setter would do needlessly for this write. */
    private readonly isEcho: (effect: Call | Store) => boolean,
  ) {
    this.#before = standInsAmong(scene.before, bypass);
    this.#after = standInsAmong(scene.after, bypass);
  }

  /** The effects that are left. */
  rest(effects: readonly SetterEffect[]): SetterEffect[] {
    // A call that announces the new value is no use before the write, unless another one follows.
    const isAnnounced = effects.some((one) => one.kind === "calls" && this.#covers(one, true));
    // `drawSoon()` is as good as done once `draw()` is, and so is the flag that says it was asked for.
    const requests = effects.filter((effect) => this.#asksForDoneWork(effect));
    const isSettled = (effect: SetterEffect): boolean =>
      requests.includes(effect) ||
      (requests.length > 0 &&
        effect.at.kind === "store" &&
        effect.kind === "sets" &&
        effect.at.value.kind === "constant");
    return effects.filter(
      (effect) =>
        !isSettled(effect) &&
        !this.#covers(effect, effect.kind === "calls" && effect.followsStore && !isAnnounced),
    );
  }

  #asksForPresence({ value }: Test): boolean {
    return value.id === this.value.id || isPresenceTest(value);
  }

  #asksForDoneWork(effect: SetterEffect): boolean {
    return (effect.kind === "calls" ? effect.deeds : [])
      .flatMap(({ later }) => later.flatMap(({ effect: last, via }) => [...via, last]))
      .some(
        (one) =>
          one.kind === "call" && one.isDeferred && one.callee && this.#does(one, this.#after),
      );
  }

  #covers(effect: SetterEffect, mustFollow: boolean): boolean {
    // A check inside a method is made by whoever calls that.
    const { at } = effect;
    const isInMethod = "check" in effect && at.kind === "call" && at.callee && at !== effect.check;
    if (isInMethod && this.#does(at, this.#after)) return true;
    switch (effect.kind) {
      case "checksState":
        return this.#checks(inputsOf(effect.check).flatMap(placesIn), true);
      case "checksValue":
        return this.#checksValue(
          effect.check.kind === "test" &&
            this.#asksForPresence(effect.check) &&
            !findsPresent(effect.check),
        );
      case "converts":
        return (
          this.#converts(effect.stored) ||
          (!!effect.choice && this.#asksForPresence(effect.choice) && this.#checksValue(true))
        );
      default: {
        const all = [...this.#before, ...this.#after];
        const does = (one: Call | Store): boolean => {
          const needsValue = one.kind === "call" || concernsValue(this.bypass.backing, one);
          return this.#does(one, mustFollow && needsValue ? this.#after : all);
        };
        const isDone = (deed: Deed): boolean =>
          deed.via.some(does) ||
          (deed.later.length > 0 ? deed.later.every(isDone) : does(deed.effect));
        return effect.deeds.every(isDone);
      }
    }
  }

  #does(effect: Call | Store, own: readonly Effect[]): boolean {
    const { use, backing } = this.bypass;
    const holder = use.within?.owner ?? use.host;
    const { setter } = backing.property;
    const leadsTo = (member: Member): boolean =>
      !callGraphOf(holder).reaches(member, setter) && mayDo(holder, member, effect);
    const isDoneHere = own.some((one) => {
      if (one.kind === "read" || one.kind === "test") return false;
      if (standsIn(one, effect, this.value, this.bypass)) return true;
      if (one.kind === "store" || one.how === "followed") return false;
      return one.callee ? leadsTo(one.callee) : effect.kind === "call" && areHandOvers(one, effect);
    });
    const isRunning = effect.kind === "call" && !!use.within && effect.callee === use.within;
    if (isDoneHere || isRunning || this.isEcho(effect)) return true;
    // A private method may leave the rest to its callers.
    const callers = use.within && !this.scene.callback ? entriesOf(use.within) : [];
    return (
      callers.length > 0 &&
      callers.every((one) => one !== "outside" && one !== use.within && leadsTo(one))
    );
  }

  /** The values that the member's own tests and assertions look at. */
  #tested(isPresenceEnough: boolean): Value[] {
    const isAssertion = (one: Effect): one is Call =>
      one.kind === "call" && [one.name, one.path].some(asserts);
    const tests = this.#before.flatMap((one) =>
      one.kind === "test" && !one.isForced && (isPresenceEnough || !isPresenceTest(one.value))
        ? one.value
        : [],
    );
    return [
      ...tests,
      ...[...this.#before, ...this.#after].filter(isAssertion).flatMap(({ args }) => args),
    ];
  }

  #checks(places: readonly string[], isPresenceEnough: boolean): boolean {
    return this.#tested(isPresenceEnough).some((tested) =>
      placesIn(tested).some((path) => places.includes(path)),
    );
  }

  #checksValue(isPresenceEnough = false): boolean {
    const { value } = this;
    const old = pathTo(this.bypass.backing.field);
    const isChangeTest = (tested: Value): boolean =>
      !operatorOf(tested)?.startsWith("<") &&
      placesIn(tested).includes(old) &&
      !placesIn(value).includes(old);
    const sources = partsOf(value).filter(
      ({ kind, inputs }, index) =>
        kind !== "constant" && (index === 0 || inputs.length === 0 || kind === "place"),
    );
    const wholes = sources.filter(
      (one) =>
        !isSelfValue(one) &&
        !sources.some((part) => part.kind === "place" && part.inputs[0] === one),
    );
    return this.#tested(isPresenceEnough).some(
      (tested) => !isChangeTest(tested) && wholes.some((source) => dependsOn(tested, source)),
    );
  }

  /** The value has been through the same steps, has been tested, or is put right afterwards. */
  #converts(stored: Value): boolean {
    const { field } = this.bypass.backing;
    const isCorrected = this.#after.some(
      (one) =>
        one.kind === "store" &&
        one.own &&
        isSameName(one.own, field) &&
        one.node !== this.bypass.use.operation &&
        one.frame.depth === 0 &&
        one.value.kind !== "constant",
    );
    const taken = new Set(partsOf(this.value).map(operatorOf));
    const steps = stepsBetween(this.value, stored);
    return (
      isCorrected ||
      this.#checksValue() ||
      (steps.length > 0 && steps.every((step) => taken.has(step)))
    );
  }
}

export function inputsOf(check: Effect): readonly Value[] {
  return check.kind === "call" ? check.args : [check.value];
}

/** `if (options.x !== undefined)` asks whether there is a value, not whether it is a good one. */
function isPresenceTest(value: Value): boolean {
  if (value.kind !== "computed") return true;
  if (value.tested !== undefined) return (value.tested & ~Kinds.nullish) === 0;
  return value.operator === "!"
    ? value.inputs.every(isPresenceTest)
    : value.operator.startsWith(".");
}

/** A setter that refuses a value for being there has another reason, which no test for presence answers. */
function findsPresent({ value, outcome }: Test): boolean {
  const [tested, isTrue] = withoutNegation(value, outcome);
  return isTrue && operatorOf(tested) !== "is";
}

/** Two calls that hand the object to the same collaborator may well come to the same. */
function areHandOvers(first: Call, second: Call): boolean {
  const [a, b] = [first.receiver, second.receiver];
  const isCollaborator =
    a?.kind === "place" &&
    b?.kind === "place" &&
    a.path === b.path &&
    !isSelfValue(a) &&
    isWithin(a.path, "this");
  return isCollaborator && [first, second].every(({ args }) => isSelfValue(args[0]));
}
