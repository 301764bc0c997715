import { backingsOfField, isClaimedBy } from "../../behaviour/backings.js";
import { memoize } from "../../memoize.js";
import { bodyOf } from "../../structure/body.js";
import { referenceGraphOf } from "../../structure/calls.js";
import { isInherited } from "../../structure/inheritance.js";
import { areAllWritesKnown, usesOfField } from "../../structure/initial-value.js";
import { isSameName } from "../../structure/members.js";
import type { Holder, Member, Property, Use } from "../../structure/model.js";
import { conventionalFields } from "../../structure/pairing.js";
import { pathTo, reads } from "../../structure/paths.js";
import { plainlyReturned } from "../../structure/plain-accessors.js";
import { returnedBy, returnedFields } from "../../structure/results.js";
import { isStore, isWrite } from "../../structure/uses.js";
import { contains, type Node } from "../../syntax/nodes.js";
import { mayDeliver } from "./round-trip.js";
import { changesElsewhere, laterWrites, storeIn, storesUnconverted } from "./wiring.js";

/** An accessor that uses one field where it means another. */
export interface Crossing {
  readonly cause: "differentFields" | "othersField";
  readonly property: Property;
  readonly node: Node;
  /** The uses that mean the right field. */
  readonly uses: readonly Use[];
  readonly wrong: Member;
  readonly right: Member;
  /** The property that the wrong field belongs to. */
  readonly other?: Property;
}

/** An accessor that is wired to the field of another property, while it has one of its own. */
export function othersField(property: Property, half: Member): Crossing | undefined {
  const { owner } = property;
  const ownFields = conventionalFields(property).filter(({ fn }) => !fn);
  const [right] = ownFields;
  if (!right || (half.kind === "setter" && !storesBeside(half, ownFields))) return undefined;
  const use = half.kind === "getter" ? viewOf(half)?.use : storeIn(half);
  const wrong = use && owner.field(use);
  if (!wrong || ownFields.includes(wrong) || isClaimedBy(wrong, property)) return undefined;
  // An override is there to differ: the height of a square is its width.
  if (right.owner !== owner && isInherited(owner, property)) return undefined;

  const other = propertyBehind(wrong, property, right);
  if (!other) return undefined;
  const isSlip =
    half.kind === "getter"
      ? !ownFields.some((field) => leadsTo(half, field)) && showsAlike(half, other.getter)
      : !ownFields.some((field) => mayDeliver(half, field)) &&
        (storesAlike(half, other.setter) || isShownPlainly(right, property)) &&
        !isCarriedOver(half, wrong, right, other);
  if (!isSlip) return undefined;
  const uses = mistakenUses(half, use, right);
  return { cause: "othersField", property, node: use.node, uses, wrong, right, other };
}

/** A getter and a setter that work on different fields, with nothing to connect the two. */
export function differentFields(property: Property): Crossing | undefined {
  const { getter, setter, owner } = property;
  if (!getter || !setter) return undefined;
  const read = plainlyReturned(getter);
  const shown = read && owner.field(read);
  if (!shown || !storesBeside(setter, [shown])) return undefined;
  const store = storeIn(setter);
  const stored = store && owner.field(store);
  if (!stored || shown === stored || !storesUnconverted(setter)) return undefined;
  if (mayDeliver(setter, shown)) return undefined;

  const mayBeRead =
    !areAllWritesKnown(stored) ||
    usesOfField(stored).some((use) => !isWrite(use) && use.within !== setter);
  if (mayBeRead && changesElsewhere(shown, setter)) return undefined;

  const [half, use, wrong, right] = conventionalFields(property).includes(stored)
    ? [getter, read, shown, stored]
    : [setter, store, stored, shown];
  const uses = mistakenUses(half, use, right);
  return { cause: "differentFields", property, node: use.node, uses, wrong, right };
}

