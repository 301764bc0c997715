import { type Cache, cacheOf, mayHaveEffects } from "../../behaviour/caches.js";
import { type Effect, framesOf, siteOf, type Test } from "../../behaviour/evaluator/effects.js";
import { type Ending, runOf } from "../../behaviour/evaluator/evaluate.js";
import { computed, partsOf, placesIn, type Value } from "../../behaviour/evaluator/values.js";
import { keepsValue } from "../../behaviour/mutation/mutations.js";
import { memoize } from "../../memoize.js";
import { bodyOf } from "../../structure/body.js";
import { calleesOf } from "../../structure/calls.js";
import { isAccessor } from "../../structure/members.js";
import type { Member, Name } from "../../structure/model.js";
import { headOf, type Path, pathTo } from "../../structure/paths.js";
import { isWrite } from "../../structure/uses.js";
import { isLogging } from "../../vocabulary/effects.js";

/** A getter that keeps its result, and what it makes that from. */
export interface CachedGetter {
  readonly getter: Member;
  readonly field: Member;
  /** The fields that its guard reads: the cache itself, a flag, a version. */
  readonly watched: readonly Path[];
  /** Whether only those decide, where other guards ask a clock or another object. */
  readonly isSelfContained: boolean;
  /** The fields that go into the cache, and that its guard does not read. */
  readonly inputs: readonly Name[];
  /** The inputs and their parts whose contents go into the cache, not just the reference. */
  readonly contents: ReadonlySet<Path>;
  /** The ways that fill the cache. */
  readonly fillings: readonly Ending[];
  readonly isFill: (effect: Effect) => boolean;
}

export const cachedGetterOf = memoize((getter: Member): CachedGetter | undefined => {
  const run = mayKeepResult(getter) ? runOf(getter) : undefined;
  const ways = run?.endings.filter(({ kind }) => kind === "returns") ?? [];
  const answers = new Set(ways.flatMap(({ value }) => placesIn(value)));
  const shown = ownReadsIn(ways).filter((name) => answers.has(pathTo(name)));
  for (const field of shown.flatMap((name) => getter.owner.field(name) ?? [])) {
    const cache = cacheOf(getter, field);
    const described = cache && !cache.fills.some(isInGetter) && describe(cache, ways);
    if (described) return described;
  }
  return undefined;
});

function describe(cache: Cache, ways: readonly Ending[]): CachedGetter | undefined {
  const { getter, field } = cache;
  const sites = new Set(cache.fills.map(siteOf));
  const keeping = new Set(ways.flatMap(({ effects }) => effects.filter(keepsValue).map(siteOf)));
  const isFill = (effect: Effect): boolean =>
    sites.has(siteOf(effect)) && !(keepsValue(effect) && keeping.has(siteOf(effect)));
  const fillings = ways.filter(({ effects }) => effects.some(isFill));
  const guards = closedGuardsOf(cache, fillings, isFill);
  if (guards.length === 0) return undefined;
  const watched = guards
    .flatMap(({ value }) => placesIn(value))
    .filter((path) => path.startsWith("this."))
    .map(headOf);

  const work = workIn(ways, guards, isFill);
  const used = work.flatMap(valuesUsedBy);
  const sources = new Set(used.flatMap(placesIn));
  for (const path of [
    pathTo(field),
    ...watched,
    ...switchesOf(
      cache,
      ways.filter((way) => !fillings.includes(way)),
    ),
    ...writtenBy(work),
  ])
    sources.delete(path);
  return {
    getter,
    field,
    watched: [...new Set(watched)],
    isSelfContained: guards.every(({ value }) => partsOf(value).every(isOwnOrFixed)),
    inputs: ownReadsIn(fillings).filter((name) => sources.has(pathTo(name))),
    contents: new Set(used.flatMap(contentsIn)),
    fillings,
    isFill,
  };
}

