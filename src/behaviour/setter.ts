import { memoize } from "../memoize.js";
import { bodyOf, conditionsIn } from "../structure/body.js";
import { calleesOf, callGraphOf } from "../structure/calls.js";
import { isInitializer, isSameName } from "../structure/members.js";
import type { Use } from "../structure/model.js";
import type { Backing } from "../structure/pairing.js";
import { plainlyStored } from "../structure/plain-accessors.js";
import { isWrite } from "../structure/uses.js";
import { type Node, unwrap } from "../syntax/nodes.js";
import { namesBoundBy, readsAny } from "./checks.js";
import type { Frame, Sink } from "./conversion.js";
import { type Effect, effectsIn } from "./effects.js";

export type SetterBehaviour =
  | { readonly kind: "none" }
  /** It is just `this._x = value`. */
  | { readonly kind: "plain" }
  /** It never gives the field the value. */
  | { readonly kind: "nonStoring" }
  /** It stores the value. With no effects, it at most skips an unchanged one. */
  | { readonly kind: "storing"; readonly effects: readonly Effect[] };

/** How many methods that pass the value on are read as a part of the setter. */
const MAX_FRAMES = 6;

export const setterBehaviourOf = memoize((backing: Backing): SetterBehaviour => {
  const { setter } = backing.property;
  if (!setter) return { kind: "none" };
  const plain = plainlyStored(setter);
  if (plain && isSameName(plain, backing.field)) return { kind: "plain" };

  const effects: Effect[] = [];
  const frames: Frame[] = [{ member: setter, value: namesBoundBy(setter, setter.fn?.params[0]) }];
  let stores = false;
  for (const frame of frames) {
    const handOvers = handOversIn(frame, backing)
      .filter(({ to }) => frames.every(({ member }) => member !== to.member))
      .slice(0, MAX_FRAMES - frames.length);
    frames.push(...handOvers.map(({ to }) => to));
    const writes = bodyOf(frame.member).uses.filter(
      (use) => isWrite(use) && use.receiver === "self" && isSameName(use, backing.field),
    );
    stores ||= writes.some((write) => dependsOnValue(frame, write));
    const sinks = [
      ...writes.map(({ operation, value }) => ({ node: operation, value })),
      ...handOvers,
    ];
    effects.push(...effectsIn(frame, sinks, backing));
  }
  // Past the limit, a method that is reached and writes the field is taken to store the value.
  stores ||= frames.length === MAX_FRAMES;
  return stores ? { kind: "storing", effects } : { kind: "nonStoring" };
});

function handOversIn(
  { member, value }: Frame,
  { property, field }: Backing,
): (Sink & { to: Frame })[] {
  const writes = property.owner
    .usesOf(field)
    .filter(
      (use) => isWrite(use) && use.within && use.within !== member && !isInitializer(use.within),
    );
  if (writes.length === 0) return [];
  const graph = callGraphOf(property.owner);
  const { uses, calls } = bodyOf(member);
  const callsByCallee = new Map(calls.map((call) => [unwrap(call.callee), call]));
  return uses.flatMap((use) => {
    const call = callsByCallee.get(use.node);
    const passed: readonly Node[] = call?.arguments ?? (use.value ? [use.value] : []);
    const callee = passed.length > 0 ? calleesOf(use, property.owner).at(-1) : undefined;
    const index = callee ? passed.findIndex((node) => readsAny(member, node, value)) : -1;
    if (!callee || index < 0) return [];
    if (!writes.some(({ within }) => graph.reaches(callee, within))) return [];
    const to = { member: callee, value: namesBoundBy(callee, callee.fn?.params[index]) };
    return { node: call ?? use.operation, value: passed[index], to };
  });
}

function dependsOnValue({ member, value }: Frame, write: Use): boolean {
  const inputs = [
    write.value ?? write.operation.parent,
    ...conditionsIn(member, write.operation).map(({ test }) => test),
  ];
  return !write.value || inputs.some((node) => node && readsAny(member, node, value));
}
