import { bodyOf, conditionsIn, runsNow } from "../model/body.js";
import { calleesOf, callGraphOf } from "../model/calls.js";
import { subclassesOf } from "../model/inheritance.js";
import {
  firstValueOf,
  initialConstantOf,
  isFirstStore,
  usesOfField,
} from "../model/initial-value.js";
import type { LazyFill } from "../model/lazy.js";
import { codeOf, isDeclared, isInitializer, isSameName } from "../model/members.js";
import { pathOf, pathTo } from "../model/paths.js";
import { isWrite, type Use } from "../model/uses.js";
import { conjunctsOf } from "../syntax/flow.js";
import {
  accessOn,
  callOf,
  consumerOf,
  contains,
  isHashKey,
  type Node,
  outermost,
  precedes,
  unwrap,
} from "../syntax/nodes.js";
import { otherSide, presenceTestOf, toleratesAbsence } from "../syntax/presence.js";
import { findAll, textOf } from "../syntax/source.js";
import { constantOf, isAlwaysTruthy } from "../syntax/values.js";
import { isReset } from "../verdicts/hand-written-lazy.js";
import { allOf, type Change, type Edit, insertAfter, replace, span } from "./edit.js";
import { hasModuleSyntax, importName } from "./imports.js";
import { declareBefore, indentOf, remove, styleOf } from "./layout.js";
import { computeBodyOf, soleExpressionOf } from "./lazy-compute.js";
import { type Skeleton, skeletonOf } from "./lazy-skeleton.js";
import { lazyTypeOf, mayComputeNullish } from "./lazy-type.js";
import type { Wrapper } from "./wrapper.js";
import { canMove, canRetype, isUsedBefore, redeclare } from "./wrapper-field.js";

/** Rewrites a hand-written lazy getter, its field and all of the field's uses. */
export function wrapInLazy(fill: LazyFill, wrapper: Wrapper, isChosen: boolean): Edit | undefined {
  const { getter, field, tested, store } = fill;
  const { file } = store;
  const skeleton = skeletonOf(fill);
  if (
    !skeleton ||
    !canRetype(field, getter) ||
    !canRetype(tested, getter) ||
    store.node.type !== "MemberExpression"
  )
    return;
  const first = isDeclared(field) ? undefined : usesOfField(field).find(isFirstStore);
  const place = isDeclared(field) ? field.node : (first?.operation ?? getter.node);
  const code = skeleton.region.length > 0 ? skeleton.region : [fill.value];
  if (
    isUsedBefore(field, place) ||
    !canMove(getter, code, skeleton.whole) ||
    !canRunInWrapper(fill, code)
  )
    return;
  if (first && (firstValueOf(field) !== first.value || !first.value)) return undefined;

  const outside = [...new Set([field, tested])]
    .flatMap(usesOfField)
    .filter(
      (use) => use !== first && !(contains(skeleton.whole, use.node) && runsNow(getter, use.node)),
    );
  const rewritten = allOf(outside.flatMap((use) => rewriteUse(use, fill, wrapper)));
  const imported = importName(file, wrapper.name, wrapper.from, place);
  const type = lazyTypeOf(fill);
  const body =
    rewritten &&
    computeBodyOf(fill, skeleton, { indent: indentOf(file, place), type, changes: rewritten });
  if (!rewritten || !imported || body === undefined || (tested !== field && !isDeclared(tested)))
    return;

  const creation = `${wrapper.create === "call" ? "" : "new "}${imported.local}(()${type ? `: ${type}` : ""} => ${body})`;
  const declaration = isDeclared(field)
    ? redeclare(field, creation)
    : [
        first?.value
          ? replace(first.value, creation)
          : declareBefore(getter, `${field.isStatic ? "static " : ""}${field.key} = ${creation}`),
      ];
  const read = `return ${textOf(file.source, store.node)}${wrapper.read ?? ".value"}${styleOf(file).semicolon}`;
  return {
    changes: [
      ...imported.changes,
      ...declaration,
      ...(tested === field ? [] : [remove(file, tested.node)]),
      ...rewritten.filter(({ range }) => !contains(skeleton.whole, span(...range))),
      replace(skeleton.whole, read),
    ],
    isSafe:
      isChosen &&
      (imported.changes.length === 0 || hasModuleSyntax(file)) &&
      keepsBehaviour(fill, skeleton, outside),
  };
}

/** A wrapper has no value until its function returns, and that function's `this` is fixed. */
function canRunInWrapper(
  { getter, field, store, flagStore }: LazyFill,
  code: readonly Node[],
): boolean {
  const { owner } = getter;
  const graph = callGraphOf(owner);
  const users = graph.setOf(usesOfField(field).flatMap(({ within }) => within ?? []));
  const mark = flagStore && precedes(flagStore.node, store.node) ? flagStore : store;
  const isEarly = (node: Node): boolean =>
    precedes(mark.operation, node) && code.some((one) => contains(one, node));
  const selves = code.flatMap((root) =>
    findAll(owner.file.source, root, ({ type }) => type === "ThisExpression"),
  );
  if (getter.isStatic && subclassesOf(owner).length > 0 && bodyOf(getter).uses.some(isOnThis))
    return false;
  return (
    !selves.some((self) => isEarly(self) && !accessOn(self) && runsNow(getter, self)) &&
    !bodyOf(getter).uses.some(
      (use) =>
        isEarly(use.node) &&
        runsNow(getter, use.node) &&
        calleesOf(use).some((callee) => graph.reachesAny(callee, users)),
    )
  );
}

