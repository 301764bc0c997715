import rule from "../../../rules/no-mutating-getter.js";
import { suite } from "../../support/suite.js";
import { calls, changes } from "./errors.js";

suite("what a second read would do", rule, {
  valid: [
    {
      name: "a bit that helpers test and clear",
      code: `
        class Lamp {
          #flags = 3;
          #glow = [0];
          #isSet(bit) { return (this.#flags & bit) !== 0; }
          #clear(bit) { this.#flags &= ~bit; }
          get glow() {
            if (this.#isSet(2)) { this.#glow[0] = measure(); this.#clear(2); }
            return this.#glow;
          }
        }
      `,
    },
    {
      name: "a stamp behind a local",
      code: `
        class View {
          #seen = 0;
          get box() {
            const isOld = this.model.version !== this.#seen;
            if (isOld) this.#seen = this.model.version;
            if (isOld) this.bounds.fit(this.model);
            return this.bounds;
          }
        }
      `,
    },
    {
      name: "a guard that an unseen base class keeps",
      code: `
        import { Base } from "./base.js";
        class Race extends Base {
          #times = [1];
          get times() {
            if (this.isDirty()) { this.#times.sort(); this.markClean(); }
            return this.#times;
          }
        }
      `,
    },
    {
      name: "a write that keeps the value where there is one",
      code: `class Feed { get socket() { this._socket = this._socket || connect(); return this._socket; } }`,
    },
    {
      name: "constants that are set up once",
      code: `class Grid { get size() { if (!this.isReady) { this.isReady = true; this.rows = 2; this.columns = 3; } return this.rows * this.columns; } }`,
    },
    {
      name: "a warning that is given once",
      code: `let told = false; class Api { get old() { if (!told) { told = true; console.warn("old"); } return 1; } }`,
    },
    {
      name: "a warning that is given once for each name",
      code: `
        class Api {
          #told = new Set();
          #warn(name) { if (this.#told.has(name)) return; this.#told.add(name); console.warn(name); }
          get old() { this.#warn("old"); return 1; }
        }
      `,
    },
    {
      name: "a cache in each element",
      code: `class Row { cells = []; get width() { let sum = 0; for (const cell of this.cells) sum += cell.width ??= measure(cell); return sum; } }`,
    },
    {
      name: "a queue that is drained into the cache",
      code: `class List { #new = []; #all = []; get all() { while (this.#new.length > 0) this.#all.push(this.#new.shift()); return this.#all; } }`,
    },
    {
      name: "the next of a queue, taken while there is none",
      code: `class Player { #queue = [""]; #song; get song() { if (!this.#song) this.#song = this.#queue.shift(); return this.#song; } }`,
    },
    {
      name: "a getter that replaces itself through a function",
      code: `
        function shadow(object, key, value) { Object.defineProperty(object, key, { value }); return value; }
        class Page { get size() { return shadow(this, "size", measure()); } }
      `,
    },
    {
      name: "a getter that replaces itself through an imported function",
      code: `import { shadow } from "./shadow.js"; let next = 0; class Page { get id() { return shadow(this, "id", next++); } }`,
    },
    {
      name: "an object's getter that replaces itself",
      code: `const page = { get size() { Object.defineProperty(page, "size", { value: 0, writable: true }); return (page.size = measure()); } };`,
    },
    {
      name: "a descriptor that deletes itself under a computed key",
      hosts: ["espree"],
      code: `function lazy(object, key) { Object.defineProperty(object, key, { configurable: true, get() { delete this[key]; return (this[key] = measure()); } }); }`,
    },
    {
      name: "a function that keeps state of its own",
      code: `const seen = []; function track(one) { seen.push(one); } class Cell { get value() { track(this); return 1; } }`,
    },
    {
      name: "a getter that is only there to be noticed",
      hosts: ["espree"],
      code: `let isRead = false; listen({ get passive() { isRead = true; } });`,
    },
    {
      name: "the same, with an answer",
      hosts: ["espree"],
      code: `let isRead = false; listen({ get passive() { isRead = true; return false; } });`,
    },
  ],
  invalid: [
    {
      name: "a flag that a getter of real state raises",
      code: `let isRead = false; class Box { #size = 0; get size() { [|isRead = true|]; return this.#size; } }`,
      errors: [changes("size", "isRead")],
    },
    {
      name: "a stamp that makes the second answer differ",
      code: `class View { #seen = 0; get isOld() { if (this.model.version === this.#seen) return false; [|this.#seen = this.model.version|]; return true; } }`,
      errors: [changes("isOld", "this.#seen")],
    },
    {
      name: "a count up to a limit",
      code: `class Dice { #rolls = 0; get rolls() { if (this.#rolls < 9) [|this.#rolls++|]; return this.#rolls; } }`,
      errors: [changes("rolls", "this.#rolls")],
    },
    {
      name: "a sort behind a test that stays true",
      code: `class Race { #times = [1]; get best() { if (this.#times.length > 1) [|this.#times.sort()|]; return this.#times[0]; } }`,
      errors: [changes("best", "this.#times")],
    },
    {
      name: "a queue that is handed out and emptied",
      code: `class Log { #lines = [""]; get lines() { if (this.#lines.length === 0) return []; return [|this.#lines.splice(0)|]; } }`,
      errors: [changes("lines", "this.#lines")],
    },
    {
      name: "a warning that is counted each time",
      code: `let told = 0; class Api { get old() { [|told++|]; console.warn("old"); return 1; } }`,
      errors: [changes("old", "told")],
    },
    {
      name: "a function that defines another property",
      code: `
        function shadow(object, key, value) { Object.defineProperty(object, key, { value }); return value; }
        class Page { get size() { return [|shadow(this, "last", measure())|]; } }
      `,
      errors: [calls("size", "shadow", "object", 1)],
    },
    {
      name: "a date that another getter picks",
      code: `class Trip { from = new Date(); to = new Date(); get day(): Date { return this.from ?? this.to; } get month() { return [|this.day.setDate(1)|]; } }`,
      errors: [changes("month", "this.day")],
    },
  ],
});
