import { memoize } from "../memoize.js";
import { isSameName } from "../structure/members.js";
import type { Backing } from "../structure/pairing.js";
import { plainlyStored } from "../structure/plain-accessors.js";
import { siteOf } from "./evaluator/effects.js";
import { runOf } from "./evaluator/evaluate.js";
import { argument } from "./evaluator/values.js";
import { concernsValue } from "./setter-parts.js";
import { type SetterEffect, type SetterWay, waysOf } from "./setter-ways.js";

export type SetterBehaviour =
  | { readonly kind: "none" }
  /** It is just `this._x = value`. */
  | { readonly kind: "plain" }
  /** It never gives the field the value. */
  | { readonly kind: "nonStoring" }
  /** It has no code, or too much. */
  | { readonly kind: "unknown" }
  /** It stores the value. With no effects, it at most skips an unchanged one. */
  | { readonly kind: "storing"; readonly effects: readonly SetterEffect[] };

/** What a setter does for any value, in any state. */
export const setterBehaviourOf = memoize((backing: Backing): SetterBehaviour => {
  const { setter } = backing.property;
  if (!setter) return { kind: "none" };
  const plain = plainlyStored(setter);
  if (plain && isSameName(plain, backing.field)) return { kind: "plain" };
  const run = runOf(setter);
  if (!run) return { kind: "unknown" };
  const ways = waysOf(backing, run, argument(0));
  return ways.some((way) => storesValue(way, backing))
    ? { kind: "storing", effects: distinct(ways.flatMap(({ effects }) => effects)) }
    : { kind: "nonStoring" };
});

/** Whether the setter stores the value, and also checks, converts or announces it, or does other work. */
export function hasWorkingSetter(backing: Backing): boolean {
  const setter = setterBehaviourOf(backing);
  return setter.kind === "storing" && setter.effects.length > 0;
}

/** What is stored is made from the value, or chosen by it. */
function storesValue({ kind, ending: { effects } }: SetterWay, backing: Backing): boolean {
  if (kind !== "stores") return false;
  const store = effects.findLastIndex(
    (one) => one.kind === "store" && one.own && isSameName(one.own, backing.field),
  );
  return (
    store < 0 ||
    effects.some(
      (one, index) =>
        (index === store || (index < store && one.kind === "test")) && concernsValue(backing, one),
    )
  );
}

/** Each effect once, whichever ways have it, in the order of the code. */
export function distinct(effects: readonly SetterEffect[]): SetterEffect[] {
  const bySite = new Map(
    effects.toReversed().map((effect) => [`${effect.kind} ${siteOf(effect.at)}`, effect]),
  );
  return [...bySite.values()].sort(
    ({ at: a }, { at: b }) => a.frame.depth - b.frame.depth || a.node.range[0] - b.node.range[0],
  );
}

/** Whether an effect is something done to the value, which even a first value needs. */
export function actsOnValue({ kind }: SetterEffect): boolean {
  return kind === "checksValue" || kind === "converts" || kind === "subscribes";
}
