import rule from "../../../rules/no-broken-lazy-guard.js";
import { suite } from "../../support/suite.js";
import { broken, sound } from "./cases.js";

const NEVER_SET = { messageId: "flagNeverSet", data: { property: "rows", tested: "#counted" } };

suite("a flag that is never set", rule, {
  valid: [
    ...sound({
      "the getter sets it": `#counted = false; #rows = 0; get rows() { if (!this.#counted) { this.#rows = measure(); this.#counted = true; } return this.#rows; }`,
      "a method sets it": `#counted = false; #rows = 0; get rows() { if (!this.#counted) this.#rows = measure(); return this.#rows; } freeze() { this.#counted = true; }`,
      "it is given a computed value": `#counted = false; #rows = 0; get rows() { if (!this.#counted) this.#rows = measure(); return this.#rows; } freeze(on) { this.#counted = on; }`,
      "options may set it": `_counted = false; #rows = 0; constructor(options) { Object.assign(this, options); } get rows() { if (!this._counted) this.#rows = measure(); return this.#rows; }`,
      "a computed key may set it": `private _counted = false; #rows = 0; put(key: string) { this[key] = true; } get rows() { if (!this._counted) this.#rows = measure(); return this.#rows; }`,
      "it is a constant switch": `readonly #counted = false; #rows = 0; get rows() { if (!this.#counted) this.#rows = measure(); return this.#rows; }`,
      "it is public": `counted = false; #rows = 0; get rows() { if (!this.counted) this.#rows = measure(); return this.#rows; }`,
      "the value builds on the old one": `#counted = false; #rows = 0; get rows() { if (!this.#counted) this.#rows = this.#rows + 1; return this.#rows; }`,
    }),
  ],
  invalid: [
    broken(
      "options cannot set a `#flag`",
      `#counted = false; #rows = 0; constructor(options) { Object.assign(this, options); } get rows() { if ([|!this.#counted|]) { this.#rows = measure(); } return this.#rows; }`,
      {
        ...NEVER_SET,
        code: "this.#counted = true",
        repaired: `#counted = false; #rows = 0; constructor(options) { Object.assign(this, options); } get rows() { if (!this.#counted) { this.#rows = measure(); this.#counted = true; } return this.#rows; }`,
      },
    ),
    broken(
      "a guard without braces",
      `#counted = false; #rows = 0; get rows() { if ([|!this.#counted|]) this.#rows = measure(); return this.#rows; }`,
      {
        ...NEVER_SET,
        code: "this.#counted = true",
        repaired: `#counted = false; #rows = 0; get rows() { if (!this.#counted) { this.#rows = measure(); this.#counted = true; } return this.#rows; }`,
      },
    ),
    broken(
      "the new line goes below a trailing comment",
      `#counted = false; #rows = 0; get rows() { if ([|!this.#counted|]) {\n  this.#rows = measure(); // slow\n} return this.#rows; }`,
      {
        ...NEVER_SET,
        code: "this.#counted = true",
        repaired: `#counted = false; #rows = 0; get rows() { if (!this.#counted) {\n  this.#rows = measure(); // slow\n  this.#counted = true;\n} return this.#rows; }`,
      },
    ),
    broken(
      "a store that is returned",
      `#counted = false; #rows = 0; get rows() { if ([|this.#counted|]) return this.#rows; return (this.#rows = measure()); }`,
      {
        ...NEVER_SET,
        code: "this.#counted = true",
        repaired: `#counted = false; #rows = 0; get rows() { if (this.#counted) return this.#rows; this.#rows = measure(); this.#counted = true; return this.#rows; }`,
      },
    ),
    broken(
      "the getter stores the wrong value",
      `#counted = false; #rows = 0; get rows() { if ([|!this.#counted|]) { this.#rows = measure(); this.#counted = false; } return this.#rows; }`,
      {
        ...NEVER_SET,
        code: "this.#counted = true",
        repaired: `#counted = false; #rows = 0; get rows() { if (!this.#counted) { this.#rows = measure(); this.#counted = true; } return this.#rows; }`,
      },
    ),
    broken(
      "a dirty flag that is never lowered",
      `#dirty = true; #rows = 0; get rows() { if ([|this.#dirty|]) { this.#rows = measure(); } return this.#rows; } touch() { this.#dirty = true; }`,
      {
        messageId: "flagNeverSet",
        data: { property: "rows", tested: "#dirty" },
        code: "this.#dirty = false",
        repaired: `#dirty = true; #rows = 0; get rows() { if (this.#dirty) { this.#rows = measure(); this.#dirty = false; } return this.#rows; } touch() { this.#dirty = true; }`,
      },
    ),
  ],
});
