import type { TSESTree } from "@typescript-eslint/utils";
import type { Node } from "./nodes.js";
import type { Source } from "./source.js";

/** The comments directly before a node, and the one after it on its last line. */
export function commentsBeside(
  { ast, text }: Source,
  { range: [start, end] }: Node,
): TSESTree.Comment[] {
  const comments = ast.comments ?? [];
  const beside: TSESTree.Comment[] = [];
  let from = start;
  for (const comment of comments.slice(0, countBefore(comments, start)).reverse()) {
    if (text.slice(comment.range[1], from).trim() !== "") break;
    beside.push(comment);
    [from] = comment.range;
  }
  const next = comments[countBefore(comments, end)];
  return next && /^[ \t]*$/.test(text.slice(end, next.range[0])) ? [...beside, next] : beside;
}

/** How many of a file's comments end at or before an offset. */
export function countBefore(comments: readonly TSESTree.Comment[], offset: number): number {
  let [low, high] = [0, comments.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((comments[middle]?.range[1] ?? Infinity) <= offset) low = middle + 1;
    else high = middle;
  }
  return low;
}
