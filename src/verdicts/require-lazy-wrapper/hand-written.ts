import { backingOf } from "../../behaviour/backings.js";
import { changesInPlace } from "../../behaviour/getter.js";
import {
  derivesFromItself,
  fillsOnce,
  forkOf,
  isLatch,
  type LazyFill,
  lazyFillOf,
} from "../../behaviour/lazy.js";
import { bodyOf, conditionsIn, isOwnCode } from "../../structure/body.js";
import {
  firstValueOf,
  initialConstantOf,
  isFirstStore,
  storedConstant,
  usesOfField,
} from "../../structure/initial-value.js";
import { isSameName } from "../../structure/members.js";
import type { Member, Property, Use } from "../../structure/model.js";
import { returnedBy } from "../../structure/results.js";
import { isWrite, usesOfKey } from "../../structure/uses.js";
import { conditionsOf } from "../../syntax/flow.js";
import { contains, unwrap } from "../../syntax/nodes.js";
import { countsAsAbsent } from "../../syntax/presence.js";
import { findAll } from "../../syntax/source.js";
import { isEmptyValue } from "../../syntax/values.js";
import { type Write, writeTo } from "../../syntax/writes.js";

/** The fill of a property whose getter computes a value once, as a `Lazy` would. */
export function handWrittenLazy(property: Property): LazyFill | undefined {
  const { getter, setter } = property;
  const fill = getter && !setter && !getter.isDecorated ? lazyFillOf(getter) : undefined;
  if (!fill || backingOf(property)?.field !== fill.field) return undefined;
  const isComputedOnce =
    fillsOnce(fill) &&
    startsEmpty(fill) &&
    !triesAgain(fill) &&
    !derivesFromItself(fill) &&
    !isRewrittenOnRead(fill);
  return isComputedOnce && !isStoredElsewhere(fill) ? fill : undefined;
}

/** Whether the first read computes, as far as can be told. */
function startsEmpty({ tested, test }: LazyFill): boolean {
  if (firstValueOf(tested) === undefined) return true;
  const start = initialConstantOf(tested);
  return !!start && countsAsAbsent(start.value, test.absence) === test.passesWhenAbsent;
}

/** Whether the getter is written to have another go after a "no" or a failure. */
function triesAgain(fill: LazyFill): boolean {
  const { getter, field, guard, store, stores, flagStore } = fill;
  if (isLatch(fill, initialConstantOf(field))) return true;
  if (flagStore) {
    return conditionsIn(getter, flagStore.operation).some(
      ({ test, otherwiseThrows }) => test !== guard.test && !otherwiseThrows,
    );
  }
  const isCaught = findAll(
    store.file.source,
    getter.node,
    (node) => node.type === "TryStatement" && node.handler !== null,
  ).some((statement) => contains(statement, store.node) && !contains(statement, guard.test));
  return isCaught && forkOf(stores) === undefined;
}

/** Whether other code does more to the field, or to its flag, than reset it. */
function isStoredElsewhere(fill: LazyFill): boolean {
  const { field, tested, stores, flagStore } = fill;
  const otherWrites = (member: Member): Use[] =>
    usesOfField(member).filter((use) => isWrite(use) && !stores.includes(use) && use !== flagStore);
  if (tested === field) {
    return ![...otherWrites(field), ...unresolvedWrites(field)].every((one) => isReset(one, fill));
  }
  const laterWrites = (member: Member): (Use | Write)[] => [
    ...otherWrites(member).filter((use) => !isFirstStore(use)),
    ...unresolvedWrites(member),
  ];
  return (
    tested.node.type === "TSParameterProperty" ||
    // A flag that is raised to ask for a new value tracks staleness.
    !laterWrites(tested).every((write) => isReset(write, fill)) ||
    !laterWrites(field).every(({ value }) => isEmptyValue(value))
  );
}

/** Writes such as `copy._link = link`, to an object that may well be of this class. */
function unresolvedWrites({ owner, key }: Member): Write[] {
  return usesOfKey(owner.file, key).unresolved.flatMap((mention) => writeTo(mention) ?? []);
}

/** Whether a write makes the getter compute again. */
export function isReset({ action, value }: Use | Write, { test }: LazyFill): boolean {
  if (!test.passesWhenAbsent) return false;
  if (action === "delete") return countsAsAbsent(undefined, test.absence);
  const constant = action === "write" ? storedConstant(value) : undefined;
  return constant !== undefined && countsAsAbsent(constant.value, test.absence);
}

function isRewrittenOnRead({ getter, field, guard }: LazyFill): boolean {
  return bodyOf(getter).uses.some(
    (use) =>
      isSameName(use, field) &&
      isOwnCode(getter, use.node) &&
      changesInPlace(use) &&
      !conditionsOf(use.node, getter.node).some(
        ({ test, when }) => test === guard.test && when === guard.when,
      ),
  );
}

/** Whether the getter is just `return (this.#x ??= …)`. */
export function isOneLiner({ getter, store }: LazyFill): boolean {
  const [returned] = returnedBy(getter);
  return (
    store.operator === "??=" &&
    getter.fn?.body.type === "BlockStatement" &&
    getter.fn.body.body.length === 1 &&
    returned !== undefined &&
    unwrap(returned) === store.operation
  );
}
