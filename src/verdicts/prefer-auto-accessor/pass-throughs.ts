import { backingsOfField } from "../../behaviour/backings.js";
import { getterFitOf } from "../../behaviour/getter.js";
import { isInherited, isOverridden } from "../../structure/inheritance.js";
import { declaredTypeOf, hasModifier, isClassSyntax } from "../../structure/members.js";
import type { Member, Property } from "../../structure/model.js";
import type { Backing } from "../../structure/pairing.js";
import { plainlyReturned, plainlyStored } from "../../structure/plain-accessors.js";
import { returnedBy } from "../../structure/results.js";
import { isSameType } from "../../syntax/annotations.js";

/** Whether a getter and a setter do nothing that one member could not. */
export function isPassThrough(backing: Backing, docTagsOf: (member: Member) => string): boolean {
  const { property, field, pairedBy } = backing;
  const { getter, setter, owner } = property;
  if (!getter || !setter || pairedBy === "tag" || field.owner !== owner) return false;
  if (property.isMethodPair || !isClassSyntax(getter, setter, field)) return false;
  if (plainlyReturned(getter)?.key !== field.key || plainlyStored(setter)?.key !== field.key)
    return false;
  return (
    ![getter, setter, field].some(({ isDecorated }) => isDecorated) &&
    getter.visibility === setter.visibility &&
    docTagsOf(getter) === docTagsOf(setter) &&
    hasOneType(backing, getter, setter) &&
    backingsOfField(owner, field).length === 1 &&
    !takesPartInOverride(property, [getter, setter])
  );
}

function hasOneType(backing: Backing, getter: Member, setter: Member): boolean {
  if (returnedBy(getter)[0]?.type !== "MemberExpression") return false;
  const taken = declaredTypeOf(setter);
  const shown = declaredTypeOf(getter) ?? declaredTypeOf(backing.field);
  return (!taken || !shown || isSameType(taken, shown)) && getterFitOf(backing) === "same";
}

function takesPartInOverride(property: Property, halves: readonly Member[]): boolean {
  return (
    halves.some((half) => hasModifier(half, "override")) ||
    isInherited(property.owner, property) !== false ||
    isOverridden(property.owner, property)
  );
}
