import { type Call, type Effect, siteOf, type Store } from "../../behaviour/evaluator/effects.js";
import { type Run, runOf } from "../../behaviour/evaluator/evaluate.js";
import {
  dependsOn,
  functionBehind,
  isSelfValue,
  partsOf,
  placesIn,
  type Value,
} from "../../behaviour/evaluator/values.js";
import {
  allEffectsOf,
  isAct,
  isAssertion,
  isComplaint,
  isFromIncoming,
} from "../../behaviour/incoming.js";
import { memoize } from "../../memoize.js";
import { referenceGraphOf } from "../../structure/calls.js";
import { firstValueOf } from "../../structure/initial-value.js";
import { declaredTypeOf, isSameName } from "../../structure/members.js";
import type { Member } from "../../structure/model.js";
import { isWithin, type Path, pathTo } from "../../structure/paths.js";
import { isWrite } from "../../structure/uses.js";
import { isDiscarded, isFunction, isHashKey, type Node, unwrap } from "../../syntax/nodes.js";
import { findAll } from "../../syntax/source.js";
import { constantOf } from "../../syntax/values.js";
import { isPrimitiveType } from "../../vocabulary/accessors.js";

/** The field that a getter's result is made from, if nothing else has a say in it. */
export function fieldShownBy(getter: Member): Member | undefined {
  const run = runOf(getter);
  const effects = run ? allEffectsOf(run) : [];
  const read = effects.find((effect) => effect.kind === "read");
  if (!run || !read?.own || effects.some(isAct)) return undefined;
  const results = run.endings.flatMap(({ kind, value }) => (kind === "returns" ? value : []));
  const tested = effects.flatMap((effect) => (effect.kind === "test" ? effect.value : []));
  const places = new Set([...results, ...tested].flatMap(placesIn));
  const isLive = results.some((value) => partsOf(value).some(keepsLooking));
  return places.size === 1 && places.has(pathTo(read.own)) && !isLive
    ? getter.owner.field(read.own)
    : undefined;
}

/** A function, or an object that has `this`, may get at anything later on. */
function keepsLooking(value: Value): boolean {
  return isSelfValue(value) || (value.kind === "creation" && isFunction(value.node));
}

function mayHoldValue(value: Value): boolean {
  return isFromIncoming(value) || (!isSelfValue(value) && partsOf(value).some(keepsLooking));
}

function valuesIn(act: Call | Store): Value[] {
  const values = act.kind === "store" ? [act.value, act.object] : [...act.args, act.receiver];
  return values.filter((value) => value !== undefined);
}

/** What a run does on the ways that do not throw, complaints and assertions aside. */
const workOf = memoize(({ endings }: Run) =>
  [...new Set(endings.flatMap(({ kind, effects }) => (kind === "returns" ? effects : [])))]
    .filter(isAct)
    .filter((act: Effect) => !isAssertion(act) && !isComplaint(act)),
);

/** Whether a setter's value is stored or passed somewhere, or decides what the setter does. */
export const actsOnValue = memoize((setter: Member): boolean => {
  const run = runOf(setter);
  if (!run) return true;
  const work = workOf(run);
  // What is not certain to happen may hang on the value, as the turns of a loop over it do.
  return (
    work.some((act) => !act.isCertain || valuesIn(act).some(mayHoldValue)) ||
    (work.length > 0 && branchesOnValue(run))
  );
});

/** Whether a test of the value can go either way without an error. */
function branchesOnValue({ endings }: Run): boolean {
  const tests = endings
    .flatMap(({ kind, effects }) => (kind === "returns" ? effects : []))
    .filter((effect) => effect.kind === "test")
    .filter(({ value }) => isFromIncoming(value));
  const passed = new Set(tests.filter(({ outcome }) => outcome).map(siteOf));
  return tests.some((test) => !test.outcome && passed.has(siteOf(test)));
}

