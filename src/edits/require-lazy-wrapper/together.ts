import type { TSESLint } from "@typescript-eslint/utils";
import type { FileModel } from "../../structure/model.js";
import type { Node } from "../../syntax/nodes.js";
import { asAutofix, type Change, replace, span, textAfter } from "../edit.js";
import type { WrapperEdit } from "./wrap.js";

/** The edit for one report. */
export interface Wrapping {
  readonly node: Node;
  readonly edit: WrapperEdit | undefined;
}

/**
 * The autofix of each report. One reaches from the import to its getter, so all overlap, and ESLint
 * would apply one in each of its ten passes. They are therefore joined into one fix that all share.
 */
export function autofixesOf(
  file: FileModel,
  ruleId: string,
  wrappings: readonly Wrapping[],
  fixer: TSESLint.RuleFixer,
): Map<Wrapping, readonly Change[]> {
  const fixes = new Map<Wrapping, readonly Change[]>();
  const joined: Wrapping[] = [];
  const changes: Change[] = [];
  const mayBeDisabled = disabledLinesIn(file, ruleId);
  for (const wrapping of wrappings) {
    const { node, edit } = wrapping;
    if (!edit || !asAutofix(file, edit)(fixer)) continue;
    fixes.set(wrapping, edit.changes);
    const own = edit.changes.filter((change) => !edit.imports.includes(change));
    const clashes = own.some((one) => changes.some((other) => overlap(one, other)));
    if (clashes || mayBeDisabled(node.loc.start.line)) continue;
    changes.push(...(joined.length === 0 ? edit.changes : own));
    joined.push(wrapping);
  }
  if (joined.length < 2) return fixes;
  const whole = span(
    changes.reduce((start, { range }) => Math.min(start, range[0]), Infinity),
    changes.reduce((end, { range }) => Math.max(end, range[1]), 0),
  );
  const shared = [replace(whole, textAfter(file, whole, changes))];
  for (const wrapping of joined) fixes.set(wrapping, shared);
  return fixes;
}

function overlap(first: Change, second: Change): boolean {
  return first.range[0] < second.range[1] && second.range[0] < first.range[1];
}

/** A report that a comment turns off must not be fixed along with the others. */
function disabledLinesIn({ source }: FileModel, ruleId: string): (line: number) => boolean {
  const ranges = (source.ast.comments ?? []).flatMap(({ value, loc }): [number, number][] => {
    const [, reach, rules] =
      /^\s*(?:es|ox)lint-disable(-line|-next-line)?(\s[^]*|$)/.exec(value) ?? [];
    const named = rules?.split(/\s-{2,}\s/)[0]?.trim();
    if (named === undefined || (named !== "" && !named.includes(ruleId))) return [];
    if (reach === "-next-line") return [[loc.end.line + 1, loc.end.line + 1]];
    return [[loc.start.line, reach ? loc.start.line : Infinity]];
  });
  return (line) => ranges.some(([first, last]) => first <= line && line <= last);
}
