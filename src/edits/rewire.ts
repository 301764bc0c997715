import { declaredTypeOf, hasModifier, type Member } from "../model/members.js";
import { isWrite } from "../model/uses.js";
import { isSameType } from "../syntax/annotations.js";
import { parameterName } from "../syntax/nodes.js";
import type { Mismatch } from "../verdicts/mismatches.js";
import { allOf, type Edit, replace } from "./edit.js";
import { renameUse } from "./rename-use.js";

export interface Rewiring extends Edit {
  readonly name: string;
}

/** Points an accessor at the right field, or a check at the setter's parameter. */
export function rewire(mismatch: Mismatch): Rewiring | undefined {
  if (!("uses" in mismatch)) return undefined;
  const { uses, right } = mismatch;
  const accessor = uses[0]?.within;
  if (!accessor) return undefined;
  if (mismatch.cause === "checksOldValue") {
    const name = parameterName(accessor.fn?.params[0])?.name;
    const changes =
      name &&
      allOf(
        uses.map(({ node }) =>
          node.type === "MemberExpression" ? replace(node, name) : undefined,
        ),
      );
    return name && changes ? { name, changes } : undefined;
  }
  const isUsable =
    (right.visibility !== "private" || right.owner === accessor.owner) &&
    !(hasModifier(right, "readonly") && uses.some(isWrite)) &&
    typesAgree(accessor, mismatch.wrong, right);
  const changes = isUsable ? allOf(uses.map((use) => renameUse(use, right.key))) : undefined;
  return changes && { name: right.key, changes };
}

/** The accessor compiles with the wrong field; it does with the right one if the types match up. */
function typesAgree(accessor: Member, wrong: Member, right: Member): boolean {
  const wanted = declaredTypeOf(right);
  if (!wanted || !accessor.owner.file.isTypeScript || !accessor.annotation) return true;
  const known = [declaredTypeOf(wrong), declaredTypeOf(accessor)];
  return known.some((type) => type && isSameType(type, wanted));
}
