import { isCoerced } from "../../behaviour/coercion.js";
import type { Conversion } from "../../behaviour/conversion.js";
import type { Direction, Effect, SetterAction } from "../../behaviour/effects.js";
import { declaredTypeOf } from "../../structure/members.js";
import type { Use } from "../../structure/model.js";
import type { Backing } from "../../structure/pairing.js";
import { isSubset } from "../../syntax/annotations.js";
import { countsAsAbsent } from "../../syntax/presence.js";
import { constantOf } from "../../syntax/values.js";

/** The effects that a setter could have for the value of a direct write. */
export function applicableEffects(
  write: Use,
  backing: Backing,
  effects: readonly Effect[],
): Effect[] {
  return effects.filter((effect) => {
    if (effect.kind === "converts") return mayConvert(effect, write, backing);
    return "valueTests" in effect ? mayRun(effect, write) : true;
  });
}

function mayConvert({ isByType, coercion }: Conversion, write: Use, backing: Backing): boolean {
  // A value that the compiler lets into the field is not of the type that needs converting.
  if (isByType && takesMoreTypes(write, backing)) return false;
  const value = write.action === "write" ? write.value : undefined;
  return !(coercion && value && isCoerced(write.file.source, value, coercion));
}

function takesMoreTypes({ file }: Use, { field, property: { setter } }: Backing): boolean {
  const [taken, held] = [setter && declaredTypeOf(setter), declaredTypeOf(field)];
  return file.isTypeScript && !!taken && !!held && !isSubset(taken, held);
}

function mayRun({ valueTests, direction }: SetterAction, write: Use): boolean {
  if (direction && (directionOf(write) ?? direction) !== direction) return false;
  const constant = write.action === "write" ? constantOf(write.value) : undefined;
  return (
    !constant ||
    valueTests.every(
      ({ absence, passesWhenAbsent, comparedWith }) =>
        (comparedWith !== undefined && typeof constant.value !== "boolean") ||
        countsAsAbsent(constant.value, absence) === passesWhenAbsent,
    )
  );
}

function directionOf({ operation }: Use): Direction | undefined {
  const operator = "operator" in operation ? operation.operator : undefined;
  if (operator === "++" || operator === "+=") return "up";
  return operator === "--" || operator === "-=" ? "down" : undefined;
}
