import { getOrCreate, memoize } from "../memoize.js";
import {
  accessedKey,
  consumerOf,
  isIdentifierKey,
  keyOf,
  type Node,
  outermost,
  parameterName,
  qualifiedCalleeName,
} from "../syntax/nodes.js";
import { nodeAt, offsetsOf, walk, wordAt } from "../syntax/source.js";
import type { FileModel, Mention } from "./model.js";

export function isMention(node: Node): node is Mention {
  const { type } = node;
  if (type === "MemberExpression" || type === "TSParameterProperty") return true;
  return type === "Property" && objectOf(node) !== undefined;
}

export function mentionedKey(node: Mention): string | undefined {
  if (node.type === "MemberExpression") return accessedKey(node);
  return node.type === "Property" ? keyOf(node.key, node.computed) : parameterName(node)?.name;
}

/** The object whose member is meant: in `o.x`, `const { x } = o` and `Object.assign(o, { x })`. */
export function objectOf(node: Node): Node | undefined {
  if (node.type === "MemberExpression") return node.object;
  if (node.type !== "Property") return undefined;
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

/** Every mention in a file by key, in source order. */
export const mentionsIn = memoize(({ source }: FileModel): ReadonlyMap<string, Mention[]> => {
  const mentions = new Map<string, Mention[]>();
  walk(source, source.ast, (node) => {
    if (!isMention(node)) return;
    const key = mentionedKey(node);
    if (key !== undefined) getOrCreate(mentions, key, () => []).push(node);
  });
  return mentions;
});

/**
 * A few names are quicker to find in the text than by a walk of the whole tree, which is the
 * largest single cost of the plugin. Past this many, one walk serves them all.
 */
const MAX_SEARCHES = 100;

const MAX_OFFSETS = 500;

const searchesIn = memoize<FileModel, Map<string, readonly number[]>>(() => new Map());

/** Where some text occurs in a file; `undefined` once the tree is the better way to tell. */
function search(file: FileModel, part: string): readonly number[] | undefined {
  const searches = searchesIn(file);
  // With types, the tree is walked in any case.
  if (file.types || searches.size >= MAX_SEARCHES || !isIdentifierKey(part)) return undefined;
  return getOrCreate(searches, part, () => offsetsOf(file.source, part));
}

const mentionsByKey = memoize<FileModel, Map<string, readonly Mention[]>>(() => new Map());

export function mentionsOf(file: FileModel, key: string): readonly Mention[] {
  return getOrCreate(mentionsByKey(file), key, () => findMentions(file, key));
}

function findMentions(file: FileModel, key: string): readonly Mention[] {
  const offsets = search(file, key);
  if (!offsets) return mentionsIn(file).get(key) ?? [];
  const mentions = new Set<Mention>();
  for (const offset of offsets) {
    const mention = wordAt(file.source, offset, key) ? mentionNamedAt(file, offset) : undefined;
    if (mention && mentionedKey(mention) === key) mentions.add(mention);
  }
  return [...mentions];
}

function mentionNamedAt({ source }: FileModel, offset: number): Mention | undefined {
  const name = outermost(nodeAt(source, offset));
  const holder = name.type === "TemplateElement" ? consumerOf(name.parent) : name.parent;
  // In `{ _x = 1 }` and `private _x = 1`, the name is inside a default.
  const mention =
    holder?.type === "AssignmentPattern" && holder.left === name ? holder.parent : holder;
  return mention && isMention(mention) ? mention : undefined;
}

/** Those of some keys that a file may mention. They all contain `stem`, so one search finds them. */
export function mayBeMentioned(file: FileModel, keys: readonly string[], stem: string): string[] {
  const offsets = search(file, stem);
  // Each holder with a property of this name would go through them all again.
  if (!offsets || offsets.length > MAX_OFFSETS)
    return keys.filter((key) => mentionsOf(file, key).length > 0);
  return keys.filter((key) => {
    const lead = key.lastIndexOf(stem);
    return offsets.some((offset) => file.source.text.startsWith(key, offset - lead));
  });
}
