import { memoize } from "../memoize.js";
import { outcomesOf, shortCircuit } from "../syntax/flow.js";
import {
  accessedKey,
  type Call,
  calleeName,
  isDiscarded,
  type Node,
  qualifiedCalleeName,
  receiverOf,
  stringValue,
} from "../syntax/nodes.js";
import { isDeclaredIn, variableOf } from "../syntax/source.js";
import type { Write } from "../syntax/writes.js";
import { isMutatorName, isMutatorOf } from "../types/built-ins.js";
import { bodyOf, runsNow } from "./body.js";
import { collectionKindOf } from "./collections.js";
import type { Member } from "./members.js";
import { type Origin, originOf } from "./origins.js";
import { type Path, pathOf, pathTo, reads } from "./paths.js";
import { useAt } from "./uses.js";

/** A change to state that outlives the member that makes it. */
export interface Mutation extends Origin {
  readonly member: Member;
  readonly node: Node;
  /** The expression that is changed. */
  readonly target: Node;
  /**
   * "assign" gives the place a new value, "fill" does so only if it has none (`??=`), "add" puts
   * an entry into it, and "alter" is any other change.
   */
  readonly how: "add" | "alter" | "assign" | "fill";
  /** The operator, or the name of the method. */
  readonly by: string | undefined;
  readonly value?: Node | undefined;
}

const REFLECTION =
  /^(?:Object\.(?:assign|defineProperty|defineProperties|setPrototypeOf)|Reflect\.(?:set|defineProperty|deleteProperty))$/;
const ADDING = /^(?:add|getOrInsert\w*|push|set|unshift)$/;
/** Whatever the receiver is, these make sense as statements only if they change it. */
const UNMISTAKABLE = /^(?:pop|push|reverse|shift|sort|splice|unshift)$/;

/** The writes and built-in mutators that run before a member returns. */
export const mutationsOf = memoize((member: Member): readonly Mutation[] => {
  const { writes, calls } = bodyOf(member);
  return [
    ...writes.flatMap((write) => byWrite(member, write.target, write) ?? []),
    ...calls.flatMap((call) => byBuiltIn(member, call) ?? []),
  ].filter(({ node }) => runsNow(member, node));
});

/** The calls of methods that the user has named as mutators. */
export function namedMutationsOf(member: Member, names: ReadonlySet<string>): Mutation[] {
  return bodyOf(member).calls.flatMap((call) => {
    const isNamed = names.has(calleeName(call) ?? "") && runsNow(member, call);
    return (isNamed ? byCall(member, call, receiverOf(call)) : undefined) ?? [];
  });
}

function byWrite(member: Member, target: Node, write: Write): Mutation | undefined {
  const origin = placeOf(member, target);
  if (!origin) return undefined;
  const { operation: node, operator: by, value } = write;
  const how = howWritten(member, pathOf(member.owner.file, target) ?? origin.path, write);
  return { ...origin, member, node, target, how, by, value };
}

function placeOf(member: Member, target: Node): Origin | undefined {
  const { file } = member.owner;
  if (target.type === "Identifier") {
    return isDeclaredIn(variableOf(file.source, target), member.node)
      ? undefined
      : { path: target.name };
  }
  if (target.type !== "MemberExpression") return undefined;
  const use = useAt(file, target);
  if (use && use.receiver !== "other") return { path: pathTo(use) };
  const holder = originOf(member, target.object);
  return holder && !holder.isCopy
    ? { ...holder, path: `${holder.path}.${accessedKey(target) ?? "[]"}` }
    : undefined;
}

function howWritten(
  member: Member,
  path: Path,
  { action, operator = "", value }: Write,
): Mutation["how"] {
  if (action !== "write")
    return /^(?:falsy|nullish)$/.test(shortCircuit(operator) ?? "") ? "fill" : "alter";
  if (!value) return "assign";
  const outcomes = outcomesOf(value);
  if (outcomes.length > 1 && outcomes.some((node) => pathOf(member.owner.file, node) === path)) {
    return "fill";
  }
  return value.type === "BinaryExpression" && reads(member, value, path) ? "alter" : "assign";
}

function byBuiltIn(member: Member, call: Call): Mutation | undefined {
  if (REFLECTION.test(qualifiedCalleeName(call) ?? "")) {
    const [target, key] = call.arguments;
    // A getter that replaces itself with its value is a cache of its own kind.
    return key && stringValue(key) === member.key ? undefined : byCall(member, call, target);
  }
  const name = calleeName(call) ?? "";
  const receiver = receiverOf(call);
  if (!receiver || receiver.type === "ThisExpression" || !isMutatorName(name)) return undefined;
  const kind = collectionKindOf(member.owner.file, receiver);
  const mutates = kind ? isMutatorOf(kind, name) : UNMISTAKABLE.test(name) && isDiscarded(call);
  return mutates ? byCall(member, call, receiver) : undefined;
}

function byCall(member: Member, node: Call, target: Node | undefined): Mutation | undefined {
  const origin = target && originOf(member, target);
  if (!origin || origin.isCopy) return undefined;
  const by = calleeName(node);
  return { ...origin, member, node, target, how: ADDING.test(by ?? "") ? "add" : "alter", by };
}
