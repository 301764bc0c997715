import { groupBy, memoize } from "../memoize.js";
import { consumerOf, isHashKey, type Node, outermost, unwrap } from "../syntax/nodes.js";
import { lookUp, resolveAlias, type Variable, variableOf } from "../syntax/source.js";
import type { FileModel, Holder, Member, Name } from "./model.js";

/** The class of this file that an expression names. */
export function classNamedBy(file: FileModel, expression: Node): Holder | undefined {
  const node = resolveAlias(file.source, expression);
  if (node.type === "ClassExpression") return file.classAt(node);
  const definition = variableOf(file.source, node)?.defs.find(({ type }) => type === "ClassName");
  return definition?.type === "ClassName" ? file.classAt(definition.node) : undefined;
}

const namedBase = memoize(
  ({ file, superClass }: Holder) => superClass && classNamedBy(file, superClass),
);

/** The base class if this file declares it. A class that is its own ancestor has none. */
const localBase = memoize((holder: Holder) => {
  const seen = new Set<Holder>();
  for (let base = namedBase(holder); base && !seen.has(base); base = namedBase(base))
    seen.add(base);
  return seen.has(holder) ? undefined : namedBase(holder);
});

export const baseOf = memoize((holder: Holder): Holder | undefined => {
  if (!holder.superClass || namedBase(holder)) return localBase(holder);
  const declaration = holder.file.types?.baseClassOf(holder.node);
  return declaration && holder.file.classFor(declaration);
});

/** The base class, unless it would have to be read from another file and lacks the name. */
export function baseWith(holder: Holder, name: Name): Holder | undefined {
  if (!holder.superClass) return undefined;
  return (
    localBase(holder) ??
    (holder.file.types?.inherits(holder.node, name) ? baseOf(holder) : undefined)
  );
}

/** The base class, unless it would have to be read from another file and cannot pair the field. */
export function baseThatMayPair(holder: Holder, { key }: Name): Holder | undefined {
  if (!holder.superClass) return undefined;
  return (
    localBase(holder) ??
    (holder.file.types?.mayInheritPair(holder.node, key) ? baseOf(holder) : undefined)
  );
}

/** Whether the class extends, at some remove, code that cannot be seen. */
export function hasUnknownBase(holder: Holder): boolean {
  for (let next: Holder | undefined = holder; next?.superClass; next = baseOf(next)) {
    const isMixin = unwrap(next.superClass).type === "CallExpression";
    if (isMixin || !baseOf(next)) return true;
  }
  return false;
}

/** Whether a base class has a member of this name; `undefined` when that cannot be told. */
export function isInherited(holder: Holder, name: Name): boolean | undefined {
  if (isHashKey(name.key)) return false;
  let oldest = holder;
  for (let base = localBase(holder); base; base = localBase(base)) {
    if (base.own(name)) return true;
    oldest = base;
  }
  return oldest.superClass ? oldest.file.types?.inherits(oldest.node, name) : false;
}

const directSubclasses = memoize((file: FileModel) =>
  groupBy(
    file.classNodes.filter((node) => node.superClass).map((node) => file.classAt(node)),
    localBase,
  ),
);

/** The classes of the same file that extend this one, at any remove. */
export const subclassesOf = memoize((holder: Holder): readonly Holder[] => {
  const family = [holder];
  for (const parent of family) family.push(...(directSubclasses(holder.file).get(parent) ?? []));
  return family.slice(1);
});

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

function escapes({ file, node }: Holder): boolean {
  const holder = node.type === "ClassExpression" ? consumerOf(node) : node;
  if (holder?.type !== "ClassDeclaration" && holder?.type !== "VariableDeclarator") return true;
  const statement = holder.type === "ClassDeclaration" ? holder : holder.parent;
  if (statement.parent.type.startsWith("Export") || holder.id?.type !== "Identifier") return true;
  const { name } = holder.id;
  const outside = lookUp(file.source, name, statement.parent);
  if (!outside || outside.scope.type === "global") return true;
  return [outside, lookUp(file.source, name, node)].some(isPassedOn);
}

function isPassedOn(variable: Variable | undefined): boolean {
  return !!variable?.references.some(({ identifier, init }) => {
    const consumer = consumerOf(identifier);
    switch (consumer?.type) {
      case "NewExpression":
        return consumer.callee !== outermost(identifier);
      case "BinaryExpression":
      case "ClassDeclaration":
      case "ClassExpression":
      case "MemberExpression":
      case "TSQualifiedName":
      case "TSTypeQuery":
      case "TSTypeReference":
        return false;
      default:
        return !init;
    }
  });
}