/** The guards that filling closes. A test that it does nothing about is a precondition. */
function closedGuardsOf(
  { guards, isClosed }: Cache,
  fillings: readonly Ending[],
  isFill: CachedGetter["isFill"],
): readonly Test[] {
  const isClosedBy = (effects: readonly Effect[], { value }: Test): boolean => {
    const written = writtenBy(effects);
    return placesIn(value).some((path) => written.has(headOf(path)));
  };
  const closed = guards.filter((guard) =>
    fillings.some(({ effects }) => isClosedBy(effects, guard)),
  );
  if (closed.length > 0) return closed;
  if (isClosed) return guards;
  // Where the ways that fill have been joined with those that do not, only the order is left to go by.
  return fillings.flatMap(({ effects }) => {
    const start = effects.findIndex(isFill);
    const tests = effects.slice(0, start).filter((one) => one.kind === "test");
    return tests.filter(
      (test) => !test.isCertain && !test.isForced && isClosedBy(effects.slice(start), test),
    );
  });
}

/** The fields by which the getter chooses between computing and answering with what it keeps. */
function switchesOf({ guards, field }: Cache, hits: readonly Ending[]): Path[] {
  const answering = hits.filter(({ value }) => placesIn(value).includes(pathTo(field)));
  const tests = answering.flatMap(({ effects }) => effects.filter((one) => one.kind === "test"));
  return guards
    .filter((guard) =>
      tests.some((test) => test.node === guard.node && test.outcome !== guard.outcome),
    )
    .flatMap(({ value }) => placesIn(value).map(headOf));
}

/** What a read does past the guard, and only if it fills the cache. */
function workIn(
  ways: readonly Ending[],
  guards: readonly Test[],
  isFill: CachedGetter["isFill"],
): Effect[] {
  const guardSites = new Set(guards.map(siteOf));
  const anyway = ways
    .filter(
      ({ effects }) =>
        !effects.some(isFill) ||
        effects.some((one) => !one.isCertain && guardSites.has(siteOf(one))),
    )
    .flatMap(({ effects }) =>
      effects.some(isFill) ? effects.filter((one) => one.isCertain) : effects,
    );
  const commonSites = new Set(anyway.filter((one) => !keepsValue(one)).map(siteOf));
  return ways
    .filter(({ effects }) => effects.some(isFill))
    .flatMap(({ effects }) =>
      effects.slice(effects.findIndex((one) => guardSites.has(siteOf(one))) + 1),
    )
    .filter((effect) => !effect.isDeferred && !commonSites.has(siteOf(effect)));
}

function writtenBy(effects: readonly Effect[]): Set<Path> {
  return new Set(
    effects.flatMap((one) => (one.kind === "store" && one.path ? headOf(one.path) : [])),
  );
}

/** A cheap test, which spares most getters a run. */
function mayKeepResult(getter: Member): boolean {
  return (
    mayHaveEffects(getter) &&
    bodyOf(getter).uses.some(
      (use) => isWrite(use) || calleesOf(use).some((one) => !isAccessor(one)),
    )
  );
}

/** Whether an effect is that of a getter which the member reads, and so not the member's own. */
export function isInGetter(effect: Effect): boolean {
  return framesOf(effect).some(({ member, depth }) => depth > 0 && member?.kind === "getter");
}

function ownReadsIn(ways: readonly Ending[]): Name[] {
  const reads = ways.flatMap(({ effects }) =>
    effects.flatMap((one) => (one.kind === "read" && one.own && !one.isDeferred ? one.own : [])),
  );
  return [...new Map(reads.map((name) => [name.key, name])).values()];
}

function valuesUsedBy(effect: Effect): readonly Value[] {
  if (effect.kind === "read") return [];
  if (effect.kind !== "call") return [effect.value];
  if (effect.how === "followed" || isLogging(effect.path)) return [];
  const { receiver, args, name } = effect;
  const inputs = receiver ? [receiver, ...args] : args;
  return [computed(`${name ?? ""}()`, inputs)];
}

/** A new object that is given a list can see its later changes. Anything else takes what it holds now. */
function contentsIn(value: Value): Path[] {
  return partsOf(value)
    .filter(({ kind }) => kind !== "creation")
    .flatMap((part) =>
      part.kind === "place" && part.inputs.length === 0 ? [] : [part, ...part.inputs],
    )
    .flatMap((part) => (part.kind === "place" ? part.path : []));
}

function isOwnOrFixed(value: Value): boolean {
  if (value.kind === "place")
    return value.path === headOf(value.path) || !value.path.startsWith("this.");
  return value.kind !== "computed" || !value.operator.endsWith("()");
}
