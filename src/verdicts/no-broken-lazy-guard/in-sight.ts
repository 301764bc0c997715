import { getOrCreate, memoize } from "../../memoize.js";
import { areAllWritesKnown } from "../../structure/initial-value.js";
import type { FileModel, Member } from "../../structure/model.js";
import { isHashKey, keyOf, type Node, stringValue } from "../../syntax/nodes.js";
import { walk } from "../../syntax/source.js";

/** Whether no code but a field's known uses can give it its start, or flip it. */
export function isOnlyWrittenInSight(field: Member): boolean {
  const { key, owner, node } = field;
  const isNamed = (one: Node): boolean => one !== node;
  return (
    areAllWritesKnown(field) && (isHashKey(key) || !namesIn(owner.file).get(key)?.some(isNamed))
  );
}

/** The strings and object keys that may name a field, as in `Object.defineProperty(this, "_x", …)`. */
const namesIn = memoize(({ source }: FileModel) => {
  const names = new Map<string, Node[]>();
  walk(source, source.ast, (node) => {
    const name = nameIn(node);
    if (name !== undefined) getOrCreate(names, name, () => []).push(node);
  });
  return names;
});

function nameIn(node: Node): string | undefined {
  if (node.type !== "Property") {
    return node.parent?.type === "MemberExpression" ? undefined : stringValue(node);
  }
  return node.parent.type === "ObjectExpression" ? keyOf(node.key, node.computed) : undefined;
}
