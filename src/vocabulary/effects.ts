import {
  containing,
  either,
  endingWith,
  exactly,
  prefixed,
  startingWith,
  startingWithWord,
  type Words,
} from "./words.js";

/** Nothing depends on a line in a log, such as the warning of a deprecated accessor. */
export const isLogging = startingWith(
  prefixed(
    ["", "this\\.[#_]?"],
    ["console\\.", "debug\\.", "log\\.", "logger\\.", "deprecat", "warn"],
  ),
);

/** Given a value, these start to watch it. */
export const observes = startingWithWord(["listen", "observe", "subscribe", "watch"]);

/** Called on a value, or given one with a callback, these start to listen to it. */
export const subscribes = either(
  observes,
  startingWithWord(["add\\w*Listener", "connect", "on", "once"]),
);

/** These take a listener off again. */
export const unsubscribes = startingWithWord([
  "disconnect",
  "off",
  "remove\\w*Listeners?",
  "un(?:bind|listen|observe|register|subscribe|watch)",
]);

export const handlesListener = either(subscribes, unsubscribes);

/** By the hook that brings a value in, the calls that would send it straight back. */
export const ECHOES: ReadonlyMap<string | undefined, Words> = new Map([
  [
    "attributeChangedCallback",
    exactly(["removeAttribute", "setAttribute", "toggleAttribute"].map((name) => `this.${name}`)),
  ],
  // Angular's `ControlValueAccessor`.
  ["writeValue", endingWith(["changed?(?:Callback|Fn)?(?:\\.emit)?", "touched(?:\\.emit)?"])],
]);

/** These give a copy of what they are called on. */
export const copies = exactly(["clone", "slice"]);

/** A member with such a name says that it may have nothing to give. */
export const showsRawValue = either(
  startingWith(prefixed(["", "get"], ["cached", "existing", "maybe", "peek", "raw", "try"])),
  endingWith(["IfCreated", "IfExists", "IfLoaded", "IfPresent", "OrNull", "OrUndefined"]),
);

/** A function with such a name gives a value that is equal to the one that it gets. */
export const makesCopy = containing(["clone", "copy"]);
