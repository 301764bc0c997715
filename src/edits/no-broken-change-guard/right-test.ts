import type { Store } from "../../behaviour/evaluator/effects.js";
import type { FileModel } from "../../structure/model.js";
import { pathOf, pathTo } from "../../structure/paths.js";
import { consumerOf, contains, type Node, outermost, precedes } from "../../syntax/nodes.js";
import { findAll, resolveAlias, textOf, variableOf } from "../../syntax/source.js";
import type { BrokenGuard } from "../../verdicts/no-broken-change-guard/broken-guards.js";
import { type Change, type Edit, insertBefore, replace, span } from "../edit.js";
import { separatorBefore, startsLine, terminatorOf, withComments } from "../layout.js";

/** Makes a guard ask whether the value differs from the one that the property had. */
export function rightTest(broken: BrokenGuard): Edit | undefined {
  const { test } = broken.guard;
  if (broken.node !== test.node) return undefined;
  const changes = changesFor(broken, test.frame.file);
  return changes && { changes };
}

function changesFor(broken: BrokenGuard, file: FileModel): Change[] | undefined {
  if (broken.cause === "inverted") return negate(file, broken.node);
  const { store, guard } = broken;
  if (store.frame.id !== guard.test.frame.id) return undefined;
  const comparison = resolveAlias(file.source, broken.node);
  if (broken.cause === "afterStore") {
    const old = operandAt(file, comparison, [store.path, pathTo(broken.property)]);
    return old && keepOldValue(file, store, old);
  }
  const compared = guard.other.kind === "place" ? guard.other.path : undefined;
  const wrong = operandAt(file, comparison, [compared, pathTo(broken.other)]);
  // Past the store, the right place has the new value.
  if (!wrong || precedes(store.node, wrong)) return wrong && keepOldValue(file, store, wrong);
  // The target may be reached through a local that the test cannot see.
  const unseen = findAll(file.source, store.target, (node) => isLaterLocal(file, node, wrong));
  return unseen.length === 0 ? [replace(wrong, textOf(file.source, store.target))] : undefined;
}

function isLaterLocal(file: FileModel, node: Node, place: Node): boolean {
  const name = variableOf(file.source, node)?.defs[0]?.name;
  return !!name && precedes(place, name) && precedes(name, node);
}

/** The part of a comparison that spells out one of some places. */
function operandAt(
  file: FileModel,
  comparison: Node,
  places: readonly (string | undefined)[],
): Node | undefined {
  const isOperand = (node: Node): boolean =>
    node !== comparison &&
    (node.type === "MemberExpression" || node.type === "CallExpression") &&
    places.includes(pathOf(file, node) ?? "");
  return findAll(file.source, comparison, isOperand)[0];
}

function negate(file: FileModel, test: Node): Change[] | undefined {
  const consumer = consumerOf(test);
  if (consumer?.type === "UnaryExpression") {
    return [replace(span(consumer.range[0], consumer.range[0] + 1), "")];
  }
  if (test.type !== "BinaryExpression") {
    return consumer?.type === "SwitchCase" ? undefined : [insertBefore(outermost(test), "!")];
  }
  const operator = file.source.ast.tokens?.find(
    (token) => token.value === test.operator && precedes(test.left, token),
  );
  const sign = test.operator.startsWith("!") ? "=" : "!";
  return operator && [replace(operator, sign + test.operator.slice(1))];
}

const OLD_VALUE = "previous";

/** Reads the old value into a constant before the store, for the test to compare with. */
function keepOldValue(file: FileModel, store: Store, operand: Node): Change[] | undefined {
  const statement = store.node.parent;
  const block = statement?.parent;
  const isNameFree = !textOf(file.source, store.frame.code).includes(OLD_VALUE);
  if (statement?.type !== "ExpressionStatement" || block?.type !== "BlockStatement") return;
  if (!contains(block, operand) || !isNameFree) return undefined;
  const place = withComments(file, statement);
  const end = startsLine(file, place) ? terminatorOf(file, statement) : ";";
  const declaration = `const ${OLD_VALUE} = ${textOf(file.source, store.target)}${end}`;
  return [
    insertBefore(place, declaration + separatorBefore(file, place)),
    replace(operand, OLD_VALUE),
  ];
}
