import { getOrCreate, memoize, type Modelled } from "../memoize.js";
import { DEFAULT_NAMING } from "../naming.js";
import { bodyOf } from "./body.js";
import { callGraphOf, referenceGraphOf } from "./calls.js";
import { namesOfField, plainNameOf } from "./keys.js";
import { halvesOf, isSameName } from "./members.js";
import { mayBeMentioned } from "./mentions.js";
import type { FileModel, Member, Name, Property } from "./model.js";
import { returnedFields } from "./results.js";
import { isTaggedWith, tagsIn, tagsOf } from "./tags.js";
import { isStore } from "./uses.js";
import { holdsWrapper } from "./wrappers.js";

/** A property and the field that it keeps its value in. */
export interface Backing extends Modelled {
  readonly property: Property;
  readonly field: Member;
  readonly pairedBy: "name" | "storage" | "tag";
}

export function pair(property: Property, field: Member, pairedBy: Backing["pairedBy"]): Backing {
  return { property, field, pairedBy, facts: property.facts };
}

/** The pair that a tag or a name makes of a property. */
export function namedPairOf(property: Property): Backing | undefined {
  return byTag(property) ?? byName(property);
}

export function isExcluded(field: Member): boolean {
  return tagsOf(field, "notBacking").length > 0;
}

/** The fields that the naming settings would give a property, whether or not it uses them. */
export const conventionalFields = memoize(
  ({ owner, key, isStatic }: Property | Member): Member[] => {
    const { naming } = owner.file.settings;
    const names = naming.length > 0 ? namesOfField(key, naming) : [];
    const fields: Member[] = [];
    // A template may change the first letter, and no other.
    const mentioned = mayBeMentioned(owner.file, names, plainNameOf(key).replace(/^#?./u, ""));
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
  const templates = [...field.owner.file.settings.naming, ...DEFAULT_NAMING];
  const conventional = [...namesOfField(property.key, templates), plainNameOf(property.key)];
  return (
    field.isStatic === property.isStatic &&
    (isTaggedWith(field, "backing", property.key) ||
      (tagsOf(field, "backing").some(({ names }) => names.length === 0) &&
        conventional.includes(plainNameOf(field.key))))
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

/** The field that a `@backedBy` means: a member, or the variable, symbol or map that the halves use. */
export function fieldNamed(property: Property, text: string): Member | undefined {
  const { owner, isStatic } = property;
  const name = halvesOf(property)
    .flatMap((half) => bodyOf(half).uses)
    .find(
      ({ form, key }) =>
        form !== "method" && plainNameOf(key) === text && owner.field({ key, isStatic }),
    );
  return owner.field({ key: name?.key ?? text, isStatic });
}

function byTag(property: Property): Backing | undefined {
  const { owner } = property;
  if (tagsIn(owner.file).length === 0) return undefined;
  const named = halvesOf(property)
    .flatMap((half) => tagsOf(half, "backedBy"))
    .flatMap(({ names: [name] }) => (name && fieldNamed(property, name.text)) ?? []);
  const claimants = claimantsIn(owner.file);
  const claiming = [
    ...(claimants.get(plainNameOf(property.key)) ?? []),
    ...(claimants.get("") ?? []),
  ].filter((member) => claims(member, property) && owner.isA(member.owner));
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

/** The one hidden field that a getter returns, whatever its name. */
export function soleFieldShownBy({ owner, getter, isStatic }: Property): Member | undefined {
  if (!getter || owner.file.settings.naming.length === 0) return undefined;
  const returned = new Set(returnedFields(getter).map((use) => owner.field(use)));
  const [field] = returned;
  if (!field || returned.size > 1 || field.visibility === "public" || isExcluded(field)) return;
  return field.isStatic === isStatic && owner.isA(field.owner) ? field : undefined;
}

export function isStoredBySetter({ owner, setter }: Property, field: Member): boolean {
  return (
    setter !== undefined &&
    owner
      .usesOf(field)
      .some(
        (use) =>
          isStore(use) && use.receiver === "self" && callGraphOf(owner).reaches(setter, use.within),
      )
  );
}
