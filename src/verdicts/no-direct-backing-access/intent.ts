import { valueIn } from "../../behaviour/evaluator/access.js";
import type { Effect } from "../../behaviour/evaluator/effects.js";
import { Kinds } from "../../behaviour/evaluator/shapes.js";
import { functionBehind } from "../../behaviour/evaluator/values.js";
import type { SetterEffect } from "../../behaviour/setter-ways.js";
import { actsOnValue } from "../../behaviour/setter.js";
import { runsNow } from "../../structure/body.js";
import type { Use } from "../../structure/model.js";
import { commentsBeside } from "../../syntax/comments.js";
import { enclosingFunction, type Node } from "../../syntax/nodes.js";
import { copies } from "../../vocabulary/effects.js";
import { isOutputOf } from "../../vocabulary/frameworks.js";
import { explainsBypass, worksBehindSetter, worksQuietly } from "../../vocabulary/intent.js";
import { setsUp } from "../../vocabulary/notifications.js";
import { isKeptByHand, isResetByHand } from "./habits.js";
import { isFromCaller } from "./provenance.js";
import type { Scene } from "./scene.js";
import type { Trial } from "./trial.js";
import type { Bypass, Cause, Verdict } from "./verdict.js";

/** Why a write that skips something is plainly meant to. */
export function reasonFor(
  { skipped = [] }: Verdict,
  bypass: Bypass,
  scene: Scene,
  trials: readonly Trial[],
): Cause | undefined {
  if (primesSetter(bypass, scene)) return "primesSetter";
  if (trials.every((trial) => unshares(trial, bypass))) return "plainWrite";
  if (fillsDefault(trials, bypass) || skipped.every((one) => marksAsChosen(one, trials)))
    return "fillsDefault";
  if (isDeclaredDirect(bypass.use)) return "declaredDirect";
  if (!skipped.some(actsOnValue)) {
    if (isInSetUp(bypass.use)) return "setUp";
    // State that the setter only keeps beside the value is needed for a change from either side.
    const drivesView = skipped.some(({ kind }) => kind === "calls");
    if (drivesView && isSentOut(bypass, scene, trials)) return "declaredDirect";
  }
  return isKeptByHand(bypass) || isResetByHand(bypass, scene) ? "keptByHand" : undefined;
}

/** The setter takes a change in from a two-way binding, and the member sends one out. */
function isSentOut({ backing }: Bypass, scene: Scene, trials: readonly Trial[]): boolean {
  const sends = (one: Effect): boolean =>
    one.kind === "call" && isOutputOf(backing.property.key, one.path);
  return (
    scene.after.some(sends) &&
    !trials.some(({ ways }) => ways.some(({ ending }) => ending.effects.some(sends)))
  );
}

/** `this._x = null; this.x = value` makes a setter that skips an unchanged value run in full. */
function primesSetter({ backing: { property } }: Bypass, { sequels }: Scene): boolean {
  const usesSetter = (one: Effect): boolean =>
    one.kind === "call" && one.callee === property.setter && one.frame.depth === 0 && one.isCertain;
  return sequels.length > 0 && sequels.every((effects) => effects.some(usesSetter));
}

/** `this.isCustom = true` in the setter, where the write is a default behind `if (!this.isCustom)`. */
function marksAsChosen({ at }: SetterEffect, trials: readonly Trial[]): boolean {
  if (at.kind !== "store" || at.value.kind !== "constant" || at.value.value !== true) return false;
  const { own } = at;
  return trials.every(({ state }) => {
    const flag = own && valueIn(state, own);
    return flag?.kind === "place" && state.known.is(flag, Kinds.falsy) === true;
  });
}

/** `this._x = this._x.clone()` leaves the value as it is. */
function unshares({ written, state }: Trial, { backing: { field } }: Bypass): boolean {
  return (
    copies(functionBehind(written)) &&
    written.inputs.length === 1 &&
    written.inputs[0]?.id === valueIn(state, field).id
  );
}

/** Whether the name of the member, or a comment on the statement, says that a write is meant to be direct. */
function isDeclaredDirect({ within, operation, file }: Use): boolean {
  const saysSo = within?.visibility === "public" ? worksQuietly : worksBehindSetter;
  if (within?.kind !== "setter" && saysSo(within?.key)) return true;
  let statement: Node = operation;
  while (statement.parent && !statement.type.endsWith("Statement")) statement = statement.parent;
  return commentsBeside(file.source, statement).some(({ value }) => explainsBypass(value));
}

/** Whether a write is in a method such as `init()`, which finishes the work of the constructor. */
function isInSetUp({ within, receiver, node }: Use): boolean {
  return (
    within?.kind === "method" && receiver === "self" && setsUp(within.key) && runsNow(within, node)
  );
}

/** `Shape._count = 0` beside the class is how compilers spell a static field's first value. */
export function isStaticSetUp({ within, isStatic, receiver, action, operation }: Use): boolean {
  return (
    !within &&
    isStatic &&
    receiver === "self" &&
    action === "write" &&
    !enclosingFunction(operation)
  );
}

/** `this._x ??= make()`, however it is spelled, gives a field its first value late. */
function fillsDefault(trials: readonly Trial[], { use, backing }: Bypass): boolean {
  const changes = trials.filter(
    ({ written, state }) => written.id !== valueIn(state, backing.field).id,
  );
  const fills = ({ written, state }: Trial): boolean => {
    const old = valueIn(state, backing.field);
    const isAbsent = old.kind === "place" && state.known.is(old, Kinds.falsy) === true;
    return isAbsent && written.kind !== "constant" && !isFromCaller(written);
  };
  return use.receiver === "self" && changes.length > 0 && changes.every(fills);
}
