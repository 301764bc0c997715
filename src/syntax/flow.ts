import type { TSESTree } from "@typescript-eslint/utils";
import { type Node, unwrap } from "./nodes.js";

/** Something that must hold for a piece of code to run. */
export interface Condition {
  readonly test: Node;
  /** What the test must yield; "unknown" for a loop, a `switch`, or an exit on only some paths. */
  readonly when: "falsy" | "nullish" | "truthy" | "unknown";
  /** The statement or operator that decides. */
  readonly branch: Node;
  /** Set when the other outcome is an error, which makes this a precondition. */
  readonly otherwiseThrows?: boolean;
}

/** The conditions under which `node` runs, once `boundary` does; innermost first. */
export function conditionsOf(node: Node, boundary: Node): Condition[] {
  const conditions: Condition[] = [];
  for (let child = node; child !== boundary && child.parent; child = child.parent) {
    const branch = child.parent;
    const own = branchCondition(branch, child);
    if (own) conditions.push(own);
    for (const statement of statementsOf(branch)) {
      if (statement === child) break;
      if (statement.range[0] < child.range[0]) collectExits(statement, conditions);
    }
  }
  return conditions;
}

function statementsOf(node: Node): readonly Node[] {
  if (node.type === "BlockStatement" || node.type === "StaticBlock") return node.body;
  return node.type === "SwitchCase" ? node.consequent : [];
}

function branchCondition(branch: Node, child: Node): Condition | undefined {
  const unless = (head: Node, when: Condition["when"] = "unknown"): Condition | undefined =>
    child === head ? undefined : { test: head, when, branch };
  switch (branch.type) {
    case "IfStatement":
    case "ConditionalExpression":
      return unless(branch.test, child === branch.consequent ? "truthy" : "falsy");
    case "LogicalExpression":
    case "AssignmentExpression": {
      const when = shortCircuit(branch.operator);
      return when && unless(branch.left, when);
    }
    case "AssignmentPattern":
      return unless(branch.left);
    case "SwitchStatement":
      return unless(branch.discriminant);
    case "WhileStatement":
      return unless(branch.test);
    case "ForStatement":
      return branch.test && child !== branch.init ? unless(branch.test) : undefined;
    case "ForInStatement":
    case "ForOfStatement":
      return unless(branch.right);
    case "TryStatement":
      return child === branch.handler ? unless(branch.block) : undefined;
    case "CallExpression":
      return isOptional(branch) ? unless(branch.callee) : undefined;
    case "MemberExpression":
      return isOptional(branch) ? unless(branch.object) : undefined;
    default:
      return undefined;
  }
}

/** What the left side must be for `&&`, `||`, `??` or their assignments to go on. */
export function shortCircuit(operator: string): Condition["when"] | undefined {
  if (operator.startsWith("&&")) return "truthy";
  if (operator.startsWith("||")) return "falsy";
  return operator.startsWith("??") ? "nullish" : undefined;
}

/** Whether a chain of accesses and calls has a `?.` in it. */
export function isOptional(node: Node): boolean {
  let link = unwrap(node);
  while (link.type === "MemberExpression" || link.type === "CallExpression") {
    if (link.optional) return true;
    link = unwrap(link.type === "MemberExpression" ? link.object : link.callee);
  }
  return false;
}

/** Adds what must hold to get past a statement. */
function collectExits(statement: Node, conditions: Condition[]): void {
  if (statement.type !== "IfStatement") {
    if (statement.type === "BlockStatement") {
      for (const inner of statement.body) collectExits(inner, conditions);
    }
    return;
  }
  const { test, consequent, alternate } = statement;
  for (const [arm, when] of [
    [consequent, "falsy"],
    [alternate, "truthy"],
  ] as const) {
    if (!arm) continue;
    const exit = finalExit(arm);
    if (exit) {
      const otherwiseThrows = exit.type === "ThrowStatement";
      conditions.push({ test, when, branch: statement, otherwiseThrows });
      continue;
    }
    const inner: Condition[] = [];
    collectExits(arm, inner);
    if (inner.length === 0) continue;
    const otherwiseThrows = inner.every((condition) => condition.otherwiseThrows);
    if (arm === alternate && finalExit(consequent)) conditions.push(...inner);
    else {
      for (const condition of [...inner, { test, branch: statement, otherwiseThrows }]) {
        conditions.push({ ...condition, when: "unknown" });
      }
    }
  }
}

/** The `return`, `throw`, `break` or `continue` that a statement ends in. */
export function finalExit(statement: Node): Node | undefined {
  switch (statement.type) {
    case "BreakStatement":
    case "ContinueStatement":
    case "ReturnStatement":
    case "ThrowStatement":
      return statement;
    case "BlockStatement": {
      const last = statement.body.at(-1);
      return last && finalExit(last);
    }
    default:
      return undefined;
  }
}

/** The operands of a test, taken apart at `!`, `&&` and `||`. */
export function operandsOf(test: Node): Node[] {
  const node = unwrap(test);
  if (node.type === "UnaryExpression" && node.operator === "!") return operandsOf(node.argument);
  return node.type === "LogicalExpression" && node.operator !== "??"
    ? [...operandsOf(node.left), ...operandsOf(node.right)]
    : [node];
}

/** The parts that each hold when a condition does: `a` and `b` of a true `a && b`. */
export function conjunctsOf(condition: Condition): Condition[] {
  const test = unwrap(condition.test);
  const { when } = condition;
  if (when !== "truthy" && when !== "falsy") return [condition];
  if (test.type === "UnaryExpression" && test.operator === "!") {
    const opposite = when === "truthy" ? "falsy" : "truthy";
    return conjunctsOf({ ...condition, test: test.argument, when: opposite });
  }
  return test.type === "LogicalExpression" && shortCircuit(test.operator) === when
    ? [test.left, test.right].flatMap((part) => conjunctsOf({ ...condition, test: part }))
    : [condition];
}

/** The expressions that may become the value of this one: the arms of `?:`, `??`, `||` and `&&`. */
export function outcomesOf(expression: Node): Node[] {
  const outcomes: Node[] = [];
  const pending = [expression];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const node = unwrap(next);
    if (node.type === "ConditionalExpression") pending.push(node.alternate, node.consequent);
    else if (node.type === "SequenceExpression") pending.push(...node.expressions.slice(-1));
    else if (node.type !== "LogicalExpression") outcomes.push(node);
    else pending.push(node.right, ...(node.operator === "&&" ? [] : [node.left]));
  }
  return outcomes;
}

/** The statements of a block, or the single statement that stands in for one. */
export function blockOf(statement: TSESTree.Statement): TSESTree.Statement[] {
  return statement.type === "BlockStatement" ? statement.body : [statement];
}

export function isLoop({ type }: Node): boolean {
  return /^(?:DoWhile|For|ForIn|ForOf|While)Statement$/.test(type);
}
