import { type Node, outermost } from "./nodes.js";

/** An operation that changes a variable or a member. */
export interface Write {
  readonly action: "delete" | "update" | "write";
  readonly operation: Node;
  readonly operator: string | undefined;
  readonly value: Node | undefined;
}

/** The write that has this expression as its target. */
export function writeTo(expression: Node): Write | undefined {
  const target = outermost(expression);
  const operation = target.parent;
  switch (operation?.type) {
    case "AssignmentExpression": {
      if (operation.left !== target) return undefined;
      const { operator, right: value } = operation;
      return { action: operator === "=" ? "write" : "update", operation, operator, value };
    }
    case "UpdateExpression":
      return { action: "update", operation, operator: operation.operator, value: undefined };
    case "UnaryExpression":
      return operation.operator === "delete"
        ? { action: "delete", operation, operator: "delete", value: undefined }
        : undefined;
    case "AssignmentPattern":
    case "ForInStatement":
    case "ForOfStatement":
      return operation.left === target ? unpacking(target) : undefined;
    case "ArrayPattern":
    case "RestElement":
      return unpacking(target);
    case "Property":
      return operation.value === target && operation.parent.type === "ObjectPattern"
        ? unpacking(target)
        : undefined;
    default:
      return undefined;
  }
}

function unpacking(target: Node): Write {
  return { action: "write", operation: target, operator: "=", value: undefined };
}

/** The whole right side of the destructuring or loop that a target is part of. */
export function unpackedFrom(target: Node): Node | undefined {
  for (let outer = target.parent; outer; outer = outer.parent) {
    switch (outer.type) {
      case "AssignmentExpression":
      case "ForInStatement":
      case "ForOfStatement":
        return outer.right;
      case "VariableDeclarator":
        if (outer.init) return outer.init;
        break;
      case "ArrayPattern":
      case "AssignmentPattern":
      case "ObjectPattern":
      case "Property":
      case "RestElement":
      case "VariableDeclaration":
        break;
      default:
        return undefined;
    }
  }
  return undefined;
}
