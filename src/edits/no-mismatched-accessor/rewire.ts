import { declaredTypeOf, hasModifier } from "../../structure/members.js";
import type { Member, Property } from "../../structure/model.js";
import { isWrite } from "../../structure/uses.js";
import { isSameType, isSubset, type WrittenType } from "../../syntax/annotations.js";
import { parameterName } from "../../syntax/nodes.js";
import type { Crossing } from "../../verdicts/no-mismatched-accessor/crossed-fields.js";
import type { Mismatch } from "../../verdicts/no-mismatched-accessor/mismatches.js";
import type { StaleCheck } from "../../verdicts/no-mismatched-accessor/stale-checks.js";
import { allOf, type Edit, replace } from "../edit.js";
import { renameUse } from "../rename-use.js";

export interface Rewiring extends Edit {
  readonly name: string;
}

/** Points an accessor at the right field, or a check at the setter's parameter. */
export function rewire(mismatch: Mismatch): Rewiring | undefined {
  if (mismatch.cause === "checksOldValue") return useParameter(mismatch);
  return "wrong" in mismatch ? useField(mismatch) : undefined;
}

function useParameter({ property: { setter }, uses, right }: StaleCheck): Rewiring | undefined {
  const name = parameterName(setter?.fn?.params[0])?.name;
  if (!setter || !name) return undefined;
  // A setter that converts may take values that the check does not compile for.
  const taken = setter.annotation && declaredTypeOf(setter);
  const stored = declaredTypeOf(right);
  if (taken && stored && !isSubset(taken, stored)) return undefined;
  const changes = allOf(
    uses.map(({ node }) => (node.type === "MemberExpression" ? replace(node, name) : undefined)),
  );
  return changes && { name, changes };
}

function useField({ property, uses, wrong, right }: Crossing): Rewiring | undefined {
  const isVisible = right.visibility !== "private" || right.owner === property.owner;
  const isWritable = !hasModifier(right, "readonly") || !uses.some(isWrite);
  const accessor = uses[0]?.within;
  if (!accessor || !isVisible || !isWritable) return undefined;
  if (!typesAgree(annotatedType(accessor, property), wrong, right, accessor)) return undefined;
  const changes = allOf(uses.map((use) => renameUse(use, right.key)));
  return changes && { name: right.key, changes };
}

/** A half without an annotation takes the other's. */
export function annotatedType(half: Member, { getter, setter }: Property): WrittenType | undefined {
  const annotated = [half, getter, setter].find((one) => one?.annotation);
  return annotated && declaredTypeOf(annotated);
}

/** The accessor compiles with the wrong field; it does with the right one if the types match up. */
function typesAgree(
  annotated: WrittenType | undefined,
  wrong: Member,
  right: Member,
  { kind }: Member,
): boolean {
  const wanted = declaredTypeOf(right);
  if (!wanted || !annotated) return true;
  const current = declaredTypeOf(wrong);
  if (current && isSameType(current, wanted)) return true;
  return kind === "getter" ? isSubset(wanted, annotated) : isSubset(annotated, wanted);
}
