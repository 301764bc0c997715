import type { Store } from "../../behaviour/evaluator/effects.js";
import { Kinds } from "../../behaviour/evaluator/shapes.js";
import { operatorOf } from "../../behaviour/evaluator/values.js";
import type { Fill } from "../../behaviour/fills.js";
import { targetsOf } from "../../structure/calls.js";
import { initialConstantOf } from "../../structure/initial-value.js";
import { declaredTypeOf } from "../../structure/members.js";
import type { FileModel } from "../../structure/model.js";
import { useAt } from "../../structure/uses.js";
import { isNullishType, writtenType } from "../../syntax/annotations.js";
import { type Node, unwrap } from "../../syntax/nodes.js";
import { resolveAlias, variableOf } from "../../syntax/source.js";
import { mayFindNothing } from "../../vocabulary/built-ins.js";

/** Whether the getter has another go after a "no", or while its value is missing. A wrapper would not. */
export function triesAgain(fill: Fill): boolean {
  const { field, ways } = fill;
  if (fill.guardsOn(field).length === 0) return false;
  const type = declaredTypeOf(field)?.join() ?? "boolean";
  if (initialConstantOf(field)?.value === false && type === "boolean") return true;

  const sentinels = [undefined, null].filter((value) => fill.opensFor(field, value));
  // In `Link | null | undefined` behind a strict test, one is a result and one is "not yet".
  const keepsOne =
    sentinels.length === 1 && (declaredTypeOf(field) ?? []).filter(isNullishType).length > 1;
  const stores = ways.flatMap((way) => fill.storeOn(way) ?? []);
  const isSpelledOut = stores.some(
    ({ value }) => value.kind === "constant" && value.shape.kinds & Kinds.nullish,
  );
  if (sentinels.length === 0 || keepsOne || isSpelledOut) return false;
  return ways.some((way) => {
    const store = fill.storeOn(way);
    return store && way.state.known.is(store.value, Kinds.nullish) !== false && mayBeMissing(store);
  });
}

/** By its type, or else by what the file declares and by the name of a look-up. */
function mayBeMissing({ node, value, frame: { file } }: Store): boolean {
  if (node.type !== "AssignmentExpression") return false;
  const isAsserted = unwrap(node.right) !== node.right && node.right.type !== "ChainExpression";
  return (
    file.types?.mayBeNullish(node.right) ??
    (!isAsserted &&
      (mayFindNothing(operatorOf(value)?.replace("()", "")) ||
        isDeclaredNullish(file, resolveAlias(file.source, node.right))))
  );
}

/** Whether an annotation in sight allows a member, or the result of a call, to be missing. */
export function isDeclaredNullish(file: FileModel, expression: Node): boolean {
  const node = expression.type === "CallExpression" ? expression.callee : expression;
  const use = useAt(file, node);
  const member = use && (targetsOf(use)[0] ?? use.host.field(use));
  // The annotation of a field that is called is about the function, not its result.
  if (member && node !== expression && member.kind !== "method") return false;
  const definition = variableOf(file.source, node)?.defs[0]?.node;
  const returned = definition && "returnType" in definition ? definition.returnType : undefined;
  const type = member
    ? declaredTypeOf(member)
    : returned && writtenType(file.source, returned.typeAnnotation);
  return type?.some(isNullishType) ?? false;
}
