import type { TSESTree } from "@typescript-eslint/utils";
import type { Member } from "../structure/model.js";

/** Where a member's name stands. The node of a parameter property's name takes in its type. */
export function nameLocation({ node, nameNode, key }: Member): TSESTree.SourceLocation {
  if (node.type !== "TSParameterProperty") return nameNode.loc;
  const { start } = nameNode.loc;
  return { start, end: { line: start.line, column: start.column + key.length } };
}
