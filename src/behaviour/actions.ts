import { groupBy, memoize } from "../memoize.js";
import { bodyOf } from "../structure/body.js";
import { calleesOf, callGraphOf } from "../structure/calls.js";
import { baseOf } from "../structure/inheritance.js";
import type { Holder, Member } from "../structure/model.js";
import { headOf, type Path, pathOf } from "../structure/paths.js";
import { useAt } from "../structure/uses.js";
import {
  accessedKey,
  type Call,
  calleeName,
  callOf,
  consumerOf,
  isForEffect,
  isFunction,
  type Node,
  rootOf,
  stringValue,
  unwrap,
} from "../syntax/nodes.js";
import {
  findAll,
  isDeclaredIn,
  lookUp,
  resolveAlias,
  type Source,
  variableOf,
} from "../syntax/source.js";
import { isCreation } from "../syntax/values.js";
import { writeTo } from "../syntax/writes.js";

/** A step that shows outside a member: a call made for its effect, or a write to state. */
export interface Action {
  readonly kind: "calls" | "sets";
  readonly member: Member;
  readonly node: Node;
  /** The callee, or what is written. */
  readonly target: Node;
  readonly path: Path | undefined;
  /** Equal for actions that do the same: `notify("page")`, `this.dirty=`. */
  readonly signature: string;
  /** The same without the receiver, for actions on a local or on the value: `*.watch()`. */
  readonly looseSignature: string;
  /** The members of the class that it runs. */
  readonly callees: readonly Member[];
}

export const actionsOf = memoize((member: Member): readonly Action[] => {
  const { calls, writes } = bodyOf(member);
  const { source } = member.owner.file;
  const isLocal = (node: Node): boolean => isDeclaredIn(variableOf(source, node), member.node);
  const isScratch = (node: Node): boolean =>
    isLocal(rootOf(node)) && isCreation(resolveAlias(source, rootOf(node)));
  return [
    ...calls
      .filter((call) => isStep(member, call) && !isScratch(call.callee))
      .map((call) => action(member, "calls", call, unwrap(call.callee), callSuffix(source, call))),
    ...writes
      .filter(({ target }) => !isLocal(target) && !isScratch(target))
      .map(({ operation, target }) => action(member, "sets", operation, target, "=")),
  ].sort((first, second) => first.node.range[0] - second.node.range[0]);
});

function isStep(member: Member, call: Call): boolean {
  const [first] = call.arguments;
  // The actions of such a loop are those in its callback.
  if (calleeName(call) === "forEach" && first && isFunction(first)) return false;
  const consumer = consumerOf(call);
  const isReturned = consumer === member.fn || consumer?.type === "ReturnStatement";
  return isForEffect(call) || (isReturned && member.kind !== "getter");
}

/** An event's name tells one notification from another, and so does what a callback does. */
function callSuffix(source: Source, { arguments: [first] }: Call): string {
  if (!first || !isFunction(first)) return `(${(first && stringValue(first)) ?? ""})`;
  const steps = findAll(
    source,
    first.body,
    (node) => node.type === "MemberExpression" && (callOf(node) ?? writeTo(node)) !== undefined,
  );
  return `(${steps.map((node) => (node.type === "MemberExpression" ? accessedKey(node) : "")).join()})`;
}

function action(
  member: Member,
  kind: Action["kind"],
  node: Node,
  target: Node,
  suffix: string,
): Action {
  const { file } = member.owner;
  const path = pathOf(file, target);
  const looseSignature = `*.${path?.slice(path.lastIndexOf(".") + 1) ?? ""}${suffix}`;
  const isOnLocal = !path || isDeclaredIn(lookUp(file.source, headOf(path), node), member.node);
  const signature = isOnLocal ? looseSignature : path + suffix;
  const use = useAt(file, target);
  const callees = use ? calleesOf(use) : [];
  return { kind, member, node, target, path, signature, looseSignature, callees };
}

/** A member's actions under both of their signatures. */
export const actionsBySignature = memoize((member: Member): ReadonlyMap<string, Action[]> => {
  const actions = actionsOf(member);
  return new Map([
    ...groupBy(actions, ({ signature }) => signature),
    ...groupBy(actions, ({ looseSignature }) => looseSignature),
  ]);
});

/** By signature, the members of a class and its bases that take such an action. */
const performersIn = memoize((holder: Holder) => {
  const graph = callGraphOf(holder);
  const performers = new Map<string, bigint>();
  for (let owner: Holder | undefined = holder; owner; owner = baseOf(owner)) {
    for (const member of owner.members) {
      const bit = graph.setOf([member]);
      for (const { signature } of actionsOf(member)) {
        performers.set(signature, (performers.get(signature) ?? 0n) | bit);
      }
    }
  }
  return performers;
});

/** Whether running a member on an object of this class leads to an action with a signature. */
export function leadsTo(holder: Holder, member: Member, signature: string): boolean {
  return callGraphOf(holder).reachesAny(member, performersIn(holder).get(signature) ?? 0n);
}
