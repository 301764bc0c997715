import { memoize } from "../memoize.js";
import { callGraphOf } from "../structure/calls.js";
import { prototypeOwnerOf } from "../structure/holders/definitions.js";
import { isInitializer } from "../structure/members.js";
import { mentionsOf } from "../structure/mentions.js";
import type { Holder, Member, Use } from "../structure/model.js";
import { isSelf } from "../structure/uses.js";
import { conditionsOf } from "../syntax/flow.js";
import {
  accessedKey,
  accessOn,
  callOf,
  consumerOf,
  enclosingFunction,
  type Node,
  precedes,
  qualifiedCalleeName,
} from "../syntax/nodes.js";
import { writeTo } from "../syntax/writes.js";
import { invokesFunction } from "../vocabulary/built-ins.js";
import { appearancesOf, callStartingWith, familyOf } from "./appearances.js";

/** Whether the file shows a way for a use to meet an object that has the field but not the accessor. */
export function mayLackAccessor(use: Use, accessor: Member): boolean {
  const { host, within } = use;
  return (
    isHiddenByField(accessor) ||
    isDefinedLate(accessor, use) ||
    isCopiedByValue(host) ||
    (within !== undefined && isLent(within))
  );
}

/** A field is an own property, and so comes before any accessor of a prototype. */
const isHiddenByField = memoize((accessor: Member) =>
  familyOf(accessor.owner).some((holder) => fieldKeysOf(holder).has(accessor.key)),
);

const fieldKeysOf = memoize(
  ({ members }: Holder) => new Set(members.flatMap((one) => (one.kind === "field" ? one.key : []))),
);

/** A descriptor takes effect when its statement runs, if it does. */
function isDefinedLate({ node, owner }: Member, use: Use): boolean {
  if (node.parent === owner.node || node.parent?.type === "ClassBody") return false;
  const home = enclosingFunction(node);
  const conditions = conditionsOf(node, home ?? owner.file.source.ast);
  if (conditions.some(({ otherwiseThrows }) => !otherwiseThrows)) return true;
  if (enclosingFunction(use.node) === home && precedes(use.node, node)) return true;
  const constructor = owner.members.find(({ fn }) => fn !== undefined && fn === home);
  return (
    constructor !== undefined &&
    owner.members.some(
      (one) =>
        isInitializer(one) && (one === use.within || callGraphOf(owner).reaches(one, use.within)),
    )
  );
}

/** A spread or `Object.assign` takes a literal's methods along, and only the values of its getters. */
const isCopiedByValue = memoize(
  (holder: Holder) =>
    holder.members.some(({ node }) => isLiteralAccessor(node)) &&
    appearancesOf(holder).some((node) => {
      const consumer = consumerOf(node);
      return consumer?.type === "CallExpression"
        ? qualifiedCalleeName(consumer) === "Object.assign" && !callStartingWith(node)
        : consumer?.type === "SpreadElement";
    }),
);

function isLiteralAccessor(node: Node): boolean {
  return node.type === "Property" && node.kind !== "init";
}

/** Whether a method is taken from its prototype, or called on an object of the caller's choice. */
const isLent = memoize((method: Member): boolean => {
  const { file } = method.owner;
  if (method.kind !== "method") return false;
  return mentionsOf(file, method.key).some((node) => {
    if (node.type !== "MemberExpression" || writeTo(node) || callOf(node)) return false;
    const access = accessOn(node);
    const name = access && accessedKey(access);
    const call = access && (invokesFunction(name) || name === "bind") ? callOf(access) : undefined;
    const [object] = call?.arguments ?? [];
    if (!object) return prototypeOwnerOf(node.object) !== undefined;
    return !isSelf(file, object);
  });
});
