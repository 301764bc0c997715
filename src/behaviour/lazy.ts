import { memoize } from "../memoize.js";
import { bodyOf, conditionsIn, isOwnCode, runsNow } from "../structure/body.js";
import { declaredTypeOf, isSameName } from "../structure/members.js";
import type { Member, Use } from "../structure/model.js";
import { isWithin, pathsReadBy, pathTo } from "../structure/paths.js";
import { returnedBy, returnedFields } from "../structure/results.js";
import { isStore, isWrite, selfUseAt } from "../structure/uses.js";
import { type Condition, conditionsOf, shortCircuit } from "../syntax/flow.js";
import { contains, type Node, precedes, unwrap } from "../syntax/nodes.js";
import { countsAsAbsent, type PresenceTest, presenceTestOf } from "../syntax/presence.js";
import { assignedValues, isDeclaredIn, variableOf } from "../syntax/source.js";
import { type Constant, constantOf, isEmptyValue, isFalsyConstant } from "../syntax/values.js";

/** A getter's store into the field that it returns, under a single test of presence. */
export interface LazyFill {
  readonly getter: Member;
  readonly field: Member;
  /** The first of `stores`. */
  readonly store: Use;
  /** The one store, or one at the end of each arm of an `if` or `try`. */
  readonly stores: readonly Use[];
  /** The expression that `store` computes the value with. */
  readonly value: Node;
  readonly guard: Condition;
  /** The guard as the store sees it: `passesWhenAbsent` is false for an inverted one. */
  readonly test: PresenceTest;
  /** The field that the guard tests: the stored one, a flag, or the wrong one. */
  readonly tested: Member;
  /** The getter's write to a separate flag. */
  readonly flagStore: Use | undefined;
}

export const lazyFillOf = memoize((getter: Member): LazyFill | undefined => {
  const { owner } = getter;
  const writes = bodyOf(getter).uses.filter(
    (use) => isWrite(use) && use.receiver === "self" && isOwnCode(getter, use.node),
  );
  if (writes.length === 0) return undefined;
  const stores = storesOfResult(getter, writes);
  const [store] = stores;
  const field = store && owner.field(store);
  if (!field || !store.value || !isStore(store)) return undefined;
  const filling = stores.length === 1 ? store.operation : forkOf(stores);
  if (!filling || !stores.every((one) => isSameName(one, store))) return undefined;

  const inline = stores.length === 1 ? inlineGuard(store, store.value) : undefined;
  const [guard, ...others] = [
    ...(inline ? [inline.guard] : []),
    ...conditionsIn(getter, filling).filter(({ otherwiseThrows }) => !otherwiseThrows),
  ];
  const test = guard && others.length === 0 ? presenceTestOf(owner.file.source, guard) : undefined;
  const subject = test && testedUse(getter, test.subject);
  const tested = subject && owner.field(subject);
  if (!guard || !test || !tested) return undefined;

  const value = inline?.value ?? store.value;
  const flagStore =
    tested === field
      ? undefined
      : writes.find((use) => isSameName(use, tested) && constantOf(use.value));
  return { getter, field, store, stores, value, guard, test, tested, flagStore };
});

function storesOfResult(getter: Member, writes: readonly Use[]): Use[] {
  const whole = returnedFields(getter);
  if (whole.length > 0) return writes.filter((use) => whole.some((one) => isSameName(one, use)));
  const shown = returnedBy(getter).flatMap((node) => pathsReadBy(getter, node));
  return writes.filter((use) => shown.some((path) => isWithin(path, pathTo(use))));
}

/** The `if` or `try` whose every arm ends in one of the stores, or throws. */
export function forkOf(stores: readonly Use[]): Node | undefined {
  const operations = stores.map(({ operation }) => operation);
  const isFork = (node: Node): boolean =>
    (node.type === "IfStatement" || node.type === "TryStatement") &&
    operations.every((operation) => contains(node, operation));
  let fork = operations[0];
  while (fork && !isFork(fork)) fork = fork.parent;
  const endings = endingsOf(fork);
  const isCovered =
    endings.length === stores.length &&
    stores.every(({ operation, action }) => action === "write" && endings.includes(operation));
  return isCovered ? fork : undefined;
}

