import { outcomesOf } from "./flow.js";
import { type Node, unwrap } from "./nodes.js";

export type Primitive = bigint | boolean | number | string | null | undefined;

/** A value that is known without running the code. */
export interface Constant {
  readonly value: Primitive;
}

export function constantOf(expression: Node | undefined): Constant | undefined {
  const node = expression && unwrap(expression);
  switch (node?.type) {
    case "Literal":
      return "regex" in node ? undefined : { value: node.value };
    case "TemplateLiteral":
      return node.expressions.length === 0 ? { value: node.quasis[0]?.value.cooked } : undefined;
    case "Identifier":
      return node.name === "undefined" ? { value: undefined } : undefined;
    case "UnaryExpression": {
      const operand = constantOf(node.argument);
      if (operand && node.operator === "void") return { value: undefined };
      if (operand && node.operator === "!") return { value: !operand.value };
      return node.operator === "-" && typeof operand?.value === "number"
        ? { value: -operand.value }
        : undefined;
    }
    default:
      return undefined;
  }
}

export function isNullish(node: Node | undefined): boolean {
  const constant = constantOf(node);
  return constant !== undefined && (constant.value === undefined || constant.value === null);
}

/** `undefined`, `null`, `false`, `0` or `""`. */
function isFalsyConstant(node: Node | undefined): boolean {
  const constant = constantOf(node);
  return constant !== undefined && !constant.value;
}

/** A value that stands for "nothing": a falsy constant, `-1`, or an empty collection. */
export function isEmptyValue(expression: Node | undefined): boolean {
  const node = expression && unwrap(expression);
  switch (node?.type) {
    case "ArrayExpression":
      return node.elements.length === 0;
    case "ObjectExpression":
      return node.properties.length === 0;
    case "NewExpression":
      return (
        node.arguments.length === 0 &&
        node.callee.type === "Identifier" &&
        /^(Weak)?(Map|Set)$/.test(node.callee.name)
      );
    case "AssignmentExpression":
      return node.operator === "=" && isEmptyValue(node.right);
    default:
      return isFalsyConstant(node) || constantOf(node)?.value === -1;
  }
}

/** An expression that makes a new object each time. */
export function isCreation(node: Node): boolean {
  switch (node.type) {
    case "ArrayExpression":
    case "ArrowFunctionExpression":
    case "ClassExpression":
    case "FunctionExpression":
    case "NewExpression":
    case "ObjectExpression":
      return true;
    default:
      return node.type === "Literal" && "regex" in node;
  }
}

/** Whether the syntax alone shows that a value is never falsy. */
export function isAlwaysTruthy(expression: Node): boolean {
  const node = unwrap(expression);
  switch (node.type) {
    case "TemplateLiteral":
      return node.quasis.some((quasi) => quasi.value.raw !== "");
    case "BinaryExpression":
      return node.operator === "+" && [node.left, node.right].some(isNonEmptyText);
    case "LogicalExpression":
      return isAlwaysTruthy(node.right) && (node.operator === "||" || isAlwaysTruthy(node.left));
    case "ConditionalExpression":
      return outcomesOf(node).every(isAlwaysTruthy);
    default:
      return isCreation(node) || Boolean(constantOf(node)?.value);
  }
}

function isNonEmptyText(node: Node): boolean {
  return typeof constantOf(node)?.value !== "number" && isAlwaysTruthy(node);
}
