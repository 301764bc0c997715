import { memoize } from "../memoize.js";
import { bodyOf } from "../structure/body.js";
import { callGraphOf } from "../structure/calls.js";
import { baseOf } from "../structure/inheritance.js";
import type { Holder, Member } from "../structure/model.js";
import { headOf, isWithin } from "../structure/paths.js";
import { accessedKey, calleeName, isFunction, stringValue } from "../syntax/nodes.js";
import { iterates } from "../vocabulary/built-ins.js";
import { isLogging } from "../vocabulary/effects.js";
import { type Call, type Effect, framesOf, type Store } from "./evaluator/effects.js";
import { mayWrite } from "./evaluator/invocation.js";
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

/** `change` in `emit("change", value)`, which tells one notification from another. */
function eventOf({ args: [first] }: Call): string {
  return first?.kind === "constant" && typeof first.value === "string" ? first.value : "";
}

/** The same for effects that do alike, be it to another object: `on(change)`, `dirty=`. */
function nameOf(effect: Call | Store): string {
  if (effect.kind === "store") return `${effect.key ?? effect.path ?? ""}=`;
  return effect.callee?.kind === "setter"
    ? `${effect.callee.key}=`
    : `${effect.name ?? ""}(${eventOf(effect)})`;
}

function isVague({ path }: Call | Store): boolean {
  return path === undefined || path.includes("[]") || path.startsWith("argument ");
}

/** Whether two effects do the same, as far as can be told. */
export function areAlike(
  first: Call | Store,
  second: Call | Store,
  isOnAnyObject: boolean,
): boolean {
  const [head, otherHead] = [first, second].map(({ path = "" }) =>
    isWithin(path, "this") ? headOf(path) : undefined,
  );
  const mayBeSame =
    (isVague(first) || isVague(second)) && (!head || !otherHead || head === otherHead);
  const isSameTarget = isOnAnyObject || first.path === second.path || mayBeSame;
  return isSameTarget && nameOf(first) === nameOf(second);
}

/** By the name of an effect, the members of a holder and its bases that have one in their code. */
const performersIn = memoize((holder: Holder) => {
  const graph = callGraphOf(holder);
  const performers = new Map<string, bigint>();
  for (let owner: Holder | undefined = holder; owner; owner = baseOf(owner)) {
    for (const member of owner.members) {
      const { calls, writes } = bodyOf(member);
      const names = [
        ...calls.map(
          (call) =>
            `${calleeName(call) ?? ""}(${(call.arguments[0] && stringValue(call.arguments[0])) ?? ""})`,
        ),
        ...writes.map(
          ({ target }) =>
            `${(target.type === "MemberExpression" ? accessedKey(target) : undefined) ?? ""}=`,
        ),
      ];
      const bit = graph.setOf([member]);
      for (const name of names) performers.set(name, (performers.get(name) ?? 0n) | bit);
    }
  }
  return performers;
});

/** Whether a member that the evaluator has not followed may have an effect, going by its code. */
export function mayDo(holder: Holder, member: Member, effect: Call | Store): boolean {
  const graph = callGraphOf(holder);
  if (effect.kind === "call" && effect.callee) return graph.reaches(member, effect.callee);
  if (effect.kind === "store" && effect.own) return mayWrite(holder, member, effect.own);
  return graph.reachesAny(member, performersIn(holder).get(nameOf(effect)) ?? 0n);
}
