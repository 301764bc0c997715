import { either, endingWith, startingWithWord } from "./words.js";

/** These run other code's listeners before they return. */
export const notifies = startingWithWord([
  "broadcast",
  "dispatch",
  "emit",
  "fire",
  "notify",
  "publish",
  "trigger",
]);

/** A member with such a name is told of what has happened elsewhere. */
export const handlesEvent = either(
  startingWithWord(["handle", "on"]),
  endingWith(["changed", "handler", "listener"]),
);

/** These finish the work of a constructor, before anything reads the object. */
export const setsUp = startingWithWord([
  "componentWillLoad",
  "componentWillMount",
  "init",
  "initialise",
  "initialize",
  "ngAfterContentInit",
  "ngOnInit",
  "setup",
  "setUp",
]);
