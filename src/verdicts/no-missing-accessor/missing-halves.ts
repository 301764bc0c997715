import { runOf } from "../../behaviour/evaluator/evaluate.js";
import { UNDEFINED } from "../../behaviour/evaluator/values.js";
import { isAct, isComplaint } from "../../behaviour/incoming.js";
import { commentOn } from "../../structure/comments.js";
import { allPropertiesIn } from "../../structure/file.js";
import { isOverridden, mayInheritHalf } from "../../structure/inheritance.js";
import { halvesOf } from "../../structure/members.js";
import type { FileModel, Holder, Member, Name, Property, Use } from "../../structure/model.js";
import { usesOfKey } from "../../structure/uses.js";
import { isCopied } from "../../structure/whole-object.js";
import { tagsReadOnly } from "../../vocabulary/accessors.js";
import { mayBeRedefined } from "./redefinitions.js";

type Half = "getter" | "setter";

/** An override of one half, which takes the inherited other half away. */
export interface LostHalf {
  readonly cause: "losesGetter" | "losesSetter";
  readonly member: Member;
  readonly inherited: Member;
}

/** A field that takes the place of an inherited accessor. */
interface HidingField {
  readonly cause: "hidesAccessor";
  readonly member: Member;
  readonly inherited: Member;
}

/** A use of a property that lacks the half for it. */
interface FailingUse {
  readonly cause: "noGetter" | "noSetter";
  readonly use: Use;
}

export type MissingHalf = FailingUse | HidingField | LostHalf;

export function missingHalvesIn(file: FileModel): MissingHalf[] {
  const subclasses = file.holders.filter(({ superClass }) => superClass);
  return [
    ...subclasses.flatMap(({ properties }) => properties.flatMap((one) => lostHalfOf(one) ?? [])),
    // TypeScript reports these itself.
    ...(file.isTypeScript ? [] : subclasses.flatMap(hidingFieldsIn)),
    ...[...loneKeysIn(file, subclasses)].flatMap(([key, lacks]) =>
      usesOfKey(file, key).all.flatMap((use) => failureOf(use, lacks) ?? []),
    ),
  ];
}

function lackOf({ getter, setter, isMethodPair }: Property): Half | undefined {
  if (isMethodPair || (getter && setter)) return undefined;
  return getter ? "setter" : "getter";
}

function lostHalfOf(property: Property): LostHalf | undefined {
  const lacks = lackOf(property);
  const [member] = halvesOf(property);
  if (!lacks || !member?.fn) return undefined;
  const inherited = inheritedHalf(property.owner, property, lacks);
  if (!inherited) return undefined;
  // A getter that only throws takes the whole property out of use.
  if (lacks === "setter" && (tagsReadOnly(commentOn(member)) || isPlaceholder(member))) return;
  if (isPlaceholder(inherited) || mayBeRedefined(property.owner, property)) return undefined;
  return { cause: lacks === "getter" ? "losesGetter" : "losesSetter", member, inherited };
}

/** The half that an object would have, if its own holder did not declare the name. */
function inheritedHalf(holder: Holder, name: Name, half: Half): Member | undefined {
  const slot = mayInheritHalf(holder, name, half) ? holder.inherited(name) : undefined;
  const member =
    slot?.kind === "property" ? slot[half] : slot?.kind === "autoAccessor" ? slot : undefined;
  return member && !member.method && !isAbstract(member) ? member : undefined;
}

function isAbstract({ node }: Member): boolean {
  return node.type.startsWith("TSAbstract");
}

/** A half that does nothing, or only complains, as a JavaScript class has for "abstract". */
function isPlaceholder(half: Member): boolean {
  const run = half.fn && runOf(half);
  return !!run?.endings.every(
    ({ kind, value, effects }) =>
      kind === "throws" || (value.id === UNDEFINED.id && effects.filter(isAct).every(isComplaint)),
  );
}

/** A field with a value is a fair way to override a lone getter. */
function hidingFieldsIn(holder: Holder): HidingField[] {
  return holder.members.flatMap((member) => {
    if (member.node.type !== "PropertyDefinition" || member.isDecorated) return [];
    const inherited = inheritedHalf(holder, member, "setter") ?? getterHiddenBy(member);
    return inherited && !isPlaceholder(inherited) && !mayBeRedefined(holder, member)
      ? { cause: "hidesAccessor", member, inherited }
      : [];
  });
}

/** The getter whose value a field replaces with `undefined` for good. */
function getterHiddenBy(field: Member): Member | undefined {
  const { owner, initializer } = field;
  const getter = initializer ? undefined : inheritedHalf(owner, field, "getter");
  return getter && owner.usesOf(field).every(({ action }) => action === "read")
    ? getter
    : undefined;
}

/** By name, the halves that some property lacks which a file declares or inherits. */
function loneKeysIn(file: FileModel, subclasses: readonly Holder[]): Map<string, Set<Half>> {
  const declared = allPropertiesIn(file).map((property) => ({
    key: property.key,
    lacks: lackOf(property),
  }));
  const inherited = subclasses.flatMap(({ node }) => file.types?.inheritedLoneHalves(node) ?? []);
  const keys = new Map<string, Set<Half>>();
  for (const { key, lacks } of [...declared, ...inherited]) {
    if (lacks) keys.set(key, new Set(keys.get(key)).add(lacks));
  }
  return keys;
}

function needs({ action }: Use, half: Half): boolean {
  return action === "update" || action === (half === "getter" ? "read" : "write");
}

function failureOf(use: Use, suspected: ReadonlySet<Half>): FailingUse | undefined {
  const { host, receiver, within } = use;
  if (!within || receiver === "other" || ![...suspected].some((half) => needs(use, half))) return;
  const property = receiver === "super" ? host.inherited(use) : host.find(use);
  if (property?.kind !== "property") return undefined;
  const lacks = lackOf(property);
  // An override that loses the half is the cause, and has the report.
  if (!lacks || !needs(use, lacks) || lostHalfOf(property)) return undefined;
  const isLeftToSubclasses =
    halvesOf(property).some((half) => isAbstract(half) || isPlaceholder(half)) ||
    (receiver === "self" && isOverridden(host, use));
  // A proxy, or a copy of the object, may have both halves.
  if (isLeftToSubclasses || host.isOpen || isCopied(host) || mayBeRedefined(host, use)) return;
  return { cause: lacks === "getter" ? "noGetter" : "noSetter", use };
}
