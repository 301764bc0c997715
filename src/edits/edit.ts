import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { getOrCreate, memoize } from "../memoize.js";
import type { FileModel } from "../structure/model.js";
import { contains } from "../syntax/nodes.js";
import { textOf } from "../syntax/source.js";
import { type Claim, isProven } from "./autofix.js";

export type Change = TSESLint.RuleFix;

export interface Span {
  readonly range: TSESTree.Range;
}

/** Changes that belong together. */
export interface Edit {
  readonly changes: readonly Change[];
  /** Set by an edit that keeps behaviour and types. It is an autofix if the claim can be proven. */
  readonly claim?: Claim | undefined;
  /** A comment that it is the purpose of the edit to remove. */
  readonly removes?: TSESTree.Comment;
}

export function replace({ range }: Span, text: string): Change {
  return { range, text };
}

export function insertBefore({ range: [start] }: Span, text: string): Change {
  return { range: [start, start], text };
}

export function insertAfter({ range: [, end] }: Span, text: string): Change {
  return { range: [end, end], text };
}

export function span(start: number, end: number): Span {
  return { range: [start, end] };
}

/** All of the changes, or none if one of them cannot be made. */
export function allOf(changes: readonly (Change | undefined)[]): Change[] | undefined {
  return changes.includes(undefined) ? undefined : (changes as Change[]);
}

/** The text of a span after those of the changes that lie in it. */
export function textAfter(file: FileModel, whole: Span, changes: readonly Change[]): string {
  let text = "";
  let [position] = whole.range;
  for (const { range, text: inserted } of inOrder(changes)) {
    if (!contains(whole, span(...range))) continue;
    text += file.source.text.slice(position, range[0]) + inserted;
    position = range[1];
  }
  return text + file.source.text.slice(position, whole.range[1]);
}

function inOrder(changes: readonly Change[]): Change[] {
  return changes.toSorted((a, b) => a.range[0] - b.range[0] || a.range[1] - b.range[1]);
}

export function commentsIn(file: FileModel, whole: Span): TSESTree.Comment[] {
  return (file.source.ast.comments ?? []).filter((comment) => contains(whole, comment));
}

/** No two changes may overlap, and a comment that is removed must be put back somewhere. */
function isSound(file: FileModel, { changes, removes }: Edit): boolean {
  // What is right in TypeScript may not parse as JavaScript, and the reverse may not compile.
  if (file.language === "unknown") return false;
  const squeeze = (text: string): string => text.replace(/\s+/g, "");
  return inOrder(changes).every(({ range }, index, ordered) => {
    if (range[0] < (ordered[index - 1]?.range[1] ?? 0)) return false;
    if (!/\/[/*]/.test(file.source.text.slice(...range))) return true;
    const inserted = squeeze(changes.map(({ text }) => text).join(""));
    return commentsIn(file, span(...range)).every(
      (comment) => comment === removes || inserted.includes(squeeze(textOf(file.source, comment))),
    );
  });
}

type Offer = "autofix" | "suggestion";

/** Many reports can share one edit. */
const offersIn = memoize<FileModel, Map<Edit, Offer | undefined>>(() => new Map());

function offerOf(file: FileModel, edit: Edit): Offer | undefined {
  return getOrCreate(offersIn(file), edit, ({ claim }) => {
    if (!isSound(file, edit)) return undefined;
    return claim && isProven(claim) ? "autofix" : "suggestion";
  });
}

/** The fix of a report: the edit, if it is proven. */
export function asAutofix(file: FileModel, edit: Edit | undefined): TSESLint.ReportFixFunction {
  return () => (edit && offerOf(file, edit) === "autofix" ? edit.changes : null);
}

/** The fix of a suggestion: the edit, unless it is an autofix. ESLint drops a suggestion without one. */
export function asSuggestion(file: FileModel, edit: Edit | undefined): TSESLint.ReportFixFunction {
  return () => (edit && offerOf(file, edit) === "suggestion" ? edit.changes : null);
}
