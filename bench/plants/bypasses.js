// Turns `this.x = …` into `this._x = …`, where the setter of `x` has logic.
import ts from "typescript";
import { assignedName, descendants, isAssignment, replacing } from "../compiler-syntax.js";

const IN_MEMBERS = "a bypass in a method or an accessor";
const IN_CONSTRUCTORS = "a bypass in a constructor";

export const rule = "no-direct-backing-access";
export const needs = /\bset\s/;
// A constructor may give a field its first value.
export const targets = { [IN_MEMBERS]: { essential: 0.9, strict: 1 }, [IN_CONSTRUCTORS]: {} };

/** The `_x` or `#x` that a setter assigns, if it also calls, throws or assigns something else. */
function guardedField(setter) {
  const nodes = setter.body ? descendants(setter.body) : [];
  const names = [`_${setter.name.text}`, `#${setter.name.text}`];
  const field = nodes.map(assignedName).find((name) => names.includes(name?.text))?.text;
  const hasLogic = nodes.some(
    (node) =>
      ts.isCallExpression(node) ||
      ts.isThrowStatement(node) ||
      (isAssignment(node) && assignedName(node)?.text !== field),
  );
  return hasLogic ? field : undefined;
}

/** Every `this.x = …` outside the accessors of `x`, where the class's own setter has logic. */
export function plantsIn(source) {
  const bindsThis = (node) =>
    ts.isClassElement(node) || ts.isFunctionExpression(node) || ts.isFunctionDeclaration(node);
  return descendants(source).flatMap((node) => {
    const name = assignedName(node);
    const member = name && ts.findAncestor(node, bindsThis);
    if (!member || !ts.isClassLike(member.parent) || member.name?.text === name.text) return [];
    const setter = member.parent.members.find(
      (one) => ts.isSetAccessor(one) && one.name.text === name.text,
    );
    const field = setter && guardedField(setter);
    if (!field) return [];
    const isInConstructor = ts.isConstructorDeclaration(ts.findAncestor(node, ts.isFunctionLike));
    const kind = isInConstructor ? IN_CONSTRUCTORS : IN_MEMBERS;
    return { kind, edits: [replacing(name, field)], reportedAt: node.getStart() };
  });
}
