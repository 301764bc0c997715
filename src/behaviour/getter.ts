import { memoize } from "../memoize.js";
import { bodyOf } from "../structure/body.js";
import { declaredTypeOf, isSameName } from "../structure/members.js";
import type { Member, Use } from "../structure/model.js";
import type { Backing } from "../structure/pairing.js";
import { plainlyReturned } from "../structure/plain-accessors.js";
import { returnedBy, returnedFields, sourcesOf } from "../structure/results.js";
import { selfUseAt } from "../structure/uses.js";
import { isSameType, isSubset } from "../syntax/annotations.js";
import { accessOn, callOf, isDiscarded } from "../syntax/nodes.js";
import { writeTo } from "../syntax/writes.js";
import type { TypeFit } from "../types/checker.js";
import { type Cache, cacheOf } from "./caches.js";

export type GetterBehaviour =
  /** There is no getter. */
  | { readonly kind: "none" }
  /** It is just `return this._x`. */
  | { readonly kind: "plain" }
  /** It returns the field on some paths, or after other work. */
  | { readonly kind: "conditional" }
  /** It shows a part, a copy, or something made from the field. */
  | { readonly kind: "partial" }
  /** It creates the value on first use, or brings it up to date. */
  | {
      readonly kind: "lazy" | "refreshing";
      readonly cache: Cache;
      readonly returnsField: boolean;
    };

export const getterBehaviourOf = memoize(({ property, field }: Backing): GetterBehaviour => {
  const { getter } = property;
  if (!getter) return { kind: "none" };
  const plain = plainlyReturned(getter);
  if (plain && isSameName(plain, field)) return { kind: "plain" };

  const returnsField = returnedFields(getter).some((use) => isSameName(use, field));
  const cache = cacheOf(getter, field);
  if (!cache) return { kind: returnsField ? "conditional" : "partial" };
  return { kind: cache.kind, cache, returnsField };
});

/** `this._x.part = …`, or a statement `this._x.method(…)`. */
export function changesInPlace({ node }: Use): boolean {
  let part = accessOn(node);
  if (!part) return false;
  for (let next = accessOn(part); next; next = accessOn(next)) part = next;
  const call = callOf(part);
  return call ? isDiscarded(call) : writeTo(part) !== undefined;
}

/** Whether the getter hands out the field's value as a whole, on some path at least. */
export function showsField(behaviour: GetterBehaviour): boolean {
  return "returnsField" in behaviour
    ? behaviour.returnsField
    : behaviour.kind === "plain" || behaviour.kind === "conditional";
}

/** How the getter's type relates to the field's; `undefined` when only types could tell. */
export const getterFitOf = memoize((backing: Backing): TypeFit | undefined => {
  const { property, field } = backing;
  const { owner, getter } = property;
  if (!getter || !owner.file.isTypeScript) return "same";
  const isPlain = getterBehaviourOf(backing).kind === "plain";
  const returned = isPlain ? returnedBy(getter)[0] : undefined;
  if (!getter.annotation && !property.setter?.annotation && returned?.type === "MemberExpression") {
    return "same";
  }
  const typed = owner.file.types?.getterFit(owner.node, field, property);
  if (typed) return typed;

  const stored = declaredTypeOf(field);
  const shown = declaredTypeOf(getter) ?? (property.setter && declaredTypeOf(property.setter));
  if (!shown) return inferredFit(getter, field);
  if (stored && isSameType(shown, stored)) return "same";
  if (stored && isSubset(shown, stored)) return "assignable";
  // A first value such as `new Map()` or `[]` says too little about the field's type.
  return field.annotation || /^(?:readonly |Readonly)/.test(shown.join()) ? "different" : undefined;
});

/** The fit of a getter without an annotation, from what it returns beside the field. */
function inferredFit(getter: Member, field: Member): TypeFit | undefined {
  const { file } = getter.owner;
  const stored = declaredTypeOf(field) ?? [];
  const returned = returnedBy(getter);
  const last = getter.fn?.body.type === "BlockStatement" ? getter.fn.body.body.at(-1) : undefined;
  const fits =
    returned.length === bodyOf(getter).returns.length &&
    last?.type !== "IfStatement" &&
    returned.every(({ type }) => type !== "TSAsExpression") &&
    sourcesOf(getter, returned).every((node) => {
      const use = selfUseAt(file, node);
      const other = use?.host.field(use);
      const type = declaredTypeOf(other ?? { ...field, annotation: undefined, initializer: node });
      return other === field || (type !== undefined && isSubset(type, stored));
    });
  return fits ? "assignable" : undefined;
}
