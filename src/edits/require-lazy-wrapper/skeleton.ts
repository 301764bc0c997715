import type { TSESTree } from "@typescript-eslint/utils";
import { bodyOf, isOwnCode } from "../../structure/body.js";
import { isSameName } from "../../structure/members.js";
import { isReference } from "../../structure/paths.js";
import { selfUseAt } from "../../structure/uses.js";
import { blockOf, conditionsOf, outcomesOf } from "../../syntax/flow.js";
import { consumerOf, contains, type Node, precedes, unwrap } from "../../syntax/nodes.js";
import {
  assignedValues,
  findAll,
  isDeclaredIn,
  type Variable,
  variableOf,
} from "../../syntax/source.js";
import { type Span, span } from "../edit.js";
import { terminatorOf } from "../layout.js";
import { withTrailingComments } from "../surroundings.js";
import type { WrittenFill } from "../written-fill.js";

/** A lazy getter, parted into its bookkeeping and the code that makes the value. */
export interface Skeleton {
  /** From the guard, or the local copy before it, to the last `return`. */
  readonly whole: Span;
  /** The statements that run only once; none where the guard is an operator. */
  readonly region: readonly TSESTree.Statement[];
  /** The same with the comments around them. */
  readonly regionSpan: Span;
  /** The local that holds a copy of the field. */
  readonly copy: Variable | undefined;
  /** What the getter returns in the end. */
  readonly returned: Node;
  /** The part of `returned` that is the value: all but a cast, or `this.#link` of `this.#link.id`. */
  readonly slot: Node;
  /** What ends that `return`: a `;` or nothing. */
  readonly semicolon: string;
}

type Region = Pick<Skeleton, "region" | "regionSpan">;

/** Takes a getter apart; `undefined` if it does anything after its guard but return the value. */
export function skeletonOf(fill: WrittenFill): Skeleton | undefined {
  const { getter, field, tested, guard } = fill;
  const body = getter.fn?.body;
  const { uses, returns } = bodyOf(getter);
  const firstUse = uses.find((use) => isSameName(use, field) || isSameName(use, tested));
  const returned = returns.at(-1)?.argument;
  if (body?.type !== "BlockStatement" || !firstUse || !returned) return undefined;
  const statements = body.body.filter((statement) => !precedes(statement, firstUse.node));
  const [first, last] = [statements[0], statements.at(-1)];
  if (!first || !last) return undefined;
  const copy = copyIn(fill, first);
  const [head, ...rest] = copy ? statements.slice(1) : statements;
  const slot = isValue(fill, returned, copy) ? unwrap(returned) : partShown(fill, returned);
  if (!head || !slot) return undefined;

  const returnsValue = (statement: Node | undefined): boolean =>
    statement?.type === "ReturnStatement" &&
    statement.argument !== null &&
    (statement.argument === returned || isValue(fill, statement.argument, copy));
  const parts =
    head.type === "IfStatement" && head === guard.branch
      ? regionOfIf(fill, head, rest, returnsValue)
      : regionOfOperator(fill, head, rest, slot, returnsValue);
  const whole = span(first.range[0], last.range[1]);
  const semicolon = terminatorOf(getter.owner.file, returned.parent);
  return parts && { ...parts, whole, copy, returned, slot, semicolon };
}

/** The whole of `a ??= e`, `a = a ?? e` or `a ?? (a = e)`, if there is no more to it than that. */
function guardedStoreOf({
  guard: { branch },
  store: { operation },
}: WrittenFill): Node | undefined {
  if (contains(operation, branch)) return operation;
  return consumerOf(operation) === branch ? branch : undefined;
}

function regionOfOperator(
  fill: WrittenFill,
  head: Node,
  rest: readonly Node[],
  slot: Node,
  returnsValue: (statement: Node | undefined) => boolean,
): Region | undefined {
  const guarded = guardedStoreOf(fill);
  const isReturned = head.type === "ReturnStatement" && slot === guarded && rest.length === 0;
  const isStatement =
    head.type === "ExpressionStatement" &&
    head.expression === guarded &&
    guarded.type !== "ConditionalExpression" &&
    rest.length === 1 &&
    returnsValue(rest[0]);
  return isReturned || isStatement ? { region: [], regionSpan: fill.value } : undefined;
}

