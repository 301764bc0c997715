import { memoize } from "../memoize.js";
import type { Node } from "../syntax/nodes.js";
import type { FileModel, Member } from "./model.js";

const SPACE = /\s*/y;

/** The text of each run of comments, by the offset of the code that follows it. */
const commentsByOffset = memoize(({ source }: FileModel) => {
  const texts = new Map<number, string>();
  for (const { range, value } of source.ast.comments ?? []) {
    SPACE.lastIndex = range[1];
    SPACE.test(source.text);
    texts.set(SPACE.lastIndex, (texts.get(range[0]) ?? "") + value);
  }
  return texts;
});

/** What the comments above a member say; for a half of a descriptor, also those above the whole. */
export function commentOn({ owner, node, key }: Member): string {
  const { file } = owner;
  const places: Node[] = [node];
  const heading = node.parent?.type === "ObjectExpression" ? node.parent.parent : undefined;
  if (heading && file.memberAt(heading)?.key === key) places.push(heading);
  return places.map(({ range }) => commentsByOffset(file).get(range[0]) ?? "").join("");
}
