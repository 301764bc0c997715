import { bodyOf, isOwnCode } from "../model/body.js";
import { changesInPlace } from "../model/getter.js";
import {
  firstValueOf,
  initialConstantOf,
  isFirstStore,
  usesOfField,
} from "../model/initial-value.js";
import { derivesFromItself, fillsOnce, type LazyFill, lazyFillOf } from "../model/lazy.js";
import { isSameName, type Property } from "../model/members.js";
import { backingOf } from "../model/pairing.js";
import { returnedBy } from "../model/results.js";
import { isWrite, type Use } from "../model/uses.js";
import { conditionsOf } from "../syntax/flow.js";
import { unwrap } from "../syntax/nodes.js";
import { countsAsAbsent } from "../syntax/presence.js";
import { constantOf, isEmptyValue } from "../syntax/values.js";

/** The fill of a property whose getter computes a value once, as a `Lazy` would. */
export function handWrittenLazy(property: Property): LazyFill | undefined {
  const { getter, setter } = property;
  const fill = getter && !setter && !getter.isDecorated ? lazyFillOf(getter) : undefined;
  if (!fill || backingOf(property)?.field !== fill.field) return undefined;
  if (!fillsOnce(fill) || derivesFromItself(fill) || isRewrittenOnRead(fill)) return undefined;

  const { field, tested, test, store, flagStore } = fill;
  const isOther = (use: Use): boolean => isWrite(use) && use !== store && use !== flagStore;
  const start = initialConstantOf(tested);
  const isKnownStart = firstValueOf(tested) !== undefined;
  if (
    isKnownStart &&
    (!start || countsAsAbsent(start.value, test.absence) !== test.passesWhenAbsent)
  ) {
    return undefined;
  }
  if (tested.node.type === "TSParameterProperty") return undefined;
  if (tested === field) {
    return usesOfField(field)
      .filter(isOther)
      .every((use) => isReset(use, fill))
      ? fill
      : undefined;
  }
  // A flag that is raised to ask for a new value tracks staleness.
  const isFlagSound = usesOfField(tested)
    .filter(isOther)
    .every((use) => isFirstStore(use) || isReset(use, fill));
  const isOnlyCleared = (use: Use): boolean => isFirstStore(use) || isEmptyValue(use.value);
  return isFlagSound && usesOfField(field).filter(isOther).every(isOnlyCleared) ? fill : undefined;
}

/** Whether a write makes the getter compute again. */
export function isReset({ action, value }: Use, { test }: LazyFill): boolean {
  if (!test.passesWhenAbsent) return false;
  if (action === "delete") return countsAsAbsent(undefined, test.absence);
  const constant = action === "write" ? constantOf(value) : undefined;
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
