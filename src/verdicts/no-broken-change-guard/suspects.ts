import { functionOf } from "../../behaviour/evaluator/constants.js";
import { bodyOf, conditionsIn } from "../../structure/body.js";
import { calleesOf } from "../../structure/calls.js";
import type { Member, Use } from "../../structure/model.js";
import { plainlyStored } from "../../structure/plain-accessors.js";
import { isWrite, selfUseAt, useAt } from "../../structure/uses.js";
import { conjunctsOf } from "../../syntax/flow.js";
import {
  calleeName,
  type Node,
  parameterName,
  precedes,
  qualifiedCalleeName,
  unwrap,
} from "../../syntax/nodes.js";
import { findAll, variableOf } from "../../syntax/source.js";
import { constantOf } from "../../syntax/values.js";
import { testsEquality } from "../../vocabulary/accessors.js";

/** A cheap test, which spares most setters a run: they compare nothing, or plainly do so right. */
export function mayHaveBrokenGuard(setter: Member): boolean {
  if (!setter.fn || plainlyStored(setter)) return false;
  const { file } = setter.owner;
  const { calls, uses } = bodyOf(setter);
  if (!uses.some(({ action }) => action === "read")) return false;
  const mayCompare = calls.some((call) => {
    if (call.arguments.length === 0) return false;
    const use = useAt(file, call.callee);
    const isHelper = use
      ? calleesOf(use).length > 0
      : !!functionOf(variableOf(file.source, call.callee));
    return isHelper || testsEquality(calleeName(call)) || qualifiedCalleeName(call) === "Object.is";
  });
  return (
    mayCompare ||
    findAll(file.source, setter.fn.body, comparesValues).some((node) => !isSound(node, setter))
  );
}

function comparesValues(node: Node): boolean {
  const isEquality = node.type === "BinaryExpression" && /^[!=]=/.test(node.operator);
  return isEquality && !constantOf(node.left) && !constantOf(node.right);
}

/** The parameter is compared with a field, and stored there afterwards if the two differ. */
function isSound(comparison: Node, setter: Member): boolean {
  if (comparison.type !== "BinaryExpression") return false;
  const name = parameterName(setter.fn?.params[0])?.name;
  const isParameter = (node: Node | undefined): boolean =>
    node?.type === "Identifier" && node.name === name;
  const sides = [comparison.left, comparison.right].map(unwrap);
  const [old] = sides.flatMap((side) => selfUseAt(setter.owner.file, side) ?? []);
  const stores = bodyOf(setter).uses.filter((use) => isWrite(use) && use.key === old?.key);
  const differs = comparison.operator.startsWith("!") ? "truthy" : "falsy";
  const isGuarded = ({ operation, value }: Use): boolean =>
    isParameter(value) &&
    precedes(comparison, operation) &&
    conditionsIn(setter, operation)
      .flatMap(conjunctsOf)
      .some(({ test, when }) => test === comparison && when === differs);
  return sides.some(isParameter) && stores.length > 0 && stores.every(isGuarded);
}
