import type { TSESTree } from "@typescript-eslint/utils";
import { consumerOf, keyOf } from "../../syntax/nodes.js";
import type { Source } from "../../syntax/source.js";
import { constructsInstances } from "../../vocabulary/forms.js";
import type { Declaration } from "../model.js";
import { namedBy } from "./declaration.js";
import { entriesOf, holding, looksLikeDescriptor, readDescriptor } from "./descriptors.js";

/** The members of an object literal. */
export function readLiteral(source: Source, literal: TSESTree.ObjectExpression): Declaration[] {
  return entriesOf(literal).flatMap((node): Declaration | Declaration[] => {
    const name = namedBy(source, node.key, node.computed);
    if (looksLikeDescriptor(source, node.value)) return readDescriptor(name, node.value, node);
    const member = { node, isStatic: false, ...name, ...holding(node.value) };
    if (node.kind !== "init") return { ...member, kind: node.kind === "get" ? "getter" : "setter" };
    const isConstructor = member.fn && constructsInstances(name.key) && isArgument(literal);
    return isConstructor ? { ...member, kind: "constructor" } : member;
  });
}

/** Whether a literal only describes objects, as a mixin does: its descriptors are not accessors yet. */
export function isBlueprint(source: Source, literal: TSESTree.ObjectExpression): boolean {
  return entriesOf(literal).some(({ value }) => looksLikeDescriptor(source, value));
}

/** Whether a literal takes in members from elsewhere. */
export function hasBorrowedMembers({ properties }: TSESTree.ObjectExpression): boolean {
  return properties.some(
    (entry) => entry.type !== "Property" || keyOf(entry.key, entry.computed) === "__proto__",
  );
}

export function isArgument(literal: TSESTree.ObjectExpression): boolean {
  const consumer = consumerOf(literal);
  return consumer?.type === "CallExpression" || consumer?.type === "NewExpression";
}
