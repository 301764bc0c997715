import type { Store } from "../../behaviour/evaluator/effects.js";
import type { Ending } from "../../behaviour/evaluator/evaluate.js";
import { Kinds } from "../../behaviour/evaluator/shapes.js";
import {
  alternativesIn,
  dependsOn,
  operatorOf,
  partsOf,
  type Value,
} from "../../behaviour/evaluator/values.js";
import type { Fill } from "../../behaviour/fills.js";
import { initialConstantOf } from "../../structure/initial-value.js";
import { calleeName } from "../../syntax/nodes.js";
import {
  isNeverFalsyFunction,
  isNeverFalsyMethod,
  isSize,
  kindOfBuiltIn,
} from "../../vocabulary/built-ins.js";
import { mayGiveZero } from "../../vocabulary/numbers.js";

/** A falsy value that a lazy getter can compute, as it is written: `0`, `""` or `false`. */
export function falsyResultOf(fill: Fill): string | undefined {
  for (const way of fill.ways) {
    const store = fill.storeOn(way);
    if (!store || isNeverFalsy(store.value, way)) continue;
    const value = way.state.known.resolve(store.value);
    const falsy =
      value.kind === "constant"
        ? falsyConstant(fill, value.value)
        : (plainlyFalsy(value, way) ?? falsyByType(store));
    if (falsy) return falsy;
  }
  return undefined;
}

/** Storing what the field started as is a way to say "not yet". */
function falsyConstant({ field }: Fill, value: unknown): string | undefined {
  const isResult =
    [0, "", false].includes(value as never) && value !== initialConstantOf(field)?.value;
  return isResult ? JSON.stringify(value) : undefined;
}

function plainlyFalsy(value: Value, { state: { known } }: Ending): string | undefined {
  if (known.is(value, Kinds.boolean)) return "false";
  const name = value.kind === "place" ? value.path : operatorOf(value);
  const isNumber =
    known.is(value, Kinds.number | Kinds.bigint) === true ||
    isSize(name?.split(".").at(-1)) ||
    mayGiveZero(calledIn(value)) ||
    alternativesIn(value).some(isTally);
  return isNumber && known.is(value, Kinds.zero) !== false ? "0" : undefined;
}

/** A variable that a loop changes, and that is `0` before it. */
function isTally(value: Value): boolean {
  const [before, after] = operatorOf(value) === "unknown" ? value.inputs : [];
  return after !== undefined && before?.kind === "constant" && before.value === 0;
}

/** The name of the function that has given a value. */
function calledIn(value: Value): string | undefined {
  return /^(.+)\(\)$/.exec(operatorOf(value) ?? "")?.[1];
}

function falsyByType({ node, frame }: Store): string | undefined {
  return node.type === "AssignmentExpression"
    ? frame.file.types?.falsyValueOf(node.right)
    : undefined;
}

/** Whether a value is never falsy in practice, though its type may allow for that. */
function isNeverFalsy(value: Value, { state: { known }, effects }: Ending): boolean {
  const [first] = value.inputs;
  const isPower = ["/", "**", "<<"].includes(operatorOf(value) ?? "") && first?.kind === "constant";
  const isOffset = operatorOf(value) === "+" && value.inputs.some(({ shape }) => shape.min > 0);
  // An id from a counter, which starts wherever its author needs it to.
  const isCounted = effects.some(
    (one) =>
      one.kind === "store" &&
      (one.operator === "++" || one.operator === "+=") &&
      dependsOn(value, one.previous),
  );
  const isDrawn = known.is(value, Kinds.boolean) !== true && partsOf(value).some(isDrawnFresh);
  const isNonzero = known.is(value, Kinds.nonzero | Kinds.nan) === true;
  return known.truthOf(value) === true || isNonzero || isPower || isOffset || isCounted || isDrawn;
}

/** A random number, an id or the time. */
function isDrawnFresh(value: Value): boolean {
  if (value.kind === "creation") {
    return value.node.type === "NewExpression" && kindOfBuiltIn(calleeName(value.node)) === "date";
  }
  const name = calledIn(value) ?? "";
  const [receiver] = value.inputs;
  const object = receiver?.kind === "place" ? receiver.path.split(".").at(-1) : undefined;
  return isNeverFalsyMethod(name) || isNeverFalsyFunction(`${object ?? ""}.${name}`);
}
