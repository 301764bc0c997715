import type { Store } from "../../behaviour/evaluator/effects.js";
import { INCOMING, storesOfIncoming } from "../../behaviour/incoming.js";
import { memoize } from "../../memoize.js";
import { areAllWritesKnown, writesAfterSetUp } from "../../structure/initial-value.js";
import { isSameName } from "../../structure/members.js";
import type { Member, Use } from "../../structure/model.js";
import { isStore, selfUseAt } from "../../structure/uses.js";

function storesIntoFields(setter: Member): Store[] {
  return storesOfIncoming(setter).filter(({ own }) => own && setter.owner.field(own));
}

/** The setter's own store into the one field that it gives its value to. */
export const storeIn = memoize((setter: Member): Use | undefined => {
  const uses = storesIntoFields(setter)
    .filter(({ frame }) => frame.depth === 0)
    .flatMap(({ target }) => selfUseAt(setter.owner.file, target) ?? [])
    .filter(isStore)
    .sort((a, b) => a.node.range[0] - b.node.range[0]);
  const [first] = uses;
  return first && uses.every((use) => isSameName(use, first)) ? first : undefined;
});

/** Whether a setter keeps its value as it came. */
export function storesUnconverted(setter: Member): boolean {
  const stores = storesIntoFields(setter);
  return stores.length > 0 && stores.every(({ value }) => value.id === INCOMING.id);
}

/** Whether anything but the setter and the constructor can give the field a new value. */
export function changesElsewhere(field: Member, setter: Member): boolean {
  return !areAllWritesKnown(field) || laterWrites(field, setter).length > 0;
}

export function laterWrites(field: Member, setter: Member): Use[] {
  return writesAfterSetUp(field).filter((use) => use.within !== setter);
}
