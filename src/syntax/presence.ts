import type { TSESTree } from "@typescript-eslint/utils";
import { type Condition, shortCircuit } from "./flow.js";
import { consumerOf, type Node, outermost, unwrap } from "./nodes.js";
import { type Source, textOf } from "./source.js";
import { constantOf, isNullish, type Primitive } from "./values.js";

/** What a test takes for "no value". */
export type Absence = "falsy" | "null" | "nullish" | "undefined";

/** A test of whether something has a value. */
export interface PresenceTest {
  readonly subject: Node;
  readonly absence: Absence;
  /** Whether the test passes when the value is missing. */
  readonly passesWhenAbsent: boolean;
  /** Set for `x === false` and `x !== true`, which are truthiness tests only of a boolean. */
  readonly comparedWith?: boolean;
}

export function countsAsAbsent(value: Primitive, absence: Absence): boolean {
  if (absence === "falsy") return !value;
  if (value === null) return absence !== "undefined";
  return value === undefined && absence !== "null";
}

export function presenceTestOf(
  source: Source,
  { test, when }: Pick<Condition, "test" | "when">,
): PresenceTest | undefined {
  if (when === "unknown") return undefined;
  if (when === "nullish") {
    return { subject: unwrap(test), absence: "nullish", passesWhenAbsent: true };
  }
  const parsed = parse(source, test);
  return when === "falsy" ? negate(parsed) : parsed;
}

function negate(test: PresenceTest | undefined): PresenceTest | undefined {
  return test && { ...test, passesWhenAbsent: !test.passesWhenAbsent };
}

function parse(source: Source, test: Node): PresenceTest | undefined {
  const node = unwrap(test);
  switch (node.type) {
    case "Identifier":
    case "MemberExpression":
      return { subject: node, absence: "falsy", passesWhenAbsent: false };
    case "UnaryExpression":
      return node.operator === "!" ? negate(parse(source, node.argument)) : undefined;
    case "BinaryExpression": {
      if (!/^[!=]==?$/.test(node.operator)) return undefined;
      const isStrict = node.operator.length === 3;
      const equality =
        parseEquality(node.left, node.right, isStrict) ??
        parseEquality(node.right, node.left, isStrict);
      return node.operator.startsWith("!") ? negate(equality) : equality;
    }
    case "LogicalExpression":
      return parseBothSentinels(source, node);
    default:
      return undefined;
  }
}

function parseEquality(side: Node, other: Node, isStrict: boolean): PresenceTest | undefined {
  const subject = unwrap(side);
  const constant = constantOf(other);
  if (!constant) return undefined;
  const { value } = constant;
  if (subject.type === "UnaryExpression" && subject.operator === "typeof") {
    return value === "undefined"
      ? { subject: unwrap(subject.argument), absence: "undefined", passesWhenAbsent: true }
      : undefined;
  }
  if (typeof value === "boolean") {
    return { subject, absence: "falsy", passesWhenAbsent: !value, comparedWith: value };
  }
  if (!isNullish(other)) return undefined;
  const sentinel = value === null ? "null" : "undefined";
  return { subject, absence: isStrict ? sentinel : "nullish", passesWhenAbsent: true };
}

/** `x === null || x === undefined`, and its negation. */
function parseBothSentinels(
  source: Source,
  { left, operator, right }: TSESTree.LogicalExpression,
): PresenceTest | undefined {
  if (operator === "??") return undefined;
  const first = parse(source, left);
  const second = parse(source, right);
  if (!first || !second || textOf(source, first.subject) !== textOf(source, second.subject)) return;
  const passesWhenAbsent = operator === "||";
  return [first.absence, second.absence].sort().join() === "null,undefined" &&
    first.passesWhenAbsent === passesWhenAbsent &&
    second.passesWhenAbsent === passesWhenAbsent
    ? { subject: first.subject, absence: "nullish", passesWhenAbsent }
    : undefined;
}

/** Whether the code around an expression allows for its having no value. */
export function toleratesAbsence(expression: Node): boolean {
  const node = outermost(expression);
  const consumer = consumerOf(expression);
  switch (consumer?.type) {
    case "MemberExpression":
      return consumer.optional && consumer.object === node;
    case "CallExpression":
      return consumer.callee === node
        ? consumer.optional
        : consumer.callee.type === "Identifier" && consumer.callee.name === "Boolean";
    case "UnaryExpression":
      return consumer.operator === "!" || consumer.operator === "typeof";
    case "BinaryExpression":
      return consumer.operator === "instanceof" || isNullish(otherSide(consumer, node));
    case "LogicalExpression":
      return consumer.left === node || toleratesAbsence(consumer);
    case "AssignmentExpression":
      return consumer.left === node && shortCircuit(consumer.operator) !== undefined;
    case "ConditionalExpression":
    case "DoWhileStatement":
    case "ForStatement":
    case "IfStatement":
    case "WhileStatement":
      return consumer.test === node;
    default:
      return false;
  }
}

export function otherSide(comparison: TSESTree.BinaryExpression, side: Node): Node {
  return comparison.left === side ? comparison.right : comparison.left;
}
