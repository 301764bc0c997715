import { targetsOf } from "../model/calls.js";
import { computedValues, type LazyFill } from "../model/lazy.js";
import { declaredTypeOf } from "../model/members.js";
import { useAt } from "../model/uses.js";
import { isNullishType, writtenType } from "../syntax/annotations.js";
import { isOptional, outcomesOf } from "../syntax/flow.js";
import { calleeName, type Node } from "../syntax/nodes.js";
import { variableOf } from "../syntax/source.js";
import { isNullish } from "../syntax/values.js";

const LOOK_UPS =
  /^(?:at|closest|exec|find|findLast|get|getAttribute|getContext|getElementById|match|pop|querySelector|shift)$/;

/** Whether the value of a lazy getter may itself be `null` or `undefined`. */
export function mayComputeNullish({ getter, value }: LazyFill): boolean {
  const { file } = getter.owner;
  const isDeclaredNullish = (node: Node): boolean => {
    const use = useAt(file, node);
    const member = use && (targetsOf(use)[0] ?? use.host.field(use));
    const definition = variableOf(file.source, node)?.defs[0]?.node;
    const returned = definition && "returnType" in definition ? definition.returnType : undefined;
    const type = member
      ? declaredTypeOf(member)
      : returned && writtenType(file.source, returned.typeAnnotation);
    return type?.some(isNullishType) ?? false;
  };
  const looksNullish = (node: Node): boolean =>
    isNullish(node) ||
    isOptional(node) ||
    (node.type === "CallExpression"
      ? LOOK_UPS.test(calleeName(node) ?? "") || isDeclaredNullish(node.callee)
      : isDeclaredNullish(node));
  return computedValues(getter, value).some((node) => {
    const last = node.type === "LogicalExpression" && node.operator !== "&&" ? node.right : node;
    return (
      file.types?.mayBeNullish(node) ??
      (last.type !== "TSNonNullExpression" &&
        last.type !== "TSAsExpression" &&
        outcomesOf(last).some(looksNullish))
    );
  });
}

/** The type to write on the function that computes the value: the field's, less its "not yet". */
export function lazyTypeOf(fill: LazyFill): string | undefined {
  const { field, getter, tested, test } = fill;
  if (!getter.owner.file.isTypeScript) return undefined;
  const shown = declaredTypeOf(getter);
  const stored = field.annotation ? declaredTypeOf(field) : shown;
  if (!stored) return undefined;
  const isKept = (alternative: string): boolean => {
    if (!isNullishType(alternative)) return true;
    if (shown) return shown.includes(alternative);
    const isSentinel =
      tested !== field ||
      test.absence === "falsy" ||
      test.absence === "nullish" ||
      test.absence === alternative;
    return !isSentinel || mayComputeNullish(fill);
  };
  // An alias such as `Maybe<Link>` hides its `undefined`, so the getter's own type is the one to trust.
  const hidesAbsence = shown && !stored.some(isNullishType) && tested === field;
  return (hidesAbsence ? shown : stored.filter(isKept)).join(" | ") || undefined;
}
