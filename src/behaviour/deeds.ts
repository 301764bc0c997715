import { isFunction } from "../syntax/nodes.js";
import { iterates } from "../vocabulary/built-ins.js";
import { isLogging } from "../vocabulary/effects.js";
import { type Call, type Effect, framesOf, type Store } from "./evaluator/effects.js";
import type { Knowledge } from "./evaluator/knowledge.js";
import type { Value } from "./evaluator/values.js";

/** Something that shows outside the member: a write to state, or a call of unseen code. */
export interface Deed {
  readonly effect: Call | Store;
  /** The calls that lead to it, outermost first. */
  readonly via: readonly Call[];
  /** What the callbacks that a call is given would do. */
  readonly later: Deed[];
}

/** The deeds on one way. `counts` names calls that matter even where their result is used. */
export function deedsIn(
  effects: readonly Effect[],
  known: Knowledge,
  counts: (call: Call) => boolean,
): Deed[] {
  const deeds: Deed[] = [];
  const calls = new Map<unknown, Call>();
  const passing = passingFlagsIn(effects);
  let carrier: Deed | undefined;
  for (const effect of effects) {
    if (effect.kind === "read" || effect.kind === "test") continue;
    if (effect.kind === "call" && effect.how === "followed") {
      calls.set(effect.node, effect);
      continue;
    }
    const via = framesOf(effect).flatMap(({ site }) => calls.get(site) ?? []);
    const deed: Deed = { effect, via, later: [] };
    const shows =
      effect.kind === "store"
        ? changesState(effect, known) && !passing.has(effect.path)
        : isStep(effect) || counts(effect);
    // What a getter does to keep its cache is not the doing of the code that reads it.
    const matters = shows && via.every(({ callee }) => callee?.kind !== "getter");
    if (!effect.isDeferred)
      carrier = effect.kind === "call" && effect.how === "unseen" ? deed : undefined;
    if (!matters) continue;
    if (!effect.isDeferred || !carrier) deeds.push(deed);
    else if (carrier.later.push(deed) === 1 && deeds.at(-1) !== carrier) deeds.push(carrier);
  }
  return deeds;
}

function isScratch(path: string | undefined, object: Value | undefined): boolean {
  return path === undefined && object?.kind === "creation";
}

function changesState({ path, object, previous, value }: Store, known: Knowledge): boolean {
  return !isScratch(path, object) && known.areSame(previous, value) !== true;
}

function isStep({ isForEffect, isDeferred, callee, path, receiver, name, args }: Call): boolean {
  if (callee) return callee.kind !== "getter" && (isForEffect || isDeferred);
  // The deeds of a loop are those of its callback.
  const isLoop =
    iterates(name) && args.some((one) => one.kind === "creation" && isFunction(one.node));
  return isForEffect && !isLoop && !isLogging(path) && !isScratch(path, receiver);
}

/** The flags that are raised and lowered again, as against re-entry. */
function passingFlagsIn(effects: readonly Effect[]): Set<string | undefined> {
  const passing = new Set<string | undefined>();
  for (const effect of effects) {
    if (effect.kind !== "store" || !effect.own) continue;
    const { previous, value } = effect;
    const isLowered =
      previous.kind === "constant" &&
      previous.value === true &&
      value.kind === "constant" &&
      !value.value;
    if (isLowered && effects.some((one) => one.kind === "store" && one.value === previous))
      passing.add(effect.path);
  }
  return passing;
}

/** The object that an effect calls a method of, or stores in. */
export function subjectOf(effect: Call | Store): Value | undefined {
  return effect.kind === "call" ? effect.receiver : effect.object;
}
