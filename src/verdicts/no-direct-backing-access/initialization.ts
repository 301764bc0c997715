import type { Use } from "../../structure/model.js";
import { isReference, walkInputs } from "../../structure/paths.js";
import { sourcesOf } from "../../structure/results.js";
import type { Node } from "../../syntax/nodes.js";
import { isParameter, variableOf } from "../../syntax/source.js";
import { isBooleanExpression, isCreation } from "../../syntax/values.js";
import { unpackedFrom } from "../../syntax/writes.js";

/** Whether the caller of the constructor decides on the value that a write stores. */
export function storesArgument({ node, value, within, file }: Use): boolean {
  const stored = value ?? unpackedFrom(node);
  if (within?.kind !== "constructor" || !stored) return false;
  const isArgument = (part: Node): boolean => {
    const variable = isReference(part) ? variableOf(file.source, part) : undefined;
    return variable !== undefined && isParameter(variable) && variable.scope.block === within.fn;
  };
  const sources = sourcesOf(within, [stored]);
  if (sources.some(isArgument)) return true;
  let found = false;
  for (const source of sources) {
    // An object that the constructor makes is its own, whatever goes into it.
    if (isCreation(source) || isBooleanExpression(source) || isPlainLocal(source)) continue;
    walkInputs(within, source, (part) => {
      found ||= isArgument(part);
      return part.type !== "NewExpression";
    });
  }
  return found;

  /** `sourcesOf` has already followed such a variable; one that is destructured it has not. */
  function isPlainLocal(source: Node): boolean {
    return variableOf(file.source, source)?.defs[0]?.name.parent.type === "VariableDeclarator";
  }
}
