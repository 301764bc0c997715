import { bodyOf, conditionsIn } from "../model/body.js";
import { checksOf, namesBoundBy, readsAny } from "../model/checks.js";
import { isSameName, type Member, type Property } from "../model/members.js";
import type { Use } from "../model/uses.js";
import { type Condition, operandsOf } from "../syntax/flow.js";
import {
  accessedKey,
  accessOn,
  calleeName,
  callOf,
  consumerOf,
  contains,
  type Node,
  outermost,
  precedes,
} from "../syntax/nodes.js";
import { otherSide, presenceTestOf } from "../syntax/presence.js";
import { constantOf } from "../syntax/values.js";

const VALIDATOR =
  /^(?:has|includes|indexOf|is(?:Array|Finite|Integer|NaN|SafeInteger)|test)$|valid|range/i;
const TEXT_TEST = /^(?:endsWith|includes|match|startsWith)$/;
const MEASURE = /^(?:length|size|trim)$/;

/**
 * The reads by which a setter validates the value that it is about to replace, when it never
 * looks at the new one. A test of state (write-once, closed, locked) is not validation.
 */
export function staleChecksOf(
  setter: Member,
  property: Property,
  store: Use,
  changesElsewhere: boolean,
): Use[] {
  const value = namesBoundBy(setter, setter.fn?.params[0]);
  const guards = conditionsIn(setter, store.operation);
  const checks = checksOf(setter);
  const tests = [...guards.map(({ test }) => test), ...checks.flatMap((check) => check.tests)];
  const parameter = setter.fn?.params[0];
  if (parameter?.type !== "Identifier" || tests.some((test) => readsAny(setter, test, value)))
    return [];
  if (store.value?.type !== "Identifier") return [];

  const reads = bodyOf(setter).uses.filter(
    (use) =>
      use.receiver === "self" &&
      (isSameName(use, store) || isSameName(use, property)) &&
      precedes(use.node, store.operation) &&
      tests.some((test) => contains(test, use.node)),
  );
  const isValidation = (use: Use): boolean => {
    const subject = measured(use.node);
    const guard = guards.find(({ test }) => contains(test, use.node));
    return (
      validates(subject) || (!changesElsewhere && !!guard && refusesEmpty(setter, guard, subject))
    );
  };
  return reads.some(isValidation) ? reads : [];
}

/** `this._x`, with any `.length` or `.trim()` after it. */
function measured(node: Node): Node {
  const access = accessOn(node);
  return access && MEASURE.test(accessedKey(access) ?? "")
    ? measured(callOf(access) ?? access)
    : node;
}

function validates(subject: Node): boolean {
  const consumer = consumerOf(subject);
  switch (consumer?.type) {
    case "BinaryExpression": {
      if (!/^[<>]/.test(consumer.operator)) return false;
      const bound = constantOf(otherSide(consumer, outermost(subject)))?.value;
      const isAbove = consumer.operator.startsWith(">") === (consumer.left === outermost(subject));
      // "Throw if it is above zero" means "is already set".
      return !(isAbove && (bound === 0 || bound === -1) && !isRequirement(consumer));
    }
    case "UnaryExpression":
      return consumer.operator === "typeof" && typeofOperand(consumer) !== "undefined";
    case "CallExpression":
      return VALIDATOR.test(calleeName(consumer) ?? "");
    case "MemberExpression":
      return TEXT_TEST.test(accessedKey(consumer) ?? "");
    default:
      return false;
  }
}

/** Whether a comparison must hold for the store to happen: in `assert(…)`, or around the store. */
function isRequirement(comparison: Node): boolean {
  const consumer = consumerOf(comparison);
  if (consumer?.type === "LogicalExpression") return isRequirement(consumer);
  if (consumer?.type !== "IfStatement") return true;
  const { consequent } = consumer;
  const last = consequent.type === "BlockStatement" ? consequent.body.at(-1) : consequent;
  return last?.type !== "ThrowStatement" && last?.type !== "ReturnStatement";
}

function typeofOperand(node: Node): string {
  const comparison = consumerOf(node);
  return comparison?.type === "BinaryExpression"
    ? String(constantOf(otherSide(comparison, node))?.value)
    : "undefined";
}

/** Whether the setter throws for an empty value: `!this._x`, `this._x === ""`, `.length === 0`. */
function refusesEmpty(
  setter: Member,
  { test, when, otherwiseThrows }: Condition,
  subject: Node,
): boolean {
  if (!otherwiseThrows || when !== "falsy") return false;
  const { source } = setter.owner.file;
  const presence = presenceTestOf(source, { test, when: "truthy" });
  if (presence)
    return (
      presence.passesWhenAbsent && presence.subject === subject && isText(setter, presence.absence)
    );
  return operandsOf(test).some((operand) => {
    if (operand.type !== "BinaryExpression" || !operand.operator.startsWith("==")) return false;
    const empty = constantOf(otherSide(operand, outermost(subject)))?.value;
    return (
      consumerOf(subject) === operand &&
      (empty === "" ||
        (empty === 0 && subject.type === "MemberExpression" && accessedKey(subject) === "length"))
    );
  });
}

/** A boolean that cannot be raised again once it is `false` is a latch. */
function isText(setter: Member, absence: string): boolean {
  return absence !== "falsy" || setter.annotation?.type !== "TSBooleanKeyword";
}
