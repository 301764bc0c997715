import { containing, endingWith, exactly, type Words } from "./words.js";

/** Given two values, or called on one with the other, these say whether the two are alike. */
export const testsEquality = exactly([
  "areEqual",
  "arraysEqual",
  "deepEqual",
  "deepEquals",
  "eq",
  "equal",
  "equals",
  "isDeepStrictEqual",
  "isEqual",
  "shallowEqual",
]);

const namesChange = containing(["change", "dirty", "invalidate", "redraw", "repaint"]);
const deniesChange = containing(["(?:un|no|not)[-_ ]?(?:change|dirty)", "clear", "reset"]);

/** A call, an event or a flag with such a name says that something has changed. */
export const meansChange: Words = (name) => namesChange(name) && !deniesChange(name);

/** Angular's decorators, which note a member and leave it as it is. Any other may add a half. */
export const onlyAnnotates = exactly([
  "ContentChild",
  "ContentChildren",
  "HostBinding",
  "Input",
  "Output",
  "ViewChild",
  "ViewChildren",
]);

/** In a doc comment, this says that a property is not to be written. */
export const tagsReadOnly = containing(["@readonly\\b"]);

/** In a doc comment, these tell callers to leave a value as it is. */
export const forbidsChanges = containing([
  "read-?only",
  "(?:do not|don't|must not|should not|never) (?:be )?(?:change|modif|mutat)",
]);

/** After one of these, an array cannot be changed. */
export const freezes = endingWith(["freeze"]);

/** Given a collection, these give a copy of it. */
export const copiesArgument = exactly(["Array.from", "structuredClone"]);

/** Called on an array without arguments, these give a copy of it. */
export const copiesReceiver = exactly(["concat", "slice"]);

/** A date that is made from one of these is a copy. */
export const readsWholeDate = exactly(["getTime", "valueOf"]);

/** The built-in types that let whoever holds a value change it. */
export const isMutableType = exactly(["Array", "Date", "Map", "Set"]);

/** A value of one of these types cannot be changed in place. */
export const isPrimitiveType = exactly([
  "bigint",
  "boolean",
  "null",
  "number",
  "string",
  "undefined",
]);

/** A parameter with such a name is unused on purpose. */
export const marksUnused: Words = (name) => name?.startsWith("_") ?? false;
