import { exactly } from "./words.js";

/** Functions that make a value one of a type, and leave a value of that type alone. */
export const COERCIONS: ReadonlyMap<string | undefined, "boolean" | "number" | "string"> = new Map([
  ["Boolean", "boolean"],
  ["Number", "number"],
  ["String", "string"],
  // Angular's, for inputs.
  ["booleanAttribute", "boolean"],
  ["coerceBooleanProperty", "boolean"],
  ["coerceNumberProperty", "number"],
  ["numberAttribute", "number"],
]);

type Tested =
  "array" | "boolean" | "function" | "null" | "nullish" | "number" | "string" | "undefined";

/** Tests that every library has, by what they say yes to. */
export const TYPE_TESTS: ReadonlyMap<string | undefined, Tested> = new Map([
  ["isArray", "array"],
  ["isBoolean", "boolean"],
  ["isFunction", "function"],
  ["isNil", "nullish"],
  ["isNull", "null"],
  ["isNullish", "nullish"],
  ["isNullOrUndefined", "nullish"],
  ["isNumber", "number"],
  ["isString", "string"],
  ["isUndef", "undefined"],
  ["isUndefined", "undefined"],
  ["isUndefinedOrNull", "nullish"],
]);

/** Tests that say yes to any value but `null` and `undefined`. */
export const testsPresence = exactly(["defined", "isDef", "isDefined", "isNotNil", "isPresent"]);

/** Whatever the order of their three arguments, these return the middle one. */
export const clamps = exactly(["clamp", "Clamp"]);

/** These depend on their numbers alone, so that they can be worked out for constants. */
export const NUMERIC: ReadonlyMap<string | undefined, (...numbers: number[]) => boolean | number> =
  new Map(
    Object.entries({
      "Math.abs": Math.abs,
      "Math.ceil": Math.ceil,
      "Math.floor": Math.floor,
      "Math.fround": Math.fround,
      "Math.max": Math.max,
      "Math.min": Math.min,
      "Math.pow": Math.pow,
      "Math.round": Math.round,
      "Math.sign": Math.sign,
      "Math.sqrt": Math.sqrt,
      "Math.trunc": Math.trunc,
      "Number.isFinite": Number.isFinite,
      "Number.isInteger": Number.isInteger,
      "Number.isNaN": Number.isNaN,
      "Number.isSafeInteger": Number.isSafeInteger,
      isFinite,
      isNaN,
    }),
  );

/** Numbers that have a name. */
export const NAMED_NUMBERS: ReadonlyMap<string | undefined, number> = new Map([
  ["Infinity", Infinity],
  ["NaN", NaN],
  ["Math.PI", Math.PI],
  ["Number.EPSILON", Number.EPSILON],
  ["Number.MAX_SAFE_INTEGER", Number.MAX_SAFE_INTEGER],
  ["Number.MAX_VALUE", Number.MAX_VALUE],
  ["Number.NEGATIVE_INFINITY", -Infinity],
  ["Number.POSITIVE_INFINITY", Infinity],
]);

/** Asked again, these give another answer. */
export const varies = exactly(["next", "now", "random", "read", "getTime"]);

/** The same for a text. */
export const TEXTUAL: ReadonlyMap<
  string | undefined,
  (text: string, part: string) => boolean | string
> = new Map(
  Object.entries({
    endsWith: (text: string, part: string) => text.endsWith(part),
    includes: (text: string, part: string) => text.includes(part),
    startsWith: (text: string, part: string) => text.startsWith(part),
    toLowerCase: (text: string) => text.toLowerCase(),
    toString: (text: string) => text,
    toUpperCase: (text: string) => text.toUpperCase(),
    trim: (text: string) => text.trim(),
  }),
);

/** These look for a value in a list, and give this for its position. */
export const SEARCHES: ReadonlyMap<string | undefined, (position: number) => boolean | number> =
  new Map(
    Object.entries({
      has: (position: number) => position >= 0,
      includes: (position: number) => position >= 0,
      indexOf: (position: number) => position,
    }),
  );

/** `MODE_ON`, `Mode.ON` and `Mode.On`: two such names are taken to stand for two values. */
export function namesConstant(path: string): boolean {
  return /^(?:[A-Z]\w*\.)+[A-Z]\w*$|^[A-Z][A-Z\d]*_[A-Z\d_]+$/.test(path);
}