/** What a setter does that may change a field, or the object in it. */
export function changesTo(field: Member, run: Run): (Call | Store)[] {
  const place = pathTo(field);
  const isInField = (value: Value | undefined): boolean =>
    value !== undefined && placesIn(value).some((path) => isWithin(path, place));
  const holdsObject = !holdsPrimitive(field);
  return allEffectsOf(run)
    .filter(isAct)
    .filter((act) => {
      if (act.kind === "call") return holdsObject && valuesIn(act).some(isInField);
      return act.own ? isSameName(act.own, field) : isInField(act.object);
    });
}

/** A store of what a place has already, or of that converted: `this._x = clamp(this._x)`. */
export function keepsOldValue(act: Call | Store): boolean {
  if (act.kind !== "store") return false;
  const { value, previous, path = "" } = act;
  const isForeign = (place: Path): boolean => isWithin(place, "this") && !isWithin(path, place);
  const isConverted =
    functionBehind(value) !== undefined &&
    value.inputs.some((input) => dependsOn(input, previous)) &&
    !mayHoldValue(value) &&
    !placesIn(value).some(isForeign);
  return value.id === previous.id || isConverted;
}

/** Whether, once a setter has run, what a field holds may depend on the value that it was given. */
export function mayDeliver(setter: Member, field: Member): boolean {
  const run = runOf(setter);
  if (!run || hasUnseenWrite(setter, run, field) || constructsForEffect(setter, run)) return true;
  if (!isHashKey(field.key) && losesSight(run)) return true;
  return (
    (!changesTo(field, run).every(keepsOldValue) || isLiveView(field, setter)) &&
    actsOnValue(setter)
  );
}

/** Whether a setter leads to a write of a field that its run does not show. */
function hasUnseenWrite(setter: Member, run: Run, field: Member): boolean {
  const seen = new Set(allEffectsOf(run).map(({ node }) => node));
  const graph = referenceGraphOf(setter.owner);
  return setter.owner
    .usesOf(field)
    .filter((use) => isWrite(use) && !seen.has(use.operation))
    .some(({ within }) => within === setter || graph.reaches(setter, within));
}

/** Whether a run lets code that cannot be seen write any of the object's fields. */
function losesSight(run: Run): boolean {
  const hasObject = (value: Value): boolean => partsOf(value).some(isSelfValue);
  return allEffectsOf(run)
    .filter(isAct)
    .some((act) =>
      act.kind === "store"
        ? isSelfValue(act.object) || hasObject(act.value)
        : act.reachesObject || act.how === "recursive" || valuesIn(act).some(hasObject),
    );
}

/** `new Ramp(this, value);` does its work unseen, and is no effect of a run. */
function constructsForEffect(setter: Member, run: Run): boolean {
  const callees = allEffectsOf(run).flatMap((one) =>
    one.kind === "call" ? (one.callee ?? []) : [],
  );
  const isForEffect = (node: Node): boolean => node.type === "NewExpression" && isDiscarded(node);
  return [setter, ...callees].some(
    ({ fn, owner }) => fn && findAll(owner.file.source, fn, isForEffect).length > 0,
  );
}

/** Whether the object in a field may show what a setter puts elsewhere. */
function isLiveView(field: Member, setter: Member): boolean {
  const first = firstValueOf(field);
  if (typeof first !== "object" || holdsPrimitive(field)) return false;
  const { file } = field.owner;
  if (findAll(file.source, first, ({ type }) => type === "ThisExpression").length > 0) return true;
  // It may have come from the very collaborator that the setter hands its value to.
  const isBorrowed = ["CallExpression", "MemberExpression"].includes(unwrap(first).type);
  const run = runOf(setter);
  return isBorrowed && !!run && workOf(run).some(isOnCollaborator);
}

function isOnCollaborator(act: Call | Store): boolean {
  const object = act.kind === "store" ? act.object : act.receiver;
  return !!object && placesIn(object).some((path) => isWithin(path, "this"));
}

function holdsPrimitive(field: Member): boolean {
  if (field.annotation) return !!declaredTypeOf(field)?.every(isPrimitiveType);
  const first = firstValueOf(field);
  const constant = first === "none" ? undefined : constantOf(first);
  return (constant?.value ?? undefined) !== undefined;
}
