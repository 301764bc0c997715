import { exactly } from "./words.js";

/** Whatever they are called on, these give a number, and `0` is an ordinary one. */
export const mayGiveZero = exactly([
  "findIndex",
  "findLastIndex",
  "indexOf",
  "lastIndexOf",
  "parseFloat",
  "parseInt",
]);
