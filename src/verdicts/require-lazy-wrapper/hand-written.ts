import { backingOf } from "../../behaviour/backings.js";
import { type Ending, evaluate } from "../../behaviour/evaluator/evaluate.js";
import { type Fill, fillsOf } from "../../behaviour/fills.js";
import {
  firstValueOf,
  initialConstantOf,
  isFirstStore,
  storedConstant,
} from "../../structure/initial-value.js";
import type { Member, Property, Use } from "../../structure/model.js";
import { returnedBy } from "../../structure/results.js";
import { usesOfKey } from "../../structure/uses.js";
import { unwrap } from "../../syntax/nodes.js";
import { isEmptyValue } from "../../syntax/values.js";
import { type Write, writeTo } from "../../syntax/writes.js";
import { triesAgain } from "./retries.js";

/** The fill of a property whose getter computes a value once, as a `Lazy` would. */
export function handWrittenLazy(property: Property): Fill | undefined {
  const { getter, setter } = property;
  const fills = getter && !setter && !getter.isDecorated ? fillsOf(getter) : [];
  const fill = fills.find(({ field }) => field === backingOf(property)?.field);
  const [tested, ...others] = new Set(fill?.guards.map((guard) => fill.testedBy(guard)));
  if (!fill || !tested || others.length > 0) return undefined;
  const isComputedOnce =
    !fill.buildsOnItself &&
    startsEmpty(fill, tested) &&
    fill.ways.every((way) => isLastTime(fill, way)) &&
    !triesAgain(fill);
  return isComputedOnce && !isStoredElsewhere(fill, tested) ? fill : undefined;
}

/** Whether the first read computes, as far as can be told. */
function startsEmpty(fill: Fill, tested: Member): boolean {
  const isKnown = firstValueOf(tested) !== undefined;
  const start = initialConstantOf(tested);
  const starts = start ? [start.value] : isKnown ? [] : [undefined, null, false];
  return starts.some((value) => fill.opensFor(tested, value));
}

/** Whether the read after one that has made a value leaves it alone. */
function isLastTime(fill: Fill, way: Ending): boolean {
  const store = fill.storeOn(way);
  if (!store?.isCertain) return false;
  const { state } = way;
  if (fill.guardsOn(fill.field).length === 0) {
    return evaluate(fill.getter, { state })?.endings.every((next) => !fill.isOn(next)) ?? false;
  }
  // What cannot be worked out is taken for a value here; `triesAgain` has a closer look.
  const value = state.known.resolve(store.value);
  return (value.kind === "constant" ? fill.opensFor(fill.field, value) : fill.refills) === false;
}

/** Whether other code does more to the field, or to its flag, than reset it. */
function isStoredElsewhere(fill: Fill, tested: Member): boolean {
  const { field } = fill;
  const resets = (write: Use | Write): boolean => isReset(write, fill, tested);
  if (tested === field)
    return ![...fill.writesOfOthers(field), ...unresolvedWrites(field)].every(resets);
  const laterWrites = (member: Member): (Use | Write)[] => [
    ...fill.writesOfOthers(member).filter((use) => !isFirstStore(use)),
    ...unresolvedWrites(member),
  ];
  return (
    tested.node.type === "TSParameterProperty" ||
    !laterWrites(tested).every(resets) ||
    !laterWrites(field).every(({ value }) => isEmptyValue(value))
  );
}

/** Writes such as `copy._link = link`, to an object that may well be of this class. */
function unresolvedWrites({ owner, key }: Member): Write[] {
  return usesOfKey(owner.file, key).unresolved.flatMap((mention) => writeTo(mention) ?? []);
}

/** Whether a write makes the getter compute again. A flag that is raised for that tracks staleness. */
export function isReset({ action, value }: Use | Write, fill: Fill, tested: Member): boolean {
  if (action === "delete") return fill.opensFor(tested, undefined) === true;
  const constant = action === "write" && isEmptyValue(value) ? storedConstant(value) : undefined;
  return constant !== undefined && fill.opensFor(tested, constant.value) === true;
}

/** Whether the getter is just `return (this.#x ??= …)`. */
export function isOneLiner({ getter }: Fill): boolean {
  const body = getter.fn?.body;
  const [returned] = returnedBy(getter).map(unwrap);
  return (
    returned?.type === "AssignmentExpression" &&
    returned.operator === "??=" &&
    (body?.type !== "BlockStatement" || body.body.length === 1)
  );
}
