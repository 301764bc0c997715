import { memoize } from "../../memoize.js";
import { bodyOf, conditionsIn, isOwnCode } from "../../structure/body.js";
import { calleesOf } from "../../structure/calls.js";
import { isInherited, isOverridden, mayBeOverridden } from "../../structure/inheritance.js";
import { isAccessor } from "../../structure/members.js";
import type { Holder, Member, Use } from "../../structure/model.js";
import { Reachability } from "../../structure/transitive.js";
import { isSelf, isWrite, useAt, usesOfKey } from "../../structure/uses.js";
import { type Condition, jumpsOver, shortCircuit } from "../../syntax/flow.js";
import {
  type Call,
  callOf,
  contains,
  type Node,
  precedes,
  qualifiedCalleeName,
  stringValue,
} from "../../syntax/nodes.js";
import { findAll } from "../../syntax/source.js";
import { redefines } from "../../vocabulary/built-ins.js";

/** A use by which an accessor calls itself on every run. */
export interface Recursion {
  readonly use: Use;
  /** The first member on the way round; the accessor itself if there is no other. */
  readonly via: Member;
}

export function recursionsOf(accessor: Member): Recursion[] {
  const { owner } = accessor;
  if (owner.file.types && !mayBeCalledBack(accessor)) return [];
  const steps = stepsOf(accessor, owner);
  if (steps.length === 0) return [];
  const graph = certainCallsOf(owner);
  const isCertain = ({ use }: Recursion): boolean => guardsOf(accessor, use).length === 0;
  const certain = steps.filter((step) => isCertain(step) && graph.reaches(step.via, accessor));
  if (certain.length > 0) return certain;
  const direct = steps.filter(({ via }) => via === accessor);
  const paths = direct.map(({ use }) => guardsOf(accessor, use).toReversed());
  return coverAllRuns(paths) ? direct : [];
}

/** A cycle ends in a use of the accessor's name. Ruling that out spares reading base classes. */
function mayBeCalledBack(accessor: Member): boolean {
  const { owner, key } = accessor;
  return (
    usesOfKey(owner.file, key).all.some(({ receiver }) => receiver === "self") ||
    !!isInherited(owner, accessor)
  );
}

const certainCallsOf = memoize(
  (holder: Holder) =>
    new Reachability<Member>((member) =>
      stepsOf(member, holder)
        .filter(({ use }) => guardsOf(member, use).length === 0)
        .map(({ via }) => via),
    ),
);

/** The members that a member's own statements run before any way out. */
function stepsOf(member: Member, holder: Holder): Recursion[] {
  return bodyOf(member).uses.flatMap((use) => {
    const callees = calleesOf(use, holder).filter(
      (via) => surelyRuns(use, via) && (via === member || !mayBeReplaced(via, use, holder)),
    );
    const isReached = callees.length > 0 && isOwnCode(member, use.node) && !mayLeave(member, use);
    return isReached ? callees.map((via) => ({ use, via })) : [];
  });
}

function surelyRuns({ node, operator }: Use, callee: Member): boolean {
  // `this.x ??= …` reads for sure, but may not write.
  if (callee.kind === "setter") return !shortCircuit(operator ?? "");
  return isAccessor(callee) || callOf(node) !== undefined;
}

/** A subclass, a decorator or an assignment that replaces a link of the cycle ends it. */
function mayBeReplaced(link: Member, { receiver }: Use, holder: Holder): boolean {
  if (receiver === "super") return false;
  // An abstract class may define two members by each other, for a subclass to supply either.
  const isOpen = !!holder.classNode?.abstract && mayBeOverridden(holder, link);
  return isOpen || link.isDecorated || isOverridden(holder, link) || isReassigned(link);
}

const isReassigned = memoize(
  (link: Member) => !isAccessor(link) && usesOfKey(link.owner.file, link.key).all.some(isWrite),
);

/** The conditions of a use, innermost first. One whose other outcome throws is no way to succeed. */
function guardsOf(member: Member, { node }: Use): Condition[] {
  return conditionsIn(member, node).filter(({ otherwiseThrows }) => !otherwiseThrows);
}

/** Whether every run takes one of some paths: both arms of an `if`, or both of each arm's `if`. */
function coverAllRuns(paths: readonly (readonly Condition[])[]): boolean {
  if (paths.some((path) => path.length === 0)) return true;
  const test = paths[0]?.[0]?.test;
  const arm = (when: Condition["when"]): Condition[][] =>
    paths.flatMap(([head, ...rest]) =>
      head && head.test === test && head.when === when ? [rest] : [],
    );
  return test !== undefined && coverAllRuns(arm("truthy")) && coverAllRuns(arm("falsy"));
}

function mayLeave(member: Member, { node, operation }: Use): boolean {
  if (jumpsIn(member).some((jump) => jumpsOver(jump, node))) return true;
  return waysOutOf(member).some(
    // In `this.x = await y`, the write comes after the pause.
    (exit) => precedes(exit, node) || (operation !== node && contains(operation, exit)),
  );
}

const jumpsIn = memoize(({ node, owner }: Member) =>
  findAll(
    owner.file.source,
    node,
    ({ type }) => type === "BreakStatement" || type === "ContinueStatement",
  ),
);

/** After these, code may not run, runs later, or finds the accessor replaced by a value. */
const waysOutOf = memoize((member: Member): Node[] => {
  const { returns, calls, uses } = bodyOf(member);
  const { fn, owner } = member;
  const pauses = fn?.async
    ? findAll(owner.file.source, fn, ({ type }) => type === "AwaitExpression")
    : [];
  const deletions = uses.filter(({ action }) => action === "delete");
  return [
    ...returns.filter((statement) => !endsArmOfIf(statement, member)),
    ...pauses,
    ...deletions.map(({ operation }) => operation),
    ...calls.filter((call) => mayRedefine(member, call)),
  ];
});

/** Such a `return` shows in the conditions of the code after it. */
function endsArmOfIf(statement: Node, { fn }: Member): boolean {
  const block = statement.parent;
  const arm =
    block?.type === "BlockStatement" && block.body.at(-1) === statement ? block : statement;
  let outer = arm.parent;
  if (outer?.type !== "IfStatement") return false;
  while (outer.type === "IfStatement" || outer.type === "BlockStatement") outer = outer.parent;
  return outer === fn;
}

/** `Object.defineProperty(…)`, a method that calls it, or a helper such as `fix(this, "x", 1)`. */
function mayRedefine({ owner: { file }, key, kind }: Member, call: Call): boolean {
  const use = useAt(file, call.callee);
  const namesGetter =
    kind === "getter" &&
    call.arguments.some((one) => isSelf(file, one)) &&
    call.arguments.some((one) => stringValue(one) === key);
  return namesGetter || isRedefinition(call) || (!!use && calleesOf(use).some(callsRedefinition));
}

const callsRedefinition = memoize((method: Member) => bodyOf(method).calls.some(isRedefinition));

function isRedefinition(call: Call): boolean {
  return redefines(qualifiedCalleeName(call));
}
