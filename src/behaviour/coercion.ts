import { writtenType } from "../syntax/annotations.js";
import { calleeName, type Node, receiverOf, soleSpreadIn, unwrap } from "../syntax/nodes.js";
import { resolveAlias, type Source, variableOf } from "../syntax/source.js";
import { constantOf, isBooleanExpression, isCreation, isNullish } from "../syntax/values.js";

/** A conversion that only makes a value into one of a kind, and leaves those of that kind alone. */
export type Coercion = "boolean" | "number" | "ownArray" | "present" | "string";

/** The built-in functions, and those that Angular has for inputs. */
const COERCING = new Map<string | undefined, Coercion>([
  ["Boolean", "boolean"],
  ["booleanAttribute", "boolean"],
  ["coerceBooleanProperty", "boolean"],
  ["Number", "number"],
  ["numberAttribute", "number"],
  ["coerceNumberProperty", "number"],
  ["String", "string"],
]);

/** Reads `!!v`, `String(v)`, `v ?? other`, `[...v]` and `v.slice()`. */
export function coercionIn(expression: Node): { kind: Coercion; operand: Node } | undefined {
  const node = unwrap(expression);
  switch (node.type) {
    case "UnaryExpression": {
      const inner = unwrap(node.argument);
      return inner.type === "UnaryExpression" && node.operator + inner.operator === "!!"
        ? { kind: "boolean", operand: inner.argument }
        : undefined;
    }
    case "LogicalExpression":
      return node.operator === "??" ? { kind: "present", operand: node.left } : undefined;
    case "ArrayExpression": {
      const operand = soleSpreadIn(node);
      return operand && { kind: "ownArray", operand };
    }
    case "CallExpression": {
      const isCopy = calleeName(node) === "slice" && node.arguments.length === 0;
      const kind = isCopy ? "ownArray" : COERCING.get(calleeName(node));
      const operand = isCopy ? receiverOf(node) : node.arguments[0];
      return kind && operand && { kind, operand };
    }
    default:
      return undefined;
  }
}

/** Whether a value is of a kind already, by its syntax or by the annotation of its variable. */
export function isCoerced(source: Source, value: Node, kind: Coercion): boolean {
  const node = resolveAlias(source, value);
  if (kind === "ownArray") {
    const isDerived =
      node.type === "CallExpression" && /^(?:filter|flatMap|map)$/.test(calleeName(node) ?? "");
    return isDerived || node.type === "ArrayExpression";
  }
  const constant = constantOf(node);
  if (kind === "present") return constant ? !isNullish(node) : isCreation(node);
  if (constant) return typeof constant.value === kind;
  const name = variableOf(source, node)?.defs[0]?.name;
  const annotation = name?.type === "Identifier" && !name.optional && name.typeAnnotation;
  if (annotation) return writtenType(source, annotation.typeAnnotation).join() === kind;
  return kind === "boolean" && isBooleanExpression(node);
}
