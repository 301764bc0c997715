import { memoize } from "../../memoize.js";
import { bodyOf } from "../../structure/body.js";
import { areAllUsesKnown, usesOfField } from "../../structure/initial-value.js";
import { halvesOf } from "../../structure/members.js";
import type { Holder, Member, Property } from "../../structure/model.js";
import { conventionalFields } from "../../structure/pairing.js";
import { plainlyReturned, plainlyStored } from "../../structure/plain-accessors.js";
import { type Node, parameterName } from "../../syntax/nodes.js";
import { type Crossing, differentFields, othersField } from "./crossed-fields.js";
import { type LostValue, neverStores } from "./lost-values.js";
import { type Misnomer, wrongName } from "./misnomers.js";
import { checksOldValue, type StaleCheck } from "./stale-checks.js";

/** A field that is left over beside `accessor x`. */
interface UnusedField {
  readonly cause: "unusedField";
  readonly property: Member;
  readonly node: Node;
  readonly right: Member;
}

export type Mismatch = Crossing | LostValue | Misnomer | StaleCheck | UnusedField;

export function mismatchesIn(holder: Holder): Mismatch[] {
  return [...holder.properties.flatMap(mismatchesOf), ...holder.members.flatMap(unusedFields)];
}

/** One slip has several symptoms; only the one nearest to its cause is reported. */
export const mismatchesOf = memoize((property: Property): Mismatch[] => {
  if (property.isMethodPair || isWiredPlainly(property)) return [];
  if (isWiredDirectly(property)) return [checksOldValue(property) ?? []].flat();
  const crossed = halvesOf(property).flatMap((half) => othersField(property, half) ?? []);
  if (crossed.length > 0) return crossed;
  const found =
    differentFields(property) ??
    neverStores(property) ??
    wrongName(property) ??
    checksOldValue(property);
  return found ? [found] : [];
});

/** Most properties just pass their own field through. */
function isWiredPlainly(property: Property): boolean {
  const [own] = conventionalFields(property);
  return halvesOf(property).every((half) => {
    const use = half.kind === "getter" ? plainlyReturned(half) : plainlyStored(half);
    return own !== undefined && use?.key === own.key;
  });
}

/** Most others return it, and assign the parameter to it. That spares a run of either half. */
function isWiredDirectly(property: Property): boolean {
  const { getter, setter } = property;
  const [own] = conventionalFields(property);
  const shown = getter && plainlyReturned(getter);
  const parameter = parameterName(setter?.fn?.params[0])?.name;
  if (!own || !setter || shown?.key !== own.key) return false;
  return bodyOf(setter).uses.some(
    ({ key, value }) => key === own.key && value?.type === "Identifier" && value.name === parameter,
  );
}

function unusedFields(accessor: Member): UnusedField[] {
  if (accessor.kind !== "autoAccessor") return [];
  return conventionalFields(accessor)
    .filter((field) => field.owner === accessor.owner && areAllUsesKnown(field))
    .filter((field) => usesOfField(field).every((use) => use.node === field.node))
    .map((field) => ({
      cause: "unusedField",
      property: accessor,
      node: field.nameNode,
      right: field,
    }));
}
