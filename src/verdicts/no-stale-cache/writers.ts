import type { Call, Effect, Store } from "../../behaviour/evaluator/effects.js";
import { type Ending, runOf } from "../../behaviour/evaluator/evaluate.js";
import { mayWrite } from "../../behaviour/evaluator/invocation.js";
import { Kinds } from "../../behaviour/evaluator/shapes.js";
import type { Value } from "../../behaviour/evaluator/values.js";
import { type Mutation, mutationsIn } from "../../behaviour/mutation/mutations.js";
import { isInvoked, runsNow } from "../../structure/body.js";
import { callGraphOf, entriesOf } from "../../structure/calls.js";
import { baseOf, localBaseOf } from "../../structure/inheritance.js";
import { isInitializer, isTeardown } from "../../structure/members.js";
import type { Holder, Member, Use } from "../../structure/model.js";
import { headOf, pathTo } from "../../structure/paths.js";
import { isWrite } from "../../structure/uses.js";
import { accessedKey, accessOn, callOf, consumerOf, type Node } from "../../syntax/nodes.js";
import { writeTo } from "../../syntax/writes.js";
import { isMutatorName } from "../../vocabulary/built-ins.js";
import { LIKELY_MUTATORS } from "../../vocabulary/mutators.js";
import { setsUp } from "../../vocabulary/notifications.js";
import { type CachedGetter, isInGetter } from "./cached-getters.js";

/** One way through a member, on which it changes an input of a cache. */
export interface Writing {
  readonly writer: Member;
  readonly way: Ending;
  readonly changes: readonly Mutation[];
  /** What it does to the cache, or to what its guard reads. */
  readonly touches: readonly (Call | Store)[];
}

/** The ways in which the members of a holder and of its bases change the inputs of a cache. */
export function writingsOf(cache: CachedGetter, holder: Holder): Writing[] {
  const graph = callGraphOf(holder);
  const changers = graph.setOf(
    cache.inputs
      .flatMap((input) => holder.usesOf(input))
      .flatMap((use) =>
        use.within && use.receiver === "self" && mayChange(use) ? use.within : [],
      ),
  );
  if (changers === 0n) return [];
  return lineageOf(holder)
    .flatMap(({ members }) => members)
    .filter((member) => isWriter(member) && graph.reachesAny(member, changers) && isEntry(member))
    .flatMap((writer) =>
      (runOf(writer)?.endings ?? []).flatMap((way) => writingOf(writer, way, cache) ?? []),
    );
}

/** A holder and its bases. Those in other files are read only for a setter's sake. */
export function lineageOf(holder: Holder): Holder[] {
  const next = holder.properties.some(({ setter }) => setter) ? baseOf : localBaseOf;
  const lineage = new Set([holder]);
  for (const one of lineage) lineage.add(next(one) ?? one);
  return [...lineage];
}

/** Whether other code can run a member. The reset of a mere helper may be left to its callers. */
export function isEntry(member: Member): boolean {
  const uses = member.owner.usesOf(member);
  if (member.kind === "setter") return true;
  if (member.visibility === "protected") return uses.length === 0;
  return entriesOf(member).includes(member) || isHandedOn(member);
}

/** Whether a method is used as a callback. */
export function isHandedOn(method: Member): boolean {
  return method.owner
    .usesOf(method)
    .some(({ file, node, within }) => !isInvoked(file, node) || (within && !runsNow(within, node)));
}

function writingOf(writer: Member, way: Ending, cache: CachedGetter): Writing | undefined {
  if (way.kind === "throws") return undefined;
  const changes = mutationsIn(way, LIKELY_MUTATORS).filter(
    (one) => !isInGetter(one.effect) && changesInput(one, way, cache),
  );
  if (changes.length === 0) return undefined;
  const touches = way.effects.filter((effect) => isTouch(effect, way, cache));
  return { writer, way, changes, touches };
}

/** A cheap test: a write to a field or its parts, a mutator's name, or a local that stands for it. */
function mayChange(use: Use): boolean {
  if (isWrite(use) || use.node.type === "Property") return true;
  let node: Node = use.node;
  for (let part = accessOn(node); part; part = accessOn(node)) {
    if (writeTo(part) || (callOf(part) && isMutatorName(accessedKey(part)))) return true;
    node = part;
  }
  return consumerOf(node)?.type === "VariableDeclarator";
}

function isWriter(member: Member): boolean {
  return (
    member.kind !== "getter" &&
    !isInitializer(member) &&
    !isTeardown(member) &&
    (member.kind === "setter" || !setsUp(member.key))
  );
}

function changesInput(
  { effect, path, inside }: Mutation,
  { state }: Ending,
  cache: CachedGetter,
): boolean {
  if (!cache.inputs.some((input) => pathTo(input) === headOf(path))) return false;
  if (effect.kind === "call") {
    const isSure = effect.isForEffect || !LIKELY_MUTATORS.includes(effect.name ?? "");
    return isSure && inside !== undefined && cache.contents.has(inside);
  }
  // An input that is made on first use had no part in what is kept.
  if (!inside)
    return (
      !state.known.is(effect.previous, Kinds.nullish) &&
      !state.known.areSame(effect.value, effect.previous)
    );
  const isElement =
    effect.key === undefined || effect.key === "length" || !Number.isNaN(Number(effect.key));
  return cache.contents.has(isElement ? inside : path);
}

function isTouch(effect: Effect, { state }: Ending, cache: CachedGetter): effect is Call | Store {
  const { getter, field, watched } = cache;
  const isKept = (path: string | undefined): boolean =>
    path !== undefined && [pathTo(field), ...watched].includes(headOf(path));
  if (isInGetter(effect)) return false;
  if (effect.kind === "store") return isKept(effect.path);
  if (effect.kind !== "call" || effect.how === "followed") return false;
  const { callee, receiver, args, path } = effect;
  if (callee?.fn) {
    return [pathTo(field), ...watched].some((place) =>
      mayWrite(getter.owner, callee, {
        key: place.slice("this.".length),
        isStatic: field.isStatic,
      }),
    );
  }
  const holdsKept = (value: Value | undefined): boolean => isKept(value && state.pathOf(value));
  return isKept(path) || holdsKept(receiver) || args.some(holdsKept);
}
