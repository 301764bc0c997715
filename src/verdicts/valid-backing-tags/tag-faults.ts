import { backingOf, backingsOfField } from "../../behaviour/backings.js";
import { groupBy, memoize } from "../../memoize.js";
import { DEFAULT_NAMING } from "../../naming.js";
import { basesOf, hasUnknownBase, subclassesOf } from "../../structure/inheritance.js";
import { namesOfField, plainNameOf } from "../../structure/keys.js";
import { codeOf, halvesOf, isAccessor } from "../../structure/members.js";
import { isMention, mentionedKey, mentionsIn } from "../../structure/mentions.js";
import type { FileModel, Holder, Member, Name, Property } from "../../structure/model.js";
import { claims, fieldNamed } from "../../structure/pairing.js";
import { standsFor, type Tag, tagsIn, tagsOf } from "../../structure/tags.js";
import { useAt } from "../../structure/uses.js";
import { isHashKey, type Node, precedes } from "../../syntax/nodes.js";
import { findAll } from "../../syntax/source.js";
import { isWellSpelled, type TagKind, type Word } from "../../tag-syntax.js";
import { allowedBy, bypassesIn } from "../no-direct-backing-access/bypasses.js";
import { nearestName } from "./nearest-name.js";

export type TagFault = { readonly tag: Tag } & (
  | { readonly cause: "misspelled" | "missingName" | "noMatch" | "oneField" | "wrongMember" }
  | {
      readonly cause: "unknownField" | "unknownProperty";
      readonly name: Word;
      readonly nearest: string | undefined;
      /** The name exists, but is static where the tag's member is not, or the reverse. */
      readonly isOnOtherSide: boolean;
    }
  | { readonly cause: "unusedBypass"; readonly name: Word }
  | { readonly cause: "contradiction"; readonly other: Tag; readonly name?: Word | undefined }
);

const FITS: Record<TagKind, (member: Member) => boolean> = {
  backing: ({ kind }) => kind === "field",
  notBacking: ({ kind }) => kind === "field",
  backedBy: isAccessor,
  bypasses: (member) =>
    codeOf(member) !== undefined ||
    member.node.type === "TSParameterProperty" ||
    member.kind === "method",
};

export function tagFaultsIn(file: FileModel): TagFault[] {
  return tagsIn(file).flatMap((tag): TagFault[] => {
    const { kind, member, names } = tag;
    if (!isWellSpelled(tag)) return [{ tag, cause: "misspelled" }];
    if (!member || !FITS[kind](member)) return [{ tag, cause: "wrongMember" }];
    if (kind === "notBacking") return [];
    if (kind !== "backing" && names.length === 0) return [{ tag, cause: "missingName" }];
    if (kind === "bypasses") return names.flatMap((name) => faultOfBypass(tag, member, name) ?? []);
    return kind === "backing" ? faultsOfBacking(tag, member) : faultsOfBackedBy(tag, member);
  });
}

/** The properties that a tag in this class may mean, by name. */
const propertiesAround = memoize((holder: Holder) =>
  groupBy(
    [holder, ...basesOf(holder), ...subclassesOf(holder)].flatMap(({ properties }) => properties),
    ({ key }) => plainNameOf(key),
  ),
);

/** The same properties, by each name that a convention would give their field. */
const propertiesByFieldName = memoize((holder: Holder) => {
  const pairs = [...propertiesAround(holder).values()]
    .flat()
    .flatMap((property) =>
      [...new Set([...fieldNamesOf(holder.file, property.key), plainNameOf(property.key)])].map(
        (key) => ({ key, property }),
      ),
    );
  return groupBy(pairs, ({ key }) => key);
});

function fieldNamesOf(file: FileModel, property: string): string[] {
  return namesOfField(property, [...file.settings.naming, ...DEFAULT_NAMING]);
}

/** The properties that a `@backing` tag pairs its field with. */
function claimedBy({ names }: Tag, field: Member): Property[] {
  const candidates =
    names.length > 0
      ? names.flatMap(({ text }) => propertiesAround(field.owner).get(text) ?? [])
      : (propertiesByFieldName(field.owner).get(plainNameOf(field.key)) ?? []).map(
          ({ property }) => property,
        );
  return candidates.filter((property) => claims(field, property));
}

/** The `@backing` tags that claim each property, in source order. */
const claimsIn = memoize((file: FileModel) => {
  const pairs = tagsIn(file).flatMap((tag) => {
    const { kind, member } = tag;
    if (kind !== "backing" || member?.kind !== "field" || !isWellSpelled(tag)) return [];
    if (tagsOf(member, "notBacking").length > 0) return [];
    return claimedBy(tag, member).map((property) => ({ property, tag }));
  });
  return groupBy(pairs, ({ property }) => property);
});

/** The first `@backing` tag of a class that gives a property another field than this one. */
function rivalClaim(holder: Holder, property: Property, field: Member): Tag | undefined {
  return claimsIn(holder.file)
    .get(property)
    ?.find(({ tag: { member } }) => member !== field && member?.owner === holder)?.tag;
}

