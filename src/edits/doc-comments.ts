import type { TSESTree } from "@typescript-eslint/utils";
import type { FileModel, Member } from "../structure/model.js";
import type { WrittenType } from "../syntax/annotations.js";
import type { Node } from "../syntax/nodes.js";
import { span } from "./edit.js";
import { leadingComments, withComments } from "./layout.js";

/** The code that a comment about a node stands before: its statement, if it is all of that. */
export function headingOf(node: Node): Node {
  const { parent } = node;
  switch (parent?.type) {
    case "ExportDefaultDeclaration":
    case "ExportNamedDeclaration":
    case "ExpressionStatement":
    case "VariableDeclarator":
      return headingOf(parent);
    case "VariableDeclaration":
      return parent.declarations[0] === node ? headingOf(parent) : node;
    default:
      return node;
  }
}

export function docCommentOf({
  owner: { file },
  node,
  nameNode,
}: Member): TSESTree.Comment | undefined {
  // It may stand between a decorator and the name.
  return docCommentAt(file, node) ?? leadingComments(file, nameNode).findLast(isDoc);
}

export function docCommentAt(file: FileModel, node: Node): TSESTree.Comment | undefined {
  const heading = headingOf(node);
  const adjacent = leadingComments(file, heading).findLast(isDoc);
  // At the top level, a comment above a blank line is about the file.
  if (adjacent || heading.parent?.type === "Program") return adjacent;
  let [end] = withComments(file, heading).range;
  while (/\s/.test(file.source.text.charAt(end - 1))) end--;
  return leadingComments(file, span(end, end)).findLast(isDoc);
}

function isDoc({ type, value }: TSESTree.Comment): boolean {
  return type === "Block" && value.startsWith("*");
}

/** The type in the first of some tags, such as `@type {Link | null}`; for `@param`, of one name. */
export function typeInDoc(
  comment: TSESTree.Comment | undefined,
  tags: readonly string[],
  name?: string,
): WrittenType | undefined {
  const text = comment?.value.replace(/\n\s*\*/g, "") ?? "";
  for (const { 0: opening, 1: tag = "", index } of text.matchAll(/@(\w+)\s*\{/g)) {
    if (!tags.includes(tag)) continue;
    const { alternatives, rest } = splitType(text.slice(index + opening.length));
    const [, bracket, named] = /^\s*(\[)?\s*([$\w.]+)/.exec(rest) ?? [];
    if (name !== undefined && named !== name) continue;
    const type = alternatives.flatMap((one) =>
      one.startsWith("?") ? [one.slice(1), "null"] : one,
    );
    return tag === "param" && bracket ? [...type, "undefined"] : type;
  }
  return undefined;
}

/** Takes a type apart at its outermost `|`, up to the brace that ends it. */
function splitType(text: string): { alternatives: string[]; rest: string } {
  const alternatives: string[] = [];
  let [start, depth] = [0, 0];
  for (const { 0: mark, index } of text.matchAll(/[{([<|\])}]|(?<!=)>/g)) {
    if (depth === 0 && (mark === "|" || mark === "}")) {
      alternatives.push(text.slice(start, index).trim());
      start = index + 1;
      if (mark === "}") break;
    } else if (mark !== "|") depth += "{([<".includes(mark) ? 1 : -1;
  }
  return { alternatives, rest: text.slice(start) };
}
