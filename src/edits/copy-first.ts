import type { Mutation } from "../model/mutations.js";
import { isDiscarded, unwrap } from "../syntax/nodes.js";
import { type Edit, insertBefore } from "./edit.js";

/** The mutators that return the array, so that a copy can take its place. */
const REARRANGING = /^(?:copyWithin|fill|reverse|sort)$/;

/** `list.sort()` becomes `list.slice().sort()`, which also suits typed arrays and `?.`. */
export function copyFirst({ node, by }: Mutation): Edit | undefined {
  const callee = node.type === "CallExpression" ? unwrap(node.callee) : undefined;
  return callee?.type === "MemberExpression" &&
    !callee.computed &&
    REARRANGING.test(by ?? "") &&
    !isDiscarded(node)
    ? { changes: [insertBefore(callee.property, "slice().")] }
    : undefined;
}
