import { backingsOfField } from "../../behaviour/backings.js";
import { getOrCreate, groupBy, memoize } from "../../memoize.js";
import { hasModifier } from "../../structure/members.js";
import type { FileModel, Member, Use } from "../../structure/model.js";
import type { Backing } from "../../structure/pairing.js";
import { usesOfKey } from "../../structure/uses.js";
import {
  accessedKey,
  accessOn,
  callOf,
  consumerOf,
  contains,
  type Node,
  outermost,
} from "../../syntax/nodes.js";
import { lookUp, nodeAt, offsetsOf, textOf } from "../../syntax/source.js";
import { writeTo } from "../../syntax/writes.js";
import type { Bypass } from "../../verdicts/no-direct-backing-access/verdict.js";
import { isMutatorName, isSize, kindOfBuiltIn } from "../../vocabulary/built-ins.js";
import {
  isAtLeast,
  type Odds,
  oddsOfGuard,
  oddsOfGuardThrough,
  oddsOfNarrowedSelf,
} from "./guards.js";
import { fieldTypeOf } from "./written-types.js";

/** Uses that change together. Each of them is given the same set. */
export type Group = ReadonlySet<Use>;

/**
 * TypeScript narrows `this._x` and `this.x` separately. Returns the uses that must change together
 * with this one for the member to compile, itself included; `undefined` if that cannot be assured.
 * `least` says how far-fetched a narrowing is still allowed for.
 */
export function narrowingGroupOf({ use, backing }: Bypass, least: Odds): Group | undefined {
  const { within, file } = use;
  const uses = usesByMember(file, backing).get(within ?? "outside") ?? [];
  const isNarrowing = (other: Use): boolean => isAtLeast(oddsOfNarrowing(other, backing), least);
  const staysBehind = isInTypeQuery(use) || (!within && uses.length > 1);
  if (staysBehind && uses.some(isNarrowing)) return undefined;
  const countsOnField = (one: Use): boolean =>
    [oddsOfGuardThrough, oddsOfNarrowedSelf].some((oddsOf) =>
      isAtLeast(oddsOf(one, backing.field), least),
    );
  const tie = getOrCreate(tiesIn(file)[least], uses, () => {
    const tied = tiedIn(uses, isNarrowing, backing, least);
    return tied && { group: new Set(tied), isStuck: tied.some(countsOnField) };
  });
  if (tie?.group.has(use)) return tie.isStuck ? undefined : tie.group;
  return tie && !countsOnField(use) ? new Set([use]) : undefined;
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

/** The uses of a field and of its property in a file, each member's in the order that they run. */
function usesByMember(file: FileModel, backing: Backing): Map<Member | "outside", Use[]> {
  return getOrCreate(usesByBacking(file), backing, ({ field, property }) => {
    const uses = [...usesOfKey(file, field.key).all, ...usesOfKey(file, property.key).all];
    const endOf = (use: Use): number =>
      (use.action === "write" ? use.operation : use.node).range[1];
    uses.sort((first, second) => endOf(first) - endOf(second));
    return groupBy(uses, ({ within }) => within ?? "outside");
  });
}

/** The uses in a member that narrowing ties together. */
interface Tie {
  readonly group: Group;
  /** One of them compiles only with the field. */
  readonly isStuck: boolean;
}

const tiesIn = memoize<FileModel, Record<Odds, Map<readonly Use[], Tie | undefined>>>(() => ({
  likely: new Map(),
  possible: new Map(),
}));

function tiedIn(
  uses: readonly Use[],
  isNarrowing: (use: Use) => boolean,
  backing: Backing,
  least: Odds,
): Use[] | undefined {
  const first = uses.findIndex(isNarrowing);
  const affected = first < 0 ? [] : uses.slice(first);
  if (affected.slice(1).every(({ action }) => action === "write")) return [];
  // A test that is kept in a constant narrows only what cannot be assigned to.
  if (hasModifier(backing.field, "readonly") && backing.property.setter) return undefined;
  const direct = affected.filter((use) => use.key === backing.field.key);
  // A field of the same name in another class is not this edit's to change.
  if (!direct.every((use) => backingsOfField(use.host, use).includes(backing))) return undefined;
  if (direct.length === affected.length) return direct;
  // Joined with the uses of the accessor, a test could come to contradict an earlier one.
  const isTest = (use: Use): boolean =>
    isNarrowing(use) || consumerOf(use.node)?.type === "BinaryExpression";
  const mayContradict = isUnion(backing) || affected.filter(isTest).length > 1;
  return mayContradict || least === "possible" ? undefined : direct;
}

/** Whether a use makes TypeScript narrow the field, or a part of it, from there on. */
function oddsOfNarrowing({ node, file }: Use, backing: Backing): Odds | undefined {
  if (node.type !== "MemberExpression") return undefined;
  let place = node;
  for (let part = accessOn(place); part; part = accessOn(place)) place = part;
  const [isPart, key] = [place !== node, accessedKey(place)];
  const method = callOf(place);
  if (method) {
    if (isTested(method, true)) return "likely";
    const mayAssert = isPart && method.parent.type === "ExpressionStatement" && !isMutatorName(key);
    return mayAssert ? oddsOfGuard(file, method) : undefined;
  }
  if (isPart && isSize(key) && !isUnion(backing))
    return isTested(place, false) ? "possible" : undefined;
  const canNarrow = isPart || isUnion(backing);
  if (writeTo(place)) return canNarrow ? "likely" : undefined;
  if (isTested(place, canNarrow)) return "likely";
  const call = assertionAround(place);
  const odds = call && oddsOfGuard(file, call);
  return odds && canNarrow ? "likely" : odds;
}

/** The statement `check(…)` that an expression is an argument of, or a test in one. */
function assertionAround(node: Node): ReturnType<typeof callOf> {
  const consumer = consumerOf(node);
  switch (consumer?.type) {
    case "BinaryExpression":
    case "LogicalExpression":
    case "UnaryExpression":
      return assertionAround(consumer);
    case "CallExpression":
      return consumer.parent.type === "ExpressionStatement" ? consumer : assertionAround(consumer);
    default:
      return undefined;
  }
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
      return consumer.callee !== node && isTested(consumer, true);
    case "LogicalExpression":
      return consumer.left === node ? byTruth : isTested(consumer, byTruth);
    case "SwitchCase":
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
  const [type, ...others] = fieldTypeOf(field, owner) ?? [];
  const name = /^[\w$]+/.exec(type ?? "")?.[0] ?? "";
  const isClass = lookUp(owner.file.source, name, owner.node)?.defs[0]?.type === "ClassName";
  const isCreated = !field.annotation && field.initializer?.type === "NewExpression";
  const isSingle =
    /^(?:bigint|number|string)$|\[\]$/.test(type ?? "") ||
    isClass ||
    isCreated ||
    kindOfBuiltIn(name);
  return !isSingle || others.length > 0;
});
