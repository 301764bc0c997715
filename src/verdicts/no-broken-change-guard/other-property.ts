import { backingOf } from "../../behaviour/backings.js";
import type { Store } from "../../behaviour/evaluator/effects.js";
import { runOf } from "../../behaviour/evaluator/evaluate.js";
import { placesIn } from "../../behaviour/evaluator/values.js";
import { allEffectsOf, isFromIncoming, storesOfIncoming } from "../../behaviour/incoming.js";
import { baseOf } from "../../structure/inheritance.js";
import { isInitializer } from "../../structure/members.js";
import type { Holder, Member, Property } from "../../structure/model.js";
import { isWithin, type Path, pathOf, pathTo } from "../../structure/paths.js";
import { actsOnlyIf, type Guard, guardsIn, type Passage } from "./change-guards.js";

/**
 * A guard that skips work where the value equals that of another property. That may be a real
 * constraint, so it counts only where it stands in place of the test that the setter's siblings have.
 */
export function otherPropertyIn(
  guard: Guard,
  property: Property,
): { cause: "otherProperty"; store: Store; other: Property } | undefined {
  const { other: compared, setter } = guard;
  if (compared.kind !== "place" || !isWithin(compared.path, "this")) return undefined;
  const { path } = compared;
  const store = mainStoreOf(property, setter);
  if (!store?.path || actsOnlyIf(guard, true).length > 0 || asksAbout(setter, store.path))
    return undefined;
  if (touches(setter, "store", path) || touches(property.getter, "read", path)) return undefined;

  const siblings = propertiesOf(property.owner).filter(
    (one) => one.key !== property.key && one.isStatic === property.isStatic,
  );
  const other = siblings.find((one) => placeOf(one) === path);
  // Two setters that each keep clear of the other's value are a constraint.
  if (!other || (other.setter && asksAbout(other.setter, store.path))) return undefined;
  const isSlip = skipsStore(guard, store)
    ? siblings.some((one) => ownGuardOf(one))
    : skipsAlike(guard, ownGuardOf(other));
  return isSlip && !isCarriedOver(property, other)
    ? { cause: "otherProperty", store, other }
    : undefined;
}

/** The store into the backing field, or into the one place that a setter keeps its value in. */
function mainStoreOf(property: Property, setter: Member): Store | undefined {
  const field = backingOf(property)?.field;
  const stores = storesOfIncoming(setter);
  const [first] = stores;
  return (
    stores.find(({ path }) => field && path === pathTo(field)) ??
    (stores.every(({ path }) => path === first?.path) ? first : undefined)
  );
}

function placeOf(property: Property): Path | undefined {
  const field = backingOf(property)?.field;
  return (
    (property.setter && mainStoreOf(property, property.setter)?.path) ?? (field && pathTo(field))
  );
}

/** Whether an equal value is dropped, without an error. */
function skipsStore({ passages }: Guard, { path }: Store): boolean {
  const stores = ({ after }: Passage): boolean =>
    after.some((effect) => effect.kind === "store" && effect.path === path);
  return (
    passages.some((one) => one.areEqual && one.ending.kind === "returns" && !stores(one)) &&
    passages.some((one) => !one.areEqual && stores(one))
  );
}

/** Whether two guards keep their setters from the same work, as a copy and its original do. */
function skipsAlike(guard: Guard, sibling: Guard | undefined): boolean {
  const workOf = (one: Guard): string =>
    [...new Set(actsOnlyIf(one, false).map(({ path }) => path))].join();
  return !!sibling && workOf(guard) !== "" && workOf(guard) === workOf(sibling);
}

/** Whether some test of a setter holds its value against what a place had. */
function asksAbout(setter: Member, place: Path): boolean {
  const run = runOf(setter);
  return (run ? allEffectsOf(run) : []).some(
    (effect) =>
      effect.kind === "test" &&
      isFromIncoming(effect.value) &&
      placesIn(effect.value).some((path) => isWithin(path, place)),
  );
}

function touches(member: Member | undefined, kind: "read" | "store", place: Path): boolean {
  const run = member && runOf(member);
  return !!run?.endings.some(
    ({ effects, value }) =>
      (kind === "read" && placesIn(value).includes(place)) ||
      effects.some((effect) => effect.kind === kind && effect.path === place),
  );
}

/** Whether one property's value becomes the other's, as a goal does that of what moves to it. */
function isCarriedOver(first: Property, second: Property): boolean {
  const flows = (from: Property, to: Property): boolean => {
    const target = backingOf(to)?.field;
    const sources = [placeOf(from), pathTo(from)];
    return [...(target ? first.owner.usesOf(target) : []), ...first.owner.usesOf(to)].some(
      ({ file, value, within }) =>
        value && within && !isInitializer(within) && sources.includes(pathOf(file, value) ?? ""),
    );
  };
  return flows(first, second) || flows(second, first);
}

/** A setter's test of whether its own value changes. */
function ownGuardOf(property: Property): Guard | undefined {
  const { setter } = property;
  const store = setter && mainStoreOf(property, setter);
  return store && guardsIn(setter).find(({ other }) => other.id === store.previous.id);
}

function propertiesOf(holder: Holder): Property[] {
  const base = baseOf(holder);
  return [...holder.properties, ...(base ? propertiesOf(base) : [])];
}
