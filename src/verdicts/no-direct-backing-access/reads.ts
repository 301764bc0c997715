import type { Cache } from "../../behaviour/caches.js";
import { holdsObject } from "../../behaviour/evaluator/constants.js";
import type { Effect } from "../../behaviour/evaluator/effects.js";
import { framesOf } from "../../behaviour/evaluator/effects.js";
import { operatorOf, placesIn, type Value } from "../../behaviour/evaluator/values.js";
import {
  changesInPlace,
  getterBehaviourOf,
  getterFitOf,
  showsField,
} from "../../behaviour/getter.js";
import { memoize } from "../../memoize.js";
import { callGraphOf } from "../../structure/calls.js";
import { firstValueOf } from "../../structure/initial-value.js";
import { declaredTypeOf, isSameName, isTeardown } from "../../structure/members.js";
import type { Member, Use } from "../../structure/model.js";
import type { Backing } from "../../structure/pairing.js";
import { isWithin, pathOf, pathTo } from "../../structure/paths.js";
import { plainlyReturned } from "../../structure/plain-accessors.js";
import { isWrite } from "../../structure/uses.js";
import { isNullishType } from "../../syntax/annotations.js";
import {
  accessedKey,
  accessOn,
  callOf,
  consumerOf,
  isDiscarded,
  unwrap,
} from "../../syntax/nodes.js";
import { toleratesAbsence } from "../../syntax/presence.js";
import { variableOf } from "../../syntax/source.js";
import { writeTo } from "../../syntax/writes.js";
import { ignoresOrder } from "../../vocabulary/built-ins.js";
import { copies, showsRawValue } from "../../vocabulary/effects.js";
import { tearsDown } from "../../vocabulary/lifecycle.js";
import { isReachedFrom } from "./re-entry.js";
import { type Scene, sceneOf } from "./scene.js";
import type { Bypass, Cause, Verdict } from "./verdict.js";

export function judgeRead(bypass: Bypass): Verdict {
  const { use, backing } = bypass;
  const behaviour = getterBehaviourOf(backing);
  if (behaviour.kind === "none") return { cause: "noGetter" };
  const isPlain = behaviour.kind === "plain";
  if (!isPlain && isReachedFrom(bypass, "getter")) return { cause: "sharedHelper" };
  if ((!isPlain || writersOf(backing).has(use.within)) && isReachedFrom(bypass, "setter")) {
    return { cause: "sharedHelper" };
  }
  const cause = "cache" in behaviour ? judgeCachedRead(use, behaviour.cache) : undefined;
  // In `dispose()`, a lazy getter would create what is about to be thrown away.
  const isReplaceable = showsField(behaviour) && !("cache" in behaviour && isTeardown(use.within));
  if (cause) return { cause, isReplaceable: isReplaceable && cause !== "peek" };
  if (!showsField(behaviour)) return { cause: "partialGetter" };
  if (behaviour.kind === "conditional") {
    if (toleratesAbsence(use.node)) return { cause: "partialGetter" };
    // On its other ways the getter returns another object, which a change would go to.
    return {
      cause: "conditionalRead",
      isReplaceable: !changesInPlace(use) && use.action === "read",
    };
  }
  const fit = getterFitOf(backing);
  if (fit === "different" || (fit === "assignable" && needsFieldType(use)))
    return { cause: "narrowerGetter" };
  return { cause: isPlain ? "plainRead" : "repeatsGetter", isReplaceable };
}

/** A test for absence past `this._x!`, or a write into what may be `Readonly<T>`. */
function needsFieldType({ node }: Use): boolean {
  const part = accessOn(node);
  return toleratesAbsence(node) || (part !== undefined && writeTo(part) !== undefined);
}

const writersOf = memoize(
  ({ property, field }: Backing) =>
    new Set(
      property.owner
        .usesOf(field)
        .filter(isWrite)
        .map(({ within }) => within),
    ),
);

/** Nothing, if the member has made the field current itself. */
function judgeCachedRead(read: Use, cache: Cache): Cause | undefined {
  if (meansRawValue(read, cache)) return "peek";
  if (mayOverwrite(read, cache)) return "peek";
  const scene = sceneOf(read, read.node);
  if (!scene || isGuarded(scene, cache)) return "peek";
  if (scene.before.some((effect) => makesCurrent(effect, cache, read))) return undefined;
  const tends = (effect: Effect): boolean =>
    effect.kind === "store" &&
    !!effect.own &&
    !isSameName(effect.own, read) &&
    cache.watched.includes(effect.path ?? "");
  // `this._rows.push(row); this._isSorted = false` makes the work that the getter finishes.
  if (
    cache.kind === "refreshing" &&
    changesInPlace(read) &&
    (cache.guards.length === 0 || [...scene.before, ...scene.after].some(tends))
  )
    return "peek";
  return cache.kind === "lazy" ? "skipsCreation" : "skipsRefresh";
}