/** A cheap test, which spares a run: whether a setter's own code stores into any but some fields. */
function storesBeside(setter: Member, fields: readonly Member[]): boolean {
  return bodyOf(setter).uses.some((use) => {
    const field = isStore(use) && setter.owner.field(use);
    return field && !fields.includes(field);
  });
}

/** Whether a getter uses a field, itself or through other members. */
function leadsTo(getter: Member, field: Member): boolean {
  const graph = referenceGraphOf(getter.owner);
  return getter.owner
    .usesOf(field)
    .some(({ within }) => within === getter || graph.reaches(getter, within));
}

/** An accessor that never names the right field was copied whole; else one use has slipped. */
function mistakenUses(half: Member, reported: Use, right: Member): Use[] {
  const uses = bodyOf(half).uses.filter(({ receiver }) => receiver === "self");
  return uses.some((use) => isSameName(use, right))
    ? [reported]
    : uses.filter((use) => isSameName(use, reported));
}

const namesakesIn = memoize(
  ({ properties }: Holder) =>
    new Map(properties.flatMap((one) => conventionalFields(one).map((field) => [field, one]))),
);

/** The property that a field belongs to, unless a third one has taken `right`. */
function propertyBehind(wrong: Member, property: Property, right: Member): Property | undefined {
  const { owner } = property;
  const othersOn = (field: Member): Property[] =>
    backingsOfField(owner, field)
      .map((backing) => backing.property)
      .filter((one) => one !== property);
  const namesake = namesakesIn(owner).get(wrong);
  const shownByNamesake = namesake?.getter && viewOf(namesake.getter)?.use;
  const isSwapped = shownByNamesake && isSameName(shownByNamesake, right);
  if (isSwapped) return isClaimedBy(right, namesake) ? undefined : namesake;
  return othersOn(right).length > 0 ? undefined : othersOn(wrong)[0];
}

interface View {
  readonly use: Use;
  /** The returned code around the field, such as `.event`; empty for the field as a whole. */
  readonly frame: string;
}

/** The one field that a getter shows. */
const viewOf = memoize((getter: Member): View | undefined => {
  const onlyField = (uses: readonly Use[]): Use | undefined => {
    const [first] = uses;
    return first && uses.every((use) => isSameName(use, first)) ? first : undefined;
  };
  const whole = returnedFields(getter).filter(({ within }) => within === getter);
  const [returned, ...others] = returnedBy(getter);
  if (whole.length > 0 || !returned || others.length > 0) {
    const use = onlyField(whole);
    return use && { use, frame: "" };
  }
  const use = onlyField(
    bodyOf(getter).uses.filter((one) => one.receiver === "self" && contains(returned, one.node)),
  );
  if (!use) return undefined;
  const { text } = use.file.source;
  const before = text.slice(returned.range[0], use.node.range[0]);
  const after = text.slice(use.node.range[1], returned.range[1]);
  return { use, frame: `${before}…${after}`.replace(/\s/g, "") };
});

/** A slip of copy and paste reads like its sibling; another view of the same field does not. */
function showsAlike(getter: Member, sibling: Member | undefined): boolean {
  return viewOf(getter)?.frame === (sibling ? viewOf(sibling)?.frame : "");
}

/** A setter that converts, where its sibling does not, offers the same field in another unit. */
function storesAlike(setter: Member, sibling: Member | undefined): boolean {
  return storesUnconverted(setter) || (sibling !== undefined && !storesUnconverted(sibling));
}

function isShownPlainly(field: Member, { getter }: Property): boolean {
  const read = getter && plainlyReturned(getter);
  return read !== undefined && isSameName(read, field);
}

/** Whether the setter files a request, which other code later makes the value. */
function isCarriedOver(setter: Member, from: Member, to: Member, other: Property): boolean {
  if (!other.setter) return changesElsewhere(to, setter);
  return laterWrites(to, setter).some(
    ({ within, value }) => within && value && reads(within, value, pathTo(from)),
  );
}
