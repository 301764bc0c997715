import { getOrCreate, memoize } from "../../memoize.js";
import { bodyOf, runsNow } from "../../structure/body.js";
import { calleesOf, callGraphOf } from "../../structure/calls.js";
import { isAccessor } from "../../structure/members.js";
import type { Holder, Member, Use } from "../../structure/model.js";
import type { Path } from "../../structure/paths.js";
import { isStore, selfUseAt } from "../../structure/uses.js";
import { callOf, type Node } from "../../syntax/nodes.js";
import type { Mutation } from "./mutations.js";

/** A place where a member runs a method of its class. */
export interface MethodCall {
  readonly member: Member;
  readonly node: Node;
  readonly use: Use;
  readonly callee: Member;
}

/** Something that a member does which may change state. */
export type Step = MethodCall | Mutation;

export function isMutation(step: Step): step is Mutation {
  return "how" in step;
}

export function isMethodCall(step: Step): step is MethodCall {
  return "callee" in step;
}

/** The methods, but not the accessors, that a member runs before it returns. */
export function methodCallsIn(member: Member): MethodCall[] {
  return bodyOf(member).uses.flatMap((use) => {
    const [callee] = calleesOf(use);
    return callee && !isAccessor(callee) && runsNow(member, use.node)
      ? { member, node: callOf(use.node) ?? use.node, use, callee }
      : [];
  });
}

/** Whether a step runs a method, or a setter, that goes on to store one of these fields. */
export function storesThrough(step: Step, fields: Iterable<Path>): boolean {
  const { owner } = step.member;
  const use = isMutation(step) ? selfUseAt(owner.file, step.target) : step.use;
  return (use ? calleesOf(use) : []).some((callee) =>
    [...fields].some((field) => callGraphOf(owner).reachesAny(callee, storersOf(owner, field))),
  );
}

const storers = memoize<Holder, Map<Path, bigint>>(() => new Map());

function storersOf(holder: Holder, field: Path): bigint {
  if (!field.startsWith("this.")) return 0n;
  return getOrCreate(storers(holder), field, () => {
    const key = field.slice("this.".length);
    const stores = [false, true]
      .flatMap((isStatic) => holder.usesOf({ key, isStatic }))
      .filter(isStore);
    return callGraphOf(holder).setOf(stores.flatMap(({ within }) => within ?? []));
  });
}
