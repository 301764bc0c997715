import { memoize } from "../memoize.js";
import { prototypeOwnerOf } from "../structure/holders/definitions.js";
import { variableNaming } from "../structure/holders/escapes.js";
import { codeOf } from "../structure/members.js";
import type { Holder } from "../structure/model.js";
import { selfAt } from "../structure/receivers.js";
import {
  accessOn,
  type Call,
  callOf,
  consumerOf,
  enclosingFunction,
  type Node,
  outermost,
} from "../syntax/nodes.js";
import { findAll, lookUp, type Source, type Variable } from "../syntax/source.js";

/** The expressions that stand for a holder, its prototype or one of its objects, but for `this.x`. */
export const appearancesOf: (holder: Holder) => readonly Node[] = memoize((holder) => {
  const { file, members } = holder;
  const isSelf = (node: Node): boolean =>
    node.type === "ThisExpression" &&
    !accessOn(node) &&
    selfAt(file, node, "self")?.host === holder;
  const selves = members
    .flatMap((member) => codeOf(member) ?? [])
    .flatMap((code) => findAll(file.source, code, isSelf));
  const found = new Set([holder.node, ...selves, ...readsOf(variableNaming(holder))]);
  for (const node of found) for (const next of sequelsOf(file.source, node)) found.add(next);
  return [...found];
});

/** The expressions that get the value of this one, or make an instance or the prototype of it. */
function sequelsOf(source: Source, node: Node): Node[] {
  const consumer = consumerOf(node);
  switch (consumer?.type) {
    case "VariableDeclarator":
      return readsOf(variableDeclaredBy(source, consumer));
    case "NewExpression":
      return consumer.callee === outermost(node) ? [consumer] : [];
    case "ArrowFunctionExpression":
    case "ReturnStatement": {
      const factory = enclosingFunction(node);
      const declaration = factory?.type === "FunctionDeclaration" ? factory : factory?.parent;
      return readsOf(variableDeclaredBy(source, declaration)).flatMap((one) => callOf(one) ?? []);
    }
    default:
      return consumer && prototypeOwnerOf(consumer) ? [consumer] : [];
  }
}

function variableDeclaredBy(source: Source, node: Node | undefined): Variable | undefined {
  if (node?.type !== "VariableDeclarator" && node?.type !== "FunctionDeclaration") return undefined;
  return node.id?.type === "Identifier" ? lookUp(source, node.id.name, node.parent) : undefined;
}

function readsOf(variable: Variable | undefined): Node[] {
  return (variable?.references ?? []).flatMap((one) => (one.isRead() ? one.identifier : []));
}

/** The call that has an expression as its first argument. */
export function callStartingWith(node: Node): Call | undefined {
  const call = consumerOf(node);
  return call?.type === "CallExpression" && call.arguments[0] === outermost(node)
    ? call
    : undefined;
}
