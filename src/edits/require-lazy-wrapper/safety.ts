import type { LazyFill } from "../../behaviour/lazy.js";
import { bodyOf, runsNow } from "../../structure/body.js";
import { calleesOf, callGraphOf } from "../../structure/calls.js";
import { hasUnknownBase, subclassesOf } from "../../structure/inheritance.js";
import { isFirstStore, usesOfField } from "../../structure/initial-value.js";
import { codeOf, hasModifier, isInitializer } from "../../structure/members.js";
import type { Use } from "../../structure/model.js";
import { isWithin, pathsReadBy } from "../../structure/paths.js";
import { isWrite } from "../../structure/uses.js";
import { outcomesOf } from "../../syntax/flow.js";
import {
  accessOn,
  contains,
  isHashKey,
  type Node,
  outermost,
  precedes,
} from "../../syntax/nodes.js";
import { findAll, type Source } from "../../syntax/source.js";
import { isAlwaysTruthy } from "../../syntax/values.js";
import { leadingComments } from "../layout.js";
import { canMove } from "../wrapper-field.js";
import { soleExpressionOf } from "./compute.js";
import type { Skeleton } from "./skeleton.js";
import { lazyTypeOf } from "./type.js";

/** Whether the code that makes the value would still work as a wrapper's function. */
export function canRunInWrapper(fill: LazyFill, skeleton: Skeleton): boolean {
  const { getter } = fill;
  const code = skeleton.region.length > 0 ? skeleton.region : [fill.value];
  return (
    canMove(getter, code, skeleton.whole) &&
    !(dependsOnSubclass(fill) && subclassesOf(getter.owner).length > 0) &&
    !mayBeReadByBase(fill) &&
    !isReadWhileComputed(fill, code) &&
    !losesNarrowing(fill, skeleton, code)
  );
}

function selvesIn(source: Source, code: Node | undefined): Node[] {
  return code ? findAll(source, code, ({ type }) => type === "ThisExpression") : [];
}

/** The `this` of a static getter is the class that it is read through; a wrapper's is fixed. */
function dependsOnSubclass({ getter }: LazyFill): boolean {
  return getter.isStatic && selvesIn(getter.owner.file.source, getter.fn).length > 0;
}

/** The constructor of a base that cannot be seen may call any override, before the wrapper exists. */
function mayBeReadByBase({ getter, field }: LazyFill): boolean {
  const { owner } = getter;
  if (isHashKey(field.key) || field.isStatic || !hasUnknownBase(owner)) return false;
  const graph = callGraphOf(owner);
  return owner.members.some(
    (member) => hasModifier(member, "override") && graph.reaches(member, getter),
  );
}

/** The field had its value from the store on; a wrapper has none until its function returns. */
function isReadWhileComputed(
  { getter, field, store, stores, flagStore }: LazyFill,
  code: readonly Node[],
): boolean {
  const { owner } = getter;
  const graph = callGraphOf(owner);
  const users = graph.setOf(usesOfField(field).flatMap(({ within }) => within ?? []));
  const mark =
    flagStore && precedes(flagStore.node, store.node) ? flagStore : (stores.at(-1) ?? store);
  const runsAfterMark = (node: Node): boolean =>
    precedes(mark.operation, node) &&
    code.some((one) => contains(one, node)) &&
    runsNow(getter, node);
  const handsOutSelf = selvesIn(owner.file.source, getter.fn).some(
    (self) => runsAfterMark(self) && !accessOn(self),
  );
  return (
    handsOutSelf ||
    bodyOf(getter).uses.some(
      (use) =>
        runsAfterMark(use.node) && calleesOf(use).some((callee) => graph.reachesAny(callee, users)),
    )
  );
}

/** A check ahead of the guard stays in the getter, where it no longer narrows the moved code. */
function losesNarrowing({ getter }: LazyFill, { whole }: Skeleton, code: readonly Node[]): boolean {
  const body = getter.fn?.body;
  if (!getter.owner.file.isTypeScript || body?.type !== "BlockStatement") return false;
  const checked = body.body
    .filter((statement) => precedes(statement, whole))
    .flatMap((statement) => pathsReadBy(getter, statement));
  const needed = code.flatMap((node) => pathsReadBy(getter, node));
  const holderOf = (path: string): string => path.replace(/(?<!^this)\.[^.]+$/, "");
  return checked.some((path) => needed.some((one) => isWithin(one, holderOf(path))));
}

/** Whether the class provably does the same with a wrapper, which makes the edit an autofix. */
export function keepsBehaviour(
  fill: LazyFill,
  skeleton: Skeleton,
  outside: readonly Use[],
): boolean {
  const { getter, field, tested } = fill;
  const { owner } = getter;
  const { file } = owner;
  const value = soleExpressionOf(fill, skeleton);
  // Any other field shows in `JSON.stringify` and `Object.keys`.
  if (!value || tested !== field || !isHashKey(field.key) || owner.superClass) return false;

  const keepsType = file.isTypeScript
    ? lazyTypeOf(fill, skeleton) !== undefined
    : !leadingComments(file, field.node).some((comment) => comment.value.includes("@type"));
  const isPlainUse = (use: Use): boolean =>
    isWrite(use) ? use.within !== getter : accessOn(use.node)?.optional === true;
  const setUp = [field.node, ...outside.filter(isFirstStore).map(({ node }) => node)];
  const isHandedOutEarlier = owner.members
    .filter(
      (member) => isInitializer(member) && (member.kind !== "constructor" || setUp.length > 1),
    )
    .flatMap((member) => selvesIn(file.source, codeOf(member)))
    .some((self) => !accessOn(self) && setUp.some((node) => precedes(self, node)));
  return (
    passesGuard(fill, value) &&
    keepsType &&
    !dependsOnSubclass(fill) &&
    outside.every(isPlainUse) &&
    !isHandedOutEarlier
  );
}

/** A wrapper keeps every value, where the guard would compute some of them again. */
function passesGuard({ store, test }: LazyFill, value: Node): boolean {
  const { types } = store.file;
  if (isAlwaysTruthy(value)) return true;
  // The types of `items[0]`, `x!` and `x as T` are taken on trust.
  const isAsserted = (node: Node): boolean =>
    node.type === "TSNonNullExpression" ||
    node.type === "TSAsExpression" ||
    node.type === "TSTypeAssertion" ||
    (node.type === "MemberExpression" && node.computed);
  const isTrusted = outcomesOf(value).some((one) => isAsserted(one) || isAsserted(outermost(one)));
  if (isTrusted || types?.mayBeNullish(value) !== false) return false;
  return test.absence !== "falsy" || types.falsyValueOf(value) === undefined;
}
