import { declaredTypeOf, hasModifier } from "../../structure/members.js";
import type { Member } from "../../structure/model.js";
import { isNullishType, writtenType, type WrittenType } from "../../syntax/annotations.js";
import { isOptional, outcomesOf } from "../../syntax/flow.js";
import { calleeName, type Node, outermost } from "../../syntax/nodes.js";
import { textOf, variableOf } from "../../syntax/source.js";
import { isAlwaysTruthy, isNullish } from "../../syntax/values.js";
import { isDeclaredNullish } from "../../verdicts/require-lazy-wrapper/retries.js";
import { mayFindNothing } from "../../vocabulary/built-ins.js";
import { producedValues, type WrittenFill } from "../written-fill.js";
import type { Skeleton } from "./skeleton.js";

/** Whether the value of a lazy getter may itself be `null` or `undefined`. */
export function mayComputeNullish(fill: WrittenFill): boolean {
  const { file } = fill.store;
  const looksNullish = (node: Node): boolean =>
    isNullish(node) ||
    isOptional(node) ||
    (node.type === "CallExpression" && mayFindNothing(calleeName(node))) ||
    isDeclaredNullish(file, node);
  return producedValues(fill).some((node) => {
    const last = node.type === "LogicalExpression" && node.operator !== "&&" ? node.right : node;
    return (
      file.types?.mayBeNullish(node) ??
      (last.type !== "TSNonNullExpression" &&
        last.type !== "TSAsExpression" &&
        outcomesOf(last).some(looksNullish))
    );
  });
}

/** Whether the getter's `this.#link!` may be all that keeps `undefined` out of its type. */
export function needsAssertion(fill: WrittenFill, { slot }: Skeleton): boolean {
  const { types } = fill.store.file;
  const isPresent = (value: Node): boolean =>
    isAlwaysTruthy(value) || types?.mayBeNullish(value) === false;
  const isAsserted = outermost(slot) !== slot;
  return isAsserted && !producedValues(fill).every(isPresent);
}

/** An alias whose name says that it adds `null` or `undefined`. */
const NULLABLE_ALIAS = /^\w*(?:Maybe|Null(?:able|ish)|Optional|Or(?:Null|Undefined))\b/;

/** The type to write on the function that computes the value: the field's, less its "not yet". */
export function lazyTypeOf(fill: WrittenFill, skeleton: Skeleton): string | undefined {
  const { field, getter, tested, test } = fill;
  const { isTypeScript, types } = getter.owner.file;
  if (!isTypeScript) return undefined;
  const { returned, slot } = skeleton;
  const isAsserted = needsAssertion(fill, skeleton);
  const isShownAsItIs = returned === slot || (!isAsserted && isBangOn(slot, returned));
  const shown = isShownAsItIs ? declaredTypeOf(getter) : undefined;
  const stored = field.annotation && declaredTypeOf(field);
  if (!stored) return shown?.join(" | ") ?? (tested === field ? undefined : impliedTypeOf(fill));
  if (isAsserted) return stored.join(" | ");

  const kept = withoutAbsence(fill, stored, shown)?.join(" | ");
  if (!kept) return undefined;
  if (tested !== field || hasModifier(field, "definite")) return kept;

  const shownType = shown?.join(" | ");
  const isSpelledOut = stored.some((one) => isNullishType(one) || one === "false");
  const hidesAbsence =
    isNullableAlias(field) || (!isSpelledOut && types?.mayBeNullish(test.subject));
  if (hidesAbsence) return shownType ?? (mayComputeNullish(fill) ? kept : `NonNullable<${kept}>`);
  // An imported alias may hide it too, so the getter's type is the one to trust.
  return !isSpelledOut && shownType && !/^readonly/i.test(shownType) ? shownType : kept;
}

/** The field's type less what stands for "not yet"; `undefined` if that cannot be told apart. */
function withoutAbsence(
  fill: WrittenFill,
  stored: WrittenType,
  shown: WrittenType | undefined,
): WrittenType | undefined {
  const { field, tested, test } = fill;
  const isOwnTest = tested === field;
  const values = stored.filter((one) => one !== "false" || !isOwnTest || test.absence !== "falsy");
  const keeping = (isKept: (one: string) => boolean): WrittenType =>
    values.filter((one) => !isNullishType(one) || isKept(one));
  if (shown) return keeping((one) => shown.includes(one));
  const hasBoth = stored.filter(isNullishType).length > 1;
  if (hasBoth && isOwnTest && isNullishType(test.absence))
    return keeping((one) => one !== test.absence);
  if (!mayComputeNullish(fill)) return keeping(() => false);
  return hasBoth ? undefined : values;
}

/** `Maybe<Link>`, by its name or by its declaration in the same file. */
function isNullableAlias({ annotation, owner: { file } }: Member): boolean {
  if (annotation?.type !== "TSTypeReference") return false;
  const alias = variableOf(file.source, annotation.typeName)?.defs[0]?.node;
  return alias?.type === "TSTypeAliasDeclaration"
    ? writtenType(file.source, alias.typeAnnotation).some(isNullishType)
    : NULLABLE_ALIAS.test(textOf(file.source, annotation.typeName));
}

function isBangOn(slot: Node, node: Node): boolean {
  return node.type === "TSNonNullExpression" && node.expression === slot;
}

/** Behind a flag, a field's placeholder gives it its type: `#names = [] as string[]`. */
function impliedTypeOf({ field }: WrittenFill): string | undefined {
  const isSpelledOut = field.initializer?.type === "TSAsExpression";
  return isSpelledOut ? declaredTypeOf(field)?.join(" | ") : undefined;
}
