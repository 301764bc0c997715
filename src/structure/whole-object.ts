import { memoize } from "../memoize.js";
import {
  accessedKey,
  accessOn,
  type Call,
  calleeName,
  consumerOf,
  hasRestProperty,
  isHashKey,
  type Node,
  outermost,
  qualifiedCalleeName,
  unwrap,
} from "../syntax/nodes.js";
import { findAll, isDeclaredIn, resolveAlias, variableOf, walk } from "../syntax/source.js";
import { writeTo } from "../syntax/writes.js";
import { listsProperties, storesByKey } from "../vocabulary/built-ins.js";
import { familyOf } from "./inheritance.js";
import { codeOf } from "./members.js";
import { mentionedKey } from "./mentions.js";
import type { Holder, Member } from "./model.js";
import { isSelf } from "./uses.js";

/** Code that gets at members of its own object without naming them. */
export interface NamelessUse {
  readonly node: Node;
  /** "copy" lists the own properties, or makes an object that stands in for this one. */
  readonly action: "copy" | "read" | "write";
  readonly within: Member;
}

export const namelessUsesIn = memoize((within: Member): readonly NamelessUse[] => {
  const { file } = within.owner;
  const code = codeOf(within);
  const uses: NamelessUse[] = [];
  if (!code) return uses;
  walk(file.source, code, (node) => {
    const mayBeSelf = node.type === "ThisExpression" || node.type === "Identifier";
    const action = (mayBeSelf || isPrototype(node)) && actionOn(outermost(node), within);
    if (action && (!mayBeSelf || isSelf(file, node))) uses.push({ node, action, within });
  });
  return uses;
});

/** `Shape.prototype` or `Object.getPrototypeOf(…)`, from which a clone is made. */
function isPrototype(node: Node): boolean {
  const isNamed =
    node.type === "CallExpression"
      ? calleeName(node) === "getPrototypeOf"
      : node.type === "MemberExpression" && accessedKey(node) === "prototype";
  const consumer = isNamed ? consumerOf(node) : undefined;
  return consumer?.type === "CallExpression" && qualifiedCalleeName(consumer) === "Object.create";
}

function actionOn(object: Node, within: Member): NamelessUse["action"] | undefined {
  const access = accessOn(object);
  if (access) {
    if (!access.computed || !varies(access.property, within)) return undefined;
    return writeTo(access) ? "write" : "read";
  }
  const { parent } = object;
  switch (parent?.type) {
    case "CallExpression":
      return actionOfCall(parent, object, within);
    case "ForInStatement":
      return "copy";
    case "NewExpression":
      return calleeName(parent) === "Proxy" ? "copy" : undefined;
    case "SpreadElement":
      return parent.parent.type === "ObjectExpression" ? "copy" : undefined;
    case "VariableDeclarator":
      return hasRestProperty(parent.id) ? "copy" : undefined;
    default:
      return undefined;
  }
}

function actionOfCall(call: Call, object: Node, within: Member): NamelessUse["action"] | undefined {
  const name = qualifiedCalleeName(call) ?? calleeName(call) ?? "";
  const [target, ...rest] = call.arguments;
  if (name === "Object.assign") {
    if (object !== target) return "copy";
    return rest.every(namesAllKeys) ? undefined : "write";
  }
  if (object !== target) return undefined;
  if (listsProperties(name)) return "copy";
  return storesByKey(name) && rest[0] && varies(rest[0], within) ? "write" : undefined;
}

function namesAllKeys(expression: Node): boolean {
  const node = unwrap(expression);
  return (
    node.type === "ObjectExpression" &&
    node.properties.every((one) => one.type === "Property" && mentionedKey(one) !== undefined)
  );
}

/** A key that comes from outside the member, such as a symbol, always names the same thing. */
function varies(key: Node, { owner: { file }, node: code }: Member): boolean {
  const isLocal = (node: Node): boolean => isDeclaredIn(variableOf(file.source, node), code);
  return findAll(file.source, resolveAlias(file.source, key), isLocal).length > 0;
}

/** The nameless uses in a class, its bases, and its subclasses in the same file. */
const namelessUsesAround = memoize((holder: Holder) =>
  familyOf(holder).flatMap(({ members }) => members.flatMap((member) => namelessUsesIn(member))),
);

/** The members that may run any accessor of an object, as `Object.assign(this, options)` does. */
export function namelessUsersOf(holder: Holder): Member[] {
  return namelessUsesAround(holder).flatMap(({ action, within }) =>
    action === "copy" ? [] : within,
  );
}

/** Whether a field may be stored to under a key that is only known at run time. */
export function mayBeWrittenNamelessly({ owner, key, isStatic }: Member): boolean {
  return (
    !isHashKey(key) &&
    namelessUsesAround(owner).some(
      ({ action, within }) => action === "write" && within.isStatic === isStatic,
    )
  );
}

/** Whether a class clones, lists or proxies its objects, and so relies on their own properties. */
export function isCopied(holder: Holder): boolean {
  return namelessUsesAround(holder).some(({ action }) => action === "copy");
}
