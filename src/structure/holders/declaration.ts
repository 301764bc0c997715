import { keyOf, type Node } from "../../syntax/nodes.js";
import { type Source, textOf } from "../../syntax/source.js";
import { symbolKey } from "../keys.js";
import type { Declaration } from "../model.js";
import { symbolAt, visibilityOfPlace } from "../places/constants.js";

/** The part of a declaration that follows from how its name is written. */
export function namedBy(
  source: Source,
  nameNode: Node,
  isComputed: boolean,
): Pick<Declaration, "form" | "key" | "nameNode" | "visibility"> {
  const key = keyOf(nameNode, isComputed);
  if (key !== undefined) return { key, nameNode };
  const symbol = symbolAt(source, nameNode);
  return symbol
    ? { key: symbolKey(symbol), nameNode, form: "symbol", visibility: visibilityOfPlace(symbol) }
    : { key: `[${textOf(source, nameNode)}]`, nameNode };
}

export function declaresAccessor({ kind }: Declaration): boolean {
  return kind === "getter" || kind === "setter";
}
