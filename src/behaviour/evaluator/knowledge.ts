import { namesConstant } from "../../vocabulary/functions.js";
import { ForkableMap } from "./forkable-map.js";
import { ANYTHING, both, eitherShape, isOnly, Kinds, ofKinds, type Shape } from "./shapes.js";
import { constant, idOf, operatorOf, type Value } from "./values.js";

/** The kinds that have only one value. */
const SINGLE_VALUES = new Map(
  [undefined, null, false, true, ""].map(constant).map((value) => [value.shape.kinds, value]),
);

interface Fact {
  readonly shape: Shape;
  readonly equals?: Value | undefined;
}

/** What the tests on one way through the code have shown. */
export class Knowledge {
  readonly #facts: ForkableMap<string, Fact>;

  constructor(facts?: ForkableMap<string, Fact>) {
    this.#facts = new ForkableMap(facts);
  }

  copy(): Knowledge {
    return new Knowledge(this.#facts);
  }

  /** What holds on both of two ways. */
  sharedWith(other: Knowledge): Knowledge {
    const shared = new Knowledge();
    this.#facts.forEach((fact, id) => {
      const twin = other.#facts.get(id);
      if (twin === fact) shared.#facts.set(id, fact);
      else if (twin) shared.#facts.set(id, { shape: eitherShape(fact.shape, twin.shape) });
    });
    return shared;
  }

  shapeOf(value: Value): Shape {
    const fact = this.#facts.get(value.id);
    return fact ? both(value.shape, fact.shape) : value.shape;
  }

  /** The constant that a value is known to be, or else the value. */
  resolve(value: Value): Value {
    if (value.kind === "constant") return value;
    const { kinds } = this.shapeOf(value);
    const truth = kinds === Kinds.boolean ? this.truthOf(value) : undefined;
    if (truth !== undefined) return constant(truth);
    return this.#facts.get(value.id)?.equals ?? SINGLE_VALUES.get(kinds) ?? value;
  }

  /** Whether a value is of one of some kinds; `undefined` if it may be, and may not. */
  is(value: Value, kinds: number): boolean | undefined {
    const shape = this.shapeOf(value);
    if ((shape.kinds & kinds) === 0) return false;
    return isOnly(shape, kinds) ? true : undefined;
  }

  truthOf(value: Value): boolean | undefined {
    const known = this.is(value, Kinds.truthy);
    const [left, right] = value.inputs;
    if (known !== undefined || value.kind !== "computed" || !left) return known;
    if (value.tested !== undefined) return this.is(left, value.tested);
    if (value.operator === "!") return opposite(this.truthOf(left));
    if (!right) return undefined;
    switch (value.operator) {
      case "===":
        return this.areSame(left, right);
      case "==":
        return this.areSame(left, right) === true ? true : undefined;
      case "<":
      case "<=":
        return this.#isOrdered(left, right, value.operator === "<");
      case "instanceof":
        return this.is(left, Kinds.object) === false ? false : undefined;
      default:
        return undefined;
    }
  }

  /** `===`, but a value is always the same as itself. */
  areSame(first: Value, second: Value): boolean | undefined {
    const [a, b] = [this.resolve(first), this.resolve(second)];
    if (a.id === b.id) return true;
    if (a.kind === "constant" && b.kind === "constant") return a.value === b.value;
    const { kinds, min, max } = both(this.shapeOf(a), this.shapeOf(b));
    const isNew = (one: Value, other: Value): boolean =>
      one.kind === "creation" && other.kind !== "computed";
    if (kinds === 0 || (min > max && isOnly(a.shape, ~Kinds.nan))) return false;
    const isNamed = (one: Value): boolean => one.kind === "place" && namesConstant(one.path);
    if (isNamed(a) && isNamed(b)) return false;
    if (isNew(a, b) || isNew(b, a) || this.#said("<", a, b) || this.#said("<", b, a)) return false;
    return this.#said("===", first, second) ?? this.#said("===", second, first);
  }

  /** Takes a test to have come out one way. */
  assume(value: Value, outcome: boolean): void {
    const [left, right] = value.inputs;
    const operator = operatorOf(value);
    this.narrow(value, ofKinds(outcome ? Kinds.truthy : Kinds.falsy));
    if (value.kind !== "computed" || !left) return;
    if (operator === "!") this.assume(left, !outcome);
    else if (value.tested !== undefined) {
      this.narrow(left, ofKinds(outcome ? value.tested : Kinds.any & ~value.tested));
    } else if (operator === "instanceof" && outcome) this.narrow(left, ofKinds(Kinds.object));
    else if (operator === "===" && outcome && right) {
      this.#equate(left, right);
      this.#equate(right, left);
    } else if ((operator === "<" || operator === "<=") && right) {
      if (outcome) this.#order(left, right, operator === "<");
      else if (left.kind === "constant" || right.kind === "constant") {
        this.#order(right, left, operator === "<=");
      }
    }
  }

  narrow(value: Value, shape: Shape, equals = this.#facts.get(value.id)?.equals): void {
    if (value.kind === "constant") return;
    this.#facts.set(value.id, { shape: both(this.shapeOf(value), shape), equals });
  }

  #equate(value: Value, other: Value): void {
    this.narrow(value, this.shapeOf(other), other.kind === "constant" ? other : undefined);
  }

  #said(operator: string, left: Value, right: Value): boolean | undefined {
    const shape = this.#facts.get(idOf(operator, [left, right]))?.shape;
    return shape && isOnly(shape, Kinds.truthy) !== isOnly(shape, Kinds.falsy)
      ? isOnly(shape, Kinds.truthy)
      : undefined;
  }

  #isOrdered(low: Value, high: Value, isStrict: boolean): boolean | undefined {
    if (this.#said("<", low, high)) return true;
    if (this.#said("<", high, low)) return false;
    if (isStrict && (low.id === high.id || this.#said("<=", high, low))) return false;
    const [a, b] = [this.shapeOf(low), this.shapeOf(high)];
    // Two strings are not compared as numbers.
    if (!isOnly(a, Kinds.number) && !isOnly(b, Kinds.number)) return undefined;
    if (isStrict ? a.min >= b.max : a.min > b.max) return false;
    const areNumbers = [a, b].every((shape) => isOnly(shape, Kinds.zero | Kinds.nonzero));
    return areNumbers && (isStrict ? a.max < b.min : a.max <= b.min) ? true : undefined;
  }

  #order(low: Value, high: Value, isStrict: boolean): void {
    const [a, b] = [this.shapeOf(low), this.shapeOf(high)];
    if (!isOnly(a, Kinds.number) && !isOnly(b, Kinds.number)) return;
    this.narrow(low, { ...ANYTHING, max: isStrict ? -justAbove(-b.max) : b.max });
    this.narrow(high, { ...ANYTHING, min: isStrict ? justAbove(a.min) : a.min });
  }
}

function justAbove(bound: number): number {
  if (!Number.isFinite(bound)) return bound;
  return bound + Math.max(Math.abs(bound) * (Number.EPSILON / 2), Number.MIN_VALUE);
}

function opposite(truth: boolean | undefined): boolean | undefined {
  return truth === undefined ? undefined : !truth;
}
