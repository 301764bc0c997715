import type { Use } from "../structure/model.js";
import { isOptional } from "../syntax/flow.js";
import { hasRestProperty, isHashKey, isIdentifierKey, unwrap } from "../syntax/nodes.js";
import { textOf } from "../syntax/source.js";
import { type Change, insertBefore, replace, span } from "./edit.js";
import { respell } from "./respell.js";

/** Turns a use into the same use of another member or place, where the syntax allows it. */
export function renameUse(use: Use, key: string): Change | undefined {
  const isMember = use.form === "name" || use.form === "symbol";
  return isMember && isIdentifierKey(key) ? renameMember(use, key) : respell(use, key);
}

function renameMember({ node, file, action, form }: Use, key: string): Change | undefined {
  if (node.type !== "MemberExpression" && node.type !== "Property") return undefined;
  const isHash = isHashKey(key);
  if (isHash && (node.type === "Property" || action === "delete" || node.object.type === "Super"))
    return;
  // TypeScript allows no private name in an optional chain.
  if (isHash && file.isTypeScript && isOptional(node)) return undefined;
  // In `{ _x, ...rest }`, the name also says what the rest leaves out.
  if (node.type === "Property" && hasRestProperty(node.parent)) return undefined;
  // `const { _x } = this` keeps its local name.
  if (node.type === "Property" && node.shorthand) return insertBefore(node, `${key}: `);

  const name = unwrap(node.type === "Property" ? node.key : node.property);
  if (!node.computed && name.type !== "Literal") return replace(name, key);
  if (node.type === "Property" && form === "symbol") return replace(name, JSON.stringify(key));
  if ((isHash || form === "symbol") && node.type === "MemberExpression") {
    const bracket = file.source.text.lastIndexOf("[", name.range[0]);
    return replace(span(bracket, node.range[1]), node.optional ? key : `.${key}`);
  }
  const quote = textOf(file.source, name).charAt(0);
  return replace(name, quote + key + quote);
}
