import type { TSESTree } from "@typescript-eslint/utils";
import { backingOf } from "../../behaviour/backings.js";
import { checksOf, questionsOf } from "../../behaviour/checks.js";
import { bodyOf, conditionsIn } from "../../structure/body.js";
import { initialConstantOf } from "../../structure/initial-value.js";
import { declaredTypeOf, isSameName } from "../../structure/members.js";
import type { Member, Property, Use } from "../../structure/model.js";
import { pathTo } from "../../structure/paths.js";
import { isNullishType } from "../../syntax/annotations.js";
import type { Condition } from "../../syntax/flow.js";
import {
  accessedKey,
  accessOn,
  type Call,
  calleeName,
  callOf,
  consumerOf,
  contains,
  isDiscarded,
  type Node,
  outermost,
  precedes,
  receiverOf,
  unwrap,
} from "../../syntax/nodes.js";
import { otherSide, presenceTestOf } from "../../syntax/presence.js";
import { textOf } from "../../syntax/source.js";
import { constantOf } from "../../syntax/values.js";
import {
  accepts,
  blamesState,
  isBareCheck,
  isLimit,
  isProgress,
  listsEveryState,
  meansInvalid,
  meansValid,
  measures,
  testsMembership,
} from "../../vocabulary/validation.js";
import { changesElsewhere, laterWrites, storeIn, valueOf } from "./wiring.js";

/** A setter that validates the value that it is about to replace, and never the new one. */
export interface StaleCheck {
  readonly cause: "checksOldValue";
  readonly property: Property;
  readonly node: Node;
  /** The reads that mean the incoming value. */
  readonly uses: readonly Use[];
  readonly right: Member;
}

/** A test on the way to the store. */
type Gate = Pick<Condition, "otherwiseThrows" | "test" | "when">;

interface Subject {
  readonly setter: Member;
  readonly field: Member;
  readonly gate: Gate;
  /** The read of the old value, with any `.length` or `.trim()` after it. */
  readonly node: Node;
}

/** A test of state (write-once, closed, locked) rightly reads the old value, and is left alone. */
export function checksOldValue(property: Property): StaleCheck | undefined {
  const { setter } = property;
  const field = backingOf(property)?.field;
  const store = setter && storeIn(setter);
  if (!field || !store || !isSameName(store, field)) return undefined;
  const gates = gatesBefore(setter, store);
  const oldValue = [pathTo(field), pathTo(property)];
  const questionsIn = ({ test }: Gate): string[] =>
    questionsOf(setter, test, valueOf(setter), oldValue);
  if (gates.some((gate) => questionsIn(gate).includes("value"))) return undefined;

  const reads = bodyOf(setter).uses.filter(
    (use) => use.receiver === "self" && (isSameName(use, field) || isSameName(use, property)),
  );
  const stale = gates.flatMap((gate) => {
    if (questionsIn(gate).includes("change") || complainsOfState(setter, gate)) return [];
    const inGate = reads.filter(({ node }) => contains(gate.test, node));
    const isStale = inGate.some(({ node }) =>
      validates({ setter, field, gate, node: measured(node) }),
    );
    return isStale ? inGate : [];
  });
  const uses = reads.filter((use) => stale.includes(use));
  return uses[0] && { cause: "checksOldValue", property, node: uses[0].node, uses, right: field };
}

function gatesBefore(setter: Member, { operation }: Use): Gate[] {
  const assertions = checksOf(setter)
    .filter(({ node }) => node.type === "CallExpression" && precedes(node, operation))
    .flatMap(({ tests }) => tests)
    .map((test): Gate => ({ test, when: "truthy", otherwiseThrows: true }));
  return [...conditionsIn(setter, operation), ...assertions];
}

/** The error says that it is the object that is at fault, and not the value. */
function complainsOfState(setter: Member, { test }: Gate): boolean {
  return checksOf(setter).some(
    ({ node, tests }) => tests.includes(test) && blamesState(quotedIn(setter, node)),
  );
}

