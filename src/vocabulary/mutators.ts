import { exactly, startingWith } from "./words.js";

/** These change their first argument as a whole. */
export const changesArgument = exactly([
  "Object.assign",
  "Object.defineProperties",
  "Object.setPrototypeOf",
  "Reflect.deleteProperty",
  "Reflect.setPrototypeOf",
]);

/** Whatever they are called on, these make sense as statements only if they change it. */
export const worksInPlace = exactly([
  "pop",
  "push",
  "reverse",
  "shift",
  "sort",
  "splice",
  "unshift",
]);

/** As statements, these most likely change what they are called on, whatever that is. */
export const LIKELY_MUTATORS = ["add", "clear", "copy", "copyFrom", "delete", "set"];

/** Each call of these takes the next element. */
export const takesNext = exactly(["pop", "shift"]);

/** These methods and operators throw something away. */
export const removes = exactly(["clear", "delete"]);

/** What these leave behind does not depend on what was there. */
export const overwrites = exactly(["clear", "fill", "set", "setTime"]);

/** These add an entry only where there is none. */
export const fillsGap = startingWith(["getOrInsert"]);

/** By a method or an operator, those that take it back. */
export const INVERSES: ReadonlyMap<string, readonly string[]> = new Map([
  ["++", ["--", "-="]],
  ["+=", ["--", "-="]],
  ["--", ["++", "+="]],
  ["-=", ["++", "+="]],
  ["add", ["delete"]],
  ["delete", ["add", "set"]],
  ["push", ["pop"]],
  ["reverse", ["reverse"]],
  ["set", ["delete"]],
  ["unshift", ["shift"]],
]);

/** A canvas context, and its like, forgets what is set on it between these calls. */
export const CHECKPOINT = { opens: "save", closes: "restore" };

/** Setting this to zero makes a shared regular expression forget its earlier uses. */
export const isSearchPosition = exactly(["lastIndex"]);

/** What a method of a built-in collection gives of it: an element, a copy, or a list of pairs. */
export const VIEWS: ReadonlyMap<string | undefined, "copy" | "element" | "pairs"> = new Map([
  ["at", "element"],
  ["find", "element"],
  ["findLast", "element"],
  ["get", "element"],
  ["concat", "copy"],
  ["filter", "copy"],
  ["slice", "copy"],
  ["toReversed", "copy"],
  ["toSorted", "copy"],
  ["values", "copy"],
  ["entries", "pairs"],
]);

/** The same for functions, of their only argument. */
export const ARGUMENT_VIEWS: ReadonlyMap<string | undefined, "copy" | "pairs"> = new Map([
  ["Array.from", "copy"],
  ["Object.values", "copy"],
  ["Object.entries", "pairs"],
]);
