import { type LazyFill, producedValues } from "../../behaviour/lazy.js";
import { targetsOf } from "../../structure/calls.js";
import type { FileModel } from "../../structure/model.js";
import { returnedBy } from "../../structure/results.js";
import { selfUseAt } from "../../structure/uses.js";
import {
  type Call,
  calleeName,
  type Node,
  qualifiedCalleeName,
  unwrap,
} from "../../syntax/nodes.js";
import { constantOf, isAlwaysTruthy, isBooleanExpression } from "../../syntax/values.js";
import { isNeverFalsyFunction, isNeverFalsyMethod } from "../../vocabulary/built-ins.js";

/** A falsy value that a lazy getter can compute, as it is written: `0`, `""` or `false`. */
export function falsyResultOf(fill: LazyFill): string | undefined {
  const { file } = fill.store;
  return producedValues(fill)
    .filter((node) => !isNeverFalsy(file, node))
    .map((node) => (isBooleanExpression(unwrap(node)) ? "false" : file.types?.falsyValueOf(node)))
    .find((falsy) => falsy !== undefined);
}

const MAX_DELEGATION = 2;

/** Whether a value is plainly never falsy, though its type allows for that. */
function isNeverFalsy(file: FileModel, expression: Node, depth = 0): boolean {
  const node = unwrap(expression);
  if (isAlwaysTruthy(node)) return true;
  // `++lastId` has left zero behind.
  if (node.type === "UpdateExpression") return node.prefix && node.operator === "++";
  if (node.type === "LogicalExpression" && node.operator === "||") {
    return isNeverFalsy(file, node.right, depth);
  }
  if (node.type !== "CallExpression") return false;
  if (isNeverFalsyBuiltIn(node)) return true;
  const use = depth < MAX_DELEGATION ? selfUseAt(file, node.callee) : undefined;
  const [method] = use ? targetsOf(use) : [];
  const results = method && method.kind !== "getter" ? returnedBy(method) : [];
  return results.length > 0 && results.every((one) => isNeverFalsy(file, one, depth + 1));
}

function isNeverFalsyBuiltIn(call: Call): boolean {
  const name = qualifiedCalleeName(call) ?? "";
  if (name === "Math.max") return call.arguments.some((one) => Number(constantOf(one)?.value) > 0);
  return isNeverFalsyFunction(name) || isNeverFalsyMethod(calleeName(call));
}
