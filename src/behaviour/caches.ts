import { getOrCreate, memoize } from "../memoize.js";
import { bodyOf } from "../structure/body.js";
import { calleesOf } from "../structure/calls.js";
import { isSameName } from "../structure/members.js";
import type { Member } from "../structure/model.js";
import { isWithin, type Path, pathTo } from "../structure/paths.js";
import { returnedFields } from "../structure/results.js";
import { isEmptyValue } from "../syntax/values.js";
import { isLogging } from "../vocabulary/effects.js";
import { type Call, type Effect, siteOf, type Store, type Test } from "./evaluator/effects.js";
import { type Ending, type Run, runOf } from "./evaluator/evaluate.js";
import { guardsOf } from "./evaluator/guards.js";
import { mayWrite } from "./evaluator/invocation.js";
import { Kinds } from "./evaluator/shapes.js";
import { dependsOn, placesIn, type Value } from "./evaluator/values.js";

/** A field that its getter creates on first use, or brings up to date. */
export interface Cache {
  readonly kind: "lazy" | "refreshing";
  readonly getter: Member;
  readonly field: Member;
  readonly run: Run;
  /** What gives the field its value, or changes that in place; one for each piece of code. */
  readonly fills: readonly [Call | Store, ...(Call | Store)[]];
  /** The tests that decide whether it is filled, each with the outcome that leads there. */
  readonly guards: readonly Test[];
  /** The places that those tests read: the field, a flag, a version, an input. */
  readonly watched: readonly Path[];
  /** Whether filling also changes what a guard reads, so that the next read can skip it. */
  readonly isClosed: boolean;
}

/** Whether a getter has anything in it that could change a field. */
export function mayHaveEffects(getter: Member): boolean {
  const { writes, calls, uses } = bodyOf(getter);
  return writes.length > 0 || calls.length > 0 || uses.some((use) => calleesOf(use).length > 0);
}

const cachesOf = memoize<Member, Map<Member, Cache | undefined>>(() => new Map());

/** How a getter keeps a field current, if it does, however its guard is spelled. */
export function cacheOf(getter: Member, field: Member): Cache | undefined {
  if (!mayHaveEffects(getter)) return undefined;
  return getOrCreate(cachesOf(getter), field, () => {
    const run = runOf(getter);
    return run && readCache(getter, field, run);
  });
}

/** "takes" is a call that is given the field's object, and may or may not change it. */
type Change = "alters" | "replaces" | "takes";

function readCache(getter: Member, field: Member, run: Run): Cache | undefined {
  const isReturned = returnedFields(getter).some((use) => isSameName(use, field));
  const changes = new Map<string, [Call | Store, Change]>();
  let isCreated = false;
  for (const ending of run.endings) {
    for (const effect of ending.kind === "returns" ? ending.effects : []) {
      if (effect.kind === "read" || effect.kind === "test") continue;
      const change = changeBy(effect, ending, getter, field);
      if (change === "replaces" || (change && isReturned))
        changes.set(siteOf(effect), [effect, change]);
      isCreated ||= change === "replaces" && !needsOldValue(effect, field);
    }
  }
  if (changes.size === 0) return undefined;

  const isFill = (effect: Effect): boolean =>
    changes.has(siteOf(effect)) &&
    (effect.kind !== "store" || effect.value.id !== effect.previous.id);
  const guards = guardsOf(run, isFill);
  const watched = [...new Set(guards.flatMap(({ value }) => placesIn(value)))];
  const isClosed = run.endings.some(
    ({ effects }) =>
      effects.some(isFill) && effects.some((effect) => writesAny(effect, watched, getter)),
  );
  const [first, ...rest] = [...changes.values()].flatMap(([effect, change]) => {
    if (change === "takes") return isClosed ? effect : [];
    return guards.length > 0 || !isUpkeep(effect) ? effect : [];
  });
  if (!first) return undefined;
  const kind =
    isCreated && guards.some((guard) => asksForValue(guard, field)) ? "lazy" : "refreshing";
  return { kind, getter, field, run, fills: [first, ...rest], guards, watched, isClosed };
}

function changeBy(
  effect: Call | Store,
  { state }: Ending,
  getter: Member,
  field: Member,
): Change | undefined {
  const path = pathTo(field);
  if (effect.isDeferred) return undefined;
  if (effect.kind === "store") {
    if (effect.value.id === effect.previous.id) return undefined;
    if (!effect.own) return effect.path && isWithin(effect.path, path) ? "alters" : undefined;
    const isReset = state.known.is(effect.value, Kinds.falsy) && effect.value.kind === "constant";
    const isCount = effect.operator !== "=" && dependsOn(effect.value, effect.previous);
    return isSameName(effect.own, field) && !isReset && !isCount ? "replaces" : undefined;
  }
  if (effect.how === "followed") return undefined;
  if (effect.callee) return mayWrite(getter.owner, effect.callee, field) ? "replaces" : undefined;
  if (!effect.isForEffect || isLogging(effect.path)) return undefined;
  const isInField = (value: Value | undefined): boolean =>
    isWithin((value && state.pathOf(value)) ?? "", path);
  if (isInField(effect.receiver)) return "alters";
  return effect.args.some(isInField) ? "takes" : undefined;
}

/** `x = find(x.id)` brings a value up to date that must be there already. */
function needsOldValue(effect: Call | Store, field: Member): boolean {
  const isPart = (path: Path): boolean => path !== pathTo(field) && isWithin(path, pathTo(field));
  return effect.kind === "store" && placesIn(effect.value).some(isPart);
}

/** On every read, `x = []` empties a field and `x = x.filter(…)` prunes it. Neither makes it current. */
function isUpkeep(effect: Call | Store): boolean {
  if (effect.kind !== "store" || !effect.own) return false;
  const { value, previous } = effect;
  return dependsOn(value, previous) || (value.kind === "creation" && isEmptyValue(value.node));
}

/** Whether an effect writes one of some places, or a part of one. */
function writesAny(effect: Effect, places: readonly Path[], { owner, isStatic }: Member): boolean {
  if (effect.kind === "store") return places.some((place) => isWithin(effect.path ?? "", place));
  const callee = effect.kind === "call" && effect.how !== "followed" ? effect.callee : undefined;
  return places.some(
    (place) =>
      callee &&
      place.startsWith("this.") &&
      mayWrite(owner, callee, { key: place.slice("this.".length), isStatic }),
  );
}

/** A test of the field's own value and of nothing else asks whether there is one. */
function asksForValue({ value }: Test, field: Member): boolean {
  const places = placesIn(value);
  return (
    places.includes(pathTo(field)) &&
    places.every((path) => path === pathTo(field) || !path.includes("."))
  );
}
