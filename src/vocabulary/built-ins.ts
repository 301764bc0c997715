import { either, exactly, prefixed, type Words } from "./words.js";

/** "other" is known to be none of the built-ins. */
export type CollectionKind = "array" | "date" | "map" | "other" | "set";

const TYPED_ARRAYS = [
  "Int8",
  "Int16",
  "Int32",
  "Uint8",
  "Uint8Clamped",
  "Uint16",
  "Uint32",
  "Float16",
  "Float32",
  "Float64",
  "BigInt64",
  "BigUint64",
];

/** The classes and types of each kind. */
const COLLECTIONS: readonly (readonly [CollectionKind, Words])[] = [
  ["array", exactly(prefixed(["", "Readonly", ...TYPED_ARRAYS], ["Array"]))],
  ["map", exactly(["Map", "ReadonlyMap", "WeakMap"])],
  ["set", exactly(["Set", "ReadonlySet", "WeakSet"])],
  ["date", exactly(["Date"])],
];

export function kindOfBuiltIn(name: string | undefined): CollectionKind | undefined {
  return COLLECTIONS.find(([, isOfKind]) => isOfKind(name))?.[0];
}

/** The methods that change the object that they are called on. */
const MUTATORS: Record<CollectionKind, Words> = {
  array: exactly([
    "copyWithin",
    "fill",
    "pop",
    "push",
    "reverse",
    "set",
    "shift",
    "sort",
    "splice",
    "unshift",
  ]),
  date: exactly(
    prefixed(
      ["set", "setUTC"],
      ["Date", "FullYear", "Hours", "Milliseconds", "Minutes", "Month", "Seconds", "Time"],
    ),
  ),
  map: exactly(["clear", "delete", "getOrInsert", "getOrInsertComputed", "set"]),
  set: exactly(["add", "clear", "delete"]),
  other: exactly([]),
};

export function isMutatorOf(kind: CollectionKind, method: string): boolean {
  return MUTATORS[kind](method);
}

/** Whether some built-in has a mutator of this name. */
export const isMutatorName = either(...Object.values(MUTATORS));

/** These hand each element to a callback before they return. */
export const iterates = exactly([
  "every",
  "filter",
  "find",
  "findIndex",
  "findLast",
  "findLastIndex",
  "flatMap",
  "forEach",
  "map",
  "reduce",
  "reduceRight",
  "some",
  "sort",
  "toSorted",
]);

/** These hand their callback an accumulator first, and the element second. */
export const folds = exactly(["reduce", "reduceRight"]);

/** These run the callback that is their second argument before they return. */
export const replacesText = exactly(["replace", "replaceAll"]);

/** These run the function that they are called on. */
export const invokesFunction = exactly(["apply", "call"]);

/** These make an array of whatever they are given. */
export const makesArray = exactly([
  "Array.from",
  "Array.of",
  "Object.entries",
  "Object.keys",
  "Object.values",
]);

/** Called on an array, these give an array. */
export const keepsArray = exactly([
  "concat",
  "fill",
  "filter",
  "flat",
  "flatMap",
  "map",
  "slice",
  "sort",
  "toReversed",
  "toSorted",
]);

/** Hardly anything but an array has these. */
export const growsArray = exactly(["push", "splice", "unshift"]);

/** These mutators return their array, so a copy can take its place. */
export const rearranges = exactly(["copyWithin", "fill", "reverse", "sort"]);

/** These say how much a collection holds. */
export const isSize = exactly(["length", "size"]);

/** These look something up, and give `null` or `undefined` if it is not there. */
export const mayFindNothing = exactly([
  "at",
  "closest",
  "exec",
  "find",
  "findLast",
  "get",
  "getAttribute",
  "getContext",
  "getElementById",
  "match",
  "pop",
  "querySelector",
  "shift",
]);

/** These list an object's own properties, or make an object that stands in for it. */
export const listsProperties = exactly([
  "Object.create",
  "Object.entries",
  "Object.getOwnPropertyDescriptors",
  "Object.getOwnPropertyNames",
  "Object.keys",
  "Object.values",
  "JSON.stringify",
  "Reflect.ownKeys",
  "structuredClone",
]);

/** These write their first argument under the key that is their second. */
export const storesByKey = exactly([
  "Object.defineProperty",
  "Reflect.defineProperty",
  "Reflect.set",
]);

/** Methods of every object that add one half of an accessor to it. */
export const addsHalf = exactly(["__defineGetter__", "__defineSetter__"]);

/** After one of these, an accessor may be gone. */
export const redefines = exactly([
  "Object.defineProperties",
  "Object.defineProperty",
  "Object.setPrototypeOf",
  "Reflect.defineProperty",
  "Reflect.setPrototypeOf",
]);

/** These never give `0` or `""`, though their types allow it. */
export const isNeverFalsyFunction = exactly([
  "Date.now",
  "JSON.stringify",
  "Math.random",
  "performance.now",
]);

/** The same, whatever they are called on. */
export const isNeverFalsyMethod = exactly([
  "createObjectURL",
  "randomUUID",
  "setInterval",
  "setTimeout",
  "toFixed",
  "toISOString",
]);

/** These give the same for a list before and after it is sorted. */
export const ignoresOrder = exactly(["every", "includes", "length", "some"]);