/** The last expression on each path through a statement; `undefined` for a path without one. */
function endingsOf(statement: Node | null | undefined): (Node | undefined)[] {
  switch (statement?.type) {
    case "ExpressionStatement":
      return [statement.expression];
    case "BlockStatement":
      return endingsOf(statement.body.at(-1));
    case "IfStatement":
      return [statement.consequent, statement.alternate].flatMap(endingsOf);
    case "TryStatement":
      return [statement.block, statement.handler?.body ?? []].flat().flatMap(endingsOf);
    case "ThrowStatement":
      return [];
    default:
      return [undefined];
  }
}

/** The guard within `a ??= e`, `a = a ?? e` and `a = a ? a : e`. */
function inlineGuard(store: Use, stored: Node): { guard: Condition; value: Node } | undefined {
  const when = shortCircuit(store.operator ?? "");
  if (when) return { guard: { test: store.node, when, branch: store.operation }, value: stored };
  const node = unwrap(stored);
  const isOldValue = (side: Node): boolean => {
    const use = selfUseAt(store.file, side);
    return use !== undefined && isSameName(use, store);
  };
  let value: Node | undefined;
  if (node.type === "LogicalExpression" && isOldValue(node.left)) value = node.right;
  else if (node.type === "ConditionalExpression") {
    if (isOldValue(node.consequent)) value = node.alternate;
    else if (isOldValue(node.alternate)) value = node.consequent;
  }
  const [guard] = value ? conditionsOf(value, node) : [];
  return value && guard && { guard, value };
}

/** The field that a guard tests, be it through a local copy. */
function testedUse(getter: Member, subject: Node): Use | undefined {
  const { file } = getter.owner;
  const variable = variableOf(file.source, subject);
  if (!isDeclaredIn(variable, getter.node)) return selfUseAt(file, subject);
  const holder = variable.defs[0]?.name.parent;
  if (holder?.type === "Property") return selfUseAt(file, holder);
  const [copied, ...others] = assignedValues(variable).filter(
    (one) => !one || precedes(one, subject),
  );
  return copied && others.length === 0 ? selfUseAt(file, copied) : undefined;
}

/** Whether the guard tests the stored field, or a flag that the getter flips, the right way round. */
export function fillsOnce(fill: LazyFill): boolean {
  const { field, tested, test, flagStore } = fill;
  if (tested !== field) {
    return flagStore !== undefined && isEmptyValue(flagStore.value) !== test.passesWhenAbsent;
  }
  const values = storedValues(fill);
  const staysAbsent = (value: Node): boolean => {
    const constant = constantOf(value);
    return constant !== undefined && countsAsAbsent(constant.value, test.absence);
  };
  return test.passesWhenAbsent && !values.every(isFalsyConstant) && !values.some(staysAbsent);
}

function storedValues({ stores, value }: LazyFill): Node[] {
  return [value, ...stores.slice(1).flatMap((store) => store.value ?? [])];
}

/** The expressions that may become the value, traced back through local variables. */
export function producedValues(fill: LazyFill): Node[] {
  return storedValues(fill).flatMap((value) => computedValues(fill.getter, value));
}

/** Whether the new value is made from the old one. A callback that uses it later does not count. */
export function derivesFromItself(fill: LazyFill): boolean {
  const { getter, field } = fill;
  const isOnlyUsedLater = (value: Node): boolean => {
    const uses = bodyOf(getter).uses.filter(
      (use) => isSameName(use, field) && contains(value, use.node),
    );
    return uses.length > 0 && !uses.some((use) => runsNow(getter, use.node));
  };
  return producedValues(fill).some(
    (value) =>
      !isOnlyUsedLater(value) &&
      pathsReadBy(getter, value).some((path) => isWithin(path, pathTo(field))),
  );
}

/** `#ready = false` with `this.#ready ||= check()`: the getter asks again until the answer is yes. */
export function isLatch({ field, tested, test }: LazyFill, start: Constant | undefined): boolean {
  const type = declaredTypeOf(field)?.join() ?? "boolean";
  const startsFalse = start?.value === false && type === "boolean";
  return tested === field && (test.comparedWith === true || startsFalse);
}

/** What a local variable is given, other than a copy of a field. */
function computedValues(getter: Member, value: Node): Node[] {
  const { file } = getter.owner;
  const node = unwrap(value);
  if (node.type === "AssignmentExpression") return computedValues(getter, node.right);
  const variable = variableOf(file.source, node);
  if (!isDeclaredIn(variable, getter.node)) return [value];
  const values = assignedValues(variable);
  if (values.includes(undefined)) return [value];
  return values.flatMap((one) =>
    one && (values.length === 1 || !selfUseAt(file, one)) ? one : [],
  );
}