function regionOfIf(
  { getter, store }: WrittenFill,
  head: TSESTree.IfStatement,
  rest: readonly TSESTree.Statement[],
  returnsValue: (statement: Node | undefined) => boolean,
): Region | undefined {
  const isJustReturn = ([only, ...more]: readonly Node[]): boolean =>
    only !== undefined && more.length === 0 && returnsValue(only) && !contains(only, store.node);
  const arms = [head.consequent, ...(head.alternate ? [head.alternate] : [])];
  const arm = arms.find((one) => contains(one, store.node));
  if (!arms.every((one) => one === arm || isJustReturn(blockOf(one)))) return undefined;

  const region = arm ? blockOf(arm) : rest;
  const ending = region.at(-1);
  const leavesEarly = bodyOf(getter).returns.some(
    (one) => !(one === ending && returnsValue(one)) && region.some((part) => contains(part, one)),
  );
  const isComplete = arm && rest.length > 0 ? isJustReturn(rest) : returnsValue(ending);
  if (!ending || leavesEarly || !isComplete) return undefined;
  if (arm?.type === "BlockStatement") {
    return { region, regionSpan: span(arm.range[0] + 1, arm.range[1] - 1) };
  }
  const [, start] = withTrailingComments(store.file, head).range;
  return { region, regionSpan: arm ?? span(start, ending.range[1]) };
}

/** The one place where the getter's only `return` reads the field, whatever else happens. */
function partShown(fill: WrittenFill, returned: Node): Node | undefined {
  const { getter, field, tested, store } = fill;
  const { uses, returns } = bodyOf(getter);
  const guarded = contains(returned, store.node) ? guardedStoreOf(fill) : undefined;
  const reads = uses.flatMap((use) =>
    (isSameName(use, field) || isSameName(use, tested)) &&
    contains(returned, use.node) &&
    !(guarded && contains(guarded, use.node))
      ? use.node
      : [],
  );
  const [part, ...others] = [...(guarded ? [guarded] : []), ...reads];
  if (!part || others.length > 0 || returns.length > 1) return undefined;
  if (!isValue(fill, part, undefined)) return undefined;
  const needsLocal = findAll(store.file.source, returned, isReference).some(
    (name) =>
      !contains(part, name) && isDeclaredIn(variableOf(store.file.source, name), getter.node),
  );
  const isAlwaysRead = isOwnCode(getter, part) && conditionsOf(part, returned).length === 0;
  return isAlwaysRead && !needsLocal && consumerOf(part)?.type !== "NewExpression"
    ? part
    : undefined;
}

/** `let link = this.#link;` */
function copyIn({ field, getter }: WrittenFill, statement: Node): Variable | undefined {
  const { file } = getter.owner;
  const [only, ...more] = statement.type === "VariableDeclaration" ? statement.declarations : [];
  const use = only?.init && more.length === 0 ? selfUseAt(file, only.init) : undefined;
  return only && use && isSameName(use, field) ? variableOf(file.source, only.id) : undefined;
}

/** Whether an expression yields the field's value as a whole, and does nothing else. */
function isValue(fill: WrittenFill, expression: Node, copy: Variable | undefined): boolean {
  const { field, store, guard } = fill;
  const { file } = store;
  const node = unwrap(expression);
  if (node === store.operation) return true;
  if (node === guard.branch) return outcomesOf(node).every((one) => isValue(fill, one, copy));
  const variable = variableOf(file.source, node);
  if (!variable) {
    const use = selfUseAt(file, node);
    return use !== undefined && isSameName(use, field);
  }
  return (
    variable === copy ||
    variable === variableOf(file.source, unwrap(fill.value)) ||
    assignedValues(variable).some((one) => one && unwrap(one) === store.operation)
  );
}
