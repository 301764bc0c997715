import type * as AstUtils from "@typescript-eslint/utils/ast-utils";
import { createRequire } from "node:module";
import { Lazy } from "../runtime/lazy.js";
import type { Node } from "./nodes.js";
import { scopeAt, type Source, type Variable } from "./source.js";
import type { Primitive } from "./values.js";

/** Loaded on first use, since few runs need it and it would double the plugin's load time. */
const astUtils = new Lazy(
  () => createRequire(import.meta.url)("@typescript-eslint/utils/ast-utils") as typeof AstUtils,
);

/** The value of an expression when a variable has a given value, if that can be told statically. */
export function evaluateWith(
  source: Source,
  expression: Node,
  variable: Variable,
  value: Primitive,
): { value: unknown } | undefined {
  const uses = new Set<unknown>(variable.references.map(({ identifier }) => identifier));
  const substitute = (part: unknown): unknown => {
    if (Array.isArray(part)) return part.map(substitute);
    if (uses.has(part)) return { type: "Literal", value };
    if (!part) return part;
    const node = part as Record<string, unknown> & { type: string };
    const children = (source.visitorKeys[node.type] ?? []).map((key) => [
      key,
      substitute(node[key]),
    ]);
    return { ...node, ...(Object.fromEntries(children) as object) };
  };
  return (
    astUtils.value.getStaticValue(substitute(expression) as Node, scopeAt(source, expression)) ??
    undefined
  );
}
