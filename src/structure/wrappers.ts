import { accessedKey, accessOn, calleeName, callOf, isFunction, unwrap } from "../syntax/nodes.js";
import { variableOf } from "../syntax/source.js";
import { isRuntimeWrapper, unwraps } from "../vocabulary/wrappers.js";
import { bodyOf } from "./body.js";
import { isSameName } from "./members.js";
import type { Member, Property } from "./model.js";

/**
 * Whether a field holds a wrapper that enforces the property's logic itself, so that there is
 * nothing to bypass: one of the runtime's, or any that is made from a function and only unwrapped
 * by the getter.
 */
export function holdsWrapper(field: Member, { getter, owner }: Property): boolean {
  const store = field.initializer ? undefined : owner.usesOf(field).find(({ value }) => value);
  const first = field.initializer ?? store?.value;
  const creation = first && unwrap(first);
  if (creation?.type !== "NewExpression" && creation?.type !== "CallExpression") return false;

  const definition = variableOf(field.owner.file.source, creation.callee)?.defs[0]?.node;
  const imported = definition?.type === "ImportSpecifier" ? definition.imported : undefined;
  const name = imported?.type === "Identifier" ? imported.name : calleeName(creation);
  if (isRuntimeWrapper(name)) return true;

  const [compute] = creation.arguments;
  if (!getter || !compute || !isFunction(compute) || compute.params.length > 0) return false;
  const uses = bodyOf(getter).uses.filter((use) => isSameName(use, field));
  return (
    uses.length > 0 &&
    uses.every(({ node }) => {
      const access = accessOn(node);
      return access ? unwraps(accessedKey(access)) : callOf(node) !== undefined;
    })
  );
}
