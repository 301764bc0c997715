import { memoize } from "../memoize.js";
import { DEFAULT_NAMING, fieldNamesFor } from "../naming.js";
import type { ClassModel } from "../model/class.js";
import type { FileModel } from "../model/file.js";
import { baseOf, hasUnknownBase, subclassesOf } from "../model/inheritance.js";
import { codeOf, halvesOf, isAccessor, type Member, type Property } from "../model/members.js";
import { mentionsIn } from "../model/mentions.js";
import { backingOf, claims } from "../model/pairing.js";
import { isWellSpelled, type Tag, type TagKind, tagsIn, tagsOf, type Word } from "../model/tags.js";
import { usesOfKey } from "../model/uses.js";
import { contains } from "../syntax/nodes.js";
import { bypassesIn, allowedBy } from "./bypasses.js";
import { nearestName } from "./nearest-name.js";

export type TagFault = { readonly tag: Tag } & (
  | { readonly cause: "misspelled" | "missingName" | "noMatch" | "oneField" | "wrongMember" }
  | {
      readonly cause: "unknownField" | "unknownProperty";
      readonly name: Word;
      readonly nearest: string | undefined;
    }
  | { readonly cause: "unusedBypass"; readonly name: Word }
  | { readonly cause: "contradiction"; readonly other: Tag }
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

function lineageOf(model: ClassModel): ClassModel[] {
  const lineage = [];
  for (let next: ClassModel | undefined = model; next; next = baseOf(next)) lineage.push(next);
  return lineage;
}

/** The properties that a tag in this class may mean. */
const propertiesAround = memoize((model: ClassModel): Property[] =>
  [...lineageOf(model), ...subclassesOf(model)].flatMap(({ properties }) => properties),
);

function unknownProperty(
  tag: Tag,
  { owner }: Member,
  name: Word,
  known: readonly Property[],
): TagFault | undefined {
  const keys = known.map(({ key }) => key);
  if (keys.includes(name.text) || mayBeInherited(owner, name.text)) return undefined;
  // A tag that names the field most likely means its property.
  const backed = known.find((property) => backingOf(property)?.field.key === name.text);
  return {
    tag,
    cause: "unknownProperty",
    name,
    nearest: backed?.key ?? nearestName(name.text, keys),
  };
}

function mayBeInherited(model: ClassModel, key: string): boolean {
  return (
    !key.startsWith("#") &&
    hasUnknownBase(model) &&
    model.file.types?.inherits(model.node, { key, isStatic: false }) !== false
  );
}

function faultsOfBacking(tag: Tag, field: Member): TagFault[] {
  const [exclusion] = tagsOf(field, "notBacking");
  if (exclusion) return [{ tag, cause: "contradiction", other: exclusion }];
  const known = propertiesAround(field.owner).filter(({ isStatic }) => isStatic === field.isStatic);
  const claimed = known.filter((property) => claims(field, property));
  if (tag.names.length === 0 && claimed.length === 0 && !hasUnknownBase(field.owner)) {
    return [{ tag, cause: "noMatch" }];
  }
  const rival = tagsIn(field.owner.file).find(
    (other) =>
      other.kind === "backing" &&
      other.range[0] < tag.range[0] &&
      other.member !== field &&
      other.member?.kind === "field" &&
      other.member.owner === field.owner &&
      claimed.some((property) => other.member && claims(other.member, property)),
  );
  if (rival) return [{ tag, cause: "contradiction", other: rival }];
  return tag.names.flatMap((name) => unknownProperty(tag, field, name, known) ?? []);
}

function faultsOfBackedBy(tag: Tag, accessor: Member): TagFault[] {
  const { owner, isStatic } = accessor;
  const [name, ...more] = tag.names;
  const property = owner.own(accessor);
  if (!name || property?.kind !== "property") return [];
  if (more.length > 0) return [{ tag, cause: "oneField" }];
  const field = owner.field({ key: name.text, isStatic });
  if (!field) {
    if (mayBeInherited(owner, name.text)) return [];
    const keys = [
      ...lineageOf(owner).flatMap(({ members }) => members.map(({ key }) => key)),
      ...mentionsIn(owner.file).keys(),
    ];
    const fields = keys.filter((key) => owner.field({ key, isStatic }));
    return [{ tag, cause: "unknownField", name, nearest: nearestName(name.text, fields) }];
  }
  const other =
    tagsOf(field, "notBacking")[0] ??
    halvesOf(property)
      .flatMap((half) => tagsOf(half, "backedBy"))
      .find(
        ({ names: [earlier], range }) =>
          range[0] < tag.range[0] && earlier && earlier.text !== name.text,
      ) ??
    tagsIn(owner.file).find(
      ({ kind, member }) =>
        kind === "backing" &&
        member?.kind === "field" &&
        member !== field &&
        member.owner === owner &&
        claims(member, property),
    );
  return other ? [{ tag, cause: "contradiction", other }] : [];
}

function faultOfBypass(tag: Tag, member: Member, name: Word): TagFault | undefined {
  const { file } = member.owner;
  if (bypassesIn(file).some((bypass) => allowedBy(bypass, name.text) === member)) return undefined;
  const known = propertiesAround(member.owner);
  // Without types, the field may be used on an object whose class cannot be told.
  const fields = [
    ...fieldNamesFor(name.text, [...file.naming, ...DEFAULT_NAMING]),
    ...known.flatMap((property) =>
      property.key === name.text ? (backingOf(property)?.field.key ?? []) : [],
    ),
  ];
  const isUntold = fields.some((key) =>
    usesOfKey(file, key).unresolved.some((node) => contains(member.node, node)),
  );
  if (isUntold && !file.types) return undefined;
  if (known.some(({ key }) => key === name.text)) return { tag, cause: "unusedBypass", name };
  return unknownProperty(tag, member, name, known);
}
