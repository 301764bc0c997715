import { type Node, unwrap } from "../syntax/nodes.js";
import type { Member, Use } from "./model.js";
import { selfUseAt } from "./uses.js";

/** The field in a getter that is just `return this._x`. */
export function plainlyReturned(getter: Member): Use | undefined {
  const only = soleCodeOf(getter);
  const returned = only?.type === "ReturnStatement" ? only.argument : only;
  return returned ? selfUseAt(getter.owner.file, returned) : undefined;
}

/** The field in a setter that is just `this._x = value`. */
export function plainlyStored(setter: Member): Use | undefined {
  const only = soleCodeOf(setter);
  const store = only?.type === "ExpressionStatement" ? only.expression : only;
  const use =
    store &&
    selfUseAt(setter.owner.file, store.type === "AssignmentExpression" ? store.left : store);
  const [parameter] = setter.fn?.params ?? [];
  const value = use?.action === "write" && use.value ? unwrap(use.value) : undefined;
  return parameter?.type === "Identifier" &&
    value?.type === "Identifier" &&
    value.name === parameter.name
    ? use
    : undefined;
}

/** The one statement of a member, or the expression that its arrow function is. */
function soleCodeOf({ fn }: Member): Node | undefined {
  if (fn?.body.type !== "BlockStatement") return fn?.body;
  return fn.body.body.length === 1 ? fn.body.body[0] : undefined;
}
