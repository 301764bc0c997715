import { backingsOfField } from "../../behaviour/backings.js";
import { isAssertion } from "../../behaviour/checks.js";
import { getOrCreate, groupBy, memoize } from "../../memoize.js";
import { declaredTypeOf } from "../../structure/members.js";
import type { FileModel, Member, Use } from "../../structure/model.js";
import type { Backing } from "../../structure/pairing.js";
import { usesOfKey } from "../../structure/uses.js";
import {
  accessedKey,
  accessOn,
  callOf,
  consumerOf,
  contains,
  isDiscarded,
  type Node,
  outermost,
} from "../../syntax/nodes.js";
import { lookUp, nodeAt, offsetsOf, textOf } from "../../syntax/source.js";
import { writeTo } from "../../syntax/writes.js";
import { kindOfBuiltIn } from "../../vocabulary/built-ins.js";

/**
 * TypeScript narrows `this._x` and `this.x` separately. Returns the uses that must change together
 * with this one for the member to compile, itself included; `undefined` if that cannot be assured.
 */
export function narrowingGroupOf(use: Use, backing: Backing): readonly Use[] | undefined {
  const { within, file } = use;
  if (!file.isTypeScript) return [use];
  const uses = usesByMember(file, backing).get(within ?? "outside") ?? [];
  if (isInTypeQuery(use) && uses.some((other) => narrows(other, backing))) return undefined;
  if (uses.length < 2) return [use];
  if (!within) return uses.some((other) => narrows(other, backing)) ? undefined : [use];
  const group = getOrCreate(groupsIn(file), uses, () => groupIn(uses, backing));
  return group && (group.includes(use) ? group : [use]);
}

const typeQueriesIn = memoize(({ source }: FileModel) =>
  offsetsOf(source, "typeof this.")
    .map((offset) => nodeAt(source, offset))
    .filter(({ type }) => type === "TSTypeQuery"),
);

/** The type `typeof this._x` is narrowed too, but is no use that an edit would change. */
function isInTypeQuery({ file, key, within }: Use): boolean {
  return typeQueriesIn(file).some(
    (query) => !!within && contains(within.node, query) && textOf(file.source, query).includes(key),
  );
}

const usesByBacking = memoize<FileModel, Map<Backing, Map<Member | "outside", Use[]>>>(
  () => new Map(),
);

/** The uses of a field and of its property in a file, each member's in source order. */
function usesByMember(file: FileModel, backing: Backing): Map<Member | "outside", Use[]> {
  return getOrCreate(usesByBacking(file), backing, ({ field, property }) => {
    const uses = [...usesOfKey(file, field.key).all, ...usesOfKey(file, property.key).all];
    uses.sort((first, second) => first.node.range[0] - second.node.range[0]);
    return groupBy(uses, ({ within }) => within ?? "outside");
  });
}

const groupsIn = memoize<FileModel, Map<readonly Use[], Use[] | undefined>>(() => new Map());

function groupIn(uses: readonly Use[], backing: Backing): Use[] | undefined {
  const first = uses.findIndex((use) => narrows(use, backing));
  const affected = first < 0 ? [] : uses.slice(first);
  if (affected.slice(1).every(({ action }) => action === "write")) return [];
  const direct = affected.filter((use) => use.key === backing.field.key);
  // Joined with the uses of the accessor, a test could come to contradict an earlier one.
  const mayContradict =
    isUnion(backing) || affected.filter((use) => narrows(use, backing)).length > 1;
  // A field of the same name in another class is not this edit's to change.
  const isOneField = direct.every((use) => backingsOfField(use.host, use).includes(backing));
  return !isOneField || (direct.length < affected.length && mayContradict) ? undefined : direct;
}

/** Whether a use may make TypeScript narrow the field, or a part of it, from there on. */
function narrows({ node }: Use, backing: Backing): boolean {
  if (node.type !== "MemberExpression") return false;
  let place = node;
  for (let part = accessOn(place); part; part = accessOn(place)) place = part;
  const key = accessedKey(place);
  const call = callOf(place);
  if (call)
    return (
      place !== node &&
      /^(?:is|assert)/.test(key ?? "") &&
      (isDiscarded(call) || isTested(call, true))
    );
  if (place !== node && (key === "length" || key === "size")) return false;
  const canNarrow = place !== node || isUnion(backing);
  return writeTo(place) ? canNarrow : isTested(place, canNarrow);
}

/** Whether an expression decides a branch. `byTruth` is false where mere truthiness narrows nothing. */
function isTested(expression: Node, byTruth: boolean): boolean {
  const node = outermost(expression);
  const consumer = consumerOf(expression);
  switch (consumer?.type) {
    case "UnaryExpression":
      return /^(?:!|typeof)$/.test(consumer.operator) && isTested(consumer, byTruth);
    case "BinaryExpression":
      return /^(?:[!=]==?|in|instanceof)$/.test(consumer.operator) && isTested(consumer, true);
    case "CallExpression":
      return consumer.callee !== node && (isAssertion(consumer) || isTested(consumer, true));
    case "LogicalExpression":
      return consumer.left === node ? byTruth : isTested(consumer, byTruth);
    case "SwitchStatement":
      return true;
    case "VariableDeclarator":
      // `const isOpen = this._x !== undefined` narrows wherever `isOpen` is tested.
      return node.type !== "MemberExpression" && node.type !== "CallExpression" && byTruth;
    case "ConditionalExpression":
    case "DoWhileStatement":
    case "ForStatement":
    case "IfStatement":
    case "WhileStatement":
      return consumer.test === node && byTruth;
    default:
      return false;
  }
}

/** Whether the field's type has alternatives, or may have. */
const isUnion = memoize(({ field, property: { owner } }: Backing): boolean => {
  const typed = owner.file.types?.isNarrowable(owner.node, field);
  if (typed !== undefined) return typed;
  const [type, ...others] = declaredTypeOf(field) ?? [];
  if (type === undefined || others.length > 0) return true;
  const name = /^[\w$]+/.exec(type)?.[0] ?? "";
  const isClass = lookUp(owner.file.source, name, owner.node)?.defs[0]?.type === "ClassName";
  const isCreated = !field.annotation && field.initializer?.type === "NewExpression";
  return !(
    /^(?:bigint|number|string)$|\[\]$/.test(type) ||
    isClass ||
    isCreated ||
    kindOfBuiltIn(name)
  );
});
