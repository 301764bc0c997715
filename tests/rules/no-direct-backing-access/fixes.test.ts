import rule from "../../../rules/no-direct-backing-access.js";
import { suite } from "../../support/suite.js";

suite("fixes", rule, {
  valid: [
    {
      name: "a read through the getter",
      code: `class Tab { #title = ""; get title() { return this.#title; } shout() { return this.title; } }`,
    },
  ],
  invalid: [
    {
      name: "a read past a plain getter is fixed",
      code: `class Tab { #title = ""; get title() { return this.#title; } shout() { return [|this.#title|]; } }`,
      output: `class Tab { #title = ""; get title() { return this.#title; } shout() { return this.title; } }`,
      errors: [{ messageId: "plainRead", data: { field: "#title", property: "title" } }],
    },
  ],
});
