import { targetsOf } from "../../model/calls.js";
import type { FileModel } from "../../model/file.js";
import { type LazyFill, producedValues } from "../../model/lazy.js";
import { returnedBy } from "../../model/results.js";
import { selfUseAt } from "../../model/uses.js";
import {
  type Call,
  calleeName,
  type Node,
  qualifiedCalleeName,
  unwrap,
} from "../../syntax/nodes.js";
import { constantOf, isAlwaysTruthy, isBooleanExpression } from "../../syntax/values.js";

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

const NEVER_FALSY = /^(?:Date\.now|JSON\.stringify|Math\.random|performance\.now)$/;
const NEVER_FALSY_ANYWHERE =
  /^(?:createObjectURL|randomUUID|setInterval|setTimeout|toFixed|toISOString)$/;

function isNeverFalsyBuiltIn(call: Call): boolean {
  const name = qualifiedCalleeName(call) ?? "";
  if (name === "Math.max") return call.arguments.some((one) => Number(constantOf(one)?.value) > 0);
  return NEVER_FALSY.test(name) || NEVER_FALSY_ANYWHERE.test(calleeName(call) ?? "");
}
