import { memoize } from "../../memoize.js";
import { conditionsIn } from "../../structure/body.js";
import type { Member } from "../../structure/model.js";
import { isReference } from "../../structure/paths.js";
import { type Condition, conjunctsOf } from "../../syntax/flow.js";
import { contains, type Node, unwrap } from "../../syntax/nodes.js";
import { countsAsAbsent, presenceTestOf } from "../../syntax/presence.js";
import { findAll, isParameter, variableOf } from "../../syntax/source.js";
import { constantOf } from "../../syntax/values.js";
import { isChoice } from "./guards.js";
import type { MethodCall, Step } from "./steps.js";

/** A test of a method's parameter, by which a caller turns a step on or off. */
interface Switch {
  readonly condition: Condition;
  /** The mention of the parameter in the test. */
  readonly name: Node;
  readonly index: number;
}

export const switchesOf = memoize(({ member, node }: Step): Switch[] => {
  if (!member.fn?.params.length) return [];
  return conditionsIn(member, node)
    .filter(isChoice)
    .flatMap(conjunctsOf)
    .flatMap((condition) =>
      findAll(member.owner.file.source, condition.test, isReference)
        .map((name) => ({ condition, name, index: parameterIndex(member, name) }))
        .filter(({ index }) => index >= 0),
    );
});

function parameterIndex({ owner, fn }: Member, name: Node): number {
  const variable = variableOf(owner.file.source, name);
  const declared = variable && isParameter(variable) ? variable.defs[0]?.name : undefined;
  return declared && fn ? fn.params.findIndex((parameter) => contains(parameter, declared)) : -1;
}

/** Whether a call gets to a step of its callee: `this.read(false)` skips `if (consume) …`. */
export function getsTo(call: MethodCall, step: Step): boolean {
  return switchesOf(step).every((one) => isOn(one, call));
}

function isOn({ condition, name, index }: Switch, { member, node, callee }: MethodCall): boolean {
  // A method that is passed as a callback gets data.
  if (node.type !== "CallExpression") return true;
  const parameter = callee.fn?.params[index];
  const fallback = parameter?.type === "AssignmentPattern" ? parameter.right : undefined;
  const given = node.arguments[index] ?? fallback;
  const constant = given ? constantOf(given) : { value: undefined };
  if (constant) {
    const test = presenceTestOf(callee.owner.file.source, condition);
    return (
      test?.subject === name &&
      countsAsAbsent(constant.value, test.absence) === test.passesWhenAbsent
    );
  }
  // Options, and a parameter that is passed on, may well be constants too.
  const value = given && unwrap(given);
  return !!value && value.type !== "ObjectExpression" && parameterIndex(member, value) < 0;
}
