import { groupBy, memoize } from "../memoize.js";
import type { FileModel } from "../model/file.js";
import { isDeclared, type Member } from "../model/members.js";
import { isMention } from "../model/mentions.js";
import { contains, isHashKey, type Node, stringValue } from "../syntax/nodes.js";
import { findAll } from "../syntax/source.js";

/** The name of a member in a place that is no use of it: a type, a string, `#x in object`. */
function strayKeyOf(node: Node): string | undefined {
  const { parent } = node;
  const isUse: boolean = !!parent && isMention(parent);
  if (!parent || isUse) return undefined;
  if (node.type === "PrivateIdentifier")
    return parent.type === "BinaryExpression" ? `#${node.name}` : undefined;
  if (node.type !== "Identifier") return stringValue(node);
  const isName =
    (parent.type === "TSQualifiedName" && parent.right === node) ||
    (parent.type === "TSPropertySignature" && parent.key === node) ||
    (parent.type === "Property" && parent.key === node);
  return isName ? node.name : undefined;
}

const straysIn = memoize(({ source }: FileModel) =>
  groupBy(
    findAll(source, source.ast, (node) => strayKeyOf(node) !== undefined),
    strayKeyOf,
  ),
);

/** Whether a field is named in a way that an edit of its uses would not keep up with. */
export function hasStrayMentions(field: Member): boolean {
  const { owner, key, visibility } = field;
  const isLocal = isHashKey(key) || (visibility === "private" && isDeclared(field));
  return (straysIn(owner.file).get(key) ?? []).some(
    (node) => !isLocal || contains(owner.node, node) || node.parent?.type === "TSLiteralType",
  );
}
