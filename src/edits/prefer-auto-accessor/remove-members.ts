import { memoize } from "../../memoize.js";
import type { FileModel, Member } from "../../structure/model.js";
import type { ClassNode, Node } from "../../syntax/nodes.js";
import { type Change, replace, span } from "../edit.js";
import { continuesField, remove, styleOf, terminatorOf, withAllComments } from "../layout.js";

const positionsIn = memoize(
  ({ body }: ClassNode) => new Map<Node, number>(body.body.map((node, index) => [node, index])),
);

/** Removes members, given in source order, with their comments and the blank lines left over. */
export function removeMembers(members: readonly Member[]): (Change | undefined)[] {
  const runs: { first: Member; last: Member }[] = [];
  for (const member of members) {
    const run = runs.at(-1);
    if (run && isDirectlyBefore(run.last, member)) run.last = member;
    else runs.push({ first: member, last: member });
  }
  return runs.map(({ first, last }) => removeRun(first, last));
}

function isDirectlyBefore({ owner: { file }, node }: Member, next: Member): boolean {
  const [start] = withAllComments(file, next.node).range;
  return file.source.text.slice(withAllComments(file, node).range[1], start).trim() === "";
}

function neighbourOf({ owner: { classNode }, node }: Member, step: number): Node | undefined {
  return classNode?.body.body[(positionsIn(classNode).get(node) ?? NaN) + step];
}

function removeRun(first: Member, last: Member): Change | undefined {
  const { file } = first.owner;
  const previous = neighbourOf(first, -1);
  const next = neighbourOf(last, 1);
  if (previous && next && isOpenField(file, previous) && continuesField(file, next)) return;

  const { text } = file.source;
  const { eol } = styleOf(file);
  const run = span(
    withAllComments(file, first.node).range[0],
    withAllComments(file, last.node).range[1],
  );
  const [start, end] = remove(file, run).range;
  const takesLines = text.endsWith(eol, end);
  const blankAbove = takesLines && text.endsWith(eol + eol, start);
  const blankBelow = takesLines && text.startsWith(eol, end);
  if (blankAbove && (blankBelow || !next)) return replace(span(start - eol.length, end), "");
  return replace(span(start, blankBelow && !previous ? end + eol.length : end), "");
}

function isOpenField(file: FileModel, node: Node): boolean {
  return node.type.includes("Property") && terminatorOf(file, node) === "";
}
