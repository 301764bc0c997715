import { startingWithWord } from "./words.js";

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
