import type { TSESTree } from "@typescript-eslint/utils";
import { impliedType, writtenType, type WrittenType } from "../syntax/annotations.js";
import { isHashKey, type Node, parameterName } from "../syntax/nodes.js";
import { tearsDown } from "../vocabulary/lifecycle.js";
import type { Declaration, Holder, Member, Name, Property, Visibility } from "./model.js";

export function isSameName(first: Name, second: Name): boolean {
  return first.key === second.key && first.isStatic === second.isStatic;
}

export function isAccessor(member: Member): boolean {
  return member.kind === "getter" || member.kind === "setter";
}

/** The getter and the setter, in source order. */
export function halvesOf({ getter, setter }: Property): Member[] {
  if (!getter || !setter) return getter ? [getter] : setter ? [setter] : [];
  return getter.node.range[0] < setter.node.range[0] ? [getter, setter] : [setter, getter];
}

/** What a message calls a property: `level`, or for a method pair `setLevel()` or `getLevel()`. */
export function labelOf(property: Property, half: "getter" | "setter"): string {
  const method = (property[half] ?? property.getter ?? property.setter)?.method;
  return method ? `${method}()` : property.key;
}

export function isPrivate({ visibility }: Member): boolean {
  return visibility === "private" || visibility === "internal";
}

/** Whether a member's own statements run while the object (or class) is being set up. */
export function isInitializer(member: Member): boolean {
  if (member.kind === "constructor" || member.kind === "staticBlock") return true;
  return (member.kind === "field" || member.kind === "autoAccessor") && !member.fn;
}

/** The code that belongs to a member. */
export function codeOf(member: Member): Node | undefined {
  return member.kind === "staticBlock" ? member.node : (member.fn ?? member.initializer);
}

export function hasModifier(
  { node }: Member,
  modifier: "computed" | "declare" | "definite" | "optional" | "override" | "readonly",
): boolean {
  const declaration =
    node.type === "TSParameterProperty" && modifier === "optional" ? node.parameter : node;
  return (declaration as Partial<Record<typeof modifier, boolean>>)[modifier] === true;
}

/** A member's type, as far as its declaration spells it out. */
export function declaredTypeOf(member: Member): WrittenType | undefined {
  const { source } = member.owner.file;
  if (!member.annotation) return member.initializer && impliedType(source, member.initializer);
  const type = writtenType(source, member.annotation);
  return hasModifier(member, "optional") && !type.includes("undefined")
    ? [...type, "undefined"]
    : type;
}

/** `public`, `protected` or `private`, where one is written. */
export function accessibilityOf(node: Node): TSESTree.Accessibility | undefined {
  return ("accessibility" in node ? node.accessibility : undefined) ?? undefined;
}

/** Whether a field has a declaration, where others are known from a write to them. */
export function isDeclared(member: Member): boolean {
  return (
    member.form === "record" || member.form === "variable" || member.owner.own(member) !== undefined
  );
}

/**
 * Whether members are written as a class has them: under a plain name, in its body or, for a field,
 * by assignment. An edit that changes declarations is for these alone.
 */
export function isClassSyntax(...members: readonly (Member | undefined)[]): boolean {
  return members.every((member) => {
    if (!member) return true;
    const { form, owner, kind, node } = member;
    const isInBody = kind === "field" || node.parent?.type === "ClassBody";
    return (form === "name" || form === "method") && owner.classNode !== undefined && isInBody;
  });
}

export function memberOf(owner: Holder, declaration: Declaration): Member {
  const { kind, node, nameNode, key, isStatic, fn, initializer, method } = declaration;
  const { decorators } = node as { decorators?: readonly Node[] | null };
  // A subclass in the same file can override what is under even the most private symbol.
  const hidden = kind === "field" ? declaration.visibility : declaration.visibility && "internal";
  return {
    kind,
    form: declaration.form ?? "name",
    method,
    owner,
    node,
    nameNode,
    key,
    isStatic,
    visibility: accessibilityOf(node) ?? hidden ?? visibilityOf(owner, node, key),
    isDecorated: (decorators?.length ?? 0) > 0,
    fn,
    initializer,
    annotation: annotationOf(declaration),
    facts: owner.facts,
  };
}

function annotationOf({ kind, annotation, fn, signature = fn }: Declaration): Member["annotation"] {
  if (kind === "field" || kind === "autoAccessor") return annotation;
  const type =
    kind === "setter" ? parameterName(signature?.params[0])?.typeAnnotation : signature?.returnType;
  return type?.typeAnnotation;
}

/** The visibility that a name has where no modifier is written. */
export function visibilityOf(owner: Holder, node: Node, key: string): Visibility {
  if (isHashKey(key)) return "private";
  const hasModifiers =
    owner.file.isTypeScript && !!owner.classNode && node.type !== "MemberExpression";
  return !hasModifiers && key.startsWith("_") ? "internal" : "public";
}

export function isTeardown(member: Member | undefined): boolean {
  return (
    member !== undefined &&
    (member.kind === "method" || member.kind === "field") &&
    tearsDown(member.key)
  );
}
