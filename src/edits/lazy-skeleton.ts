import type { TSESTree } from "@typescript-eslint/utils";
import { bodyOf } from "../model/body.js";
import type { LazyFill } from "../model/lazy.js";
import { isSameName } from "../model/members.js";
import { selfUseAt } from "../model/uses.js";
import { blockOf, outcomesOf } from "../syntax/flow.js";
import { contains, type Node, unwrap } from "../syntax/nodes.js";
import { assignedValues, type Variable, variableOf } from "../syntax/source.js";
import { type Span, span } from "./edit.js";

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
}

/** Takes a getter apart; `undefined` if it does anything after its guard but return the value. */
export function skeletonOf(fill: LazyFill): Skeleton | undefined {
  const { getter, field, tested, guard, store } = fill;
  const body = getter.fn?.body;
  if (body?.type !== "BlockStatement") return undefined;
  const firstUse = bodyOf(getter).uses.find(
    (use) => isSameName(use, field) || isSameName(use, tested),
  );
  const statements = body.body.slice(
    body.body.findIndex((one) => firstUse && contains(one, firstUse.node)),
  );
  const [first, last] = [statements[0], statements.at(-1)];
  if (!first || !last) return undefined;
  const copy = copyIn(fill, first);
  const [head, ...rest] = copy ? statements.slice(1) : statements;
  if (!head) return undefined;

  const isJustReturn = ([only, ...more]: readonly TSESTree.Statement[]): boolean =>
    only !== undefined &&
    more.length === 0 &&
    returnsValue(fill, only, copy) &&
    !contains(only, store.node);
  const whole = span(first.range[0], last.range[1]);
  if (head.type !== "IfStatement") {
    const expression =
      head.type === "ReturnStatement"
        ? head.argument
        : head.type === "ExpressionStatement" && head.expression;
    const isGuardAlone = expression && [guard.branch, store.operation].includes(unwrap(expression));
    const isComplete =
      head.type === "ReturnStatement"
        ? rest.length === 0 && returnsValue(fill, head, copy)
        : isJustReturn(rest);
    return isGuardAlone && isComplete
      ? { whole, region: [], regionSpan: fill.value, copy }
      : undefined;
  }
  if (head !== guard.branch) return undefined;

  const arms = [head.consequent, ...(head.alternate ? [head.alternate] : [])];
  const arm = arms.find((one) => contains(one, store.node));
  if (!arms.every((one) => one === arm || isJustReturn(blockOf(one)))) return undefined;
  const region = arm ? blockOf(arm) : rest;
  const ending = region.at(-1);
  const endsInReturn = ending !== undefined && returnsValue(fill, ending, copy);
  const returns = bodyOf(getter).returns.filter((one) =>
    region.some((statement) => contains(statement, one)),
  );
  const isComplete = arm
    ? isJustReturn(rest) || (rest.length === 0 && endsInReturn && arms.length === 2)
    : endsInReturn;
  if (!isComplete || returns.length > (endsInReturn ? 1 : 0)) return undefined;
  const inner = arm?.type === "BlockStatement" ? span(arm.range[0] + 1, arm.range[1] - 1) : arm;
  return { whole, region, regionSpan: inner ?? span(head.range[1], last.range[1]), copy };
}

/** `let link = this.#link;` */
function copyIn({ field, getter }: LazyFill, statement: Node): Variable | undefined {
  const { file } = getter.owner;
  const [only, ...more] = statement.type === "VariableDeclaration" ? statement.declarations : [];
  const use = only?.init && more.length === 0 ? selfUseAt(file, only.init) : undefined;
  return only && use && isSameName(use, field) ? variableOf(file.source, only.id) : undefined;
}

function returnsValue(
  { field, store }: LazyFill,
  statement: Node,
  copy: Variable | undefined,
): boolean {
  if (statement.type !== "ReturnStatement" || !statement.argument) return false;
  const { file } = store;
  const stored = store.value && variableOf(file.source, unwrap(store.value));
  return outcomesOf(statement.argument).every((node) => {
    const use = selfUseAt(file, node);
    const variable = variableOf(file.source, node);
    if (!variable) return node === store.operation || (use !== undefined && isSameName(use, field));
    return (
      variable === copy ||
      variable === stored ||
      assignedValues(variable).some((one) => one && unwrap(one) === store.operation)
    );
  });
}
