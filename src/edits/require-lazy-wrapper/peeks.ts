import { conditionsIn } from "../../structure/body.js";
import { initialConstantOf, storedConstant, usesOfField } from "../../structure/initial-value.js";
import { declaredTypeOf } from "../../structure/members.js";
import type { Use } from "../../structure/model.js";
import { pathOf } from "../../structure/paths.js";
import { isWrite } from "../../structure/uses.js";
import { isNullishType } from "../../syntax/annotations.js";
import { conjunctsOf, isOptional } from "../../syntax/flow.js";
import {
  accessOn,
  callOf,
  consumerOf,
  enclosingFunction,
  isDiscarded,
  type Node,
  outermost,
} from "../../syntax/nodes.js";
import { otherSide, presenceTestOf, toleratesAbsence } from "../../syntax/presence.js";
import { findAll, textOf } from "../../syntax/source.js";
import { constantOf, isNullish, type Primitive } from "../../syntax/values.js";
import { type Change, insertAfter, replace, span } from "../edit.js";
import type { WrittenFill } from "../written-fill.js";
import { mayComputeNullish } from "./type.js";
import type { ResolvedWrapper } from "./wrapper.js";

/** Makes a read of a lazy field a peek, or a read of the wrapper where a value must be there. */
export function rewriteRead(
  use: Use,
  fill: WrittenFill,
  wrapper: ResolvedWrapper,
): Change[] | undefined {
  const { node, file } = use;
  if (node.type !== "MemberExpression" || fill.tested !== fill.field) return undefined;
  const consumer = consumerOf(node);
  const isConstructed = consumer?.type === "NewExpression" && consumer.callee === outermost(node);
  // A call would get another `this`.
  if (isConstructed || callOf(node)) return undefined;
  if (file.isTypeScript && (testsKind(node) || isPartNarrowed(use, wrapper))) return undefined;
  const isTolerated = toleratesAbsence(node);
  const isNeeded = accessOn(node) !== undefined;
  if (!isTolerated && (isNeeded || isKnownPresent(use, fill))) {
    const dropsBang = node.parent.type === "TSNonNullExpression" && !mayComputeNullish(fill);
    const end = dropsBang ? node.parent.range[1] : node.range[1];
    // The test of a peek does not narrow the wrapper's value.
    const bang =
      file.isTypeScript && mayComputeNullish(fill) && outermost(node) === node ? "!" : "";
    return [replace(span(node.range[1], end), wrapper.read + bang)];
  }
  const declared = fill.field.annotation && declaredTypeOf(fill.field);
  const isTypedAsPresent = declared !== undefined && !declared.some(isNullishType);
  if (!wrapper.peek || (isTypedAsPresent && !isTolerated)) return undefined;
  return rewritePeek(use, fill, wrapper.peek);
}

/** `instanceof` and `typeof` narrow a field, but not the result of a call. */
function testsKind(node: Node): boolean {
  const consumer = consumerOf(node);
  if (consumer?.type === "BinaryExpression") return /^in(?:stanceof)?$/.test(consumer.operator);
  if (consumer?.type !== "UnaryExpression" || consumer.operator !== "typeof") return false;
  const { parent } = consumer;
  return (
    parent.type === "BinaryExpression" &&
    constantOf(otherSide(parent, consumer))?.value !== "undefined"
  );
}

/** Nor does a test of `peek()?.job` narrow the `job` of a later read. */
function isPartNarrowed({ node, within, file }: Use, { read }: ResolvedWrapper): boolean {
  const access = accessOn(node);
  const part = access && pathOf(file, access);
  if (!part || !within) return false;
  return conditionsIn(within, node).some(({ test }) =>
    findAll(file.source, test, (one) => one.type === "MemberExpression").some(
      (one) =>
        pathOf(file, one) === part && (read !== ".value" || isOptional(one) || access.optional),
    ),
  );
}

/** A peek yields `undefined`, where the field may have held `null`. */
function rewritePeek({ node, file }: Use, fill: WrittenFill, peek: string): Change[] | undefined {
  const empties = emptyValuesOf(fill);
  if (!empties || ![...empties].every((value) => value === null || value === undefined)) return;
  const peeked = insertAfter(node, peek);
  if (takesBothAlike(node)) return [peeked];
  // A computed `null` would look like no value, or the other way round.
  if (mayComputeNullish(fill)) return undefined;
  if (!empties.has(null)) return [peeked];
  if (empties.size > 1) return undefined;

  const consumer = consumerOf(node);
  const other = consumer?.type === "BinaryExpression" && otherSide(consumer, outermost(node));
  if (other && constantOf(other)?.value === null) return [peeked, replace(other, "undefined")];
  const text = `${textOf(file.source, node)}${peek} ?? null`;
  const standsAlone = /^(?:CallExpression|Property|ReturnStatement|VariableDeclarator)$/;
  return [replace(node, standsAlone.test(node.parent?.type ?? "") ? text : `(${text})`)];
}

/** What the field holds while it has no value. */
function emptyValuesOf({ field, stores }: WrittenFill): Set<Primitive> | undefined {
  const start = initialConstantOf(field);
  const resets = usesOfField(field).filter((use) => isWrite(use) && !stores.includes(use));
  return start && new Set([start.value, ...resets.map((use) => storedConstant(use.value)?.value)]);
}

/** Whether the code around an expression does the same for `null` as for `undefined`. */
function takesBothAlike(expression: Node): boolean {
  const consumer = consumerOf(expression);
  switch (consumer?.type) {
    case "BinaryExpression":
      return (
        consumer.operator === "instanceof" ||
        (/^[!=]=$/.test(consumer.operator) && isNullish(otherSide(consumer, outermost(expression))))
      );
    case "UnaryExpression":
      return consumer.operator === "!";
    case "LogicalExpression": {
      const isDropped = consumer.operator !== "&&" && consumer.left === outermost(expression);
      return isDropped || isDiscarded(consumer) || takesBothAlike(consumer);
    }
    default:
      return toleratesAbsence(expression);
  }
}

/** Whether a read is under a test that the field has a value. */
function isKnownPresent({ within, node, file }: Use, { field }: WrittenFill): boolean {
  const isNarrowed =
    declaredTypeOf(field)?.some(isNullishType) && file.types?.mayBeNullish(node) === false;
  if (isNarrowed) return true;
  const name = textOf(file.source, node);
  return (within ? conditionsIn(within, node) : []).flatMap(conjunctsOf).some((condition) => {
    const test = presenceTestOf(file.source, condition);
    // A callback may run after a reset.
    const isCurrent = enclosingFunction(condition.test) === enclosingFunction(node);
    if (test?.passesWhenAbsent !== false || !isCurrent) return false;
    const subject = textOf(file.source, test.subject);
    return subject === name || (test.absence !== "null" && subject.startsWith(`${name}?.`));
  });
}
