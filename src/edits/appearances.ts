import { memoize } from "../memoize.js";
import { prototypeOwnerOf } from "../structure/holders/definitions.js";
import { variableNaming } from "../structure/holders/escapes.js";
import { baseOf, subclassesOf } from "../structure/inheritance.js";
import { codeOf } from "../structure/members.js";
import type { Holder } from "../structure/model.js";
import { selfAt } from "../structure/receivers.js";
import { accessOn, type Call, consumerOf, type Node, outermost } from "../syntax/nodes.js";
import { findAll, type Variable, variableOf } from "../syntax/source.js";

/** A holder with its bases and its subclasses, all of whose code may get at one object. */
export const familyOf = memoize((holder: Holder): readonly Holder[] => {
  const family = [holder, ...subclassesOf(holder)];
  for (let base = baseOf(holder); base; base = baseOf(base)) family.push(base);
  return family;
});

/** The expressions that stand for a holder, its prototype or one of its objects, as a whole. */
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
  for (const node of found) {
    const consumer = consumerOf(node);
    if (consumer?.type === "VariableDeclarator") {
      for (const alias of readsOf(variableOf(file.source, consumer.id))) found.add(alias);
    } else if (consumer?.type === "NewExpression") {
      if (consumer.callee === outermost(node)) found.add(consumer);
    } else if (consumer && prototypeOwnerOf(consumer)) found.add(consumer);
  }
  return [...found].filter((node) => !accessOn(node));
});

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