function isOnThis({ node }: Use): boolean {
  return node.type === "MemberExpression" && unwrap(node.object).type === "ThisExpression";
}

function rewriteUse(use: Use, fill: LazyFill, wrapper: Wrapper): (Change | undefined)[] {
  const { node, file, operation } = use;
  if (node.type !== "MemberExpression") return [undefined];
  if (isWrite(use)) {
    const isStatement = consumerOf(operation)?.type === "ExpressionStatement";
    const target = isSameName(use, fill.field)
      ? textOf(file.source, node)
      : `${textOf(file.source, node.object)}.${fill.field.key}`;
    return [
      wrapper.reset && isStatement && isSameName(use, fill.tested) && isReset(use, fill)
        ? replace(operation, target + wrapper.reset)
        : undefined,
    ];
  }
  if (fill.tested !== fill.field) return [undefined];
  const consumer = consumerOf(node);
  const isNeeded = !toleratesAbsence(node) && (accessOn(node) ?? callOf(node)) !== undefined;
  if (isNeeded || isKnownPresent(use)) {
    const asserted = node.parent.type === "TSNonNullExpression" ? node.parent : node;
    return [replace(span(node.range[1], asserted.range[1]), wrapper.read ?? ".value")];
  }

  // A peek yields `undefined` where the field may have held `null`.
  const start = initialConstantOf(fill.field);
  const resets = usesOfField(fill.field).filter((other) => isWrite(other) && other !== fill.store);
  const empties = new Set([start?.value, ...resets.map(({ value }) => constantOf(value)?.value)]);
  const [empty] = empties;
  if (
    !wrapper.peek ||
    !start ||
    mayComputeNullish(fill) ||
    [...empties].some((value) => value !== null && value !== undefined)
  )
    return [undefined];
  const peek = insertAfter(node, wrapper.peek);
  if (!empties.has(null)) return [peek];
  const isStrict = consumer?.type === "BinaryExpression" && /^[!=]==$/.test(consumer.operator);
  if (
    toleratesAbsence(node) &&
    !isStrict &&
    !(consumer?.type === "UnaryExpression" && consumer.operator === "typeof")
  )
    return [peek];
  if (empties.size > 1 || empty !== null) return [undefined];
  const other = isStrict ? otherSide(consumer, outermost(node)) : undefined;
  if (other && constantOf(other)?.value === null) return [peek, replace(other, "undefined")];
  const text = `${textOf(file.source, node)}${wrapper.peek} ?? null`;
  return [
    replace(
      node,
      /^(?:ReturnStatement|VariableDeclarator)$/.test(node.parent.type) ? text : `(${text})`,
    ),
  ];
}

/** Whether a read is under a test that the field has a value, with no reset in between. */
function isKnownPresent({ within, node, file, key, isStatic, receiver }: Use): boolean {
  if (!within || receiver !== "self" || toleratesAbsence(node)) return false;
  return conditionsIn(within, node)
    .flatMap(conjunctsOf)
    .some((condition) => {
      const test = presenceTestOf(file.source, condition);
      return (
        test?.passesWhenAbsent === false && pathOf(file, test.subject) === pathTo({ key, isStatic })
      );
    });
}

function keepsBehaviour(fill: LazyFill, skeleton: Skeleton, outside: readonly Use[]): boolean {
  const { getter, field, tested, test } = fill;
  const { owner } = getter;
  const { source, types, isTypeScript } = owner.file;
  const value = soleExpressionOf(fill, skeleton);
  if (!value || tested !== field || !isHashKey(field.key) || owner.node.superClass) return false;
  // The wrapper keeps every value, where the guard computed some of them again.
  const isKept =
    isAlwaysTruthy(value) ||
    (types?.mayBeNullish(value) === false &&
      (test.absence !== "falsy" || !types.falsyValueOf(value)));
  const leaksThis = (code: Node | undefined): boolean =>
    !!code &&
    findAll(source, code, (node) => node.type === "ThisExpression" && !accessOn(node)).length > 0;
  return (
    isKept &&
    (!isTypeScript || lazyTypeOf(fill) !== undefined) &&
    !(getter.isStatic && bodyOf(getter).uses.some(isOnThis)) &&
    outside.every((use) =>
      isWrite(use) ? use.within !== getter : accessOn(use.node)?.optional === true,
    ) &&
    !owner.members.some(
      (member) =>
        isInitializer(member) &&
        precedes(member.node, field.node) &&
        member.kind !== "constructor" &&
        leaksThis(codeOf(member)),
    )
  );
}
