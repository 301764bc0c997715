import type { Mutation } from "../../behaviour/mutation/mutations.js";
import { canSlice } from "../../structure/collections.js";
import {
  accessOn,
  calleeName,
  callOf,
  isForEffect,
  type Node,
  unwrap,
} from "../../syntax/nodes.js";
import { rearranges } from "../../vocabulary/built-ins.js";
import { type Edit, insertBefore } from "../edit.js";

/** `list.sort()` becomes `list.slice().sort()`, which also suits typed arrays and `?.`. */
export function copyFirst({ effect, node, target, by }: Mutation): Edit | undefined {
  const callee = node.type === "CallExpression" ? unwrap(node.callee) : undefined;
  if (callee?.type !== "MemberExpression" || callee.computed) return undefined;
  return rearranges(by) && isResultUsed(node) && canSlice(effect.frame.file, target)
    ? { changes: [insertBefore(callee.property, "slice().")] }
    : undefined;
}

/** On a copy, the statement `list.sort().reverse();` would do nothing. */
function isResultUsed(call: Node): boolean {
  const method = accessOn(call);
  const next = method && callOf(method);
  if (next && rearranges(calleeName(next))) return isResultUsed(next);
  return !isForEffect(call);
}
