import type { Fill } from "../behaviour/fills.js";
import { bodyOf, conditionsIn, isOwnCode } from "../structure/body.js";
import { isSameName } from "../structure/members.js";
import type { Member, Use } from "../structure/model.js";
import { isStore, isWrite, selfUseAt } from "../structure/uses.js";
import { type Condition, conditionsOf, shortCircuit } from "../syntax/flow.js";
import { contains, type Node, precedes, unwrap } from "../syntax/nodes.js";
import { type PresenceTest, presenceTestOf } from "../syntax/presence.js";
import { assignedValues, isDeclaredIn, variableOf } from "../syntax/source.js";
import { constantOf } from "../syntax/values.js";

/** How a fill is written, where an edit can take it apart: in the getter, under one test of presence. */
export interface WrittenFill {
  readonly behaviour: Fill;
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

export function writtenFillOf(behaviour: Fill): WrittenFill | undefined {
  const { getter, field } = behaviour;
  const { owner } = getter;
  const writes = bodyOf(getter).uses.filter(
    (use) => isWrite(use) && use.receiver === "self" && isOwnCode(getter, use.node),
  );
  const stores = writes.filter((use) => isSameName(use, field));
  const [store] = stores;
  if (!store?.value || !isStore(store)) return undefined;
  const filling = stores.length === 1 ? store.operation : forkOf(stores);
  if (!filling) return undefined;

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
  return { behaviour, getter, field, store, stores, value, guard, test, tested, flagStore };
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

function storedValues({ stores, value }: WrittenFill): Node[] {
  return [value, ...stores.slice(1).flatMap((store) => store.value ?? [])];
}

/** The expressions that may become the value, traced back through local variables. */
export function producedValues(fill: WrittenFill): Node[] {
  return storedValues(fill).flatMap((value) => computedValues(fill.getter, value));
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
