import rule from "../../../rules/no-mutating-getter.js";
import { suite } from "../../support/suite.js";
import { changes } from "./errors.js";

suite("writes", rule, {
  valid: [
    {
      name: "a local accumulator",
      code: `class Cart { prices = [1]; get total() { let sum = 0; for (const p of this.prices) sum += p; return sum; } }`,
    },
    {
      name: "a local that hides an outer variable",
      code: `let count = 0; class Job { get id() { let count = 1; count++; return count; } }`,
    },
    {
      name: "the this of a nested function",
      code: `class Page { get text() { [1].forEach(function () { this.views = 1; }, {}); return ""; } }`,
    },
    {
      name: "a delete on the rest of a pattern",
      code: `class User { data = { id: 1, key: "" }; get safe() { const { id, ...rest } = this.data; delete rest.key; return rest; } }`,
    },
    {
      name: "Object.assign onto a new object",
      code: `class Chart { base = {}; get options() { return Object.assign({}, this.base); } }`,
    },
    {
      name: "a returned closure",
      code: `class Dialog { open = true; get close() { return () => { this.open = false; }; } }`,
    },
    {
      name: "a deferred callback",
      code: `class Dialog { reads = 0; get title() { defer(() => this.reads++); return ""; } }`,
    },
    {
      name: "a re-entry flag",
      code: `class Cell { #busy = false; get value() { this.#busy = true; try { return measure(); } finally { this.#busy = false; } } }`,
    },
    {
      name: "a value that is saved and restored",
      code: `class Pen { color = ""; get width() { const old = this.color; this.color = "red"; const width = measure(); this.color = old; return width; } }`,
    },
    {
      name: "a current reader that is cleared in finally",
      code: `let reader = null; class Cell { get value() { reader = this; try { return measure(); } finally { reader = null; } } }`,
    },
    {
      name: "a depth that goes up and down",
      code: `class Cell { #depth = 0; get value() { this.#depth++; const value = measure(); this.#depth--; return value; } }`,
    },
    {
      name: "rewinding a shared regular expression",
      code: `const WORD = /w+/g; class Line { text = ""; get hasWord() { WORD.lastIndex = 0; return WORD.test(this.text); } }`,
    },
    {
      name: "a module's scratch buffer",
      code: `
        const parts = [0, 0];
        class Tile {
          x = 0;
          get key() { parts[0] = this.x; parts[1] = measure(); return parts.join(); }
        }
      `,
    },
    {
      name: "a cursor that getters move both ways",
      code: `class Deck { at = 0; get first() { return (this.at = 0); } get next() { return ++this.at; } get previous() { return --this.at; } }`,
    },
  ],
  invalid: [
    {
      name: "an increment",
      code: `class Queue { #next = 0; get ticket() { return [|this.#next++|]; } }`,
      errors: [changes("ticket", "this.#next")],
    },
    {
      name: "an unguarded store of the result",
      code: `class Box { #width = 0; get width() { [|this.#width = measure()|]; return this.#width; } }`,
      errors: [changes("width", "this.#width")],
    },
    {
      name: "a setter",
      code: `class Tab { set seen(value) { emit("seen", value); } get title() { [|this.seen = true|]; return ""; } }`,
      errors: [changes("title", "this.seen")],
    },
    {
      name: "a static, by the class's name",
      code: `class Job { static count = 0; get id() { return [|++Job.count|]; } }`,
      errors: [changes("id", "Job.count")],
    },
    {
      name: "a static getter",
      code: `class Job { static #count = 0; static get id() { return [|this.#count++|]; } }`,
      errors: [changes("id", "this.#count")],
    },
    {
      name: "an outer variable",
      code: `let zähler = 0; class Job { get größe() { return ([|zähler += 1|]); } }`,
      errors: [changes("größe", "zähler")],
    },
    {
      name: "destructuring",
      code: `class Pair { a = 1; b = 2; get swapped() { [[|this.a|], [|this.b|]] = [this.b, this.a]; return this; } }`,
      errors: [changes("swapped", "this.a"), changes("swapped", "this.b")],
    },
    {
      name: "an alias of this",
      code: `class Page { views = 0; get text() { const self = this; [|self.views++|]; return ""; } }`,
      errors: [changes("text", "self.views")],
    },
    {
      name: "a cast",
      code: `class Page { get text() { [|(this as any).seen = true|]; return ""; } }`,
      errors: [changes("text", "(this as any).seen")],
    },
    {
      name: "a delete",
      code: `class Form { errors = { name: "" }; get isValid() { return [|delete this.errors.name|]; } }`,
      errors: [changes("isValid", "this.errors.name")],
    },
    {
      name: "Object.assign onto state",
      code: `class Chart { base = {}; get options() { return [|Object.assign(this.base, { grid: true })|]; } }`,
      errors: [changes("options", "this.base")],
    },
    {
      name: "Reflect.set",
      code: `class Chart { base = {}; get ready() { return [|Reflect.set(this.base, "grid", true)|]; } }`,
      errors: [changes("ready", "this.base")],
    },
    {
      name: "a local function that is called",
      code: `class Tree { depth = 0; get size() { const visit = () => { [|this.depth++|]; }; visit(); return 1; } }`,
      errors: [changes("size", "this.depth")],
    },
    {
      name: "a step that is only sometimes taken back",
      code: `class Deck { #at = 0; get card() { [|this.#at++|]; if (this.#at > 9) this.#at--; return this.#at; } }`,
      errors: [changes("card", "this.#at")],
    },
    {
      name: "a module's buffer that is handed out",
      code: `const parts = [0]; class Tile { x = 0; get key() { [|parts[0] = this.x|]; return parts; } }`,
      errors: [changes("key", "parts[0]")],
    },
    {
      name: "a module's object that other code reads",
      code: `
        const last = { x: 0 };
        export const lastX = () => last.x;
        class Tile { x = 0; get key() { [|last.x = this.x|]; return String(last.x); } }
      `,
      errors: [changes("key", "last.x")],
    },
  ],
});
