import { memoize } from "../memoize.js";
import { bodyOf, conditionsIn, isOwnCode } from "../model/body.js";
import { calleesOf } from "../model/calls.js";
import type { ClassModel } from "../model/class.js";
import { isOverridden } from "../model/inheritance.js";
import { isAccessor, type Member } from "../model/members.js";
import { Reachability } from "../model/transitive.js";
import type { Use } from "../model/uses.js";
import { shortCircuit } from "../syntax/flow.js";
import { callOf, type Node, precedes, qualifiedCalleeName } from "../syntax/nodes.js";
import { findAll } from "../syntax/source.js";

/** A use by which an accessor calls itself on every run. */
export interface Recursion {
  readonly use: Use;
  /** The first member on the way round; the accessor itself if there is no other. */
  readonly via: Member;
}

export function recursionsOf(accessor: Member): Recursion[] {
  const { owner } = accessor;
  const graph = certainCallsOf(owner);
  return certainSteps(accessor, owner).filter(({ via }) => graph.reaches(via, accessor));
}

const certainCallsOf = memoize(
  (model: ClassModel) =>
    new Reachability<Member>((member) => certainSteps(member, model).map(({ via }) => via)),
);

/** The members that a member runs whenever it does not throw first. */
function certainSteps(member: Member, model: ClassModel): Recursion[] {
  return bodyOf(member).uses.flatMap((use) => {
    const callees = calleesOf(use, model).filter(
      (callee) =>
        (isAccessor(callee) || callOf(use.node) !== undefined) &&
        // `this.x ??= …` reads for sure, but may not write.
        (callee.kind !== "setter" || !shortCircuit(use.operator ?? "")),
    );
    if (callees.length === 0 || !alwaysRuns(member, use)) return [];
    // A subclass that replaces a link of the cycle ends it.
    return callees
      .filter(
        (via) =>
          via === member ||
          use.receiver === "super" ||
          !(via.isDecorated || isOverridden(model, via)),
      )
      .map((via) => ({ use, via }));
  });
}

function alwaysRuns(member: Member, { node, operation }: Use): boolean {
  return (
    isOwnCode(member, node) &&
    conditionsIn(member, node).every(({ otherwiseThrows }) => otherwiseThrows) &&
    !waysOutOf(member).some(
      (exit) =>
        precedes(exit, node) ||
        (exit.type === "AwaitExpression" &&
          exit.range[1] <= operation.range[1] &&
          operation !== node),
    )
  );
}

const REDEFINITION = /^(?:Object|Reflect)\.definePropert(?:y|ies)$/;

/** After these, code may not run, runs later, or finds the accessor replaced by a value. */
const waysOutOf = memoize((member: Member): Node[] => {
  const { returns, calls } = bodyOf(member);
  const { fn, owner } = member;
  const pauses = fn?.async
    ? findAll(owner.file.source, fn, ({ type }) => type === "AwaitExpression")
    : [];
  const deletions = bodyOf(member).uses.filter(({ action }) => action === "delete");
  return [
    ...returns,
    ...pauses,
    ...deletions.map(({ operation }) => operation),
    ...calls.filter((call) => REDEFINITION.test(qualifiedCalleeName(call) ?? "")),
  ];
});
