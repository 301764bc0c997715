import { containing, either, endingWith, exactly, prefixed, startingWith } from "./words.js";

/** Called as a statement, these throw unless their arguments are in order. */
export const asserts = startingWith([
  "assert",
  "check",
  "ensure",
  "invariant",
  "require",
  "throwIf",
  "validate",
  "verify",
]);

/** A setter that only calls these is there to refuse a write. */
export const complains = containing([
  "warn",
  "error",
  "deprecat",
  "throw",
  "fail",
  "log",
  "noop",
  "ignore",
  "readonly",
  "read_only",
  "immutable",
  ...prefixed(["un", "not", "not_"], ["supported", "implemented", "reachable", "allowed"]),
]);

/** In the text of an error, these blame the object and not the value. */
export const blamesState = containing(
  [
    "already",
    "anymore",
    "closed",
    "destroyed",
    "detached",
    "disposed",
    "locked",
    "released",
    "any more",
    "no longer",
    "not attached",
    "not connected",
    "not open",
  ].map((words) => `\\b${words}\\b`),
);

/** A value for which one of these is false is not a good one. */
export const accepts = exactly([
  "endsWith",
  "has",
  "includes",
  "isArray",
  "isFinite",
  "isInteger",
  "isSafeInteger",
  "match",
  "startsWith",
  "test",
]);

/** A function with such a name says whether a value is a good one. */
export const meansValid = containing([
  "valid",
  "range",
  "between",
  "positive",
  "negative",
  "integer",
  "finite",
]);

/** A function with such a name says whether a value is a bad one. */
export const meansInvalid = either(
  containing(["invalid", "outOf"]),
  exactly(["isNaN"]),
  startingWith(["isNegative"]),
);

/** These check a value, without saying for what. */
export const isBareCheck = exactly(prefixed(["", "#", "_"], ["check", "verify"]));

/** These ask whether a value is one of a list. */
export const testsMembership = exactly(["has", "includes"]);

/** A test of one of these is still a test of the value. */
export const measures = exactly(["length", "size", "trim"]);

/** A comparison with such a name is a check of a range. */
export const isLimit = containing(["min", "max", "limit", "capacity", "bound", "length"]);

/** A field with such a name moves through states, so its setter rightly tests the old one. */
export const isProgress = containing(["state", "status", "stage", "phase"]);

/** A list with such a name has every state, not only those in which a write is allowed. */
export const listsEveryState = either(
  containing(["valid", "known"]),
  startingWith(prefixed(["", "all", "all_"], ["states$", "statuses$", "stages$", "phases$"])),
  startingWith(["Object\\."]),
);

/** An assertion with such a name asks only that a value is there, or is of a type. */
export const assertsType = either(
  endingWith(["defined", "exists", "instance", "instanceOf", "notNull", "type"]),
  exactly(["bool", "boolean", "func", "number", "object", "string"]),
);
