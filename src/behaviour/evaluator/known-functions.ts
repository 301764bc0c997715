import {
  clamps,
  COERCIONS,
  NUMERIC,
  SEARCHES,
  testsPresence,
  TEXTUAL,
  TYPE_TESTS,
} from "../../vocabulary/functions.js";
import { constantListAt } from "./constants.js";
import type { CallSite } from "./invocation.js";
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

  const pick = (...limits: number[]): number => Math[name](...limits);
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

/** The result of a method of a constant text, or of a list of constants. */
export function resultOnConstants(
  { name, receiver, args, target, frame }: CallSite,
  known: Knowledge,
): Value | undefined {
  const [subject, sought] = [receiver, args[0]].map((one) => one && known.resolve(one));
  if (args.length > 1 || (sought && sought.kind !== "constant")) return undefined;
  if (subject?.kind === "constant") {
    const compute = TEXTUAL.get(name);
    const { value } = subject;
    return compute && typeof value === "string"
      ? constant(compute(value, String(sought?.value)))
      : undefined;
  }
  const search = sought && SEARCHES.get(name);
  const list =
    search && target.type === "MemberExpression"
      ? constantListAt(frame.file, target.object)
      : undefined;
  return list && search && constant(search(list.findIndex(({ id }) => id === sought.id)));
}
