import { bodyOf } from "../structure/body.js";
import { variableNaming } from "../structure/holders/escapes.js";
import { plainNameOf } from "../structure/keys.js";
import { declaredTypeOf, isSameName } from "../structure/members.js";
import type { Member, Use } from "../structure/model.js";
import { selfAt } from "../structure/receivers.js";
import { isSelf } from "../structure/uses.js";
import { isOptional, shortCircuit } from "../syntax/flow.js";
import {
  callOf,
  consumerOf,
  contains,
  isDiscarded,
  isIdentifierKey,
  type Node,
  outermost,
  precedes,
} from "../syntax/nodes.js";
import { findAll, lookUp, textOf } from "../syntax/source.js";
import { type Change, replace } from "./edit.js";

/** The code for a member or place: one that can be assigned to, or the calls that read and write it. */
type Access =
  | { readonly reference: string }
  | { readonly read: string | undefined; readonly write: ((value: string) => string) | undefined };

/** Writes a use anew, where the old and the new spelling differ in more than a name. */
export function respell(use: Use, key: string): Change | undefined {
  const { node, action, operation } = use;
  const access = accessTo(use, key);
  if (!access || action === "delete" || node.type === "Property" || isOptional(node)) return;
  if (node.type === "TSParameterProperty" || isInvoked(node) || isInType(node)) return undefined;
  if ("reference" in access && (action === "read" || node.type !== "CallExpression")) {
    const entry = node.parent?.type === "AssignmentPattern" ? node.parent.parent : node.parent;
    const label =
      entry?.type === "Property" && entry.shorthand ? `${textOf(use.file.source, node)}: ` : "";
    return replace(node, label + access.reference);
  }
  if (!("reference" in access) && mayBeNarrowed(use)) return undefined;
  const read = "reference" in access ? access.reference : access.read;
  if (action === "read") return read === undefined ? undefined : replace(node, read);

  // An assignment and a call have different results.
  const value = isDiscarded(operation) ? storedBy(use, read) : undefined;
  if (value === undefined) return undefined;
  if (!("reference" in access)) return access.write && replace(operation, access.write(value));
  const assignment = `${access.reference} = ${value}`;
  return replace(
    operation,
    operation.parent?.type === "ExpressionStatement" ? assignment : `(${assignment})`,
  );
}

function accessTo(use: Use, key: string): Access | undefined {
  const { host, file, isStatic } = use;
  const slot = host.find({ key, isStatic }) ?? host.field({ key, isStatic });
  const member = slot?.kind === "property" ? (slot.getter ?? slot.setter) : slot;
  const name = plainNameOf(key);
  if (member?.form === "variable") return isInScope(use, member) ? { reference: name } : undefined;
  const object = objectTextOf(use);
  if (object === undefined) return undefined;
  if (slot?.kind === "property" && slot.isMethodPair) {
    const [getter, setter] = [slot.getter?.method, slot.setter?.method];
    return {
      read: getter && `${object}.${getter}()`,
      write: setter ? (value) => `${object}.${setter}(${value})` : undefined,
    };
  }
  if (member?.form === "symbol")
    return isInScope(use, member) ? { reference: `${object}[${name}]` } : undefined;
  if (member?.form !== "weakMap") {
    return key.split(".").every(isIdentifierKey) ? { reference: `${object}.${key}` } : undefined;
  }
  if (!isInScope(use, member)) return undefined;
  return {
    read: `${name}.get(${object})${file.isTypeScript ? "!" : ""}`,
    write: (value) => `${name}.set(${object}, ${value})`,
  };
}

/** Whether the variable that a place goes by is the same one at the use. */
function isInScope({ file, node }: Use, place: Member): boolean {
  const name = plainNameOf(place.key);
  return (
    place.owner.file === file &&
    lookUp(file.source, name, node) === lookUp(file.source, name, place.node)
  );
}

function objectTextOf(use: Use): string | undefined {
  const { file, object, form, node } = use;
  if (form === "variable") return holderTextAt(use);
  const isSimple = object?.type === "ThisExpression" || object?.type === "Identifier";
  // Through an alias of a record, the object is named somewhere else.
  const isAtHand =
    object?.type === "ThisExpression"
      ? selfAt(file, node, "self")?.host === use.host
      : !!object && contains(node, object);
  return isSimple && isAtHand ? textOf(file.source, object) : undefined;
}

/** A method of a closure may be called on its own, unless it already counts on its `this`. */
function holderTextAt({ file, node, host, isStatic, within }: Use): string | undefined {
  const self = selfAt(file, node, "self");
  if (within && self?.host === host && self.isStatic === isStatic) {
    const usesThis = findAll(file.source, within.node, (part) => isSelf(file, part)).length > 0;
    if (usesThis || host.classNode || within.kind !== "method") return "this";
  }
  const variable =
    isStatic || host.node.type === "ObjectExpression" ? variableNaming(host) : undefined;
  if (!variable || host.isOpen || lookUp(file.source, variable.name, node) !== variable) return;
  // Code further up may run before the holder exists.
  return precedes(node, host.node) ? undefined : variable.name;
}

/** What a write stores, with `+=` and `++` written out. */
function storedBy(
  { file, action, operator = "", value }: Use,
  read: string | undefined,
): string | undefined {
  const text = value && textOf(file.source, value);
  if (action === "write") return value?.type === "SequenceExpression" ? `(${text ?? ""})` : text;
  if (read === undefined || shortCircuit(operator)) return undefined;
  const isTight = !value || /^(?:Identifier|Literal|(?:Call|Member)Expression)$/.test(value.type);
  return `${read} ${operator.slice(0, -1)} ${isTight ? (text ?? "1") : `(${text ?? ""})`}`;
}

/** In another spelling, a function would get another `this`, and `new` other arguments. */
function isInvoked(node: Node): boolean {
  const consumer = consumerOf(node);
  if (consumer?.type === "TaggedTemplateExpression" || callOf(node)) return true;
  let outer = outermost(node);
  while (outer.parent?.type === "MemberExpression" && outer.parent.object === outer)
    outer = outer.parent;
  return outer.parent?.type === "NewExpression" && outer.parent.callee === outer;
}

function isInType({ parent }: Node): boolean {
  return parent?.type === "TSTypeQuery" || parent?.type === "TSQualifiedName";
}

/** TypeScript narrows a field from one use to the next, and never a call. */
function mayBeNarrowed(use: Use): boolean {
  const { file, host, node, within } = use;
  const field = host.field(use);
  if (!file.isTypeScript || !field || node.parent?.type === "TSNonNullExpression") return false;
  const isNarrowable =
    file.types?.isNarrowable(host.node, use) ?? declaredTypeOf(field)?.length !== 1;
  return (
    isNarrowable &&
    (!within || bodyOf(within).uses.some((other) => other !== use && isSameName(other, use)))
  );
}
