import type { Call, Test } from "../../behaviour/evaluator/effects.js";
import { Kinds } from "../../behaviour/evaluator/shapes.js";
import {
  functionBehind,
  operatorOf,
  type Value,
  withoutNegation,
} from "../../behaviour/evaluator/values.js";
import { initialConstantOf } from "../../structure/initial-value.js";
import { declaredTypeOf } from "../../structure/members.js";
import type { Member } from "../../structure/model.js";
import { pathTo } from "../../structure/paths.js";
import { isNullishType } from "../../syntax/annotations.js";
import { type Node, receiverOf } from "../../syntax/nodes.js";
import { findAll, textOf } from "../../syntax/source.js";
import { constantOf } from "../../syntax/values.js";
import {
  accepts,
  isBareCheck,
  isLimit,
  isProgress,
  listsEveryState,
  meansInvalid,
  meansValid,
  measures,
  testsMembership,
} from "../../vocabulary/validation.js";
import { changesElsewhere, laterWrites } from "./wiring.js";

/** A test, or an argument of an assertion, for one outcome of which a setter does not store. */
export interface Refusal {
  readonly effect: Call | Test;
  readonly value: Value;
  readonly outcome: boolean;
  /** What throws then, if anything does. */
  readonly error: Node | undefined;
}

interface Subject extends Refusal {
  readonly setter: Member;
  readonly field: Member;
}

/** Whether a refusal has the form of a validation of a field's value, and not of a test of state. */
export function validates(refusal: Refusal, setter: Member, field: Member): boolean {
  const [value, outcome] = withoutNegation(refusal.value, refusal.outcome);
  const subject = { ...refusal, value, outcome, setter, field };
  const { effect } = refusal;
  if (isMeasureOf(value, field)) {
    const isPassedOn =
      effect.kind === "call" && (meansValid(effect.name) || isBareCheck(effect.name));
    const isText = value.kind !== "place" || value.path !== pathTo(field);
    return isPassedOn || (!outcome && refusesEmpty(subject, isText));
  }
  if (!value.inputs.some((input) => isMeasureOf(input, field))) return false;
  const operator = operatorOf(value);
  if (operator === "<" || operator === "<=") return refusesOutOfRange(subject);
  return value.kind === "computed" && value.tested !== undefined
    ? refusesKinds(subject, value.tested)
    : refusesInvalid(subject);
}

/** The old value of a field, with any `.length` or `.trim()` after it. */
function isMeasureOf(value: Value, field: Member): boolean {
  if (value.kind === "place" && value.path === pathTo(field)) return true;
  const [whole] = value.inputs;
  const last = value.kind === "place" ? value.path : (functionBehind(value) ?? operatorOf(value));
  return !!whole && measures(last?.split(".").at(-1)) && isMeasureOf(whole, field);
}

/** "Not one of these" is validation, where "one of these" names final states. */
function refusesInvalid({ effect, value, outcome, field }: Subject): boolean {
  const name = functionBehind(value);
  // A list of some states names those in which a write is allowed.
  if (testsMembership(name) && isProgress(field.key)) {
    const list = effect.node.type === "CallExpression" && receiverOf(effect.node);
    if (!list || !listsEveryState(textOf(effect.frame.file.source, list))) return false;
  }
  return meansInvalid(name) ? outcome : !outcome && (accepts(name) || meansValid(name));
}

function refusesKinds(subject: Subject, tested: number): boolean {
  const { value, outcome, field } = subject;
  const [operand] = value.inputs;
  const isMeasured = operand?.kind !== "place" || operand.path !== pathTo(field);
  if (tested === Kinds.emptyText || (tested === Kinds.zero && isMeasured)) {
    return outcome && refusesEmpty(subject, true);
  }
  if ((tested & ~Kinds.nullish) === 0) return outcome && refusesEmpty(subject, false);
  // "Not a string" is validation, where "a string" means "already set".
  return !outcome && ![Kinds.zero, Kinds.true, Kinds.false].includes(tested);
}

function refusesOutOfRange({ effect, value, outcome, field, setter }: Subject): boolean {
  const [low, high] = value.inputs;
  if (!low || !high || isProgress(field.key)) return false;
  const isAbove = isMeasureOf(high, field);
  const bound = isAbove ? low : high;
  if (bound.kind === "place") return isLimit(bound.path);
  if (bound.kind !== "constant" || typeof bound.value !== "number") return false;
  // A constant that has a name, but not that of a limit, may be a step in a sequence.
  const { source } = effect.frame.file;
  const isWritten = findAll(source, effect.node, (node) => constantOf(node)?.value === bound.value);
  if (isWritten.length === 0) return isLimit(textOf(source, effect.node));
  // "Above nothing" means "already set".
  if (isAbove === outcome) return bound.value > ((operatorOf(value) === "<=") === outcome ? 1 : 0);
  // Other code may store `-1` to close the object.
  return !laterWrites(field, setter).some((use) => Number(constantOf(use.value)?.value) < 0);
}

/** Whether it is an error for the field to be empty, though only the setter could have made it so. */
function refusesEmpty({ error, setter, field }: Subject, isText: boolean): boolean {
  return !!error && !changesElsewhere(field, setter) && (isText || !isLatch(setter, field));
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
