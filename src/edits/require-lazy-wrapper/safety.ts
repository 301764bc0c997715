import { effectsIn } from "../../behaviour/evaluator/guards.js";
import { bodyOf, runsNow } from "../../structure/body.js";
import { calleesOf, callGraphOf } from "../../structure/calls.js";
import { hasUnknownBase, subclassesOf } from "../../structure/inheritance.js";
import { usesOfField } from "../../structure/initial-value.js";
import { hasModifier } from "../../structure/members.js";
import { isWithin, pathsReadBy } from "../../structure/paths.js";
import { accessOn, contains, isHashKey, type Node, precedes } from "../../syntax/nodes.js";
import { findAll, type Source } from "../../syntax/source.js";
import { canMove } from "../wrapper-field.js";
import type { WrittenFill } from "../written-fill.js";
import type { Skeleton } from "./skeleton.js";

/** Whether the code that makes the value would still work as a wrapper's function. */
export function canRunInWrapper(fill: WrittenFill, skeleton: Skeleton): boolean {
  const { getter } = fill;
  const code = skeleton.region.length > 0 ? skeleton.region : [fill.value];
  return (
    canMove(getter, code, skeleton.whole) &&
    !(dependsOnSubclass(fill) && subclassesOf(getter.owner).length > 0) &&
    !mayBeReadByBase(fill) &&
    !readsItself(fill) &&
    !isReadWhileComputed(fill, code) &&
    !losesNarrowing(fill, skeleton, code)
  );
}

export function selvesIn(source: Source, code: Node | undefined): Node[] {
  return code ? findAll(source, code, ({ type }) => type === "ThisExpression") : [];
}

/** The `this` of a static getter is the class that it is read through; a wrapper's is fixed. */
export function dependsOnSubclass({ getter }: WrittenFill): boolean {
  return getter.isStatic && selvesIn(getter.owner.file.source, getter.fn).length > 0;
}

/** The constructor of a base that cannot be seen may call any override, before the wrapper exists. */
function mayBeReadByBase({ getter, field }: WrittenFill): boolean {
  const { owner } = getter;
  if (isHashKey(field.key) || field.isStatic || !hasUnknownBase(owner)) return false;
  const graph = callGraphOf(owner);
  return owner.members.some(
    (member) => hasModifier(member, "override") && graph.reaches(member, getter),
  );
}

/** A wrapper throws if it is read while it computes. */
function readsItself({ getter, behaviour }: WrittenFill): boolean {
  return effectsIn(behaviour.run).some(
    (one) => one.kind === "call" && one.callee === getter && !one.isDeferred,
  );
}

/** The field had its value from the store on; a wrapper has none until its function returns. */
function isReadWhileComputed(
  { getter, field, store, stores, flagStore }: WrittenFill,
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
function losesNarrowing(
  { getter }: WrittenFill,
  { whole }: Skeleton,
  code: readonly Node[],
): boolean {
  const body = getter.fn?.body;
  if (!getter.owner.file.isTypeScript || body?.type !== "BlockStatement") return false;
  const checked = body.body
    .filter((statement) => precedes(statement, whole))
    .flatMap((statement) => pathsReadBy(getter, statement));
  const needed = code.flatMap((node) => pathsReadBy(getter, node));
  const holderOf = (path: string): string => path.replace(/(?<!^this)\.[^.]+$/, "");
  return checked.some((path) => needed.some((one) => isWithin(one, holderOf(path))));
}
