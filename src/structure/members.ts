import type { TSESTree } from "@typescript-eslint/utils";
import { impliedType, writtenType, type WrittenType } from "../syntax/annotations.js";
import {
  type ClassNode,
  type FunctionNode,
  isHashKey,
  keyOf,
  type Node,
  parameterName,
  unwrap,
} from "../syntax/nodes.js";
import { textOf } from "../syntax/source.js";
import { tearsDown } from "../vocabulary/lifecycle.js";
import type { Holder, Member, MemberKind, Name, Property, Visibility } from "./model.js";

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

/** The members that a class body declares, parameter properties included. */
export function readMembers(owner: Holder, { body }: ClassNode): Member[] {
  const members: Member[] = [];
  for (const node of body.body) {
    if (node.type === "TSIndexSignature") continue;
    if (node.type === "StaticBlock") {
      members.push(member(owner, "staticBlock", node, node, "static {}", true));
      continue;
    }
    const key = keyOf(node.key, node.computed) ?? `[${textOf(owner.file.source, node.key)}]`;
    if (node.type === "MethodDefinition" || node.type === "TSAbstractMethodDefinition") {
      const { value, kind } = node;
      const role = kind === "get" ? "getter" : kind === "set" ? "setter" : kind;
      const typed =
        kind === "set" ? parameterName(value.params[0])?.typeAnnotation : value.returnType;
      const fn = value.type === "FunctionExpression" ? value : undefined;
      members.push(member(owner, role, node, node.key, key, node.static, fn, undefined, typed));
      if (kind === "constructor") members.push(...parameterProperties(owner, value.params));
      continue;
    }
    const role = node.type.endsWith("AccessorProperty") ? "autoAccessor" : "field";
    const initializer = node.value ?? undefined;
    const value = initializer && unwrap(initializer);
    const fn = value?.type === "ArrowFunctionExpression" ? value : undefined;
    members.push(
      member(owner, role, node, node.key, key, node.static, fn, initializer, node.typeAnnotation),
    );
  }
  return members;
}

function parameterProperties(owner: Holder, parameters: TSESTree.Parameter[]): Member[] {
  return parameters.flatMap((node) => {
    const name = node.type === "TSParameterProperty" && parameterName(node);
    if (!name) return [];
    const type = name.typeAnnotation;
    return member(owner, "field", node, name, name.name, false, undefined, undefined, type);
  });
}

/** A field that no class declares, known from an assignment to it. */
export function assignedField(owner: Holder, name: Name, target: Node): Member {
  const nameNode = target.type === "MemberExpression" ? target.property : target;
  return member(owner, "field", target, nameNode, name.key, name.isStatic);
}

export function isDeclared({ node }: Member): boolean {
  return node.type !== "MemberExpression" && node.type !== "Property";
}

function member(
  owner: Holder,
  kind: MemberKind,
  node: Node,
  nameNode: Node,
  key: string,
  isStatic: boolean,
  fn?: FunctionNode,
  initializer?: Node,
  type?: TSESTree.TSTypeAnnotation | null,
): Member {
  const { decorators } = node as { decorators?: readonly Node[] | null };
  return {
    kind,
    owner,
    node,
    nameNode,
    key,
    isStatic,
    visibility: visibilityOf(owner, node, key),
    isDecorated: (decorators?.length ?? 0) > 0,
    fn,
    initializer,
    annotation: type?.typeAnnotation,
    facts: owner.facts,
  };
}

function visibilityOf(owner: Holder, node: Node, key: string): Visibility {
  if (isHashKey(key)) return "private";
  const hasModifiers = owner.file.isTypeScript && node.type !== "MemberExpression";
  return accessibilityOf(node) ?? (!hasModifiers && key.startsWith("_") ? "internal" : "public");
}

export function isTeardown(member: Member | undefined): boolean {
  return (
    member !== undefined &&
    (member.kind === "method" || member.kind === "field") &&
    tearsDown(member.key)
  );
}
