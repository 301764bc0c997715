import { groupBy, memoize } from "../memoize.js";
import { isDeclared } from "../structure/members.js";
import { isMention, mentionsOf } from "../structure/mentions.js";
import type { FileModel, Holder, Member } from "../structure/model.js";
import { contains, isHashKey, keyOf, type Node, stringValue, unwrap } from "../syntax/nodes.js";
import { findAll, resolveAlias, walk } from "../syntax/source.js";

/** The name of a member in a place that is no use of it: a type, a string, `#x in object`. */
function strayKeyOf(node: Node): string | undefined {
  const { parent } = node;
  if (!parent || isUseOfMember(parent)) return undefined;
  if (node.type === "PrivateIdentifier") {
    return parent.type === "BinaryExpression" ? `#${node.name}` : undefined;
  }
  // The string "#x" cannot name `#x`.
  if (node.type !== "Identifier") return keyOf(node, true);
  const isName =
    (parent.type === "TSQualifiedName" && parent.right === node) ||
    (parent.type === "TSPropertySignature" && parent.key === node) ||
    (parent.type === "Property" && parent.key === node);
  return isName ? node.name : undefined;
}

/** `isMention` without its narrowing, which would rule out every `Property`. */
const isUseOfMember: (node: Node) => boolean = isMention;

const straysIn = memoize(({ source }: FileModel) => {
  const strays: Node[] = [];
  const roots: Node[] = [source.ast];
  for (const root of roots) {
    walk(source, root, (node) => {
      if (strayKeyOf(node) !== undefined) strays.push(node);
      if (node.type === "Identifier" && node.typeAnnotation) roots.push(node.typeAnnotation);
    });
  }
  return groupBy(strays, strayKeyOf);
});

/** The fixed start and end of a key that is put together, such as `"_" + name`. */
function affixesOf(key: Node): [string, string] {
  if (key.type === "TemplateLiteral") {
    return [key.quasis[0]?.value.raw ?? "", key.quasis.at(-1)?.value.raw ?? ""];
  }
  return key.type === "BinaryExpression"
    ? [stringValue(key.left) ?? "", stringValue(key.right) ?? ""]
    : ["", ""];
}

const builtKeysIn = memoize(({ file: { source }, node: root }: Holder) =>
  findAll(source, root, (node) => node.type === "MemberExpression" && node.computed)
    .flatMap((node) => (node.type === "MemberExpression" ? unwrap(node.property) : []))
    .filter((key) => stringValue(key) === undefined)
    .map((key) => affixesOf(resolveAlias(source, key)))
    .filter(([start, end]) => start !== "" || end !== ""),
);

/** In a file of ordinary size, counting the name in the text is quicker than a walk of the tree. */
const MAX_COUNTED_LENGTH = 100_000;

function isOnlyInUses(field: Member): boolean {
  const {
    owner: { file },
    key,
  } = field;
  if (file.source.text.length > MAX_COUNTED_LENGTH) return false;
  const accountedFor =
    mentionsOf(file, key).length + (field.node.type === "PropertyDefinition" ? 1 : 0);
  return file.source.text.split(key).length - 1 === accountedFor;
}

/** Whether a field is named in a way that an edit of its uses would not keep up with. */
export function hasStrayMentions(field: Member): boolean {
  const { owner, key, visibility } = field;
  const mayBeBuilt =
    !isHashKey(key) &&
    builtKeysIn(owner).some(([start, end]) => key.startsWith(start) && key.endsWith(end));
  if (mayBeBuilt) return true;
  if (isOnlyInUses(field)) return false;
  const isLocal = isHashKey(key) || (visibility === "private" && isDeclared(field));
  return (straysIn(owner.file).get(key) ?? []).some(
    (node) => !isLocal || contains(owner.node, node) || node.parent?.type === "TSLiteralType",
  );
}
