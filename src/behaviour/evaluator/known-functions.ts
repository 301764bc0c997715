import {
  clamps,
  COERCIONS,
  NUMERIC,
  testsPresence,
  TYPE_TESTS,
} from "../../vocabulary/functions.js";
import type { Knowledge } from "./knowledge.js";
import { between, binary, not } from "./operators.js";
import { Kinds, ofKinds } from "./shapes.js";
import { computed, constant, kindTest, type Value } from "./values.js";

/** The result of a function whose code is elsewhere, where its name says what it does. */
export function resultByName(
  name: string | undefined,
  qualifiedName: string | undefined,
  args: readonly Value[],
  known: Knowledge,
): Value | undefined {
  const [first, second] = args;
  if (!first || name === undefined) return undefined;
  if (qualifiedName === "Object.is" && second) return binary("===", first, second, known);
  const numbers = numbersIn(args, known);
  const compute = NUMERIC.get(qualifiedName);
  if (compute) return numbers ? constant(compute(...numbers)) : numeric(name, args, known);
  if (clamps(name) && numbers?.length === 3) return constant(numbers.sort((a, b) => a - b)[1]);
  if (second) return undefined;

  const tested = TYPE_TESTS.get(name);
  if (tested) return kindTest(first, Kinds[tested]);
  if (testsPresence(name)) return not(kindTest(first, Kinds.nullish), known);
  const type = COERCIONS.get(name);
  if (!type) return undefined;
  if (known.is(first, Kinds[type])) return first;
  return name === "Boolean"
    ? not(not(first, known), known)
    : computed(`${name}()`, args, ofKinds(Kinds[type]));
}

function numbersIn(args: readonly Value[], known: Knowledge): number[] | undefined {
  const numbers = args
    .map((one) => known.resolve(one))
    .flatMap((one) => (one.kind === "constant" && typeof one.value === "number" ? one.value : []));
  return numbers.length === args.length ? numbers : undefined;
}

function numeric(name: string, args: readonly Value[], known: Knowledge): Value {
  const operator = `${name}()`;
  if (name.startsWith("is")) return computed(operator, args, ofKinds(Kinds.boolean));
  if (name === "abs") return computed(operator, args, between(0, Infinity));
  if (name !== "min" && name !== "max") return computed(operator, args, ofKinds(Kinds.number));

  const pick = Math[name];
  const bounds = args.map((one) => known.shapeOf(one));
  const shape = between(
    pick(...bounds.map(({ min }) => min)),
    pick(...bounds.map(({ max }) => max)),
  );
  const wins = (one: Value, other: Value): boolean => {
    const [low, high] = name === "max" ? [other, one] : [one, other];
    return other.kind === "constant" && known.shapeOf(low).max <= known.shapeOf(high).min;
  };
  const winner = args.find(
    (one) =>
      known.is(one, Kinds.number) && args.every((other) => other === one || wins(one, other)),
  );
  return winner ?? computed(operator, args, shape);
}