function quotedIn({ owner }: Member, node: Node): string | undefined {
  return /["'`][^]*/.exec(textOf(owner.file.source, node))?.[0];
}

function measured(node: Node): Node {
  const access = accessOn(node);
  return access && measures(accessedKey(access)) ? measured(callOf(access) ?? access) : node;
}

/** What a part of a gate's test yields when the write is refused, if that can be told. */
function refusesOn(part: Node, { test, when }: Gate): boolean | undefined {
  if (when !== "truthy" && when !== "falsy") return undefined;
  let outcome = when === "falsy";
  for (let node: Node | undefined = part; node !== unwrap(test);) {
    node = consumerOf(node);
    if (node?.type === "UnaryExpression" && node.operator === "!") outcome = !outcome;
    else if (node?.type !== "LogicalExpression") return undefined;
  }
  return outcome;
}

function validates(subject: Subject): boolean {
  const consumer = consumerOf(subject.node);
  if (consumer?.type === "CallExpression") return refusesInvalid(consumer, subject);
  if (consumer?.type === "MemberExpression") {
    const call = callOf(consumer);
    return call !== undefined && refusesInvalid(call, subject);
  }
  if (consumer?.type === "UnaryExpression" && consumer.operator === "typeof") {
    return refusesOtherTypes(consumer, subject);
  }
  return consumer?.type === "BinaryExpression" && /^[<>]/.test(consumer.operator)
    ? refusesOutOfRange(consumer, subject)
    : refusesEmpty(subject);
}

/** "Not one of these" is validation, where "one of these" names final states. */
function refusesInvalid(call: Call, { gate, field, setter }: Subject): boolean {
  const name = calleeName(call) ?? "";
  // A list of some states names those in which a write is allowed.
  const list = testsMembership(name) && isProgress(field.key) && receiverOf(call);
  if (list && !listsEveryState(textOf(setter.owner.file.source, list))) return false;
  if (isDiscarded(call)) return meansValid(name) || isBareCheck(name);
  const outcome = refusesOn(call, gate);
  if (meansInvalid(name)) return outcome === true;
  return outcome === false && (accepts(name) || meansValid(name));
}

/** "Not a string" is validation, where "a string" means "already set". */
function refusesOtherTypes(operand: Node, { gate }: Subject): boolean {
  const comparison = consumerOf(operand);
  if (comparison?.type !== "BinaryExpression") return false;
  const type = constantOf(otherSide(comparison, operand))?.value;
  return (
    type !== "undefined" && refusesOn(comparison, gate) === comparison.operator.startsWith("!")
  );
}

function refusesOutOfRange(comparison: TSESTree.BinaryExpression, subject: Subject): boolean {
  const { field, setter, gate } = subject;
  const outcome = refusesOn(comparison, gate);
  if (outcome === undefined || isProgress(field.key)) return false;
  const node = outermost(subject.node);
  const side = otherSide(comparison, node);
  const bound = constantOf(side)?.value;
  if (typeof bound !== "number") return isLimit(textOf(setter.owner.file.source, side));
  const isGreater = comparison.operator.startsWith(">") === (comparison.left === node);
  // "Above nothing" means "already set".
  if (isGreater === outcome) return bound > (comparison.operator.endsWith("=") === outcome ? 1 : 0);
  // Other code may store `-1` to close the object.
  return !laterWrites(field, setter).some(({ value }) => Number(constantOf(value)?.value) < 0);
}

/** Whether the setter throws for an empty value: `!this._x`, `this._x === ""`, `.length === 0`. */
function refusesEmpty({ setter, field, gate, node }: Subject): boolean {
  if (!gate.otherwiseThrows || changesElsewhere(field, setter)) return false;
  const consumer = consumerOf(node);
  const isComparison = consumer?.type === "BinaryExpression";
  const test = isComparison ? consumer : node;
  const outcome = refusesOn(test, gate);
  if (outcome === undefined) return false;
  if (!isComparison && node.type === "CallExpression") return !outcome;
  if (isComparison && isEmptyText(otherSide(consumer, outermost(node)), node)) {
    return outcome === consumer.operator.startsWith("==");
  }
  const when = outcome ? "truthy" : "falsy";
  const presence = presenceTestOf(setter.owner.file.source, { test, when });
  return !!presence?.passesWhenAbsent && !isLatch(setter, field);
}

function isEmptyText(expression: Node, compared: Node): boolean {
  const value = constantOf(expression)?.value;
  const isLength = compared.type === "MemberExpression" && accessedKey(compared) === "length";
  return value === "" || (value === 0 && isLength);
}

/** A flag that cannot be raised again, or a value that the setter itself may take away for good. */
function isLatch(setter: Member, field: Member): boolean {
  const taken = declaredTypeOf(setter) ?? declaredTypeOf(field) ?? [];
  const start = initialConstantOf(field);
  return (
    taken.includes("boolean") ||
    typeof start?.value === "boolean" ||
    (!start && taken.some(isNullishType))
  );
}
