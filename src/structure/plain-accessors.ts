import { unwrap } from "../syntax/nodes.js";
import type { Member, Use } from "./model.js";
import { selfUseAt } from "./uses.js";

/** The field in a getter that is just `return this._x`. */
export function plainlyReturned({ fn, owner }: Member): Use | undefined {
  const [only, ...rest] = fn?.body.type === "BlockStatement" ? fn.body.body : [];
  return only?.type === "ReturnStatement" && only.argument && rest.length === 0
    ? selfUseAt(owner.file, only.argument)
    : undefined;
}

/** The field in a setter that is just `this._x = value`. */
export function plainlyStored({ fn, owner }: Member): Use | undefined {
  const [only, ...rest] = fn?.body.type === "BlockStatement" ? fn.body.body : [];
  if (only?.type !== "ExpressionStatement" || rest.length > 0) return undefined;
  const { expression } = only;
  if (expression.type !== "AssignmentExpression" || expression.operator !== "=") return undefined;
  const [parameter] = fn?.params ?? [];
  const value = unwrap(expression.right);
  return parameter?.type === "Identifier" &&
    value.type === "Identifier" &&
    value.name === parameter.name
    ? selfUseAt(owner.file, expression.left)
    : undefined;
}
