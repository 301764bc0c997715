import type { TSESTree } from "@typescript-eslint/utils";
import { memoize } from "../memoize.js";
import type { FileModel, Member } from "../structure/model.js";
import { countBefore } from "../syntax/comments.js";
import type { Node } from "../syntax/nodes.js";
import { textOf } from "../syntax/source.js";
import { type Change, insertBefore, replace, type Span, span } from "./edit.js";

interface Style {
  readonly eol: string;
  readonly quote: string;
  readonly semicolon: string;
}

/** The habits of a file, which new code follows. */
export const styleOf = memoize(({ source }: FileModel): Style => {
  const tokens = source.ast.tokens ?? [];
  const string = tokens.find(({ type }) => type === "String");
  // Code without semicolons still has one in `for (;;)` and before `[` or `(`.
  const endsLineOrBlock = ({ value, loc }: TSESTree.Token, index: number): boolean => {
    const next = tokens[index + 1];
    return value === ";" && (!next || next.value === "}" || next.loc.start.line > loc.end.line);
  };
  return {
    eol: /\r\n|\n|\r/.exec(source.text)?.[0] ?? "\n",
    quote: string?.value.charAt(0) ?? '"',
    semicolon: tokens.some(endsLineOrBlock) ? ";" : "",
  };
});

function lineStart({ source: { text } }: FileModel, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

/** The indentation of the line that something starts on. */
export function indentOf(file: FileModel, { range: [start] }: Span): string {
  return /^[ \t]*/.exec(file.source.text.slice(lineStart(file, start), start))?.[0] ?? "";
}

/** One level of indentation, going by a member and its class. */
export function indentUnitOf({ owner, node }: Member): string {
  return indentOf(owner.file, node).slice(indentOf(owner.file, owner.node).length) || "  ";
}

export function startsLine(file: FileModel, { range: [start] }: Span): boolean {
  return file.source.text.slice(lineStart(file, start), start).trim() === "";
}

/** What separates two members or statements at this place. */
export function separatorBefore(file: FileModel, place: Span): string {
  return startsLine(file, place) ? styleOf(file).eol + indentOf(file, place) : " ";
}

/** Moves the lines after the first to another depth. A multi-line string keeps its text. */
export function reindent(text: string, from: string, to: string): string {
  if (/`[^`]*\n[^`]*`|\\\r?\n/.test(text)) return text;
  return text.replace(/\n([ \t]*)(?=\S)/g, (line, indent: string) =>
    indent.startsWith(from) ? `\n${to}${indent.slice(from.length)}` : line,
  );
}

/** The comments directly above a node, or before it on its line. */
export function leadingComments(file: FileModel, node: Span): TSESTree.Comment[] {
  const comments = file.source.ast.comments ?? [];
  let [start] = node.range;
  const end = countBefore(comments, start);
  let first = end;
  for (let comment = comments[first - 1]; comment; comment = comments[--first - 1]) {
    const gap = file.source.text.slice(comment.range[1], start);
    const isAdjacent = /^[ \t]*(?:\r?\n[ \t]*)?$/.test(gap);
    const trailsOtherCode = isAdjacent && gap.includes("\n") && !startsLine(file, comment);
    if (!isAdjacent || trailsOtherCode) break;
    [start] = comment.range;
  }
  return comments.slice(first, end);
}

/** The comment after a node that ends its line. */
export function trailingComment(file: FileModel, node: Span): TSESTree.Comment | undefined {
  const { text, ast } = file.source;
  const comments = ast.comments ?? [];
  const next = comments[countBefore(comments, node.range[1])];
  if (!next || !/^[ \t]*$/.test(text.slice(node.range[1], next.range[0]))) return undefined;
  return /[\r\n]/.test(text.charAt(next.range[1])) ? next : undefined;
}

export function withComments(file: FileModel, node: Span): Span {
  return span((leadingComments(file, node)[0] ?? node).range[0], node.range[1]);
}

/** A node with the comments above it and the one after it. */
export function withAllComments(file: FileModel, node: Span): Span {
  return span(withComments(file, node).range[0], (trailingComment(file, node) ?? node).range[1]);
}

/** The block tags in a member's JSDoc, but for those that describe its signature. */
export function docTagsOf({ owner: { file }, node }: Member): string {
  const tags = leadingComments(file, node).flatMap(({ value }) =>
    value.startsWith("*") ? (value.match(/(?<=[\s*])@\w+/g) ?? []) : [],
  );
  const signature = /^@(?:param|returns?|type|default|defaultValue|example|remarks|see)$/;
  return [...new Set(tags.filter((tag) => !signature.test(tag)))].sort().join();
}

/** Removes code, with its lines if nothing else is on them. */
export function remove(file: FileModel, target: Span): Change {
  const { text } = file.source;
  const [start, end] = target.range;
  const rest = /[ \t]*(\r?\n)?/y;
  rest.lastIndex = end;
  const [trailing = "", lineBreak] = rest.exec(text) ?? [];
  if (lineBreak && startsLine(file, target)) {
    return replace(span(lineStart(file, start), end + trailing.length), "");
  }
  const leading = lineBreak
    ? (/[ \t]*$/.exec(text.slice(lineStart(file, start), start))?.[0] ?? "")
    : "";
  return replace(span(start - leading.length, lineBreak ? end : end + trailing.length), "");
}

/** Adds a member in front of another and its comments. */
export function declareBefore({ owner: { file }, node }: Member, declaration: string): Change {
  const place = withComments(file, node);
  const needsSemicolon = !startsLine(file, place) || continuesField(file, node);
  const end = needsSemicolon ? ";" : styleOf(file).semicolon;
  return insertBefore(place, declaration + end + separatorBefore(file, place));
}

/** Whether a member would be read as the rest of a field before it that has no `;`. */
export function continuesField(file: FileModel, member: Span): boolean {
  return /^(?:[*[]|in(?:stanceof)?\b)/.test(textOf(file.source, member));
}

/** An expression as the body of an arrow function, or as an argument. */
export function asOperand(node: Node, text: string): string {
  return node.type === "SequenceExpression" || text.startsWith("{") ? `(${text})` : text;
}

/** The `;` that a statement or a field ends in, if it has one. */
export function terminatorOf(file: FileModel, node: Node): string {
  return textOf(file.source, node).endsWith(";") ? ";" : "";
}