function unknownProperty(tag: Tag, member: Member, name: Word): TagFault | undefined {
  const { owner, isStatic } = member;
  // Any member may bypass a static property, but a field backs only those of its own side.
  const fits = (property: Name): boolean =>
    tag.kind === "bypasses" || property.isStatic === isStatic;
  const namesakes = propertiesAround(owner).get(name.text) ?? [];
  const sides = [false, true].map((side) => ({ key: name.text, isStatic: side })).filter(fits);
  if (namesakes.some(fits) || sides.some((side) => mayBeInherited(owner, side))) return undefined;

  const isListed = (key: string): boolean => tag.names.some(({ text }) => standsFor(text, key));
  const keys = [...propertiesAround(owner)]
    .filter(([key, properties]) => properties.some(fits) && !isListed(key))
    .map(([key]) => key);
  // A tag that names the field most likely means its property.
  const backed = sides
    .flatMap((side) => backingsOfField(owner, side))
    .find(({ property }) => !isListed(property.key));
  const nearest = (backed && plainNameOf(backed.property.key)) ?? nearestName(name.text, keys);
  return { tag, cause: "unknownProperty", name, nearest, isOnOtherSide: namesakes.length > 0 };
}

function mayBeInherited(holder: Holder, name: Name): boolean {
  return (
    !isHashKey(name.key) &&
    hasUnknownBase(holder) &&
    holder.file.types?.inherits(holder.node, name) !== false
  );
}

function faultsOfBacking(tag: Tag, field: Member): TagFault[] {
  const [exclusion] = tagsOf(field, "notBacking");
  if (exclusion) return [{ tag, cause: "contradiction", other: exclusion }];
  const claimed = claimedBy(tag, field);
  if (tag.names.length === 0 && claimed.length === 0 && !hasUnknownBase(field.owner)) {
    return [{ tag, cause: "noMatch" }];
  }
  const contradictions = new Map<string, TagFault>();
  for (const property of claimed) {
    const other = rivalClaim(field.owner, property, field);
    if (!other || !precedes(other, tag)) continue;
    const name = tag.names.find(({ text }) => standsFor(text, property.key));
    contradictions.set(property.key, { tag, cause: "contradiction", other, name });
  }
  const unknown = tag.names.flatMap((name) => unknownProperty(tag, field, name) ?? []);
  return [...contradictions.values(), ...unknown];
}

function faultsOfBackedBy(tag: Tag, accessor: Member): TagFault[] {
  const { owner } = accessor;
  const [name, ...more] = tag.names;
  const property = owner.own(accessor);
  if (!name || property?.kind !== "property") return [];
  if (more.length > 0) return [{ tag, cause: "oneField" }];
  const field = fieldNamed(property, name.text);
  if (!field) return unknownField(tag, accessor, name);
  const disagrees = (earlier: Tag): boolean =>
    precedes(earlier, tag) && earlier.names.length > 0 && earlier.names[0]?.text !== name.text;
  const other =
    tagsOf(field, "notBacking")[0] ??
    halvesOf(property)
      .flatMap((half) => tagsOf(half, "backedBy"))
      .find(disagrees) ??
    rivalClaim(owner, property, field);
  return other ? [{ tag, cause: "contradiction", other }] : [];
}

function unknownField(tag: Tag, { owner, isStatic }: Member, name: Word): TagFault[] {
  if (mayBeInherited(owner, { key: name.text, isStatic })) return [];
  const keys = [
    ...[owner, ...basesOf(owner)].flatMap(({ members }) => members.map(({ key }) => key)),
    ...mentionsIn(owner.file).keys(),
  ];
  const nearest = nearestName(
    name.text,
    keys.filter((key) => owner.field({ key, isStatic })).map(plainNameOf),
  );
  const isOnOtherSide = owner.field({ key: name.text, isStatic: !isStatic }) !== undefined;
  return [{ tag, cause: "unknownField", name, nearest, isOnOtherSide }];
}

const bypassesByMember = memoize((file: FileModel) =>
  groupBy(bypassesIn(file), (bypass) => allowedBy(bypass)),
);

function faultOfBypass(tag: Tag, member: Member, name: Word): TagFault | undefined {
  const { owner } = member;
  const allowed = bypassesByMember(owner.file).get(member) ?? [];
  const isNamed = ({ use }: (typeof allowed)[number]): boolean =>
    backingsOfField(use.host, use).some(({ property }) => standsFor(name.text, property.key));
  if (allowed.some(isNamed)) return undefined;
  const properties = propertiesAround(owner).get(name.text) ?? [];
  if (!owner.file.types && mayBypassUnseen(member, name.text, properties)) return undefined;
  return properties.length > 0
    ? { tag, cause: "unusedBypass", name }
    : unknownProperty(tag, member, name);
}

/** Without types, the field may be paired in an unseen base, or used on an unknown object. */
function mayBypassUnseen(member: Member, key: string, properties: readonly Property[]): boolean {
  const { file } = member.owner;
  const paired = properties.flatMap((property) => backingOf(property)?.field.key ?? []);
  if (paired.length === 0 && mayBeInherited(member.owner, { key, isStatic: false })) return true;
  const fields = new Set([...fieldNamesOf(file, key), ...paired]);
  const isUnresolved = (node: Node): boolean =>
    isMention(node) && fields.has(mentionedKey(node) ?? "") && !useAt(file, node);
  return findAll(file.source, member.node, isUnresolved).length > 0;
}
