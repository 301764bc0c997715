import { backingOf, backingsOfField } from "../../behaviour/backings.js";
import { bodyOf } from "../../structure/body.js";
import { namesOfField } from "../../structure/keys.js";
import { halvesOf } from "../../structure/members.js";
import type { Member, Name, Property } from "../../structure/model.js";
import { type Backing, fieldNamed, isExcluded, isStoredBySetter } from "../../structure/pairing.js";
import { returnedFields } from "../../structure/results.js";
import { tagsOf } from "../../structure/tags.js";
import { holdsWrapper } from "../../structure/wrappers.js";

const NO_FIELD =
  "It uses no field. A variable counts if the getter returns it, and the setter stores it and does more.";

interface Evidence {
  readonly named: ReadonlySet<Member>;
  readonly returned: ReadonlySet<Member>;
  /** The field of the property that this one overrides. */
  readonly inherited: Member | undefined;
}

/** A sentence for each field that a reader might expect to back a property, and that does not. */
export function rejectionsFor(property: Property, backing: Backing | undefined): string[] {
  const { owner, key, isStatic, getter } = property;
  const halves = halvesOf(property);
  const fieldsOf = (names: readonly Name[]): Set<Member> =>
    new Set(names.flatMap((name) => owner.field(name) ?? []));
  const named = fieldsOf(
    namesOfField(key, owner.file.settings.naming).map((name) => ({ key: name, isStatic })),
  );
  const returned = fieldsOf(getter ? returnedFields(getter) : []);
  const uses = backing ? [] : halves.flatMap((half) => bodyOf(half).uses);
  const used = fieldsOf(uses.filter(({ host, receiver }) => host === owner && receiver === "self"));
  const overridden = owner.inherited(property);
  const inherited = overridden?.kind === "property" ? backingOf(overridden)?.field : undefined;
  const evidence = { named, returned, inherited };

  const missing = halves
    .flatMap((half) => tagsOf(half, "backedBy"))
    .flatMap(({ names: [name] }) => (name && !fieldNamed(property, name.text) ? name.text : []))
    .map((name) => `Not \`${name}\`: \`@backedBy\` names it, but there is no such field.`);
  const rejected = [...new Set([...named, ...returned, ...used, ...(inherited ? [inherited] : [])])]
    .filter((field) => field !== backing?.field)
    .map((field) => `Not \`${field.key}\`: ${reasonFor(field, property, backing, evidence)}.`);
  const all = [...new Set(missing), ...rejected];
  return backing || all.length > 0 ? all : [NO_FIELD];
}

/** The first condition of pairing that a field fails, in the order of docs/pairing.md. */
function reasonFor(
  field: Member,
  property: Property,
  backing: Backing | undefined,
  { named, returned, inherited }: Evidence,
): string {
  if (isExcluded(field)) return "it is tagged `@notBacking`";
  if (holdsWrapper(field, property)) return "it holds a wrapper, so there is nothing to bypass";
  if (backing) return `a property has one backing field, and \`${backing.field.key}\` comes first`;
  if (field === inherited) return "it is private to the base class";
  if (named.has(field)) return "its name fits, but neither a getter nor a setter uses it";
  const [other] = backingsOfField(property.owner, field);
  if (other) return `it backs \`${other.property.key}\``;
  return `no tag or name pairs it, and ${lackOf(field, property, returned)}`;
}

/** Why a field is not plainly the storage. */
function lackOf(field: Member, property: Property, returned: ReadonlySet<Member>): string {
  if (!property.getter) return "there is no getter to return it";
  if (!returned.has(field)) return "the getter does not return it as it is";
  if (returned.size > 1) return "the getter returns other fields too";
  if (field.visibility === "public") return "it is public";
  if (field.isStatic !== property.isStatic) return "only one of the two is static";
  return isStoredBySetter(property, field)
    ? "it belongs to another object"
    : "no setter stores it, nor does the getter fill it";
}
