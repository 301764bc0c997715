import {
  accessedKey,
  callOf,
  type ClassNode,
  isFunction,
  type Node,
  unwrap,
} from "../../syntax/nodes.js";
import { resolveAlias, type Source, variableOf } from "../../syntax/source.js";

const MAX_STEPS = 8;

/**
 * The class, function or literal that an expression stands for. It sees through the function that
 * compiled code wraps a class in. Of any other variable, this is its value or its declared name.
 */
export function definitionOf(source: Source, expression: Node): Node {
  let node = resolveAlias(source, expression);
  for (let step = 0; step < MAX_STEPS; step++) {
    const next = standsFor(source, node);
    if (!next) break;
    node = resolveAlias(source, next);
  }
  const definitions = variableOf(source, node)?.defs ?? [];
  const declared = definitions.find(({ type }) => type === "ClassName" || type === "FunctionName");
  return declared?.node ?? definitions[0]?.name ?? node;
}

function standsFor(source: Source, node: Node): Node | undefined {
  if (node.type === "AssignmentExpression" && node.operator === "=") {
    return prototypeOwnerOf(node.left) ? node.left : node.right;
  }
  if (node.type === "CallExpression") {
    const callee = unwrap(node.callee);
    const body = isFunction(callee) ? callee.body : undefined;
    const last = body?.type === "BlockStatement" ? body.body.at(-1) : undefined;
    return last?.type === "ReturnStatement" ? (last.argument ?? undefined) : undefined;
  }
  const [definition] = variableOf(source, node)?.defs ?? [];
  if (definition?.type !== "Parameter" || !isFunction(definition.node)) return undefined;
  const index = definition.node.params.findIndex((parameter) => parameter === definition.name);
  return callOf(definition.node)?.arguments[index];
}

/** `Shape` in `Shape.prototype`. */
export function prototypeOwnerOf(expression: Node | undefined): Node | undefined {
  const node = expression && unwrap(expression);
  return node?.type === "MemberExpression" && accessedKey(node) === "prototype"
    ? node.object
    : undefined;
}

export function isClass(node: Node): node is ClassNode {
  return node.type === "ClassDeclaration" || node.type === "ClassExpression";
}

/** The function or class member whose `this` some code sees. */
export function thisScopeOf(node: Node): Node | undefined {
  for (let child = node; child.parent; child = child.parent) {
    const outer = child.parent;
    if (outer.type === "FunctionDeclaration") return outer;
    if (outer.type === "FunctionExpression" && outer.parent.type !== "MethodDefinition")
      return outer;
    if (outer.parent?.type !== "ClassBody") continue;
    // A computed name or a decorator is evaluated outside the class.
    if (outer.type === "StaticBlock" || ("value" in outer && outer.value === child)) return outer;
  }
  return undefined;
}

/** Whether an expression is `this`, or the `_super.call(this) || this` of a compiled subclass. */
export function isThis(node: Node): boolean {
  if (node.type !== "LogicalExpression") return node.type === "ThisExpression";
  if (node.operator !== "||" || node.right.type !== "ThisExpression") return false;
  const call = node.left.type === "LogicalExpression" ? node.left.right : node.left;
  return call.type === "CallExpression" && call.arguments[0]?.type === "ThisExpression";
}
