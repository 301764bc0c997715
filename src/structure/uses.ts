import { getOrCreate, groupBy, memoize } from "../memoize.js";
import {
  accessedKey,
  contains,
  isHashKey,
  type Node,
  outermost,
  parameterName,
  unwrap,
} from "../syntax/nodes.js";
import { resolveAlias } from "../syntax/source.js";
import { writeTo } from "../syntax/writes.js";
import { classNamedBy, isExposed, subclassesOf } from "./inheritance.js";
import { isMention, mentionedKey, mentionsOf, objectOf } from "./mentions.js";
import type { FileModel, Holder, Member, Mention, Receiver, Use } from "./model.js";

const resolved = memoize<FileModel, Map<Node, Use | null>>(() => new Map());

/** The use that an expression is, if it names a member of a known class. */
export function useAt(file: FileModel, expression: Node): Use | undefined {
  const node = unwrap(expression);
  if (!isMention(node)) return undefined;
  const uses = resolved(file);
  const known = uses.get(node);
  if (known !== undefined) return known ?? undefined;
  const use = resolve(file, node);
  uses.set(node, use ?? null);
  return use;
}

/** The use that an expression is, if it is on the object whose code this is. */
export function selfUseAt(file: FileModel, expression: Node): Use | undefined {
  const use = useAt(file, expression);
  return use?.receiver === "self" ? use : undefined;
}

interface UsesOfKey {
  readonly all: readonly Use[];
  /** Mentions on objects whose class cannot be told. */
  readonly unresolved: readonly Mention[];
  on(host: Holder): readonly Use[];
}

const usesByKey = memoize<FileModel, Map<string, UsesOfKey>>(() => new Map());

export function usesOfKey(file: FileModel, key: string): UsesOfKey {
  return getOrCreate(usesByKey(file), key, () => {
    const all: Use[] = [];
    const unresolved: Mention[] = [];
    for (const mention of mentionsOf(file, key)) {
      const use = useAt(file, mention);
      if (use) all.push(use);
      else unresolved.push(mention);
    }
    const byHost = groupBy(all, (use) => use.host);
    return { all, unresolved, on: (host) => byHost.get(host) ?? [] };
  });
}

export function isWrite({ action }: Use): boolean {
  return action !== "read";
}

/** Whether a write gives the member a new value, where `++` and `+=` adjust the old one. */
export function isStore({ action, operator }: Use): boolean {
  return action === "write" || operator === "??=" || operator === "||=";
}

function resolve(file: FileModel, node: Mention): Use | undefined {
  const key = mentionedKey(node);
  const target = key === undefined ? undefined : receiverOf(file, node, key);
  if (key === undefined || !target) return undefined;
  const { host, isStatic, receiver } = target;
  const { action, operation, operator, value } = actionOf(node);
  const within = enclosingMember(file, node, host);
  return { file, node, key, host, isStatic, receiver, action, operation, operator, value, within };
}

function actionOf(node: Mention): Pick<Use, "action" | "operation" | "operator" | "value"> {
  if (node.type === "TSParameterProperty") {
    return { action: "write", operation: node, operator: "=", value: parameterName(node) };
  }
  if (node.type === "Property" && node.parent.type === "ObjectExpression") {
    return { action: "write", operation: node, operator: "=", value: node.value };
  }
  const write = node.type === "MemberExpression" ? writeTo(node) : undefined;
  return write ?? { action: "read", operation: node, operator: undefined, value: undefined };
}

function receiverOf(file: FileModel, node: Mention, key: string): Receiver | undefined {
  if (node.type === "TSParameterProperty") return selfAt(file, node, "self");
  const object = objectOf(node);
  if (!object) return undefined;
  const spelled = spelledReceiver(file, object);
  if (isHashKey(key)) return privateReceiver(file, node, key, spelled);
  if (spelled) return spelled;
  const typed = file.types?.receiverClass(object, key);
  const host = typed && file.classFor(typed.declaration);
  return host && { host, isStatic: typed.isStatic, receiver: "other" };
}

/** The receivers that need no types: `this`, `super`, an alias, a class, `this.constructor`. */
function spelledReceiver(file: FileModel, object: Node): Receiver | undefined {
  const node = resolveAlias(file.source, object);
  if (node.type === "ThisExpression") return selfAt(file, node, "self");
  if (node.type === "Super") return selfAt(file, node, "super");
  if (node.type === "MemberExpression") {
    const instance = accessedKey(node) === "constructor" && selfUseAt(file, node);
    return instance ? { host: instance.host, isStatic: true, receiver: "other" } : undefined;
  }
  const host = classNamedBy(file, node);
  return host && { host, isStatic: true, receiver: "self" };
}

/** `#x` belongs to the nearest class that declares it, whatever the object is. */
function privateReceiver(
  file: FileModel,
  node: Node,
  key: string,
  spelled: Receiver | undefined,
): Receiver | undefined {
  for (let outer = node.parent; outer; outer = outer.parent) {
    if (outer.type !== "ClassBody") continue;
    const host = file.classAt(outer.parent);
    const slot = host.own({ key, isStatic: false }) ?? host.own({ key, isStatic: true });
    if (!slot) continue;
    const isSelf = spelled?.host === host && spelled.receiver === "self";
    return { host, isStatic: slot.isStatic, receiver: isSelf ? "self" : "other" };
  }
  return undefined;
}

/** Whether an expression is `this`, in any spelling, of a class member. */
export function isSelf(file: FileModel, expression: Node): boolean {
  const node = resolveAlias(file.source, expression);
  return node.type === "ThisExpression" && selfAt(file, node, "self") !== undefined;
}

function selfAt(file: FileModel, node: Node, receiver: Receiver["receiver"]): Receiver | undefined {
  for (let child = node; child.parent; child = child.parent) {
    const outer = child.parent;
    if (outer.type === "FunctionDeclaration") return undefined;
    if (outer.type === "FunctionExpression" && outer.parent.type !== "MethodDefinition") return;
    if (outer.parent?.type !== "ClassBody") continue;
    // A computed name or a decorator is evaluated outside the class.
    if (outer.type !== "StaticBlock" && !("value" in outer && outer.value === child)) continue;
    const isStatic = outer.type === "StaticBlock" || ("static" in outer && outer.static);
    return { host: file.classAt(outer.parent.parent), isStatic, receiver };
  }
  return undefined;
}

/** The member around a use. In a class nested in the host, that is the host's member. */
function enclosingMember(file: FileModel, node: Node, host: Holder): Member | undefined {
  const isInHost = host.file === file && contains(host.node, node);
  for (let outer = outermost(node); outer.parent; outer = outer.parent) {
    if (outer.parent.type === "ClassBody" && (!isInHost || outer.parent === host.classNode?.body)) {
      return file.memberAt(outer);
    }
  }
  return undefined;
}

/** `Base.x` means the member of `Base`, where `this.x` depends on the subclass that the code runs for. */
export function namesClass({ file, node, isStatic }: Use): boolean {
  const object = isStatic ? objectOf(node) : undefined;
  return object !== undefined && classNamedBy(file, object) !== undefined;
}

/** Whether a static use may be on a subclass, which has none of its base's `#members`. */
export function mayRunForSubclass(use: Use): boolean {
  const { host, isStatic } = use;
  return isStatic && !namesClass(use) && (subclassesOf(host).length > 0 || isExposed(host));
}
