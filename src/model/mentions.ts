import type { TSESTree } from "@typescript-eslint/utils";
import { getOrCreate, memoize } from "../memoize.js";
import {
  accessedKey,
  consumerOf,
  keyOf,
  type Node,
  outermost,
  parameterName,
  qualifiedCalleeName,
} from "../syntax/nodes.js";
import { walk } from "../syntax/source.js";
import type { FileModel } from "./file.js";

/** A place that names a member of some object, before it is known of which. */
export type Mention = TSESTree.MemberExpression | TSESTree.Property | TSESTree.TSParameterProperty;

export function isMention(node: Node): node is Mention {
  if (node.type === "MemberExpression" || node.type === "TSParameterProperty") return true;
  return node.type === "Property" && objectOf(node) !== undefined;
}

export function mentionedKey(node: Mention): string | undefined {
  if (node.type === "MemberExpression") return accessedKey(node);
  return node.type === "Property" ? keyOf(node.key, node.computed) : parameterName(node)?.name;
}

/** The object whose member is meant: in `o.x`, `const { x } = o` and `Object.assign(o, { x })`. */
export function objectOf(node: TSESTree.MemberExpression | TSESTree.Property): Node | undefined {
  if (node.type === "MemberExpression") return node.object;
  const holder = node.parent;
  const consumer = consumerOf(holder);
  if (holder.type === "ObjectExpression") {
    if (consumer?.type !== "CallExpression") return undefined;
    const [target] = consumer.arguments;
    return target !== outermost(holder) && qualifiedCalleeName(consumer) === "Object.assign"
      ? target
      : undefined;
  }
  if (consumer?.type === "VariableDeclarator") return consumer.init ?? undefined;
  return consumer?.type === "AssignmentExpression" || consumer?.type === "AssignmentPattern"
    ? consumer.right
    : undefined;
}

/** Every mention in a file by key, in source order: the one walk of the whole file. */
export const mentionsIn = memoize(({ source }: FileModel): ReadonlyMap<string, Mention[]> => {
  const mentions = new Map<string, Mention[]>();
  const none = (): Mention[] => [];
  walk(source, source.ast, (node) => {
    if (!isMention(node)) return;
    const key = mentionedKey(node);
    if (key !== undefined) getOrCreate(mentions, key, none).push(node);
  });
  return mentions;
});

export function mentionsOf(file: FileModel, key: string): readonly Mention[] {
  return mentionsIn(file).get(key) ?? [];
}
