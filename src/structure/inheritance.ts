import { groupBy, memoize } from "../memoize.js";
import { isFunction, isHashKey, type Node, unwrap } from "../syntax/nodes.js";
import { definitionOf, isClass } from "./holders/definitions.js";
import { escapes } from "./holders/escapes.js";
import { isMethodPairKey } from "./keys.js";
import type { FileModel, Holder, Member, Name } from "./model.js";

/** The class or constructor function of this file that an expression names. */
export function classNamedBy(file: FileModel, expression: Node): Holder | undefined {
  const node = definitionOf(file.source, expression);
  return isClass(node) || isFunction(node) ? file.holderAt(node) : undefined;
}

const namedBase = memoize(
  ({ file, superClass }: Holder) => superClass && classNamedBy(file, superClass),
);

/** The base class if this file declares it. A class that is its own ancestor has none. */
export const localBaseOf = memoize((holder: Holder) => {
  const seen = new Set<Holder>();
  for (let base = namedBase(holder); base && !seen.has(base); base = namedBase(base))
    seen.add(base);
  return seen.has(holder) ? undefined : namedBase(holder);
});

export const baseOf = memoize((holder: Holder): Holder | undefined => {
  if (!holder.superClass || namedBase(holder)) return localBaseOf(holder);
  const declaration = holder.file.types?.baseClassOf(holder.node);
  return declaration && holder.file.classFor(declaration);
});

/** The classes that the mixins in `extends Toned(Base)` put between a class and its base. */
export const mixinsOf = memoize(({ file, node, superClass }: Holder): readonly Holder[] =>
  superClass && !classNamedBy(file, superClass)
    ? (file.types?.mixinsOf(node) ?? []).flatMap((declaration) => file.classFor(declaration) ?? [])
    : [],
);

/** The base class, unless it would have to be read from another file and lacks the name. */
export function baseWith(holder: Holder, name: Name): Holder | undefined {
  const local = holder.superClass && localBaseOf(holder);
  if (local || !holder.superClass) return local;
  // The compiler knows two methods, and no property that they make.
  if (!isMethodPairKey(name.key) && !holder.file.types?.inherits(holder.node, name)) return;
  return mixinsOf(holder).find((mixin) => mixin.own(name)) ?? baseOf(holder);
}

/** The base class, unless it would have to be read from another file and cannot pair the field. */
export function baseThatMayPair(holder: Holder, name: Name): Holder | undefined {
  const local = holder.superClass && localBaseOf(holder);
  if (local || !holder.superClass) return local;
  if (!holder.file.types?.mayInheritPair(holder.node, name.key)) return undefined;
  const mayPair = (mixin: Holder): boolean => mixin.properties.length > 0 && !!mixin.field(name);
  return mixinsOf(holder).find(mayPair) ?? baseOf(holder);
}

/** A cheap test for an inherited getter or setter, which spares reading the bases in other files. */
export function mayInheritHalf(holder: Holder, { key }: Name, half: "getter" | "setter"): boolean {
  return !!localBaseOf(holder) || !!holder.file.types?.mayInheritHalf(holder.node, key, half);
}

/** Whether the class extends, at some remove, code that cannot be seen. */
export function hasUnknownBase(holder: Holder): boolean {
  for (let next: Holder | undefined = holder; next; next = baseOf(next)) {
    if (next.isOpen || !next.superClass) return next.isOpen;
    const isMixin = unwrap(next.superClass).type === "CallExpression";
    if (isMixin || !baseOf(next)) return true;
  }
  return false;
}

/** Whether a base class has a member of this name; `undefined` when that cannot be told. */
export function isInherited(holder: Holder, name: Name): boolean | undefined {
  if (isHashKey(name.key)) return false;
  let oldest = holder;
  for (let base = localBaseOf(holder); base; base = localBaseOf(base)) {
    if (base.own(name)) return true;
    oldest = base;
  }
  return oldest.superClass
    ? oldest.file.types?.inherits(oldest.node, name)
    : oldest.isOpen
      ? undefined
      : false;
}

const directSubclasses = memoize((file: FileModel) =>
  groupBy(
    file.holders.filter(({ superClass }) => superClass),
    localBaseOf,
  ),
);

/** The classes of the same file that extend this one, at any remove. */
export const subclassesOf = memoize((holder: Holder): readonly Holder[] => {
  const family = [holder];
  for (const parent of family) family.push(...(directSubclasses(holder.file).get(parent) ?? []));
  return family.slice(1);
});

/** The bases of a holder, from the nearest on. */
export function basesOf(holder: Holder): Holder[] {
  const bases = [];
  for (let base = baseOf(holder); base; base = baseOf(base)) bases.push(base);
  return bases;
}

/** A holder with its subclasses and its bases, all of whose code may get at one object. */
export const familyOf = memoize((holder: Holder): readonly Holder[] => [
  holder,
  ...subclassesOf(holder),
  ...basesOf(holder),
]);

/** Whether a subclass is known to override a member of this class. */
export function isOverridden(holder: Holder, name: Name): boolean {
  if (isHashKey(name.key)) return false;
  return (
    subclassesOf(holder).some((subclass) => subclass.own(name)) ||
    (holder.file.types?.isOverridden(holder.node, name) ?? false)
  );
}

/** Whether an override of a member, as seen from a class, cannot be ruled out. */
export function mayBeOverridden(holder: Holder, member: Member): boolean {
  if (member.visibility === "private") return false;
  if (isOverridden(holder, member)) return true;
  return (holder.file.types?.isInMixin(member) ?? true) && isExposed(holder);
}

/** Whether code outside the file can get at the class or at one of its subclasses. */
export const isExposed = memoize((holder: Holder) =>
  [holder, ...subclassesOf(holder)].some(escapes),
);
