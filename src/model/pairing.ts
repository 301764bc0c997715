import { getOrCreate, memoize, type Modelled } from "../memoize.js";
import { DEFAULT_NAMING, fieldNamesFor } from "../naming.js";
import { isHashKey } from "../syntax/nodes.js";
import { callGraphOf, referenceGraphOf } from "./calls.js";
import { type ClassModel, NameMap } from "./class.js";
import type { FileModel } from "./file.js";
import { baseThatMayPair } from "./inheritance.js";
import { lazyFillOf } from "./lazy.js";
import { halvesOf, isSameName, type Member, type Name, type Property } from "./members.js";
import { mayBeMentioned } from "./mentions.js";
import { returnedFields } from "./results.js";
import { isTaggedWith, tagsIn, tagsOf } from "./tags.js";
import { isStore, isWrite } from "./uses.js";
import { holdsWrapper } from "./wrappers.js";

/** A property and the field that it keeps its value in. */
export interface Backing extends Modelled {
  readonly property: Property;
  readonly field: Member;
  readonly pairedBy: "name" | "storage" | "tag";
}

function pair(property: Property, field: Member, pairedBy: Backing["pairedBy"]): Backing {
  return { property, field, pairedBy, facts: property.facts };
}

/** The pairs of the properties that a class itself declares. */
export const backingsIn = memoize((model: ClassModel): readonly Backing[] => {
  const named = model.properties.map((property) => byTag(property) ?? byName(property));
  const claimed = new Set(named.map((backing) => backing?.field));
  return model.properties.flatMap((property, index) => {
    const backing = named[index] ?? byStorage(property);
    return backing && (named[index] || !claimed.has(backing.field)) ? backing : [];
  });
});

const backingsByProperty = memoize(
  (model: ClassModel) => new Map(backingsIn(model).map((backing) => [backing.property, backing])),
);

export function backingOf(property: Property): Backing | undefined {
  return backingsByProperty(property.owner).get(property);
}

const ownBackingsByField = memoize((model: ClassModel) => {
  const byField = new NameMap<Backing[]>();
  for (const backing of backingsIn(model))
    getOrCreate(byField, backing.field, () => []).push(backing);
  return byField;
});

const allBackingsByField = memoize<ClassModel, NameMap<readonly Backing[]>>(() => new NameMap());

/** The pairs that a field is part of on an object of this class, overrides taken into account. */
export function backingsOfField(model: ClassModel, field: Name): readonly Backing[] {
  return getOrCreate(allBackingsByField(model), field, () => {
    const backings = [...(ownBackingsByField(model).get(field) ?? [])];
    if (isHashKey(field.key)) return backings;
    const own = model.own(field);
    if (own?.kind === "field" && isExcluded(own)) return [];
    for (let base = baseThatMayPair(model, field); base; base = baseThatMayPair(base, field)) {
      for (const inherited of ownBackingsByField(base).get(field) ?? []) {
        const property = model.find(inherited.property) ?? inherited.property;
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

function isExcluded(field: Member): boolean {
  return tagsOf(field, "notBacking").length > 0;
}

/** The fields that the naming settings would give a property, whether or not it uses them. */
export const conventionalFields = memoize(
  ({ owner, key, isStatic }: Property | Member): Member[] => {
    const names = fieldNamesFor(key, owner.file.naming);
    const fields: Member[] = [];
    // A template may change the first letter, and no other.
    const mentioned = mayBeMentioned(owner.file, names, key.replace(/^#?./u, ""));
    for (const candidate of names) {
      const name = { key: candidate, isStatic };
      const field = (mentioned.includes(candidate) || owner.own(name)) && owner.field(name);
      if (field && !isExcluded(field)) fields.push(field);
    }
    return fields;
  },
);

/** Whether a field's `@backing` tag names a property, or is bare and its name fits. */
export function claims(field: Member, property: Name): boolean {
  const templates = [...field.owner.file.naming, ...DEFAULT_NAMING];
  return (
    field.isStatic === property.isStatic &&
    (isTaggedWith(field, "backing", property.key) ||
      (tagsOf(field, "backing").some(({ names }) => names.length === 0) &&
        fieldNamesFor(property.key, templates).includes(field.key)))
  );
}

/** The fields with a `@backing` tag, by the names in it; the bare ones under "". */
const claimantsIn = memoize((file: FileModel) => {
  const claimants = new Map<string, Member[]>();
  for (const { kind, member, names } of tagsIn(file)) {
    if (kind !== "backing" || member?.kind !== "field") continue;
    for (const { text } of names.length > 0 ? names : [{ text: "" }])
      getOrCreate(claimants, text, () => []).push(member);
  }
  return claimants;
});

function byTag(property: Property): Backing | undefined {
  const { owner, isStatic } = property;
  if (tagsIn(owner.file).length === 0) return undefined;
  const named = halvesOf(property)
    .flatMap((half) => tagsOf(half, "backedBy"))
    .flatMap(({ names: [name] }) => (name && owner.field({ key: name.text, isStatic })) ?? []);
  const claimants = claimantsIn(owner.file);
  const claiming = [...(claimants.get(property.key) ?? []), ...(claimants.get("") ?? [])].filter(
    (member) => claims(member, property) && owner.isA(member.owner),
  );
  const field = [...claiming, ...named].find((candidate) => !isExcluded(candidate));
  return field && pair(property, field, "tag");
}

function byName(property: Property): Backing | undefined {
  const used = conventionalFields(property).filter(
    (field) => usesField(property, field) && !holdsWrapper(field, property),
  );
  const { getter } = property;
  const returned = getter && used.length > 1 ? returnedFields(getter) : [];
  const field = used.find((one) => returned.some((use) => isSameName(use, one))) ?? used[0];
  return field && pair(property, field, "name");
}

function usesField(property: Property, field: Member): boolean {
  const { owner, getter, setter } = property;
  const uses = owner.usesOf(field).filter(({ receiver }) => receiver !== "other" || field.isStatic);
  if (uses.some(({ within }) => within && (within === getter || within === setter))) return true;
  const graph = referenceGraphOf(owner);
  return uses.some(({ within }) => graph.reaches(getter, within) || graph.reaches(setter, within));
}

function byStorage(property: Property): Backing | undefined {
  const { owner, getter, setter } = property;
  if (!getter || owner.file.naming.length === 0) return undefined;
  if (!setter && !lazyFillOf(getter)) return undefined;
  const returned = new Set(returnedFields(getter).map((use) => owner.field(use)));
  const [field] = returned;
  if (!field || returned.size > 1 || field.visibility === "public" || isExcluded(field)) return;
  if (field.isStatic !== property.isStatic || !owner.isA(field.owner)) return undefined;
  const isStored =
    setter &&
    owner
      .usesOf(field)
      .some(
        (use) =>
          isWrite(use) &&
          isStore(use) &&
          use.receiver === "self" &&
          callGraphOf(owner).reaches(setter, use.within),
      );
  return isStored || lazyFillOf(getter)?.field === field
    ? pair(property, field, "storage")
    : undefined;
}

/** Whether a tag pairs this field with this property. */
export function isClaimedBy(field: Member, property: Property): boolean {
  const backing = backingOf(property);
  return backing?.pairedBy === "tag" && backing.field === field;
}
