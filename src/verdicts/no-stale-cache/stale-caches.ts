import {
  type Call,
  type Effect,
  framesOf,
  siteOf,
  stepOf,
} from "../../behaviour/evaluator/effects.js";
import { evaluate } from "../../behaviour/evaluator/evaluate.js";
import { operatorOf, placesIn } from "../../behaviour/evaluator/values.js";
import type { Mutation } from "../../behaviour/mutation/mutations.js";
import { groupBy, memoize } from "../../memoize.js";
import { runsNow } from "../../structure/body.js";
import { callGraphOf } from "../../structure/calls.js";
import { subclassesOf } from "../../structure/inheritance.js";
import { usesOfField } from "../../structure/initial-value.js";
import { isAccessor } from "../../structure/members.js";
import type { FileModel, Holder, Member } from "../../structure/model.js";
import { headOf, type Path, pathTo } from "../../structure/paths.js";
import { isWrite, usesOfKey } from "../../structure/uses.js";
import type { Node } from "../../syntax/nodes.js";
import { resolveAlias } from "../../syntax/source.js";
import { isCreation } from "../../syntax/values.js";
import { writeTo } from "../../syntax/writes.js";
import { isMutatorName } from "../../vocabulary/built-ins.js";
import { isLogging } from "../../vocabulary/effects.js";
import { notifies } from "../../vocabulary/notifications.js";
import { type CachedGetter, cachedGetterOf, isInGetter } from "./cached-getters.js";
import { isEntry, isHandedOn, lineageOf, type Writing, writingsOf } from "./writers.js";

interface Finding {
  readonly cache: CachedGetter;
  readonly writer: Member;
  readonly node: Node;
  readonly change: Mutation;
}

export type StaleCache =
  /** `examples` are the ways in which other members change an input, and do reset the cache. */
  | (Finding & { readonly cause: "notReset"; readonly examples: readonly Writing[] })
  | (Finding & { readonly cause: "resetTooLate"; readonly notification: Call });

/** The places where a member changes what a getter has computed its kept result from. */
export function staleCachesIn(file: FileModel): StaleCache[] {
  const holders = file.accessorHolders.flatMap((holder) => [holder, ...subclassesOf(holder)]);
  const findings = [...new Set(holders)].flatMap((holder) =>
    gettersOf(holder).flatMap((getter) => {
      const cache = cachedGetterOf(getter);
      return cache ? findingsOf(cache, holder) : [];
    }),
  );
  return [...groupBy(findings, ({ node }) => node).values()].flatMap((same) => same.slice(0, 1));
}

/** The getters that a holder has or inherits. */
function gettersOf(holder: Holder): Member[] {
  return lineageOf(holder)
    .flatMap(({ properties }) => properties)
    .flatMap((one) =>
      one.getter && !one.isMethodPair && holder.find(one) === one ? one.getter : [],
    );
}

function findingsOf(cache: CachedGetter, holder: Holder): StaleCache[] {
  const writings = writingsOf(cache, holder);
  const resetting = writings.filter(({ touches }) => touches.length > 0);
  const bySetters = new Set(
    writings
      .filter(({ writer }) => writer.kind === "setter" && cache.isSelfContained)
      .flatMap(({ changes }) => changes.map(({ node }) => node)),
  );
  const own = writings.filter(({ writer }) => writer.owner === holder);
  return [...groupBy(own, ({ writer }) => writer)].flatMap(([writer, ways]): StaleCache[] => {
    const examples = resetting.filter((one) => one.writer !== writer);
    // A guard that asks a clock or another object may well see to most inputs.
    const isUsuallyReset = (input: Path): boolean =>
      examples.some(
        ({ changes }) =>
          cache.isSelfContained || changes.some(({ path }) => headOf(path) === input),
      );
    const change = missedChanges(ways, cache).find(
      ({ node, path }) => bySetters.has(node) || isUsuallyReset(headOf(path)),
    );
    if (!change) return ways.flatMap((writing) => lateReset(writing, cache) ?? []);
    return [{ cause: "notReset", cache, writer, node: stepOf(change.effect), change, examples }];
  });
}

