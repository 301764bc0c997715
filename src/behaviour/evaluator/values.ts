import type { Path } from "../../structure/paths.js";
import type { Node } from "../../syntax/nodes.js";
import type { Primitive } from "../../syntax/values.js";
import { ANYTHING, Kinds, ofKinds, type Shape, shapeOfConstant } from "./shapes.js";

interface Known {
  /** Two values with one id are the same value. */
  readonly id: string;
  readonly shape: Shape;
  /** What it is made from: operands, arguments, elements, or the object that it is a part of. */
  readonly inputs: readonly Value[];
}

export type Value =
  | (Known & { readonly kind: "constant"; readonly value: Primitive })
  /** Whatever a place held before the run: `this._x`, `argument 0`, `argument 0.length`, `LIMIT`. */
  | (Known & { readonly kind: "place"; readonly path: Path })
  /** An object or a function that the run has made. */
  | (Known & { readonly kind: "creation"; readonly node: Node })
  /**
   * The result of an operator (`+`, `===`, `<`, `<=`, `!`, `.name`, `name()`), "is" for a test of
   * kinds, "either" where ways have joined, or "unknown".
   */
  | (Known & { readonly kind: "computed"; readonly operator: string; readonly tested?: number });

export function constant(value: Primitive): Value {
  const id = typeof value === "string" ? JSON.stringify(value) : `${typeof value} ${String(value)}`;
  return { kind: "constant", id, value, shape: shapeOfConstant(value), inputs: [] };
}

export const UNDEFINED = constant(undefined);

export function place(path: Path, id = path, shape = ANYTHING, inputs: Value[] = []): Value {
  return { kind: "place", id, path, shape, inputs };
}

/** The object whose member is run, and its class. Both have the path `this`. */
const INSTANCE = place("this", "this", ofKinds(Kinds.object));
const CLASS = place("this", "static", ofKinds(Kinds.object));

export function selfOf(isStatic: boolean): Value {
  return isStatic ? CLASS : INSTANCE;
}

export function isSelfValue(value: Value | undefined): boolean {
  return value === INSTANCE || value === CLASS;
}

/** What the caller of a member passes. */
export function argument(index: number, shape = ANYTHING): Value {
  return place(`argument ${index}`, undefined, shape);
}

let lastId = 0;

/** An id that nothing else has. */
export function freshId(): string {
  return `?${++lastId}`;
}

export function creation(node: Node, kinds: number, inputs: readonly Value[] = []): Value {
  return { kind: "creation", id: freshId(), node, shape: ofKinds(kinds), inputs };
}

export function unknown(inputs: readonly Value[] = [], shape = ANYTHING): Value {
  return { kind: "computed", id: freshId(), operator: "unknown", shape, inputs };
}

/** Past this, a result is not recognised when it is computed again. */
const MAX_ID_LENGTH = 200;

export function idOf(operator: string, inputs: readonly Value[]): string {
  const id = `${operator}(${inputs.map((input) => input.id).join()})`;
  return id.length > MAX_ID_LENGTH ? freshId() : id;
}

export function computed(
  operator: string,
  inputs: readonly Value[],
  shape = ANYTHING,
  id = idOf(operator, inputs),
): Value {
  return { kind: "computed", id, operator, inputs, shape };
}

/** Whether a value is of one of some kinds: `x == null`, `typeof x === "string"`. */
export function kindTest(subject: Value, tested: number): Value {
  const [inputs, shape] = [[subject], ofKinds(Kinds.boolean)];
  return {
    kind: "computed",
    id: idOf(`is ${tested}`, inputs),
    operator: "is",
    tested,
    inputs,
    shape,
  };
}

export function operatorOf(value: Value): string | undefined {
  return value.kind === "computed" ? value.operator : undefined;
}

/** A value, and all that went into it. */
export function partsOf(value: Value): Value[] {
  const parts = new Set([value]);
  for (const part of parts) for (const input of part.inputs) parts.add(input);
  return [...parts];
}

export function dependsOn(value: Value, input: Value): boolean {
  return partsOf(value).some(({ id }) => id === input.id);
}

/** The places that a value is made from, but for `this` itself. */
export function placesIn(value: Value): Path[] {
  const paths: Path[] = [];
  for (const part of partsOf(value)) {
    if (part.kind === "place" && !isSelfValue(part)) paths.push(part.path);
  }
  return paths;
}

/** The values that one stands for, where ways have joined. */
export function alternativesIn(value: Value): Value[] {
  const values = new Set([value]);
  for (const one of values) {
    if (operatorOf(one) === "either") for (const input of one.inputs) values.add(input);
  }
  return [...values].filter((one) => operatorOf(one) !== "either");
}

/** The operators and functions that make one value into another. */
export function stepsBetween(value: Value, result: Value): string[] {
  const known = new Set(partsOf(value));
  return partsOf(result).flatMap((part) =>
    known.has(part) || !dependsOn(part, value) ? [] : (operatorOf(part) ?? []),
  );
}

/** A value and its truth, with any `!` taken off. */
export function withoutNegation(value: Value, outcome: boolean): [Value, boolean] {
  const [inner] = value.inputs;
  return inner && operatorOf(value) === "!" ? withoutNegation(inner, !outcome) : [value, outcome];
}

/** The name of the unseen function whose result a value is. */
export function functionBehind(value: Value): string | undefined {
  const operator = operatorOf(value);
  return operator?.endsWith("()") ? operator.slice(0, -"()".length) : undefined;
}
