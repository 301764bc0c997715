import type { Primitive } from "../../syntax/values.js";
import type { Knowledge } from "./knowledge.js";
import { ANYTHING, isOnly, Kinds, KINDS_BY_TYPE, ofKinds, type Shape } from "./shapes.js";
import { computed, constant, kindTest, operatorOf, UNDEFINED, type Value } from "./values.js";

const BOOLEAN = ofKinds(Kinds.boolean);
const NUMBER = ofKinds(Kinds.number);

/** The types are for the compiler: these work on any primitive but a bigint. */
const FOLDS = new Map<string, (a: number, b: number) => Primitive>([
  ["+", (a, b) => a + b],
  ["-", (a, b) => a - b],
  ["*", (a, b) => a * b],
  ["/", (a, b) => a / b],
  ["%", (a, b) => a % b],
  ["**", (a, b) => a ** b],
  ["&", (a, b) => a & b],
  ["|", (a, b) => a | b],
  ["^", (a, b) => a ^ b],
  ["<<", (a, b) => a << b],
  [">>", (a, b) => a >> b],
  [">>>", (a, b) => a >>> b],
  ["<", (a, b) => a < b],
  ["<=", (a, b) => a <= b],
  ["==", (a, b) => a == b],
  ["===", (a, b) => a === b],
]);

/** Longer constants are not joined, since a few doublings would fill the memory. */
const MAX_FOLDED_LENGTH = 200;

function foldable(value: Value): value is Value & { value: number } {
  return (
    value.kind === "constant" &&
    typeof value.value !== "bigint" &&
    value.id.length < MAX_FOLDED_LENGTH
  );
}

export function not(value: Value, known: Knowledge): Value {
  if (value.kind === "constant") return constant(!value.value);
  const [inner] = value.inputs;
  const isDouble = operatorOf(value) === "!" && inner && known.is(inner, Kinds.boolean);
  return isDouble ? inner : computed("!", [value], BOOLEAN);
}

export function unary(operator: string, operand: Value, known: Knowledge): Value {
  switch (operator) {
    case "!":
      return not(operand, known);
    case "void":
      return UNDEFINED;
    case "typeof":
      return computed("typeof", [operand], ofKinds(Kinds.text));
    case "+":
      return known.is(operand, Kinds.number) ? operand : binary("*", operand, constant(1), known);
    case "-":
      return binary("*", operand, constant(-1), known);
    default:
      return binary("^", operand, constant(-1), known);
  }
}

export function binary(operator: string, left: Value, right: Value, known: Knowledge): Value {
  if (operator === ">") return binary("<", right, left, known);
  if (operator === ">=") return binary("<=", right, left, known);
  if (operator.startsWith("!"))
    return not(binary(`=${operator.slice(1)}`, left, right, known), known);
  const fold = FOLDS.get(operator);
  if (fold && foldable(left) && foldable(right)) return constant(fold(left.value, right.value));
  switch (operator) {
    case "==":
    case "===":
      return (
        testOfKind(left, right, operator) ??
        testOfKind(right, left, operator) ??
        computed(operator, [left, right], BOOLEAN)
      );
    case "<":
    case "<=":
    case "in":
    case "instanceof":
      return computed(operator, [left, right], BOOLEAN);
    case "&":
    case "|":
    case "^":
      return bitwise(operator, left, right, known);
    default:
      return computed(
        operator,
        [left, right],
        arithmetic(operator, known.shapeOf(left), known.shapeOf(right)),
      );
  }
}

function testOfKind(subject: Value, other: Value, operator: string): Value | undefined {
  if (other.kind !== "constant") return undefined;
  const [operand] = subject.inputs;
  const type = operatorOf(subject) === "typeof" ? KINDS_BY_TYPE.get(other.value) : undefined;
  if (operand && type) return kindTest(operand, type);
  if (operator === "==") {
    return isOnly(other.shape, Kinds.nullish) ? kindTest(subject, Kinds.nullish) : undefined;
  }
  const isSingle = isOnly(
    other.shape,
    Kinds.nullish | Kinds.boolean | Kinds.emptyText | Kinds.zero,
  );
  return isSingle ? kindTest(subject, other.shape.kinds) : undefined;
}

function arithmetic(operator: string, a: Shape, b: Shape): Shape {
  const [isNumber, isOtherNumber] = [isOnly(a, Kinds.number), isOnly(b, Kinds.number)];
  if (operator === "+") {
    if (isOnly(a, Kinds.text) || isOnly(b, Kinds.text)) return ofKinds(Kinds.text);
    if (!isNumber || !isOtherNumber) return ofKinds(Kinds.number | Kinds.string | Kinds.bigint);
    return between(a.min + b.min, a.max + b.max);
  }
  if (!isNumber && !isOtherNumber) return ofKinds(Kinds.number | Kinds.bigint);
  return operator === "-" ? between(a.min - b.max, a.max - b.min) : NUMBER;
}

export function between(min: number, max: number, kinds = Kinds.number): Shape {
  if (Number.isNaN(min) || Number.isNaN(max)) return NUMBER;
  return { ...ANYTHING, kinds: min > 0 || max < 0 ? kinds & ~Kinds.zero : kinds, min, max };
}

function bitwise(operator: string, left: Value, right: Value, known: Knowledge): Value {
  if (operator === "&" && (isCleared(left, right) || isCleared(right, left))) return constant(0);
  const [a, b] = [known.shapeOf(left), known.shapeOf(right)];
  let [ones, zeros] = [
    (a.ones & b.zeros) | (a.zeros & b.ones),
    (a.ones & b.ones) | (a.zeros & b.zeros),
  ];
  if (operator === "&") [ones, zeros] = [a.ones & b.ones, a.zeros | b.zeros];
  if (operator === "|") [ones, zeros] = [a.ones | b.ones, a.zeros & b.zeros];
  if ((ones | zeros) === -1) return constant(ones);
  const kinds = ones === 0 ? Kinds.zero | Kinds.nonzero | Kinds.bigint : Kinds.nonzero;
  return computed(operator, [left, right], { ...ANYTHING, kinds, ones, zeros });
}

const MAX_MASKS = 16;

/** The operands of a chain of one operator. */
function termsOf(value: Value, operator: string): Value[] {
  const terms = [value];
  for (const term of terms) {
    if (operatorOf(term) === operator && terms.length < MAX_MASKS) terms.push(...term.inputs);
  }
  return terms;
}

/** `(flags & ~MASK) & MASK` is zero, whatever an imported `MASK` is. */
function isCleared(flags: Value, mask: Value): boolean {
  return termsOf(flags, "&").some((term) => {
    const [inverted, by] = operatorOf(term) === "^" ? term.inputs : [];
    const isInversion = inverted && by?.kind === "constant" && by.value === -1;
    return isInversion && termsOf(inverted, "|").some(({ id }) => id === mask.id);
  });
}
