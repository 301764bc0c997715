import type { TSESTree } from "@typescript-eslint/utils";

export type Node = TSESTree.Node;
export type Call = TSESTree.CallExpression;
export type ClassNode = TSESTree.ClassDeclaration | TSESTree.ClassExpression;
export type FunctionNode =
  TSESTree.ArrowFunctionExpression | TSESTree.FunctionDeclaration | TSESTree.FunctionExpression;

type Wrapper =
  | TSESTree.ChainExpression
  | TSESTree.TSAsExpression
  | TSESTree.TSNonNullExpression
  | TSESTree.TSSatisfiesExpression
  | TSESTree.TSTypeAssertion;

function isWrapper(node: Node): node is Wrapper {
  switch (node.type) {
    case "ChainExpression":
    case "TSAsExpression":
    case "TSNonNullExpression":
    case "TSSatisfiesExpression":
    case "TSTypeAssertion":
      return true;
    default:
      return false;
  }
}

/** The expression inside `!`, `as`, `satisfies` and an optional chain. */
export function unwrap(node: Node): Node {
  while (isWrapper(node)) node = node.expression;
  return node;
}

/** The expression together with the wrappers around it. */
export function outermost(node: Node): Node {
  while (node.parent && isWrapper(node.parent)) node = node.parent;
  return node;
}

/** The node that consumes an expression, whatever wraps it. */
export function consumerOf(node: Node): Node | undefined {
  return outermost(node).parent;
}

/** The call that has this expression as its callee. */
export function callOf(node: Node): Call | undefined {
  const consumer = consumerOf(node);
  return consumer?.type === "CallExpression" && consumer.callee === outermost(node)
    ? consumer
    : undefined;
}

/** The `node.name` around this expression. */
export function accessOn(node: Node): TSESTree.MemberExpression | undefined {
  const consumer = consumerOf(node);
  return consumer?.type === "MemberExpression" && consumer.object === outermost(node)
    ? consumer
    : undefined;
}

export function isFunction(node: Node): node is FunctionNode {
  return (
    node.type === "ArrowFunctionExpression" ||
    node.type === "FunctionExpression" ||
    node.type === "FunctionDeclaration"
  );
}

export function enclosingFunction(node: Node): FunctionNode | undefined {
  let outer = node.parent;
  while (outer && !isFunction(outer)) outer = outer.parent;
  return outer ?? undefined;
}

export function contains(outer: Pick<Node, "range">, inner: Pick<Node, "range">): boolean {
  return outer.range[0] <= inner.range[0] && inner.range[1] <= outer.range[1];
}

export function precedes(first: Pick<Node, "range">, second: Pick<Node, "range">): boolean {
  return first.range[1] <= second.range[0];
}

export function stringValue(node: Node): string | undefined {
  if (node.type === "Literal") return typeof node.value === "string" ? node.value : undefined;
  return node.type === "TemplateLiteral" && node.expressions.length === 0
    ? (node.quasis[0]?.value.cooked ?? undefined)
    : undefined;
}

/** A template with its expressions left out, which is the same wherever that text is made. */
export function templateOf({ quasis }: TSESTree.TemplateLiteral): string {
  return `\`${quasis.map(({ value }) => value.raw).join("${}")}\``;
}

/**
 * The key that a member's name stands for, unless it is computed at run time. `#x` has the key
 * `#x`; the string "#x" names another member and keeps its quotes.
 */
export function keyOf(name: Node, computed: boolean): string | undefined {
  if (name.type === "PrivateIdentifier") return `#${name.name}`;
  if (name.type === "Identifier") return computed ? undefined : name.name;
  const text = stringValue(unwrap(name));
  return text?.startsWith("#") ? JSON.stringify(text) : text;
}

export function accessedKey(node: TSESTree.MemberExpression): string | undefined {
  return keyOf(node.property, node.computed);
}

export function isHashKey(key: string): boolean {
  return key.startsWith("#");
}

export function isIdentifierKey(key: string): boolean {
  return /^#?[$_\p{ID_Start}][$\p{ID_Continue}]*$/u.test(key);
}

/** `run` in both `run()` and `a.b.run()`. */
export function calleeName({ callee }: Call | TSESTree.NewExpression): string | undefined {
  const target = unwrap(callee);
  if (target.type === "Identifier") return target.name;
  return target.type === "MemberExpression" ? accessedKey(target) : undefined;
}

/** `a.b` in `a.b.run()`. */
export function receiverOf(call: Call): Node | undefined {
  const callee = unwrap(call.callee);
  return callee.type === "MemberExpression" ? unwrap(callee.object) : undefined;
}

/** `Object.assign` for a call of a function on a plain name. */
export function qualifiedCalleeName(call: Call): string | undefined {
  const receiver = receiverOf(call);
  return receiver?.type === "Identifier" ? `${receiver.name}.${calleeName(call) ?? ""}` : undefined;
}

/** The start of a chain of member accesses: `a` in `a.b[0].c`. */
export function rootOf(node: Node): Node {
  let root = unwrap(node);
  while (root.type === "MemberExpression") root = unwrap(root.object);
  return root;
}

/** Whether an expression is evaluated for its effect alone. */
export function isDiscarded(node: Node): boolean {
  const consumer = consumerOf(node);
  switch (consumer?.type) {
    case "ExpressionStatement":
      return true;
    case "UnaryExpression":
      return consumer.operator === "void";
    case "AwaitExpression":
      return isDiscarded(consumer);
    case "LogicalExpression":
      return consumer.right === outermost(node) && isDiscarded(consumer);
    case "ConditionalExpression":
      return consumer.test !== outermost(node) && isDiscarded(consumer);
    case "SequenceExpression":
      return consumer.expressions.at(-1) !== outermost(node) || isDiscarded(consumer);
    default:
      return false;
  }
}

/** The name that a parameter binds, unless it is a pattern. */
export function parameterName(parameter: Node | undefined): TSESTree.Identifier | undefined {
  if (parameter?.type === "TSParameterProperty") return parameterName(parameter.parameter);
  if (parameter?.type === "AssignmentPattern") return parameterName(parameter.left);
  return parameter?.type === "Identifier" ? parameter : undefined;
}

/** Whether nothing uses the result of a call. */
export function isForEffect(call: Node): boolean {
  const arrow = consumerOf(call);
  const loop = arrow?.type === "ArrowFunctionExpression" ? arrow.parent : undefined;
  return isDiscarded(call) || (loop?.type === "CallExpression" && calleeName(loop) === "forEach");
}

/** The `xs` of `[...xs]`. */
export function soleSpreadIn({
  elements: [only, ...rest],
}: TSESTree.ArrayExpression): Node | undefined {
  return only?.type === "SpreadElement" && rest.length === 0 ? only.argument : undefined;
}

/** Whether a node is a pattern such as `{ a, ...rest }`. */
export function hasRestProperty(node: Node): boolean {
  return node.type === "ObjectPattern" && node.properties.at(-1)?.type === "RestElement";
}

export function isEmptyFunction({ body }: FunctionNode): boolean {
  return body.type === "BlockStatement" && body.body.length === 0;
}
