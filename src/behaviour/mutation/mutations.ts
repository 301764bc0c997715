import { bodyOf, runsNow } from "../../structure/body.js";
import { collectionKindOf } from "../../structure/collections.js";
import type { Member } from "../../structure/model.js";
import { type Path, pathOf, pathTo, reads } from "../../structure/paths.js";
import { useAt } from "../../structure/uses.js";
import { outcomesOf, shortCircuit } from "../../syntax/flow.js";
import {
  accessedKey,
  type Call,
  calleeName,
  isForEffect,
  type Node,
  qualifiedCalleeName,
  receiverOf,
  stringValue,
} from "../../syntax/nodes.js";
import { isDeclaredIn, textOf, variableOf } from "../../syntax/source.js";
import type { Write } from "../../syntax/writes.js";
import { isMutatorName, isMutatorOf, storesByKey } from "../../vocabulary/built-ins.js";
import { type Origin, originOf } from "./origins.js";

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
  /^(?:Object\.(?:assign|defineProperties|setPrototypeOf)|Reflect\.(?:deleteProperty|setPrototypeOf))$/;
/** Whatever the receiver is, these make sense as statements only if they change it. */
const IN_PLACE_METHODS = /^(?:pop|push|reverse|shift|sort|splice|unshift)$/;
const ADDING = /^(?:add|assign|defineProperties|push|set|unshift)$/;

/**
 * The writes and the calls of mutators that run before a member returns, in source order.
 * `mutators` names methods that count beside the built-in ones.
 */
export function mutationsOf(member: Member, mutators: ReadonlySet<string>): Mutation[] {
  const { writes, calls } = bodyOf(member);
  const isNamed = (call: Call): boolean => mutators.has(calleeName(call) ?? "");
  const mutations = [
    ...writes.map((write) => byWrite(member, write.target, write)),
    ...calls.map(
      (call) =>
        byBuiltIn(member, call) ??
        (isNamed(call) ? byCall(member, call, receiverOf(call)) : undefined),
    ),
  ]
    .flatMap((mutation) => (mutation && runsNow(member, mutation.node) ? mutation : []))
    .sort((first, second) => first.node.range[0] - second.node.range[0]);
  // `delete this.x; this.x = value` in `get x` replaces the getter, which then runs only once.
  const isOwn = ({ path }: Mutation): boolean =>
    member.kind === "getter" && path === pathTo(member);
  return mutations.some((one) => isOwn(one) && one.by === "delete")
    ? mutations.map((one) => (isOwn(one) ? { ...one, how: "fill" } : one))
    : mutations;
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
  if (REFLECTION.test(qualifiedCalleeName(call) ?? ""))
    return byCall(member, call, call.arguments[0]);
  if (storesByKey(qualifiedCalleeName(call))) return byKeyedStore(member, call);
  const name = calleeName(call) ?? "";
  const receiver = receiverOf(call);
  if (!receiver || !isMutatorName(name)) return undefined;
  const { file } = member.owner;
  // A class that extends a built-in may have replaced the method.
  const own = useAt(file, call.callee);
  if (own?.host.find(own)) return undefined;
  const kind = collectionKindOf(file, receiver);
  const isUnmistakable = !own && IN_PLACE_METHODS.test(name) && isForEffect(call);
  return (kind ? isMutatorOf(kind, name) : isUnmistakable)
    ? byCall(member, call, receiver)
    : undefined;
}

/** `Object.defineProperty(target, key, …)`. On its own name, a getter replaces itself. */
function byKeyedStore(member: Member, call: Call): Mutation | undefined {
  const [target, key, value] = call.arguments;
  const mutation = byCall(member, call, target);
  if (!mutation || !key) return undefined;
  const name = stringValue(key);
  const isOwnName = (name ?? `[${textOf(member.owner.file.source, key)}]`) === member.key;
  return isOwnName
    ? { ...mutation, path: pathTo(member), how: "fill", value }
    : { ...mutation, path: `${mutation.path}.${name ?? "[]"}`, how: "assign", value };
}

function byCall(member: Member, node: Call, target: Node | undefined): Mutation | undefined {
  const origin = target && originOf(member, target);
  if (!origin || origin.isCopy) return undefined;
  const by = calleeName(node) ?? "";
  const how = by.startsWith("getOrInsert") ? "fill" : ADDING.test(by) ? "add" : "alter";
  return { ...origin, member, node, target, how, by, value: node.arguments.at(-1) };
}
