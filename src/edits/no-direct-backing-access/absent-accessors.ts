import { memoize } from "../../memoize.js";
import { callGraphOf } from "../../structure/calls.js";
import { prototypeOwnerOf } from "../../structure/holders/definitions.js";
import { familyOf, localBaseOf, subclassesOf } from "../../structure/inheritance.js";
import { isInitializer } from "../../structure/members.js";
import { mentionsOf, objectOf } from "../../structure/mentions.js";
import type { Holder, Member, Use } from "../../structure/model.js";
import { isSelf, mayRunForSubclass } from "../../structure/uses.js";
import { conditionsOf } from "../../syntax/flow.js";
import {
  accessedKey,
  accessOn,
  calleeName,
  callOf,
  consumerOf,
  enclosingFunction,
  hasRestProperty,
  isDiscarded,
  isHashKey,
  type Node,
  precedes,
  qualifiedCalleeName,
  unwrap,
} from "../../syntax/nodes.js";
import { resolveAlias, textOf } from "../../syntax/source.js";
import { writeTo } from "../../syntax/writes.js";
import { choosesThis, isOwnProperty, makesPlainData } from "../../vocabulary/objects.js";
import { appearancesOf, callStartingWith } from "../appearances.js";

/** Whether the file shows a way for a use to meet an object that lacks a getter or setter. */
export function mayLackAccessor(use: Use, half: Member): boolean {
  const { host, within } = use;
  return (
    isOnStranger(use) ||
    isLostInSubclass(half, use) ||
    isHidden(half, use) ||
    isDefinedLate(half, use) ||
    isCopiedByValue(host) ||
    (within !== undefined && isLent(within))
  );
}

/** Parsed data has none of its type's accessors. On any other object, `other.#x` throws. */
function isOnStranger({ object, file, key, host, node, receiver }: Use): boolean {
  if (!object || receiver !== "other") return false;
  if (isHashKey(key)) return isDiscarded(node) || isInTry(node);
  let origin = resolveAlias(file.source, object);
  if (origin.type === "AwaitExpression") origin = unwrap(origin.argument);
  return origin.type === "CallExpression"
    ? makesPlainData(calleeName(origin))
    : origin.type === "ObjectExpression" && origin !== host.node;
}

function isInTry({ parent }: Node): boolean {
  return !!parent && (parent.type === "TryStatement" || isInTry(parent));
}

/** An override of one half removes the other. */
function isLostInSubclass(half: Member, { host }: Use): boolean {
  if (isHashKey(half.key) || half.method) return false;
  return subclassesOf(host).some((subclass) => {
    const override = subclass.own(half);
    return override?.kind === "property" && !override[half.kind === "getter" ? "getter" : "setter"];
  });
}

/** An own property comes before any accessor that its object inherits. */
function isHidden({ key, isStatic }: Member, use: Use): boolean {
  if (isStatic && isOwnProperty("Function", key)) return mayRunForSubclass(use);
  const { host } = use;
  const family = mayBeHiddenByBase(host, key) ? familyOf(host) : [host, ...subclassesOf(host)];
  return family.some(
    (holder) =>
      fieldsOf(holder).get(key)?.isStatic === isStatic ||
      (!!holder.superClass && isOwnProperty(textOf(holder.file.source, holder.superClass), key)),
  );
}

/** A cheap test, which spares reading the bases in other files. */
function mayBeHiddenByBase(holder: Holder, key: string): boolean {
  const {
    file: { types },
    node,
    superClass,
  } = holder;
  if (!types || !superClass || localBaseOf(holder)) return true;
  return (
    types.mayInheritField(node, key) ||
    types.namesExtendedByBases(node).some((name) => isOwnProperty(name, key))
  );
}

const fieldsOf = memoize(
  ({ members }: Holder) =>
    new Map(members.filter(({ kind }) => kind === "field").map((field) => [field.key, field])),
);

/** A descriptor takes effect when its statement runs, if it does. */
function isDefinedLate({ node, owner }: Member, use: Use): boolean {
  if (node.parent?.type === "ClassBody" || owner.node.type === "ObjectExpression") return false;
  const home = enclosingFunction(node);
  const conditions = conditionsOf(node, home ?? owner.file.source.ast);
  if (conditions.some(({ otherwiseThrows }) => !otherwiseThrows)) return true;
  if (enclosingFunction(use.node) === home) return precedes(use.node, node);
  const runsInSetUp = (one: Member): boolean =>
    isInitializer(one) && callGraphOf(owner).reaches(one, use.within);
  return !!home && owner.members.some(({ fn }) => fn === home) && owner.members.some(runsInSetUp);
}

/** A spread or `Object.assign` takes a literal's methods along, and only the values of its getters. */
const isCopiedByValue = memoize(
  (holder: Holder) =>
    holder.members.some(({ node }) => node.type === "Property" && node.kind !== "init") &&
    appearancesOf(holder).some((node) => {
      const consumer = consumerOf(node);
      if (consumer?.type === "VariableDeclarator") return hasRestProperty(consumer.id);
      return consumer?.type === "CallExpression"
        ? qualifiedCalleeName(consumer) === "Object.assign" && !callStartingWith(node)
        : consumer?.type === "SpreadElement";
    }),
);

/** Whether a method is taken off its holder, or called on an object of the caller's choice. */
const isLent = memoize(({ kind, key, owner }: Member): boolean => {
  const { file } = owner;
  if (kind !== "method") return false;
  const isLoan = (mention: Node): boolean => {
    const object = objectOf(mention);
    if (!object || writeTo(mention) || callOf(mention)) return false;
    const access = accessOn(mention);
    const call = access && choosesThis(accessedKey(access)) ? callOf(access) : undefined;
    const chosen = call?.arguments[0];
    if (!chosen) return !isSelf(file, object) && isOfHolder(object);
    return !isSelf(file, chosen) && !isOfHolder(chosen);
  };
  const isOfHolder = (node: Node): boolean =>
    familyOf(owner).some((holder) => appearancesOf(holder).includes(unwrap(node)));
  return lendsByKey(owner) || mentionsOf(file, key).some(isLoan);
});

/** `Other.prototype[key] = Shape.prototype[key]` */
const lendsByKey = memoize(
  (holder: Holder) =>
    mentionsOf(holder.file, "prototype").length > 0 &&
    appearancesOf(holder).some((node) => {
      const access = prototypeOwnerOf(node) && accessOn(node);
      return !!access && accessedKey(access) === undefined && !writeTo(access);
    }),
);
