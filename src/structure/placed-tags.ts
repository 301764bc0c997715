import type { TSESTree } from "@typescript-eslint/utils";
import { memoize } from "../memoize.js";
import { contains, type Node, precedes, unwrap } from "../syntax/nodes.js";
import { childrenOf, firstEndingAfter, type Source } from "../syntax/source.js";
import { mayHoldTags, parseTags, type WrittenTag } from "../tag-syntax.js";
import type { FileModel } from "./model.js";

/** A tag, with the code that its comment documents. */
export interface PlacedTag extends WrittenTag {
  readonly comment: TSESTree.Comment;
  readonly subject: Node | undefined;
}

/** Every tag of this plugin in a file. This needs no members, so their readers can ask too. */
export const placedTagsIn = memoize(({ source }: FileModel): readonly PlacedTag[] => {
  if (!mayHoldTags(source.text)) return [];
  return (source.ast.comments ?? []).flatMap((comment) => {
    const tags = parseTags(source.text, comment.range);
    const subject = tags.length > 0 ? coreOf(subjectOf(source, comment)) : undefined;
    return tags.map((tag) => ({ ...tag, comment, subject }));
  });
});

const sortedChildren = memoize((source: Source) =>
  memoize((node: Node) => childrenOf(source, node).sort((a, b) => a.range[0] - b.range[0])),
);

/** The node that a comment stands before. */
function subjectOf(source: Source, comment: TSESTree.Comment): Node | undefined {
  let around: Node = source.ast;
  for (;;) {
    const next = firstEndingAfter(sortedChildren(source)(around), comment.range[0]);
    if (next && contains(next, comment)) around = next;
    // Between a decorator or a modifier and the name, the comment is inside the member.
    else if (around.type === "TSParameterProperty") return around;
    else if (around.parent?.type !== "ClassBody") return next;
    else return "key" in around && precedes(comment, around.key) ? around : next;
  }
}

/** What a statement is there for: its expression, or the first thing that it declares. */
function coreOf(node: Node | undefined): Node | undefined {
  switch (node?.type) {
    case "ExportDefaultDeclaration":
    case "ExportNamedDeclaration":
      return coreOf(node.declaration ?? undefined);
    case "ExpressionStatement":
      return unwrap(node.expression);
    case "VariableDeclaration":
      return node.declarations[0];
    default:
      return node;
  }
}
