// Inverts a setter's test for a change, or makes it compare with the field of the next such setter.
import ts from "typescript";
import { assignedName, descendants, ownName, replacing } from "../compiler-syntax.js";

const INVERTED = "a change guard inverted";
const SWAPPED = "a change guard on another field";

export const rule = "no-broken-change-guard";
export const needs = /\bset\s/;
export const targets = { [INVERTED]: { essential: 0.8 }, [SWAPPED]: { essential: 0.8 } };

const OPPOSITES = { "===": "!==", "!==": "===", "==": "!=", "!=": "==" };

/** The first `value === this._x` in a condition of a setter that assigns to `this._x` later on. */
function guardOf(setter) {
  const parameter = setter.parameters[0]?.name.text;
  const nodes = setter.body ? descendants(setter.body) : [];
  const comparisons = nodes
    .filter(ts.isIfStatement)
    .flatMap(({ expression }) => [expression, ...descendants(expression)])
    .filter((node) => ts.isBinaryExpression(node) && node.operatorToken.getText() in OPPOSITES);
  for (const { left, right, operatorToken, end } of comparisons) {
    const field = ownName(left) ?? ownName(right);
    const isOfValue = [left, right].some(
      (side) => ts.isIdentifier(side) && side.text === parameter,
    );
    const stores = (node) => assignedName(node)?.text === field.text && node.pos >= end;
    if (field && isOfValue && nodes.some(stores)) return { field, operatorToken };
  }
  return undefined;
}

export function plantsIn(source) {
  return descendants(source)
    .filter(ts.isClassLike)
    .flatMap(({ members }) => {
      const guards = members.filter(ts.isSetAccessor).flatMap((setter) => guardOf(setter) ?? []);
      return guards.flatMap(({ field, operatorToken }, index) => {
        const other = guards[(index + 1) % guards.length].field.text;
        const opposite = OPPOSITES[operatorToken.getText()];
        return [
          { kind: INVERTED, edits: [replacing(operatorToken, opposite)] },
          ...(other === field.text ? [] : [{ kind: SWAPPED, edits: [replacing(field, other)] }]),
        ];
      });
    });
}
