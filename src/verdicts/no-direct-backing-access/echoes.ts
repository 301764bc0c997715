import { backingOfHalf } from "../../behaviour/backings.js";
import { valueIn } from "../../behaviour/evaluator/access.js";
import type { Call, Store } from "../../behaviour/evaluator/effects.js";
import type { Visit } from "../../behaviour/evaluator/machine.js";
import {
  dependsOn,
  functionBehind,
  isSelfValue,
  placesIn,
  type Value,
} from "../../behaviour/evaluator/values.js";
import type { SetterEffect } from "../../behaviour/setter-ways.js";
import { bodyOf } from "../../structure/body.js";
import { callGraphOf } from "../../structure/calls.js";
import type { Member, Name, Use } from "../../structure/model.js";
import {
  headOf,
  isInsideMember,
  isWithin,
  type Path,
  pathOf,
  pathsReadBy,
  pathTo,
} from "../../structure/paths.js";
import {
  accessedKey,
  accessOn,
  callOf,
  consumerOf,
  type Node,
  unwrap,
} from "../../syntax/nodes.js";
import { ECHOES } from "../../vocabulary/effects.js";
import type { Scene } from "./scene.js";

/**
 * Tells the effects of a setter that would only send a value back where it came from: to the place
 * that it was read from, to the object whose listener this is, or through a framework's hook.
 */
export function echoesOf(
  use: Use,
  scene: Scene,
  effects: readonly SetterEffect[],
): (effect: Call | Store) => boolean {
  const { within, host } = use;
  const origins = scene.visits.flatMap(({ value }) => placesIn(value));
  const speakers = within ? speakersOf(within, scene) : [];
  const graph = callGraphOf(host);
  const uses = (member: Member, name: Name): boolean =>
    host.usesOf(name).some((one) => graph.reaches(member, one.within));
  const talksBack = (effect: Call | Store): boolean =>
    speakers.some((name) =>
      effect.kind === "call" && effect.callee
        ? uses(effect.callee, name)
        : isWithin(effect.path ?? "", pathTo(name)),
    );
  const messengers = effects.flatMap(({ at }) =>
    at.kind === "call" && at.callee && talksBack(at) ? at.callee : [],
  );

  return (effect) => {
    if (ECHOES.get(within?.key)?.(effect.path) || talksBack(effect)) return true;
    if (effect.kind === "call")
      return scene.visits.some((visit) => setsBack(effect, visit) || handsBack(effect, visit));
    // A flag that only tells the echo what to send.
    const { own, value } = effect;
    if (own && value.kind === "constant" && messengers.some((member) => uses(member, own)))
      return true;
    return (
      origins.some((origin) => isOrigin(origin, effect)) &&
      scene.visits.some((visit) => isFrom(value, visit.value))
    );
  };
}

/** `this._wanted = this._current`, where the setter of `wanted` has `this.current = value`. */
function setsBack({ callee, args: [given] }: Call, { state, value }: Visit): boolean {
  const backing = callee?.kind === "setter" ? backingOfHalf(callee) : undefined;
  return !!backing && given?.id === value.id && valueIn(state, backing.field).id === value.id;
}

/** `this._place = this.body.getPlace()`, where the setter has `this.body.setPlace(value)`. */
function handsBack({ receiver, args }: Call, { value }: Visit): boolean {
  const isPart = value.kind === "place" || functionBehind(value) !== undefined;
  const [source] = isPart ? value.inputs : [];
  return (
    !!source &&
    !isSelfValue(source) &&
    source.id === receiver?.id &&
    args.some(({ id }) => id === value.id)
  );
}

function isFrom(stored: Value, written: Value): boolean {
  return stored.id === written.id || dependsOn(stored, written);
}

/** `this._gain = this.voices[0].gain` reads back what the setter gives to each `voice`. */
function isOrigin(origin: Path, { path, key }: Store): boolean {
  const isPart = isInsideMember(origin) && origin.endsWith(`.${key ?? ""}`);
  return origin === path || (isPart && (path === undefined || path.includes("[]")));
}

/** The fields that hold the object which calls a callback, or a member that is only ever a listener. */
function speakersOf(member: Member, { callback }: Scene): Name[] {
  if (callback) return speakersTo(callback, member);
  const mentions = member.fn ? member.owner.usesOf(member) : [];
  if (mentions.some(({ node }) => callOf(node))) return [];
  return mentions.flatMap(({ node, within }) => (within ? speakersTo(boundAt(node), within) : []));
}

/** `this.onInput.bind(this)` for `this.onInput`. */
function boundAt(node: Node): Node {
  const access = accessOn(node);
  return (access && accessedKey(access) === "bind" ? callOf(access) : undefined) ?? node;
}

/** For `box.listen(callback)`, `box.onchange = callback` and `this.box = listen(callback)`. */
function speakersTo(callback: Node, member: Member): Name[] {
  const taker = consumerOf(callback);
  const subject =
    taker?.type === "CallExpression"
      ? taker.callee
      : taker?.type === "AssignmentExpression" && taker.left;
  if (!subject) return [];
  // `listen(this.box).then(…)` hears from the box, where `this.load(this.box).then(…)` does not.
  const path = pathOf(member.owner.file, subject);
  const paths = path && isWithin(path, "this") ? [path] : pathsReadBy(member, subject);
  const heads = paths.map(headOf);
  return bodyOf(member).uses.filter((use) => {
    const given = use.value && unwrap(use.value);
    const isKept = given === taker || (given?.type === "Identifier" && heads.includes(given.name));
    return (
      use.receiver === "self" && use.host.field(use) && (isKept || heads.includes(pathTo(use)))
    );
  });
}
