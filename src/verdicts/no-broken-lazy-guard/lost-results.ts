import type { Effect } from "../../behaviour/evaluator/effects.js";
import { type Ending, evaluate, runOf } from "../../behaviour/evaluator/evaluate.js";
import { Kinds } from "../../behaviour/evaluator/shapes.js";
import { operatorOf, partsOf, placesIn, type Value } from "../../behaviour/evaluator/values.js";
import type { Fill } from "../../behaviour/fills.js";
import { areAllUsesKnown, usesOfField } from "../../structure/initial-value.js";
import { isDeclared } from "../../structure/members.js";
import type { Member } from "../../structure/model.js";
import { isWithin, pathTo } from "../../structure/paths.js";
import { plainlyReturned } from "../../structure/plain-accessors.js";
import { returnedFields } from "../../structure/results.js";
import { isWrite } from "../../structure/uses.js";
import { calleeName, type Node } from "../../syntax/nodes.js";
import { isNullish } from "../../syntax/values.js";
import type { Fault } from "./faults.js";
import { isOnlyWrittenInSight } from "./in-sight.js";

/** Finds a way on which a getter returns the value that it was to keep, and keeps nothing. */
export function notKeptBy(fill: Fill): Fault | undefined {
  const { getter, field, run } = fill;
  const lost = run.endings.find(
    (way) =>
      way.kind === "returns" &&
      !fill.isOn(way) &&
      isOtherThan(field, way) &&
      (isFirstAttempt(fill, way) || claimsToBeDone(fill, way)),
  );
  return lost && { cause: "notKept", getter, field, node: resultOf(lost, getter) };
}

/** Whether a way returns something of its own, where a constant would stand for "there is none". */
function isOtherThan(field: Member, { value, state }: Ending): boolean {
  return (
    state.known.resolve(value).kind !== "constant" &&
    state.known.is(value, Kinds.falsy) !== true &&
    !placesIn(value).some((path) => isWithin(path, pathTo(field)))
  );
}

/**
 * Whether the result has passed a test, and is made just like what is kept when it fails. If it is
 * itself kept on another way, the test is about whether it is fit to keep.
 */
function isFirstAttempt(fill: Fill, { value, effects }: Ending): boolean {
  const kept = fill.ways.flatMap((way) => fill.storeOn(way)?.value ?? []);
  return (
    fill.refills === false &&
    effects.some((one) => one.kind === "test" && partsOf(one.value).includes(value)) &&
    !kept.some((one) => partsOf(one).includes(value)) &&
    kept.some((one) => isMadeAlike(one, value))
  );
}

function isMadeAlike(first: Value, second: Value): boolean {
  const recipeOf = (value: Value): string | undefined => {
    if (value.kind === "creation")
      return value.node.type === "NewExpression" ? calleeName(value.node) : undefined;
    const operator = operatorOf(value);
    return operator?.endsWith("()")
      ? operator + value.inputs.map(({ id }) => id).join()
      : undefined;
  };
  return recipeOf(first) !== undefined && recipeOf(first) === recipeOf(second);
}

/** Whether a way closes the guard, so that the next read returns the field that it has not filled. */
function claimsToBeDone({ getter, field, guards }: Fill, { effects, state }: Ending): boolean {
  const watched = guards.flatMap(({ value }) => placesIn(value));
  const closes = (one: Effect): boolean =>
    one.kind === "store" &&
    one.isCertain &&
    one.own !== undefined &&
    watched.includes(pathTo(one.own));
  if (!effects.some(closes) || !effects.every(({ isCertain }) => isCertain)) return false;
  const endings = evaluate(getter, { state })?.endings ?? [];
  return (
    endings.length > 0 &&
    endings.every(({ value }) => value.kind === "place" && value.path === pathTo(field))
  );
}

/** Finds a getter that returns a field if it has a value and makes one if not, though nothing stores it. */
export function neverStoredBy(getter: Member): Fault | undefined {
  const [use] = plainlyReturned(getter) ? [] : returnedFields(getter);
  const field = use && getter.owner.field(use);
  if (!field || !isDeclared(field) || !isAlwaysEmpty(field)) return undefined;
  const made = runOf(getter)?.endings.find(
    ({ kind, value, effects }) =>
      kind === "returns" &&
      (value.kind === "creation" || operatorOf(value)?.endsWith("()")) &&
      effects.some((one) => one.kind === "test" && placesIn(one.value).includes(pathTo(field))),
  );
  return made && { cause: "neverStored", getter, field, node: resultOf(made, getter) };
}

function isAlwaysEmpty(field: Member): boolean {
  return (
    field.visibility === "private" &&
    field.node.type === "PropertyDefinition" &&
    (!field.initializer || isNullish(field.initializer)) &&
    usesOfField(field).every((use) => !isWrite(use) || isNullish(use.value)) &&
    areAllUsesKnown(field) &&
    isOnlyWrittenInSight(field)
  );
}

function resultOf({ node }: Ending, getter: Member): Node {
  return (node?.type === "ReturnStatement" ? node.argument : node) ?? getter.nameNode;
}
