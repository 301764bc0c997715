import { isFirstStore, usesOfField } from "../../structure/initial-value.js";
import { isDeclared, isSameName } from "../../structure/members.js";
import type { Use } from "../../structure/model.js";
import { isUsedBefore } from "../../structure/set-up-order.js";
import { consumerOf, isDiscarded, type Node, unwrap } from "../../syntax/nodes.js";
import { textOf } from "../../syntax/source.js";
import { isReset } from "../../verdicts/require-lazy-wrapper/hand-written.js";
import { type Change, insertBefore, replace, span } from "../edit.js";
import { leadingComments, remove, separatorBefore, startsLine, terminatorOf } from "../layout.js";
import { withParentheses, withTrailingComments } from "../surroundings.js";
import type { WrittenFill } from "../written-fill.js";
import type { ResolvedWrapper } from "./wrapper.js";

/** Makes a write to a lazy field or its flag a reset, or drops it where the wrapper needs none. */
export function rewriteWrite(
  use: Use,
  fill: WrittenFill,
  { reset }: ResolvedWrapper,
): Change[] | undefined {
  const { file, node, operation } = use;
  const { field, tested } = fill;
  if (node.type !== "MemberExpression") return undefined;
  const isSetUp = isFirstStore(use) && use.host === field.owner && !isUsedBefore(field, operation);
  const removal = isSetUp || isClearedWithFlag(use, fill) ? removeStatement(use) : undefined;
  if (removal) return [removal];
  // A flag may be set up before the wrapper is created.
  if (isSetUp && !isDeclared(field)) return undefined;
  if (!reset || !isSameName(use, tested) || !isReset(use, fill.behaviour, tested)) return undefined;

  const { object } = node;
  const isPlain = object.type === "ThisExpression" || object.type === "Identifier";
  if (tested !== field && !isPlain) return undefined;
  const target =
    tested === field ? textOf(file.source, node) : `${textOf(file.source, object)}.${field.key}`;
  if (isChained(use)) return unchain(use, target + reset);
  return isUnused(operation)
    ? [replace(withParentheses(file, operation), target + reset)]
    : undefined;
}

/** A link of `this.#a = this.#b = undefined`. */
function isChained({ operation, value }: Use): boolean {
  return [operation.parent, value && unwrap(value)].some(
    (one) => one?.type === "AssignmentExpression",
  );
}

/** Takes a link out of its chain, and puts a statement of its own in front. */
function unchain({ file, operation, value }: Use, code: string): Change[] | undefined {
  let statement = operation.parent;
  while (statement?.type === "AssignmentExpression" && statement.operator === "=")
    statement = statement.parent;
  const isInBlock =
    statement?.type === "ExpressionStatement" && statement.parent.type === "BlockStatement";
  if (!statement || !isInBlock || !value || withParentheses(file, value) !== value) return;
  const terminator = startsLine(file, statement) ? terminatorOf(file, statement) : ";";
  return [
    insertBefore(statement, code + terminator + separatorBefore(file, statement)),
    replace(span(operation.range[0], value.range[0]), ""),
  ];
}

/** `this.#rows = [];` beside `this.#loaded = false;` */
function isClearedWithFlag(use: Use, fill: WrittenFill): boolean {
  const blockOf = ({ operation }: Use): Node | undefined => operation.parent?.parent;
  return (
    !isSameName(use, fill.tested) &&
    usesOfField(fill.tested).some(
      (flag) => isReset(flag, fill.behaviour, fill.tested) && blockOf(flag) === blockOf(use),
    )
  );
}

function removeStatement(use: Use): Change | undefined {
  const { file } = use;
  const statement = use.operation.parent;
  if (statement?.type !== "ExpressionStatement" || isChained(use)) return undefined;
  const isCommented =
    leadingComments(file, statement).length > 0 ||
    withTrailingComments(file, statement).range[1] > statement.range[1];
  const isInBlock = statement.parent.type === "BlockStatement";
  return isInBlock && !isCommented ? remove(file, statement) : undefined;
}

/** A statement, or all that a callback does: `on("change", () => (this.#x = undefined))`. */
function isUnused(operation: Node): boolean {
  const consumer = consumerOf(operation);
  const isCallback =
    consumer?.type === "ArrowFunctionExpression" && consumer.parent.type === "CallExpression";
  return isCallback || isDiscarded(operation);
}
