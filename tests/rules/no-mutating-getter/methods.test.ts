import rule from "../../../rules/no-mutating-getter.js";
import { suite } from "../../support/suite.js";
import { calls, changes } from "./errors.js";

suite("methods of the class", rule, {
  valid: [
    {
      name: "a method that only reads",
      code: `class Cart { items = [1]; count() { return this.items.length; } get isEmpty() { return this.count() === 0; } }`,
    },
    {
      name: "a method that is only bound",
      code: `class Page { views = 0; count() { this.views++; } get counter() { return this.count.bind(this); } }`,
    },
    {
      name: "a method that fills a fresh argument",
      code: `class Tree { collect(out) { out.push(1); return out; } get leaves() { return this.collect([]); } }`,
    },
    {
      name: "a step that an argument turns off",
      code: `class Lexer { at = 0; read(consume) { if (consume) this.at++; return 1; } get next() { return this.read(false); } }`,
    },
    {
      name: "a step that a default turns off",
      code: `class Lexer { at = 0; skip() { this.at++; } read(consume = false) { if (consume) this.skip(); } get next() { return this.read(); } }`,
    },
    {
      name: "a step that an options object may turn off",
      code: `class Lexer { at = 0; read({ peek }) { if (!peek) this.at++; return 1; } get next() { return this.read({ peek: true }); } }`,
    },
    {
      name: "a helper with its own guard",
      code: `
        class Plot {
          #dirty = true;
          #min = 0;
          #max = 0;
          #refresh() {
            if (!this.#dirty) return;
            this.#min = measure();
            this.#max = measure();
            this.#dirty = false;
          }
          get min() { this.#refresh(); return this.#min; }
          get max() { this.#refresh(); return this.#max; }
        }
      `,
    },
    {
      name: "a helper that asks another object whether to refresh",
      code: `class Plot { #min = 0; socket = connect(); #sync() { if (this.socket.expired) this.#min = measure(); } get min() { this.#sync(); return this.#min; } }`,
    },
    {
      name: "a helper that creates what the getter uses",
      code: `class Feed { open() { if (!this.socket) this.socket = connect(); return this.socket; } get timeout() { return this.open().timeout; } }`,
    },
    {
      name: "a helper that memoizes by key",
      code: `
        class Stats {
          #memo = new Map();
          #cached(key, compute) {
            if (!this.#memo.has(key)) this.#memo.set(key, compute());
            return this.#memo.get(key);
          }
          get mean() { return this.#cached("mean", measure); }
        }
      `,
    },
    {
      name: "a helper that sorts once",
      code: `
        class Race {
          #times = [1];
          #isSorted = false;
          #order() { if (!this.#isSorted) { this.#times.sort(); this.#isSorted = true; } }
          get best() { this.#order(); return this.#times[0]; }
        }
      `,
    },
    {
      name: "a helper that counts under a cache's guard",
      code: `
        class Feed {
          #socket;
          misses = 0;
          #miss() { this.misses++; }
          get socket() {
            if (!this.#socket) { this.#miss(); this.#socket = connect(); }
            return this.#socket;
          }
        }
      `,
    },
  ],
  invalid: [
    {
      name: "a method that mutates further down",
      code: `
        class Page {
          views = 0;
          #count() { this.views++; }
          #track() { this.#count(); }
          get text() { [|this.#track()|]; return ""; }
        }
      `,
      errors: [calls("text", "#track", "this.views", 3)],
    },
    {
      name: "methods that call each other",
      code: `class Walk { steps = 0; a() { this.b(); } b() { this.steps++; this.a(); } get done() { return [|this.a()|]; } }`,
      errors: [calls("done", "a", "this.steps", 1)],
    },
    {
      name: "a static method",
      code: `class Job { static #count = 0; static next() { return Job.#count++; } get id() { return [|Job.next()|]; } }`,
      errors: [calls("id", "next", "Job.#count", 1)],
    },
    {
      name: "an inherited method",
      code: `class Base { n = 0; touch() { this.n++; } } class Page extends Base { get text() { return [|super.touch()|]; } }`,
      errors: [calls("text", "touch", "this.n", 1)],
    },
    {
      name: "a method that is handed to forEach",
      code: `class Sum { all = [1]; n = 0; add = (n) => { this.n += n; }; get done() { [|this.all.forEach(this.add)|]; return 1; } }`,
      errors: [calls("done", "add", "this.n", 1)],
    },
    {
      name: "a getter that mutates is reported once",
      code: `class Queue { #next = 0; get ticket() { return [|this.#next++|]; } get label() { return String(this.ticket); } }`,
      errors: [changes("ticket", "this.#next")],
    },
    {
      name: "a method that is given state to change",
      code: `class Tree { all = [1]; collect(out) { out.push(1); return out; } get leaves() { return [|this.collect(this.all)|]; } }`,
      errors: [calls("leaves", "collect", "out", 1)],
    },
    {
      name: "a step that an argument turns on",
      code: `class Lexer { at = 0; read(consume) { if (consume) this.at++; return 1; } get next() { return [|this.read(true)|]; } }`,
      errors: [calls("next", "read", "this.at", 1)],
    },
    {
      name: "a helper without a guard",
      code: `class Plot { #min = 0; #refresh() { this.#min = measure(); } get min() { [|this.#refresh()|]; return this.#min; } }`,
      errors: [calls("min", "#refresh", "this.#min", 1)],
    },
    {
      name: "a helper that only sets a flag",
      code: `class Field { touched = false; touch() { if (!this.touched) this.touched = true; } get text() { [|this.touch()|]; return ""; } }`,
      errors: [calls("text", "touch", "this.touched", 1)],
    },
  ],
});
