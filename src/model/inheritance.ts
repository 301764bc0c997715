import { groupBy, memoize } from "../memoize.js";
import { consumerOf, isHashKey, type Node, outermost, unwrap } from "../syntax/nodes.js";
import { lookUp, resolveAlias, type Variable, variableOf } from "../syntax/source.js";
import type { ClassModel } from "./class.js";
import type { FileModel } from "./file.js";
import type { Member, Name } from "./members.js";

/** The class of this file that an expression names. */
export function classNamedBy(file: FileModel, expression: Node): ClassModel | undefined {
  const node = resolveAlias(file.source, expression);
  if (node.type === "ClassExpression") return file.classAt(node);
  const definition = variableOf(file.source, node)?.defs.find(({ type }) => type === "ClassName");
  return definition?.type === "ClassName" ? file.classAt(definition.node) : undefined;
}

const namedBase = memoize(
  ({ file, node }: ClassModel) =>
    (node.superClass && classNamedBy(file, node.superClass)) ?? undefined,
);

/** The base class if this file declares it. A class that is its own ancestor has none. */
const localBase = memoize((model: ClassModel) => {
  const seen = new Set<ClassModel>();
  for (let base = namedBase(model); base && !seen.has(base); base = namedBase(base)) seen.add(base);
  return seen.has(model) ? undefined : namedBase(model);
});

export const baseOf = memoize((model: ClassModel): ClassModel | undefined => {
  if (!model.node.superClass || namedBase(model)) return localBase(model);
  const declaration = model.file.types?.baseClassOf(model.node);
  return declaration && model.file.classFor(declaration);
});

/** The base class, unless it would have to be read from another file and lacks the name. */
export function baseWith(model: ClassModel, name: Name): ClassModel | undefined {
  if (!model.node.superClass) return undefined;
  return (
    localBase(model) ?? (model.file.types?.inherits(model.node, name) ? baseOf(model) : undefined)
  );
}

/** The base class, unless it would have to be read from another file and cannot pair the field. */
export function baseThatMayPair(model: ClassModel, { key }: Name): ClassModel | undefined {
  if (!model.node.superClass) return undefined;
  return (
    localBase(model) ??
    (model.file.types?.mayInheritPair(model.node, key) ? baseOf(model) : undefined)
  );
}

/** Whether the class extends, at some remove, code that cannot be seen. */
export function hasUnknownBase(model: ClassModel): boolean {
  for (let next: ClassModel | undefined = model; next?.node.superClass; next = baseOf(next)) {
    const isMixin = unwrap(next.node.superClass).type === "CallExpression";
    if (isMixin || !baseOf(next)) return true;
  }
  return false;
}

/** Whether a base class has a member of this name; `undefined` when that cannot be told. */
export function isInherited(model: ClassModel, name: Name): boolean | undefined {
  if (isHashKey(name.key)) return false;
  let oldest = model;
  for (let base = localBase(model); base; base = localBase(base)) {
    if (base.own(name)) return true;
    oldest = base;
  }
  return oldest.node.superClass ? oldest.file.types?.inherits(oldest.node, name) : false;
}

const directSubclasses = memoize((file: FileModel) =>
  groupBy(
    file.classNodes.filter((node) => node.superClass).map((node) => file.classAt(node)),
    localBase,
  ),
);

/** The classes of the same file that extend this one, at any remove. */
export const subclassesOf = memoize((model: ClassModel): readonly ClassModel[] => {
  const family = [model];
  for (const parent of family) family.push(...(directSubclasses(model.file).get(parent) ?? []));
  return family.slice(1);
});

/** Whether a subclass is known to override a member of this class. */
export function isOverridden(model: ClassModel, name: Name): boolean {
  if (isHashKey(name.key)) return false;
  return (
    subclassesOf(model).some((subclass) => subclass.own(name)) ||
    (model.file.types?.isOverridden(model.node, name) ?? false)
  );
}

/** Whether an override of a member, as seen from a class, cannot be ruled out. */
export function mayBeOverridden(model: ClassModel, member: Member): boolean {
  if (member.visibility === "private") return false;
  if (isOverridden(model, member)) return true;
  return (model.file.types?.isInMixin(member) ?? true) && isExposed(model);
}

/** Whether code outside the file can get at the class or at one of its subclasses. */
export const isExposed = memoize((model: ClassModel) =>
  [model, ...subclassesOf(model)].some(escapes),
);

function escapes({ file, node }: ClassModel): boolean {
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
