import type { Use } from "../structure/model.js";
import { isOptional } from "../syntax/flow.js";
import { hasRestProperty, isHashKey, isIdentifierKey, unwrap } from "../syntax/nodes.js";
import { textOf } from "../syntax/source.js";
import { type Change, insertBefore, replace, span } from "./edit.js";

/** Makes a use name another member, in the same spelling, where the syntax allows it. */
export function renameUse({ node, file, action }: Use, key: string): Change | undefined {
  if (node.type !== "MemberExpression" && node.type !== "Property") return undefined;
  if (!isIdentifierKey(key)) return undefined;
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
  if (name.type === "Identifier" || name.type === "PrivateIdentifier") return replace(name, key);
  if (isHash && node.type === "MemberExpression") {
    const bracket = file.source.text.lastIndexOf("[", name.range[0]);
    return replace(span(bracket, node.range[1]), node.optional ? key : `.${key}`);
  }
  const quote = textOf(file.source, name).charAt(0);
  return replace(name, quote + key + quote);
}
