// Breaks the guard of a lazy getter: turns it round, or points it at the field of a sibling.
import ts from "typescript";
import { descendants, replacing } from "../compiler-syntax.js";

const { SyntaxKind } = ts;

const INVERTED = "a lazy guard that is inverted";
const SWAPPED = "a lazy guard that tests a sibling's field";

export const rule = "no-broken-lazy-guard";
export const needs = /\bget\b/;
export const targets = { [INVERTED]: { essential: 0.8 }, [SWAPPED]: { essential: 0.8 } };

/** The operators that compute their right side only if the left has no value, and their opposites. */
const OPPOSITES = new Map([
  [SyntaxKind.BarBarToken, "&&"],
  [SyntaxKind.QuestionQuestionToken, "&&"],
  [SyntaxKind.BarBarEqualsToken, "&&="],
  [SyntaxKind.QuestionQuestionEqualsToken, "&&="],
]);

function isGetter(node) {
  const isDescriptor = ts.isFunctionExpression(node) && node.parent.name?.getText() === "get";
  return (ts.isGetAccessor(node) || isDescriptor) && node.body !== undefined;
}

/** `this._x`, or `Shape._x`. */
function isField(node) {
  return (
    ts.isPropertyAccessExpression(node) &&
    (node.expression.kind === SyntaxKind.ThisKeyword || ts.isIdentifier(node.expression))
  );
}

/** The field that a test is about: `!a`, `a`, `a === null`, `a !== undefined`. */
function subjectOf(test) {
  if (ts.isPrefixUnaryExpression(test)) return subjectOf(test.operand);
  if (!ts.isBinaryExpression(test)) return isField(test) ? test : undefined;
  const isOfPresence =
    /^[!=]==?$/.test(test.operatorToken.getText()) &&
    /^(?:null|undefined|void 0)$/.test(test.right.getText());
  return isOfPresence ? subjectOf(test.left) : undefined;
}

/** The test in a node, with the edit that turns it round. */
function guardAt(node) {
  if (ts.isIfStatement(node)) {
    const test = node.expression;
    return { subject: subjectOf(test), inversion: replacing(test, `!(${test.getText()})`) };
  }
  const opposite = ts.isBinaryExpression(node) && OPPOSITES.get(node.operatorToken.kind);
  return opposite && isField(node.left)
    ? { subject: node.left, inversion: replacing(node.operatorToken, opposite) }
    : undefined;
}

/** The first test of a field that the getter goes on to assign, and that its result is read from. */
function lazyGuardOf(getter) {
  const nodes = descendants(getter.body).filter(
    (node) => ts.findAncestor(node.parent, ts.isFunctionLike) === getter,
  );
  const stores = nodes.filter(
    (node) => ts.isBinaryExpression(node) && /^(?:\?\?|\|\|)?=$/.test(node.operatorToken.getText()),
  );
  const results = nodes.filter(ts.isReturnStatement).flatMap(descendants);
  return nodes.map(guardAt).find((guard) => {
    const field = guard?.subject?.getText();
    return (
      stores.some(({ left, end }) => left.getText() === field && end > guard.subject.end) &&
      results.some((node) => node.getText() === field)
    );
  });
}

export function plantsIn(source) {
  const guards = descendants(source)
    .filter(isGetter)
    .flatMap((getter) => {
      const guard = lazyGuardOf(getter);
      return guard ? { ...guard, holder: getter.parent } : [];
    });
  return guards.flatMap(({ subject, inversion, holder }) => {
    const sibling = guards.find(
      (other) =>
        other.holder === holder &&
        other.subject.expression.getText() === subject.expression.getText() &&
        other.subject.name.text !== subject.name.text,
    );
    // In `a ??= e`, the test and the store are one word.
    const canSwap = sibling && !inversion.text.endsWith("=");
    return [
      { kind: INVERTED, edits: [inversion] },
      ...(canSwap
        ? [{ kind: SWAPPED, edits: [replacing(subject, sibling.subject.getText())] }]
        : []),
    ];
  });
}
