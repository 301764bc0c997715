import type { Fill } from "../../behaviour/fills.js";
import { runsNow } from "../../structure/body.js";
import { firstValueOf, isFirstStore, usesOfField } from "../../structure/initial-value.js";
import { isDeclared } from "../../structure/members.js";
import type { Member, Use } from "../../structure/model.js";
import { isUsedBefore } from "../../structure/set-up-order.js";
import { isWrite } from "../../structure/uses.js";
import { contains, precedes } from "../../syntax/nodes.js";
import { textOf } from "../../syntax/source.js";
import { constantOf, isEmptyValue } from "../../syntax/values.js";
import {
  allOf,
  type Change,
  commentsIn,
  type Edit,
  insertBefore,
  replace,
  span,
  textAfter,
} from "../edit.js";
import { hasModuleSyntax, importName } from "../imports.js";
import {
  indentOf,
  leadingComments,
  remove,
  separatorBefore,
  startsLine,
  styleOf,
  withComments,
} from "../layout.js";
import { withParentheses, withTrailingComments } from "../surroundings.js";
import { canRetype, redeclare } from "../wrapper-field.js";
import { type WrittenFill, writtenFillOf } from "../written-fill.js";
import { claimOf } from "./claim.js";
import { annotationOf, computeBodyOf } from "./compute.js";
import { rewriteRead } from "./peeks.js";
import { rewriteWrite } from "./resets.js";
import { canRunInWrapper } from "./safety.js";
import { type Skeleton, skeletonOf } from "./skeleton.js";
import { lazyTypeOf, needsAssertion } from "./type.js";
import type { ResolvedWrapper } from "./wrapper.js";

export interface WrapperEdit extends Edit {
  /** Those of the changes that import the wrapper. */
  readonly imports: readonly Change[];
}

/** Rewrites a hand-written lazy getter, its field and all of the field's uses. */
export function wrapInLazy(
  behaviour: Fill,
  wrapper: ResolvedWrapper,
  mayBeAutofix: boolean,
): WrapperEdit | undefined {
  const fill = writtenFillOf(behaviour);
  if (!fill) return undefined;
  const { getter, field, tested, store } = fill;
  const { file } = store;
  const fields = [...new Set([field, tested])];
  const skeleton = skeletonOf(fill);
  if (!skeleton || store.node.type !== "MemberExpression") return undefined;
  if (!fields.every((one) => canRetype(one, getter) && hasPlaceholder(one))) return undefined;

  // The wrapper is created where the field was declared, or else first assigned.
  const first = isDeclared(field) ? undefined : usesOfField(field).find(isFirstStore);
  if (first && !isSetUpStatement(first, field)) return undefined;
  const place = isDeclared(field) ? field.node : (first?.operation ?? getter.node);
  if (isUsedBefore(field, place) || !canRunInWrapper(fill, skeleton)) return undefined;

  const isReplaced = (use: Use): boolean =>
    use === first || (contains(skeleton.whole, use.node) && runsNow(getter, use.node));
  const outside = fields.flatMap(usesOfField).filter((use) => !isReplaced(use));
  const rewritten = allOf(
    outside.flatMap((use) => (isWrite(use) ? rewriteWrite : rewriteRead)(use, fill, wrapper)),
  );
  const flagRemoval = removeFlag(fill);
  const imported = importName(file, wrapper.name, wrapper.from, place);
  const read = readOf(fill, skeleton, textOf(file.source, store.node) + wrapper.read);
  if (!rewritten || !flagRemoval || !imported || read === undefined) return undefined;

  const type = lazyTypeOf(fill, skeleton);
  const indent = indentOf(file, place);
  const body = computeBodyOf(fill, skeleton, { indent, type, changes: rewritten });
  if (body === undefined) return undefined;
  const callee = wrapper.create === "new" ? `new ${imported.local}` : imported.local;
  const canImport = imported.changes.length === 0 || hasModuleSyntax(file);
  return {
    changes: [
      ...imported.changes,
      ...declare(fill, first, `${callee}(()${annotationOf(type)} => ${body})`),
      ...flagRemoval,
      ...rewritten.filter(({ range }) => !contains(skeleton.whole, span(...range))),
      replace(skeleton.whole, read),
    ],
    imports: imported.changes,
    claim: mayBeAutofix && canImport ? claimOf(fill, skeleton, outside) : undefined,
  };
}

/** Whether what a field starts as can be dropped. */
function hasPlaceholder(field: Member): boolean {
  const firstValues = usesOfField(field).flatMap((use) => (isFirstStore(use) ? use.value : []));
  return [field.initializer, ...firstValues].every(
    (value) => !value || isEmptyValue(value) || constantOf(value) !== undefined,
  );
}

/** `this._link = null;`, on every run and not as a link of a chain of assignments. */
function isSetUpStatement({ operation, value }: Use, field: Member): boolean {
  return (
    operation.parent?.type === "ExpressionStatement" &&
    value?.type !== "AssignmentExpression" &&
    firstValueOf(field) === value
  );
}

function declare(
  { getter, field }: WrittenFill,
  first: Use | undefined,
  creation: string,
): Change[] {
  if (isDeclared(field)) return redeclare(field, creation);
  if (first?.value) return [replace(first.value, creation)];
  const { file } = getter.owner;
  const place = withComments(file, getter.node);
  const { eol, semicolon } = styleOf(file);
  const ending = startsLine(file, place) ? semicolon + eol + separatorBefore(file, place) : "; ";
  const modifier = field.isStatic ? "static " : "";
  return [insertBefore(place, `${modifier}${field.key} = ${creation}${ending}`)];
}

/** Removes a separate flag, unless that would leave its comment to describe something else. */
function removeFlag({ field, tested, store: { file } }: WrittenFill): Change[] | undefined {
  if (tested === field || !isDeclared(tested)) return [];
  const { node, owner } = tested;
  const isAboveField = owner.members.find((one) => precedes(node, one.node)) === field;
  const isCommented =
    (leadingComments(file, node).length > 0 && !isAboveField) ||
    withTrailingComments(file, node).range[1] > node.range[1];
  return isCommented ? undefined : [remove(file, node)];
}

/** What is left of the getter: a `return`, below the comments that do not move with the code. */
function readOf(fill: WrittenFill, skeleton: Skeleton, value: string): string | undefined {
  const { file } = fill.store;
  const { whole, regionSpan, returned, slot, semicolon } = skeleton;
  const { eol } = styleOf(file);
  const bang = slot.parent?.type === "TSNonNullExpression" ? slot.parent : undefined;
  const target = bang && !needsAssertion(fill, skeleton) ? bang : slot;
  const replaced = target === returned ? target : withParentheses(file, target);
  const expression = textAfter(file, returned, [replace(replaced, value)]);

  const staying = commentsIn(file, whole).filter(
    (comment) =>
      !contains(regionSpan, comment) && (!contains(returned, comment) || contains(slot, comment)),
  );
  // Such a comment is about the line below it, which is about to change.
  const directives = [...leadingComments(file, whole), ...staying];
  if (directives.some(({ value }) => /@ts-(?:expect-error|ignore)/.test(value))) return undefined;
  return [
    ...staying.map((comment) => textOf(file.source, comment)),
    `return ${expression}${semicolon}`,
  ].join(eol + indentOf(file, whole));
}
