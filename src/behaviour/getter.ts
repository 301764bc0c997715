import { memoize } from "../memoize.js";
import { bodyOf, conditionsIn, runsNow } from "../structure/body.js";
import { calleesOf, callGraphOf } from "../structure/calls.js";
import { declaredTypeOf, isSameName } from "../structure/members.js";
import type { Member, Use } from "../structure/model.js";
import type { Backing } from "../structure/pairing.js";
import { pathOf, pathTo } from "../structure/paths.js";
import { plainlyReturned } from "../structure/plain-accessors.js";
import { returnedBy, returnedFields, sourcesOf } from "../structure/results.js";
import { isStore, selfUseAt } from "../structure/uses.js";
import { isSameType, isSubset } from "../syntax/annotations.js";
import { conjunctsOf } from "../syntax/flow.js";
import { accessOn, callOf, isDiscarded, type Node } from "../syntax/nodes.js";
import { presenceTestOf } from "../syntax/presence.js";
import { isEmptyValue, isFalsyConstant } from "../syntax/values.js";
import { writeTo } from "../syntax/writes.js";
import type { TypeFit } from "../types/checker.js";
import { fillsOnce, lazyFillOf } from "./lazy.js";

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
      readonly fill: Use;
      /** Where the getter does so: the fill, or the call that leads to it. */
      readonly step: Node;
      readonly returnsField: boolean;
    };

export const getterBehaviourOf = memoize(({ property, field }: Backing): GetterBehaviour => {
  const { getter, owner } = property;
  if (!getter) return { kind: "none" };
  const plain = plainlyReturned(getter);
  if (plain && isSameName(plain, field)) return { kind: "plain" };

  const returnsField = returnedFields(getter).some((use) => isSameName(use, field));
  const graph = callGraphOf(owner);
  const fill = owner
    .usesOf(field)
    .find(
      (use) =>
        use.receiver === "self" &&
        (fills(use) || (returnsField && changesInPlace(use))) &&
        use.within &&
        graph.reaches(getter, use.within) &&
        runsNow(use.within, use.node),
    );
  if (!fill) return { kind: returnsField ? "conditional" : "partial" };

  const call = bodyOf(getter).uses.find((use) =>
    calleesOf(use).some((callee) => graph.reaches(callee, fill.within)),
  );
  const step = fill.within === getter ? fill.node : (call?.node ?? getter.nameNode);
  const lazyFill = lazyFillOf(getter);
  const isLazy =
    (lazyFill?.field === field && fillsOnce(lazyFill) && lazyFill.test.passesWhenAbsent) ||
    fill.action === "update" ||
    runsIfAbsent(getter, step, field) ||
    (fill.within !== undefined && runsIfAbsent(fill.within, fill.node, field));
  return { kind: isLazy ? "lazy" : "refreshing", fill, step, returnsField };
});

/** Storing `[]` under a guard fills; storing it on every read empties. */
function fills(use: Use): boolean {
  const { action, value, within, operation } = use;
  if (!within || !isStore(use) || isFalsyConstant(value)) return false;
  return !isEmptyValue(value) || action === "update" || conditionsIn(within, operation).length > 0;
}

/** `this._x.part = …`, or a statement `this._x.method(…)`. */
export function changesInPlace({ node }: Use): boolean {
  let part = accessOn(node);
  if (!part) return false;
  for (let next = accessOn(part); next; next = accessOn(next)) part = next;
  const call = callOf(part);
  return call ? isDiscarded(call) : writeTo(part) !== undefined;
}

function runsIfAbsent(member: Member, node: Node, field: Member): boolean {
  const { file } = member.owner;
  return conditionsIn(member, node)
    .flatMap(conjunctsOf)
    .some((condition) => {
      const test = presenceTestOf(file.source, condition);
      return test?.passesWhenAbsent && pathOf(file, test.subject) === pathTo(field);
    });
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
