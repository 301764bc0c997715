import { memoize } from "../memoize.js";
import {
  accessedKey,
  contains,
  isFunction,
  isHashKey,
  type Node,
  outermost,
} from "../syntax/nodes.js";
import { resolveAlias } from "../syntax/source.js";
import { definitionOf, isClass, isThis, thisScopeOf } from "./holders/definitions.js";
import { isBlueprint } from "./holders/literals.js";
import { outlinesIn } from "./holders/outlines.js";
import type { FileModel, Holder, Member, Receiver } from "./model.js";

/** Whose member `key` is on an object, if that can be told. */
export function receiverOf(file: FileModel, object: Node, key: string): Receiver | undefined {
  const spelled = spelledReceiver(file, object);
  if (isHashKey(key)) return privateReceiver(file, object, key, spelled);
  if (spelled) return spelled;
  const typed = file.types?.receiverClass(object, key);
  const host = typed && file.classFor(typed.declaration);
  return host && { host, isStatic: typed.isStatic, receiver: "other" };
}

/** The receivers that need no types: `this`, `super`, an alias, a holder's name, `this.constructor`. */
function spelledReceiver(file: FileModel, object: Node): Receiver | undefined {
  const node = resolveAlias(file.source, object);
  if (isThis(node)) return selfAt(file, node, "self");
  if (node.type === "Super") return selfAt(file, node, "super");
  if (node.type === "MemberExpression") {
    const instance = accessedKey(node) === "constructor" && spelledReceiver(file, node.object);
    return instance && instance.receiver === "self"
      ? { host: instance.host, isStatic: true, receiver: "other" }
      : undefined;
  }
  const host = file.holderAt(definitionOf(file.source, node));
  if (!host) return undefined;
  if (isClass(host.node) || isFunction(host.node))
    return { host, isStatic: true, receiver: "self" };
  if (isOnlyDescribed(host)) return undefined;
  const isInside = enclosingMember(file, object, host)?.owner === host;
  return { host, isStatic: false, receiver: isInside ? "self" : "other" };
}

const isOnlyDescribed = memoize(
  ({ file, node }: Holder) => node.type === "ObjectExpression" && isBlueprint(file.source, node),
);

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

/** What `this` or `super` means at a node. */
export function selfAt(
  file: FileModel,
  node: Node,
  receiver: Receiver["receiver"],
): Receiver | undefined {
  const scope = thisScopeOf(node);
  if (scope?.parent?.type === "ClassBody") {
    const isStatic = scope.type === "StaticBlock" || ("static" in scope && scope.static);
    return { host: file.classAt(scope.parent.parent), isStatic, receiver };
  }
  const home = scope && outlinesIn(file).byMember.get(scope);
  const host = home && file.holderAt(home.outline.node);
  return host && { host, isStatic: home.declaration.isStatic, receiver };
}

/** The member around a node. Inside a holder that is nested in the host, that is the host's member. */
export function enclosingMember(file: FileModel, node: Node, host: Holder): Member | undefined {
  let innermost: Member | undefined;
  for (let outer: Node | undefined = outermost(node); outer; outer = outer.parent) {
    const member = file.memberAt(outer);
    if (!member || !contains(member.node, node)) continue;
    if (member.owner === host) return member;
    innermost ??= member;
  }
  return innermost;
}
