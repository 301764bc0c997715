import { exactly, startingWith } from "./words.js";

/** The classes of the runtime, which enforce their logic themselves. */
export const isRuntimeWrapper = exactly(["Guarded", "Lazy", "Once"]);

/** How the value of a lazy wrapper is read. */
export const unwraps = exactly(["get", "getValue", "value"]);

/** A decorator with such a name runs its member only once. */
export const memoizes = startingWith(["cache", "lazy", "memo"]);

/** Given an object, a key and a value, these put the value in the place of a getter, as in PDF.js. */
export const replacesGetter = exactly(["shadow"]);