/** An object that the getter refills in place is also what other code writes into. */
function mayOverwrite(read: Use, { fills }: Cache): boolean {
  if (fills.some((fill) => fill.kind === "store" && fill.own)) return false;
  const consumer = consumerOf(read.node);
  const isHandedOn =
    consumer?.type === "CallExpression"
      ? isDiscarded(consumer)
      : consumer?.type === "AssignmentExpression";
  return isHandedOn || changesInPlace(read);
}

/** Whether the code around a read takes the field as it is, filled or not. */
function meansRawValue(read: Use, cache: Cache): boolean {
  const { within, node, key } = read;
  const consumer = consumerOf(node);
  const isCompared = consumer?.type === "BinaryExpression" && consumer.operator.includes("==");
  const method = accessOn(node);
  const taker = consumerOf(
    (method && copies(accessedKey(method)) ? callOf(method) : undefined) ?? node,
  );
  const target = taker?.type === "AssignmentExpression" ? unwrap(taker.left) : undefined;
  const isCopied = target?.type === "MemberExpression" && accessedKey(target) === key;
  if (toleratesAbsence(node) || isCompared || isCopied || startsAsSharedDefault(cache)) return true;
  if (method && tearsDown(accessedKey(method))) return true;
  if (method)
    return (
      ignoresOrder(accessedKey(method)) &&
      cache.fills.every((fill) => fill.kind === "call" && fill.name === "sort")
    );
  return within !== undefined && (isTeardown(within) || isRawView(within, read));
}

/** A member that only returns the field, and says by its name or type that it may have nothing. */
function isRawView(member: Member, read: Use): boolean {
  const admitsAbsence = declaredTypeOf(member)?.some(isNullishType) ?? false;
  return plainlyReturned(member) === read && (admitsAbsence || showsRawValue(member.key));
}

/** `if (this._skew === DEFAULT) this._skew = new Point()`: until then, the default is the value. */
function startsAsSharedDefault({ field, watched }: Cache): boolean {
  const first = firstValueOf(field);
  if (typeof first !== "object" || !holdsObject(variableOf(field.owner.file.source, first)))
    return false;
  return watched.includes(pathOf(field.owner.file, first) ?? "");
}

const WHOLE_TESTS = new Set(["!", "==", "===", "either", "instanceof", "is"]);

/** Whether the member tests the value that it reads, or has asked what the getter would ask. */
function isGuarded({ before, after, visits }: Scene, { field, watched, getter }: Cache): boolean {
  const own = (effects: readonly Effect[]): Value[] =>
    effects.flatMap((one) =>
      one.kind === "test" && !one.isForced && framesOf(one).every(({ member }) => member !== getter)
        ? one.value
        : [],
    );
  const isValue = (value: Value): boolean =>
    (value.kind === "place" && value.path === pathTo(field)) ||
    visits.some((visit) => visit.value.id === value.id);
  // `exists(this._x)` asks about the value, where `this._x.isOpen()` counts on it.
  const predicates = [...before, ...after].flatMap((one) =>
    one.kind === "call" && one.args.length === 1 && one.args.some(isValue)
      ? `${one.name ?? ""}()`
      : [],
  );
  const testsValue = (value: Value): boolean => {
    const operator = operatorOf(value) ?? "";
    const looksAtWhole = WHOLE_TESTS.has(operator) || predicates.includes(operator);
    return isValue(value) || (looksAtWhole && value.inputs.some(testsValue));
  };
  const flags = watched.filter((path) => path !== pathTo(field) && isWithin(path, "this"));
  const asksFlag = (value: Value): boolean =>
    placesIn(value).some((path) => flags.includes(path) && !isWithin(path, pathTo(field)));
  return own([...before, ...after]).some(testsValue) || own(before).some(asksFlag);
}

function makesCurrent(effect: Effect, { field, fills, getter }: Cache, { host }: Use): boolean {
  if (effect.kind === "store") {
    return (
      !!effect.own &&
      isSameName(effect.own, field) &&
      !(effect.value.kind === "constant" && !effect.value.value)
    );
  }
  const callee = effect.kind === "call" ? effect.callee : undefined;
  const fillers = fills.map(
    (fill) => (fill.kind === "call" ? fill.callee : undefined) ?? fill.frame.member ?? getter,
  );
  return fillers.some((filler) => callGraphOf(host).reaches(callee, filler));
}
