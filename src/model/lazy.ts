import { memoize } from "../memoize.js";
import { type Condition, conditionsOf, shortCircuit } from "../syntax/flow.js";
import { type Node, precedes, rootOf, unwrap } from "../syntax/nodes.js";
import { type PresenceTest, presenceTestOf } from "../syntax/presence.js";
import { assignedValues, isDeclaredIn, variableOf } from "../syntax/source.js";
import { constantOf, isEmptyValue, isFalsyConstant } from "../syntax/values.js";
import { bodyOf, conditionsIn, isOwnCode } from "./body.js";
import { isSameName, type Member } from "./members.js";
import { pathsReadBy, pathTo, isWithin } from "./paths.js";
import { returnedBy, returnedFields } from "./results.js";
import { isStore, isWrite, selfUseAt, type Use } from "./uses.js";

/** A getter's one store into the field that it returns, under a single test of presence. */
export interface LazyFill {
  readonly getter: Member;
  readonly field: Member;
  readonly store: Use;
  /** The expression that computes the value. */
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
  const [store, ...more] = storesOfResult(getter, writes);
  const field = store && owner.field(store);
  if (!field || !store.value || more.length > 0 || !isStore(store)) return undefined;

  const inline = inlineGuard(store, store.value);
  const [guard, ...others] = [
    ...(inline ? [inline.guard] : []),
    ...conditionsIn(getter, store.operation).filter(({ otherwiseThrows }) => !otherwiseThrows),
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
  return { getter, field, store, value, guard, test, tested, flagStore };
});

function storesOfResult(getter: Member, writes: readonly Use[]): Use[] {
  const whole = returnedFields(getter);
  if (whole.length > 0) return writes.filter((use) => whole.some((one) => isSameName(one, use)));
  const shown = returnedBy(getter).flatMap((node) => pathsReadBy(getter, node));
  return writes.filter((use) => shown.some((path) => isWithin(path, pathTo(use))));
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
export function fillsOnce({ field, tested, test, flagStore, value }: LazyFill): boolean {
  if (tested === field) return test.passesWhenAbsent && !isFalsyConstant(value);
  return flagStore !== undefined && isEmptyValue(flagStore.value) !== test.passesWhenAbsent;
}

/** Whether the new value is made from the old one. */
export function derivesFromItself({ getter, field, value }: LazyFill): boolean {
  const start = rootOf(value);
  // A local copy held the old value before it was given the new one.
  const inputs =
    start.type === "Identifier" && start === unwrap(value)
      ? computedValues(getter, start)
      : [value];
  return inputs.some((node) =>
    pathsReadBy(getter, node).some((path) => isWithin(path, pathTo(field))),
  );
}

/** What a local variable is given, other than a copy of a field. */
export function computedValues(getter: Member, value: Node): Node[] {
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
