import { containing, either, startingWith } from "./words.js";

/** A member with such a name says that it leaves the setter's work out. */
export const worksQuietly = containing([
  "directly",
  "noNotif",
  "noUpdate",
  "quietly",
  "silently",
  "without",
]);

/** The same, if it is not public. A public `force()` may just as well have forgotten. */
export const worksBehindSetter = either(
  worksQuietly,
  containing(["deserializ", "internal", "silent"]),
  startingWith(["force"]),
);

/** A comment with such words beside a direct write says that it is meant. */
export const explainsBypass = containing([
  "\\bsetter",
  "\\bbypass",
  "\\bdirectly",
  "(?:\\b(?:avoid|without|not|skip|prevent)|n['’]t)\\w* (?:\\w+ ){0,3}(?:trigger|fir|emit|notif|rais|event|observ)",
]);
