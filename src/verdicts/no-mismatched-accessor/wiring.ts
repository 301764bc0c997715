import { namesBoundBy, readsAny } from "../../behaviour/checks.js";
import { memoize } from "../../memoize.js";
import { bodyOf } from "../../structure/body.js";
import { referenceGraphOf, targetsOf } from "../../structure/calls.js";
import {
  areAllWritesKnown,
  firstValueOf,
  writesAfterSetUp,
} from "../../structure/initial-value.js";
import { codeOf, declaredTypeOf, isSameName } from "../../structure/members.js";
import type { Holder, Member, Property, Use } from "../../structure/model.js";
import { type Path, pathOf, pathTo } from "../../structure/paths.js";
import { plainlyReturned } from "../../structure/plain-accessors.js";
import { transitive } from "../../structure/transitive.js";
import { isSelf, isStore, isWrite } from "../../structure/uses.js";
import { accessedKey, consumerOf, isHashKey, type Node, unwrap } from "../../syntax/nodes.js";
import { findAll, resolveAlias } from "../../syntax/source.js";
import { constantOf } from "../../syntax/values.js";

/** The variables that hold a setter's incoming value. */
export function valueOf(setter: Member): Path[] {
  return namesBoundBy(setter, setter.fn?.params[0]);
}

/** Whether an expression is the incoming value, unconverted. */
export function isIncoming(setter: Member, expression: Node | undefined): boolean {
  const node = expression && resolveAlias(setter.owner.file.source, expression);
  return node?.type === "Identifier" && valueOf(setter).includes(node.name);
}

/** The store into the one field that a setter gives its value to. */
export const storeIn = memoize((setter: Member): Use | undefined => {
  const value = valueOf(setter);
  const stores = bodyOf(setter).uses.filter(
    (use) =>
      use.receiver === "self" &&
      isStore(use) &&
      use.host.field(use) &&
      use.value &&
      readsAny(setter, use.value, value),
  );
  const [first] = stores;
  return first && stores.every((use) => isSameName(use, first)) ? first : undefined;
});

/** Whether an accessor gets to one of some uses, itself or through the class. */
export function reachesAny(half: Member, uses: readonly Use[]): boolean {
  const graph = referenceGraphOf(half.owner);
  return (
    uses.some(({ within }) => within === half) ||
    uses.some(({ within }) => graph.reaches(half, within))
  );
}

/** Whether anything but the setter and the constructor can give the field a new value. */
export function changesElsewhere(field: Member, setter: Member): boolean {
  return !areAllWritesKnown(field) || laterWrites(field, setter).length > 0;
}

export function laterWrites(field: Member, setter: Member): Use[] {
  return writesAfterSetUp(field).filter((use) => use.within !== setter);
}

/** Whether a setter may change a field: by a write, in place, or in a way that cannot be followed. */
export function mayChange(setter: Member, property: Property, field: Member): boolean {
  const { owner, getter } = property;
  const uses = owner.usesOf(field);
  const writes = uses.filter((use) => isWrite(use) && !isSelfAssignment(use, property));
  if (reachesAny(setter, writes)) return true;
  if (!isHashKey(field.key) && losesSightIn(owner)(setter)) return true;
  if (holdsPrimitive(field)) return false;
  const shown = getter && plainlyReturned(getter);
  const reads = [...uses, ...owner.usesOf(property)].filter(
    (use) => use !== shown && !isWrite(use) && handsOutObject(use),
  );
  return reachesAny(setter, reads);
}

/** `this._x = this._x`, or `this._x = this.x`. */
function isSelfAssignment(use: Use, property: Property): boolean {
  const source = use.operator === "=" && use.value && unwrap(use.value);
  if (!source || source.type !== "MemberExpression") return false;
  const path = pathOf(use.file, source);
  return path === pathTo(use) || path === pathTo(property);
}

const PRIMITIVE = /^(?:bigint|boolean|null|number|string|undefined)$/;

function holdsPrimitive(field: Member): boolean {
  if (field.annotation) return !!declaredTypeOf(field)?.every((type) => PRIMITIVE.test(type));
  const first = firstValueOf(field);
  const constant = first === "none" ? undefined : constantOf(first);
  return (constant?.value ?? undefined) !== undefined;
}

/** Whether the code around a read could change the object that it gets. */
function handsOutObject({ node, within }: Use): boolean {
  const consumer = consumerOf(node);
  switch (consumer?.type) {
    case "BinaryExpression":
    case "IfStatement":
    case "UnaryExpression":
      return false;
    case "AssignmentExpression": {
      // `value = this._x` is the store, the wrong way round.
      const isReversed = within?.kind === "setter" && isIncoming(within, consumer.left);
      return !isReversed && consumer.left.type !== "MemberExpression";
    }
    default:
      return true;
  }
}

/** Whether a member, or one that it leads to, lets unseen code write the object's fields. */
const losesSightIn = memoize((holder: Holder) =>
  transitive<Member, boolean>(
    (member) =>
      bodyOf(member).uses.flatMap((use) => (holder.isA(use.host) ? targetsOf(use, holder) : [])),
    (member) => usesUnknownMember(member) || passesObjectOn(member),
    (first, second) => first || second,
  ),
);

function usesUnknownMember(member: Member): boolean {
  return bodyOf(member).uses.some((use) => {
    if (use.receiver === "other") return false;
    const slot = use.receiver === "super" ? use.host.inherited(use) : use.host.find(use);
    if (!slot) return use.receiver === "super" || !use.host.field(use);
    // An abstract or declared member has its code elsewhere.
    return slot.kind === "method" ? !slot.fn : targetsOf(use).some(({ fn }) => !fn);
  });
}

/** `update(this)`, or `this[key]`. */
function passesObjectOn(member: Member): boolean {
  const { file } = member.owner;
  const code = codeOf(member);
  const passes = (node: Node): boolean => {
    if (node.type === "CallExpression" || node.type === "NewExpression") {
      return node.arguments.some((one) => isSelf(file, one));
    }
    return (
      node.type === "MemberExpression" &&
      accessedKey(node) === undefined &&
      isSelf(file, node.object)
    );
  };
  return code !== undefined && findAll(file.source, code, passes).length > 0;
}
