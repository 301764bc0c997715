import { unsubscribes } from "./effects.js";
import { containing, either, exactly, prefixed, startingWith, startingWithWord } from "./words.js";

const HOOK_PREFIXES = ["", "on", "ngOn", "before", "do", "will", "componentWill"];

const TEARDOWN = [
  "cleanup",
  "clean_up",
  "deinit",
  "destroy",
  "destruct",
  "disconnectedCallback",
  "dispose",
  "finalize",
  "shutdown",
  "teardown",
  "tear_down",
  "unmount",
];

/** After one of these, the object is not used again. */
export const tearsDown = either(
  startingWith(prefixed(HOOK_PREFIXES, TEARDOWN)),
  exactly(["[Symbol.dispose]", "[Symbol.asyncDispose]"]),
);

/** These throw a value away, though the object may live on. */
export const discards = either(
  tearsDown,
  startingWith(prefixed(["", "on", "ngOn"], ["clear", "close", "invalidate", "release", "reset"])),
);

/** Called on an object, these take it out of use. */
export const ends = either(tearsDown, exactly(["close", "remove", "terminate"]));

/** These give up something that would live on: a subscription, a timer, a resource or a share in one. */
export const releases = either(
  tearsDown,
  unsubscribes,
  startingWithWord([
    "abort",
    "cancel",
    "clear(?:Interval|Timeout)",
    "close",
    "dec(?:rement)?Ref",
    "detach",
    "free",
    "release",
    "unref",
  ]),
);

/** A flag with such a name asks for a value to be computed once more, where others switch a mode on. */
export const marksStale = containing([
  "dirty",
  "invalidated",
  "needs?_?(?:re|update)",
  "out_?(?:dated|of_?date)",
  "stale",
]);