/** A change that is followed by a reset on only some ways is taken to need it only there. */
function missedChanges(ways: readonly Writing[], cache: CachedGetter): Mutation[] {
  const covered = new Set(
    ways
      .filter((one) => mayReset(one, cache))
      .flatMap(({ changes }) => changes.map(({ effect }) => siteOf(effect))),
  );
  return ways
    .flatMap(({ changes }) => changes)
    .filter(({ effect }) => !covered.has(siteOf(effect)) && isWritersOwn(effect));
}

/** A change in a member that other code can call too is reported there. */
function isWritersOwn(effect: Effect): boolean {
  return framesOf(effect)
    .slice(1)
    .every(({ member }) => !member || !isEntry(member));
}

function mayReset(writing: Writing, cache: CachedGetter): boolean {
  const { way, touches } = writing;
  if (touches.length > 0) return !setsOtherBits(writing, cache);
  const kept = [pathTo(cache.field), ...cache.watched];
  return way.effects.some((effect) => {
    // A member that asks whether anything is kept has thought of the cache.
    if (effect.kind === "test")
      return (
        !isInGetter(effect) && placesIn(effect.value).some((path) => kept.includes(headOf(path)))
      );
    return effect.kind === "call" && effect.how !== "followed" && mayResetUnseen(effect, cache);
  });
}

/** Whether the getter, read before and after a member that sets flags, does not compute again. */
function setsOtherBits(
  { writer, touches }: Writing,
  { getter, fillings, isFill }: CachedGetter,
): boolean {
  if (!touches.every((touch) => touch.kind === "store" && operatorOf(touch.value) === "|"))
    return false;
  const sites = new Set(touches.map(siteOf));
  const ways = evaluate(writer, { state: fillings[0]?.state })?.endings.filter(({ effects }) =>
    effects.some((effect) => sites.has(siteOf(effect))),
  );
  return (
    !!ways?.length &&
    ways.every(({ state }) =>
      evaluate(getter, { state })?.endings.every(({ effects }) => !effects.some(isFill)),
    )
  );
}

/** Whether a call of code that cannot be seen may lead to a reset. */
function mayResetUnseen(call: Call, { getter, field, watched }: CachedGetter): boolean {
  if (!call.isForEffect || isLogging(call.path) || isMutatorName(call.name)) return false;
  const fields = [pathTo(field), ...watched].map((path) =>
    getter.owner.field({ key: path.slice("this.".length), isStatic: field.isStatic }),
  );
  if (fields.some((one) => one && isResetElsewhere(one))) return true;
  if (!call.reachesObject || notifies(call.name)) return false;
  return fields.some((one) => one?.visibility !== "private");
}

/** Whether a field is written from outside its object, in a callback, or in a method that is one. */
const isResetElsewhere = memoize((field: Member): boolean => {
  const { owner } = field;
  const writes = usesOfField(field).filter(isWrite);
  const outside = [
    ...usesOfKey(owner.file, field.key).unresolved.filter((node) => writeTo(node)),
    ...writes.filter(({ receiver }) => receiver === "other").map(({ node }) => node),
  ];
  const setsUpCopy = (node: Node): boolean =>
    node.type === "MemberExpression" && isCreation(resolveAlias(owner.file.source, node.object));
  if (!outside.every(setsUpCopy)) return true;
  if (writes.some(({ within, node }) => within && !runsNow(within, node))) return true;
  const writers = callGraphOf(owner).setOf(writes.flatMap(({ within }) => within ?? []));
  return owner.members.some(
    (one) =>
      one.fn && !isAccessor(one) && callGraphOf(owner).reachesAny(one, writers) && isHandedOn(one),
  );
});

/** Listeners that run between a change and the reset read the old result. */
function lateReset(
  { writer, way, changes, touches }: Writing,
  cache: CachedGetter,
): StaleCache | undefined {
  const [change, reset] = [changes[0], touches[0]];
  if (!change || reset?.kind !== "store" || !reset.own || reset.isDeferred) return undefined;
  if (!isWritersOwn(change.effect) || !reset.isCertain) return undefined;
  const notification = way.effects
    .slice(way.effects.indexOf(change.effect), way.effects.indexOf(reset))
    .filter((effect) => effect.kind === "call")
    .find(
      ({ how, name, isDeferred, isCertain }) =>
        how === "unseen" && notifies(name) && isCertain && !isDeferred,
    );
  if (!notification || mayResetUnseen(notification, cache)) return undefined;
  return { cause: "resetTooLate", cache, writer, node: stepOf(reset), change, notification };
}
