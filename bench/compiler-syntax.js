// What the planters ask of the compiler's syntax trees.
import ts from "typescript";

export function descendants(node) {
  const found = [];
  const visit = (child) => {
    found.push(child);
    ts.forEachChild(child, visit);
  };
  ts.forEachChild(node, visit);
  return found;
}

/** The `x` of `this.x`. */
export function ownName(node) {
  const isOnThis =
    ts.isPropertyAccessExpression(node) && node.expression.kind === ts.SyntaxKind.ThisKeyword;
  return isOnThis ? node.name : undefined;
}

export function isAssignment(node) {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
}

/** The `x` of an assignment `this.x = …`. */
export function assignedName(node) {
  return isAssignment(node) ? ownName(node.left) : undefined;
}

/** The edit that puts some text in the place of a node. */
export function replacing(node, text) {
  return { range: [node.getStart(), node.end], text };
}
