import { getOrCreate, memoize } from "../memoize.js";
import { NameMap } from "../structure/holder.js";
import { baseThatMayPair } from "../structure/inheritance.js";
import type { Holder, Member, Name, Property } from "../structure/model.js";
import {
  type Backing,
  isExcluded,
  isStoredBySetter,
  namedPairOf,
  pair,
  soleFieldShownBy,
} from "../structure/pairing.js";
import { isHashKey } from "../syntax/nodes.js";
import { cacheOf, mayHaveEffects } from "./caches.js";

/** The pairs of the properties that a holder itself declares. */
export const backingsIn = memoize((holder: Holder): readonly Backing[] => {
  const named = holder.properties.map(namedPairOf);
  const claimed = new Set(named.map((backing) => backing?.field));
  return holder.properties.flatMap((property, index) => {
    const backing = named[index] ?? byStorage(property);
    return backing && (named[index] || !claimed.has(backing.field)) ? backing : [];
  });
});

/** A field of any name is paired if the getter returns it, and it or the setter fills it. */
function byStorage(property: Property): Backing | undefined {
  const { getter, setter } = property;
  const field =
    getter && (setter ?? mayHaveEffects(getter)) ? soleFieldShownBy(property) : undefined;
  if (!getter || !field) return undefined;
  const isKept = isStoredBySetter(property, field) || cacheOf(getter, field)?.isClosed;
  return isKept ? pair(property, field, "storage") : undefined;
}

const backingsByProperty = memoize(
  (holder: Holder) => new Map(backingsIn(holder).map((backing) => [backing.property, backing])),
);

export function backingOf(property: Property): Backing | undefined {
  return backingsByProperty(property.owner).get(property);
}

/** The pair that a getter or a setter belongs to. */
export function backingOfHalf(half: Member): Backing | undefined {
  const property = half.owner.find(half);
  return property?.kind === "property" ? backingOf(property) : undefined;
}

const ownBackingsByField = memoize((holder: Holder) => {
  const byField = new NameMap<Backing[]>();
  for (const backing of backingsIn(holder))
    getOrCreate(byField, backing.field, () => []).push(backing);
  return byField;
});

const allBackingsByField = memoize<Holder, NameMap<readonly Backing[]>>(() => new NameMap());

/** The pairs that a field is part of on an object of this class, overrides taken into account. */
export function backingsOfField(holder: Holder, field: Name): readonly Backing[] {
  return getOrCreate(allBackingsByField(holder), field, () => {
    const backings = [...(ownBackingsByField(holder).get(field) ?? [])];
    if (isHashKey(field.key)) return backings;
    const own = holder.own(field);
    if (own?.kind === "field" && isExcluded(own)) return [];
    for (let base = baseThatMayPair(holder, field); base; base = baseThatMayPair(base, field)) {
      for (const inherited of ownBackingsByField(base).get(field) ?? []) {
        const property = holder.find(inherited.property) ?? inherited.property;
        if (property.kind !== "property") continue;
        const index = backings.findIndex((known) => known.property === property);
        const backing =
          property === inherited.property
            ? inherited
            : pair(property, inherited.field, inherited.pairedBy);
        if (index < 0) backings.push(backing);
        else if (inherited.pairedBy === "tag") backings[index] = backing;
      }
    }
    return backings;
  });
}

/** Whether a tag pairs this field with this property. */
export function isClaimedBy(field: Member, property: Property): boolean {
  const backing = backingOf(property);
  return backing?.pairedBy === "tag" && backing.field === field;
}
