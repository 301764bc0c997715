import { valueIn } from "../../behaviour/evaluator/access.js";
import { constantAt } from "../../behaviour/evaluator/constants.js";
import { isOnly, Kinds } from "../../behaviour/evaluator/shapes.js";
import type { State } from "../../behaviour/evaluator/state.js";
import {
  alternativesIn,
  functionBehind,
  isSelfValue,
  operatorOf,
  type Value,
} from "../../behaviour/evaluator/values.js";
import type { SetterEffect } from "../../behaviour/setter-ways.js";
import { firstValueOf } from "../../structure/initial-value.js";
import type { Member, Use } from "../../structure/model.js";
import { isWithin, pathOf, pathTo } from "../../structure/paths.js";
import { isEmptyValue } from "../../syntax/values.js";
import { keepsArray } from "../../vocabulary/built-ins.js";
import { copies } from "../../vocabulary/effects.js";
import type { Scene } from "./scene.js";
import { isEmpty, type Trial } from "./trial.js";
import type { Bypass } from "./verdict.js";

export function empties({ action, value }: Use): boolean {
  return action === "delete" || (action === "write" && isEmptyValue(value));
}

/** Whether a value is empty, or the one that the field starts with. */
export function isResting(value: Value, field: Member, state: State, write?: Use): boolean {
  if (isEmpty(value, state)) return true;
  const first = firstValueOf(field);
  if (typeof first !== "object" || first === write?.value) return false;
  const start = constantAt(field.owner.file, first);
  if (start) return state.known.areSame(start, value) === true;
  return (
    value.kind === "place" &&
    value.path === pathOf(field.owner.file, first) &&
    !isWithin(value.path, "this")
  );
}

/** Whether the object has made a value itself, or has had it all along. */
export function isTrusted({ written, state }: Trial, { use, backing: { field } }: Bypass): boolean {
  return alternativesIn(written).every((value) => {
    if (value.kind === "creation" || isResting(value, field, state, use)) return true;
    if (keepsArray(functionBehind(value))) return true;
    let whole: Value | undefined = value;
    while (whole?.kind === "computed" && (functionBehind(whole) ?? whole.operator.startsWith(".")))
      [whole] = whole.inputs;
    return (
      whole?.kind === "place" &&
      isWithin(whole.path, "this") &&
      !isSelfValue(whole) &&
      !isWithin(whole.path, pathTo(field)) &&
      !isFromCaller(value)
    );
  });
}

/** A constant, be it one that is only known by its name. */
export function isChosen(written: Value): boolean {
  return alternativesIn(written).every(
    (value) =>
      value.kind === "constant" ||
      (value.kind === "place" && !isWithin(value.path, "this") && !isFromCaller(value)),
  );
}

/** Whether the caller of a member decides on a value. An object that the member makes is its own. */
export function isFromCaller(value: Value): boolean {
  if (value.kind === "computed" && isOnly(value.shape, Kinds.boolean)) return false;
  const parts = new Set([value]);
  for (const part of parts) {
    if (part.kind === "place" && part.path.startsWith("argument")) return true;
    const isOwn = part.kind === "creation" && alternativesIn(value).includes(part);
    if (!isOwn) for (const input of part.inputs) parts.add(input);
  }
  return false;
}

/** `this._x = other._x`, a clone of it, or the same the other way round. */
export function isCopy(written: Value, { use }: Bypass): boolean {
  const source = copies(functionBehind(written)) ? written.inputs[0] : written;
  const path = source?.kind === "place" ? source.path : source && operatorOf(source);
  return !!path?.endsWith(`.${use.key}`) && (use.receiver !== "self" || path !== pathTo(use));
}

/** Whether the setter would end an old value that the member hands on instead. */
export function isHandedOn(
  effect: SetterEffect,
  { state }: Trial,
  { backing: { field } }: Bypass,
  scene: Scene,
): boolean {
  const old = valueIn(state, field);
  if (
    effect.kind !== "calls" ||
    !effect.deeds.every(({ effect: deed }) => deed.kind === "call" && deed.receiver?.id === old.id)
  )
    return false;
  const given = [...scene.before, ...scene.after].flatMap((one) =>
    one.kind === "call" ? one.args : one.kind === "store" ? one.value : [],
  );
  return [...scene.results, ...given].some((value) => state.known.areSame(value, old));
}
