import { getterBehaviourOf, getterFitOf } from "../../behaviour/getter.js";
import { setterBehaviourOf } from "../../behaviour/setter.js";
import { mayBeOverridden } from "../../structure/inheritance.js";
import { isInInitializer } from "../../structure/initial-value.js";
import { declaredTypeOf, hasModifier, isSameName } from "../../structure/members.js";
import { objectOf } from "../../structure/mentions.js";
import type { Member, Use } from "../../structure/model.js";
import type { Backing } from "../../structure/pairing.js";
import { plainlyReturned, plainlyStored } from "../../structure/plain-accessors.js";
import { comesTooEarly } from "../../structure/set-up-order.js";
import { isStore, isWrite, mayRunForSubclass, namesClass } from "../../structure/uses.js";
import { impliedType, isSubset } from "../../syntax/annotations.js";
import { accessOn, calleeName, contains, isHashKey, unwrap } from "../../syntax/nodes.js";
import { resolveAlias } from "../../syntax/source.js";
import type { Bypass, Verdict } from "../../verdicts/no-direct-backing-access/verdict.js";
import type { Change, Edit } from "../edit.js";
import { renameUse } from "../rename-use.js";
import { firstStoreChanges } from "./first-store.js";
import { narrowingGroupOf } from "./narrowing.js";

/** Sends a use through the accessor, along with the uses that its type narrowing ties it to. */
export function useAccessor(
  bypass: Bypass,
  verdictOf: (use: Use) => Verdict | undefined,
): Edit | undefined {
  const editOf = (use: Use): Edit | undefined => {
    const verdict = verdictOf(use);
    return verdict?.isReplaceable ? editOne({ ...bypass, use }, verdict) : undefined;
  };
  const own = editOf(bypass.use);
  const group = own && narrowingGroupOf(bypass.use, bypass.backing);
  if (!group) return undefined;
  const changes: Change[] = [];
  let isSafe = true;
  for (const use of group) {
    const edit = use === bypass.use ? own : editOf(use);
    if (!edit) return undefined;
    changes.push(...edit.changes);
    isSafe &&= edit.isSafe === true;
  }
  return { changes, isSafe };
}

function editOne(bypass: Bypass, { cause }: Verdict): Edit | undefined {
  const { use, backing } = bypass;
  const { getter, setter, key } = backing.property;
  const reads = use.action !== "write";
  const halves = [...(reads ? [getter] : []), ...(isWrite(use) ? [setter] : [])];
  const change = use.action === "delete" ? undefined : renameUse(use, key);
  if (!change || !halves.every((half) => half && isVisible(half, use))) return undefined;
  if ((reads && !canRead(bypass)) || (isWrite(use) && !canWrite(bypass))) return undefined;
  if (isOnPlainData(use)) return undefined;

  if (isStore(use) && isInInitializer(use)) {
    const extra = firstStoreChanges(bypass);
    return extra && { changes: [change, ...extra] };
  }
  const isSafe =
    !backing.property.isMethodPair &&
    use.form !== "variable" &&
    (cause === "plainRead" || cause === "plainWrite") &&
    (!reads || getterFitOf(backing) === "same") &&
    halves.every((half) => half && isEquivalent(half, bypass));
  return { changes: [change], isSafe };
}

function isVisible(half: Member, { node, file, within, host }: Use): boolean {
  if (half.visibility === "private")
    return file === half.owner.file && contains(half.owner.node, node);
  return (
    half.visibility !== "protected" ||
    (within !== undefined && within.owner.isA(half.owner) && host.isA(within.owner))
  );
}

function canRead({ use, backing }: Bypass): boolean {
  const behaviour = getterBehaviourOf(backing);
  if (mayWiden(backing)) return false;
  const fit = getterFitOf(backing);
  // A getter of unknown type may lack the member that is used.
  if (fit === "different" || (!fit && behaviour.kind === "plain" && accessOn(use.node)))
    return false;
  return behaviour.kind !== "conditional" || fit !== undefined;
}

function canWrite({ use, backing }: Bypass): boolean {
  const { property, field } = backing;
  const { owner, getter, setter } = property;
  const behaviour = setterBehaviourOf(backing);
  if (behaviour.kind !== "plain" && comesTooEarly(use, backing)) return false;
  if (!use.file.isTypeScript || (!setter?.annotation && getterFitOf(backing) === "same"))
    return true;

  const value = use.action === "write" ? use.value : undefined;
  const typed = use.file.types?.setterAccepts(use.host.node, property, field, value);
  if (typed !== undefined) return typed;
  const taken = (setter && declaredTypeOf(setter)) ?? (getter && declaredTypeOf(getter));
  if (!taken) return !getter || getterFitOf(backing) === "same";
  const given = [declaredTypeOf(field), value && impliedType(use.file.source, unwrap(value))];
  return owner.file.isTypeScript && given.some((type) => type && isSubset(type, taken));
}

/** Whether calling the accessor is sure to do exactly what the use does. */
function isEquivalent(half: Member, { use, backing }: Bypass): boolean {
  const plain = half.kind === "getter" ? plainlyReturned(half) : plainlyStored(half);
  const { getter, setter } = backing.property;
  if (!plain || !isSameName(plain, use) || getter?.isDecorated || setter?.isDecorated) return false;
  if (mayBeOverridden(use.host, half) || use.receiver === "super") return false;
  // On a subclass, `this._x` and `Class._x` can be different places.
  return !namesClass(plain) || (use.host === plain.host && !mayRunForSubclass(use));
}

/** `readonly _kind = "circle"` has the type `"circle"`, where its getter returns `string`. */
function mayWiden(backing: Backing): boolean {
  const { field, property } = backing;
  const { file, node } = property.owner;
  const isLiteral = /^(?:Identifier|MemberExpression|\w*Literal|UnaryExpression)$/.test(
    field.initializer?.type ?? "",
  );
  if (!isLiteral || field.annotation || !hasModifier(field, "readonly")) return false;
  return !property.getter?.annotation && file.types?.getterFit(node, field, property) !== "same";
}

/** Parsed or cloned data may have the type of a class, but has none of its accessors. */
function isOnPlainData({ node, file, key }: Use): boolean {
  const object = node.type === "TSParameterProperty" || isHashKey(key) ? undefined : objectOf(node);
  let origin = object && resolveAlias(file.source, object);
  if (origin?.type === "AwaitExpression") origin = unwrap(origin.argument);
  return origin?.type === "CallExpression"
    ? /^(?:json|parse|structuredClone)$/.test(calleeName(origin) ?? "")
    : origin?.type === "ObjectExpression";
}
