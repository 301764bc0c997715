import rule from "../../../rules/no-mutating-getter.js";
import { suite } from "../../support/suite.js";
import { changes, rewrites } from "./errors.js";

const options = [{ allowReusedResult: true }];

suite("allowReusedResult", rule, {
  valid: [
    {
      name: "a buffer that is overwritten",
      options,
      code: `class Dot { x = 0; #at = [0]; get at() { this.#at[0] = this.x; return this.#at; } }`,
    },
    {
      name: "a buffer that is emptied and filled",
      options,
      code: `class Row { all = [1]; #odd = [1]; get odd() { this.#odd.length = 0; for (const n of this.all) this.#odd.push(n); return this.#odd; } }`,
    },
    {
      name: "a buffer that is worked on after it is overwritten",
      options,
      code: `class Dot { x = 0; #at = { x: 0 }; get at() { this.#at.x = this.x; this.#at.x *= 2; return this.#at; } }`,
    },
    {
      name: "a module's buffer that a method fills",
      options,
      code: `const at = { x: 0 }; class Dot { x = 0; copyTo(out) { out.x = this.x; return out; } get at() { return this.copyTo(at); } }`,
    },
  ],
  invalid: [
    {
      name: "a buffer, by default",
      code: `class Dot { x = 0; #at = [0]; get at() { [|this.#at[0] = this.x|]; return this.#at; } }`,
      errors: [rewrites("at", "this.#at[0]")],
    },
    {
      name: "a result that grows",
      options,
      code: `class Log { #times = [0]; get times() { [|this.#times.push(1)|]; return this.#times; } }`,
      errors: [rewrites("times", "this.#times")],
    },
    {
      name: "a result that moves on",
      options,
      code: `class Dot { #at = { x: 0 }; get at() { [|this.#at.x += 1|]; return this.#at; } }`,
      errors: [rewrites("at", "this.#at.x")],
    },
    {
      name: "a result that is merged into",
      options,
      code: `class Skin { #all = {}; extra = {}; get all() { [|Object.assign(this.#all, this.extra)|]; return this.#all; } }`,
      errors: [rewrites("all", "this.#all")],
    },
    {
      name: "an object that is not the result",
      options,
      code: `class Dot { x = 0; last = [0]; get at() { [|this.last[0] = this.x|]; return [this.x]; } }`,
      errors: [changes("at", "this.last[0]")],
    },
  ],
});
