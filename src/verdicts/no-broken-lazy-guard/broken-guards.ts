import { backingsOfField } from "../../behaviour/backings.js";
import { framesOf, type Test } from "../../behaviour/evaluator/effects.js";
import { effectsIn } from "../../behaviour/evaluator/guards.js";
import { placesIn } from "../../behaviour/evaluator/values.js";
import { type Fill, fillsOf, isInOtherGetter, isStoreTo } from "../../behaviour/fills.js";
import {
  areAllWritesKnown,
  firstValueOf,
  initialConstantOf,
  isFirstStore,
  storedConstant,
} from "../../structure/initial-value.js";
import { hasModifier, isDeclared, isSameName } from "../../structure/members.js";
import type { Member, Use } from "../../structure/model.js";
import { isWithin, pathTo } from "../../structure/paths.js";
import { operandsOf } from "../../syntax/flow.js";
import { consumerOf, type Node, outermost } from "../../syntax/nodes.js";
import { isEmptyValue } from "../../syntax/values.js";
import { discards } from "../../vocabulary/lifecycle.js";
import { falsyResultOf } from "./falsy-results.js";
import type { Fault } from "./faults.js";
import { faultOfFlag } from "./flags.js";
import { isOnlyWrittenInSight } from "./in-sight.js";
import { neverStoredBy, notKeptBy } from "./lost-results.js";
import { wrongNameIn } from "./wrong-names.js";

type Finding = Pick<Fault, "cause" | "value">;

/** Why a lazy getter cannot work, if it cannot. */
export function faultOf(getter: Member): Fault | undefined {
  for (const fill of fillsOf(getter)) {
    const fault = fill.buildsOnItself ? undefined : (brokenGuardOf(fill) ?? notKeptBy(fill));
    if (fault) return fault;
  }
  return neverStoredBy(getter) ?? wrongNameIn(getter);
}

function brokenGuardOf(fill: Fill): Fault | undefined {
  const { getter, field, guards } = fill;
  for (const guard of guards) {
    const tested = fill.testedBy(guard);
    if (!tested) continue;
    const finding =
      tested === field
        ? faultOfOwnTest(fill)
        : (copiedTest(fill, tested) ?? faultOfFlag(fill, guard, tested));
    if (finding) return { ...finding, getter, field, fill, tested, node: conditionOf(fill, guard) };
  }
  return undefined;
}

/** A test as it is written, with its `!` and its other half: `a === null || a === undefined`. */
function conditionOf(fill: Fill, guard: Test): Node {
  const { file } = fill.getter.owner;
  const elsewhere = framesOf(guard).find((frame) => frame.file !== file);
  const twins = fill.guards.filter((one) => fill.testedBy(one) === fill.testedBy(guard));
  const isOfTwins = (node: Node): boolean =>
    operandsOf(node).every((operand) => twins.some((twin) => twin.node === operand));
  let node = elsewhere?.site ?? guard.node;
  for (let outer = consumerOf(node); outer && isOfTwins(outer); outer = consumerOf(outer)) {
    node = outer;
  }
  return outermost(node);
}

function faultOfOwnTest(fill: Fill): Finding | undefined {
  const { field, guards, refills } = fill;
  if (refills) return isInverted(fill) ? { cause: "inverted" } : undefined;
  if (refills === undefined) return undefined;
  const start = initialConstantOf(field);
  const isNullish = start && (start.value === null || start.value === undefined);
  if (isNullish && fill.opensFor(field, start.value) === false) {
    const sentinel = start.value === null ? undefined : null;
    const isWrong =
      fill.opensFor(field, sentinel) &&
      !fill.mayFillOver(start.value) &&
      !isArmedLater(fill) &&
      isOnlyWrittenInSight(field);
    return isWrong ? { cause: "wrongSentinel", value: String(start.value) } : undefined;
  }
  const testsTruth = (): boolean => [0, "", false].every((value) => fill.opensFor(field, value));
  const value = fill.guardsOn(field).length === guards.length ? falsyResultOf(fill) : undefined;
  const isLatch = value === "false" && start?.value === false;
  return value && !isLatch && testsTruth() ? { cause: "falsyValue", value } : undefined;
}

/** Whether a getter that replaces a value makes none where there is none, and nor does other code. */
function isInverted(fill: Fill): boolean {
  const { field, guards, ways } = fill;
  const start = initialConstantOf(field);
  const isNamedAfter = backingsOfField(field.owner, field).some(
    ({ pairedBy }) => pairedBy !== "storage",
  );
  const isAboutPart = (guard: Test): boolean =>
    fill.testedBy(guard) !== field &&
    placesIn(guard.value).some((path) => isWithin(path, pathTo(field)));
  return (
    ways.some((way) => (fill.storeOn(way)?.value.kind ?? "constant") !== "constant") &&
    !guards.some(isAboutPart) &&
    [start?.value, undefined, null].some((value) => fill.opensFor(field, value) === false) &&
    (!field.initializer || isEmptyValue(field.initializer)) &&
    isOnlyCleared(fill) &&
    (field.visibility !== "public" || isNamedAfter || areAllWritesKnown(field)) &&
    !field.isDecorated &&
    field.node.type !== "TSParameterProperty"
  );
}

/** Where other code stores a value, the getter may mean to renew only that. Its setter's it would lose. */
function isOnlyCleared(fill: Fill): boolean {
  const isInSetter = ({ within }: Use): boolean =>
    within?.kind === "setter" && isSameName(within, fill.getter);
  return fill
    .writesOfOthers(fill.field)
    .every((use) => isEmptyValue(use.value) || use.action === "delete" || isInSetter(use));
}

/**
 * Whether other code stores the sentinel to let the getter start: `open()` sets `null` for "to be
 * computed". A method that discards a value is no such sign, unless the first value was chosen.
 */
function isArmedLater(fill: Fill): boolean {
  const { field } = fill;
  const writes = fill.writesOfOthers(field).filter((use) => !isFirstStore(use));
  // `!` promises that something sets the field before it is read.
  if (hasModifier(field, "definite") && writes.length > 0) return true;
  const isStartChosen = firstValueOf(field) !== "none" && isDeclared(field);
  return writes.some(({ value, within }) => {
    const constant = storedConstant(value);
    const arms = constant !== undefined && fill.opensFor(field, constant.value);
    return arms && (isStartChosen || !discards(within?.key));
  });
}

/** Finds the guard of another lazy property, whose field this getter has no use for. */
function copiedTest(fill: Fill, tested: Member): Finding | undefined {
  const { getter, field, run, ways } = fill;
  const other = backingsOfField(getter.owner, tested)[0]?.property.getter;
  const fills = other && other !== getter ? fillsOf(other) : [];
  const original = fills.find((one) => one.field === tested);
  if (original?.refills !== false || fill.guardsOn(field).length > 0) return undefined;
  const uses = effectsIn(run).filter(
    (one) => one.kind !== "test" && one.path === pathTo(tested) && !isInOtherGetter(getter, one),
  );
  const isCopied =
    uses.length <= fill.guardsOn(tested).length &&
    ways.every((way) => fill.storeOn(way)) &&
    [undefined, null].some((value) => fill.opensFor(tested, value)) &&
    !effectsIn(original.run).some(
      (effect) => isStoreTo(field, effect) && !isInOtherGetter(original.getter, effect),
    ) &&
    isOnlyCleared(fill);
  return isCopied ? { cause: "wrongField", value: original.getter.key } : undefined;
}
