import rule from "../../../rules/no-mutating-getter.js";
import { suite } from "../../support/suite.js";
import { changes } from "./errors.js";

suite("caches that are refreshed", rule, {
  valid: [
    {
      name: "a cache that a function refreshes in place",
      code: `
        class Mesh {
          #isStale = true;
          #box = { width: 0 };
          get box() {
            if (!this.#isStale) return this.#box;
            this.#isStale = false;
            return fit(this, this.#box);
          }
        }
      `,
    },
    {
      name: "a dirty flag",
      code: `class Box { dirty = true; size = 0; get width() { if (this.dirty) { this.size = measure(); this.dirty = false; } return this.size; } }`,
    },
    {
      name: "a dirty bit",
      code: `class Box { #dirty = 3; #size = { w: 0 }; get size() { if (this.#dirty & 1) { this.#size.w = measure(); this.#dirty &= ~1; } return this.#size; } }`,
    },
    {
      name: "a set of dirty keys",
      code: `class Box { #stale = new Set(); #width = 0; get width() { if (this.#stale.has("w")) { this.#width = measure(); this.#stale.delete("w"); } return this.#width; } }`,
    },
    {
      name: "a version key",
      code: `class Box { version = 0; #seen = -1; #width = 0; get width() { if (this.#seen !== this.version) { this.#width = measure(); this.#seen = this.version; } return this.#width; } }`,
    },
    {
      name: "a key that is remembered after the test",
      code: `class Box { text = ""; #last = ""; #width = 0; get width() { if (this.text !== this.#last) this.#width = measure(); this.#last = this.text; return this.#width; } }`,
    },
    {
      name: "a time to live, behind a method",
      code: `class Box { at = 0; #width = 0; isOld() { return Date.now() > this.at; } get width() { if (this.isOld()) { this.#width = measure(); this.at = Date.now() + 9; } return this.#width; } }`,
    },
    {
      name: "a cache that is rebuilt in place",
      code: `
        class Index {
          #dirty = true;
          #ids = new Set();
          rows = [1];
          get ids() {
            if (this.#dirty) {
              this.#ids.clear();
              for (const row of this.rows) this.#ids.add(row);
              this.#dirty = false;
            }
            return this.#ids;
          }
        }
      `,
    },
    {
      name: "a function that writes into the cache",
      code: `class Node { #dirty = true; #matrix = [0]; get matrix() { if (this.#dirty) { compose(this.#matrix); this.#dirty = false; } return this.#matrix; } }`,
    },
    {
      name: "a method that sorts under the flag",
      code: `class Race { #times = [1]; #dirty = true; #order() { this.#times.sort(); } get times() { if (this.#dirty) { this.#order(); this.#dirty = false; } return this.#times; } }`,
    },
    {
      name: "the caches of two getters",
      code: `
        class Plot {
          dirty = true;
          get min() { if (this.dirty) { this.low = measure(); this.high = measure(); this.dirty = false; } return this.low; }
          get max() { return this.high; }
        }
      `,
    },
    {
      name: "a stale value that is dropped and made again",
      code: `class Feed { #socket; get socket() { if (this.#socket?.expired) this.#socket = undefined; return (this.#socket ??= connect()); } }`,
    },
    {
      name: "a memo that a new version clears",
      code: `
        class Stats {
          version = 0;
          #seen = 0;
          #memo = new Map();
          get mean() {
            if (this.#seen !== this.version) { this.#memo.clear(); this.#seen = this.version; }
            if (!this.#memo.has("mean")) this.#memo.set("mean", measure());
            return this.#memo.get("mean");
          }
        }
      `,
    },
    {
      name: "a memo that evicts",
      code: `
        class Stats {
          static memo = new Map();
          get mean() {
            if (!Stats.memo.has(this)) {
              Stats.memo.set(this, measure());
              if (Stats.memo.size > 99) Stats.memo.delete(Stats.memo.keys().next().value);
            }
            return Stats.memo.get(this);
          }
        }
      `,
    },
    {
      name: "pending items that are merged in",
      code: `
        class List {
          #pending = [];
          #items = [];
          get items() {
            if (this.#pending.length > 0) { this.#items.push(...this.#pending); this.#pending = []; }
            return this.#items;
          }
        }
      `,
    },
    {
      name: "a precondition before a guard",
      code: `class Box { open = true; #width; get width() { if (!this.open) return 0; if (!this.#width) this.#width = measure(); return this.#width; } }`,
    },
  ],
  invalid: [
    {
      name: "a flag that reading clears",
      code: `class Box { #dirty = true; get changed() { const was = this.#dirty; if (was) [|this.#dirty = false|]; return was; } }`,
      errors: [changes("changed", "this.#dirty")],
    },
    {
      name: "a change that only the first reader hears of",
      code: `
        class Box {
          #dirty = true;
          #seenAt = 0;
          get changed() {
            if (!this.#dirty) return false;
            [|this.#dirty = false|];
            [|this.#seenAt = Date.now()|];
            return true;
          }
        }
      `,
      errors: [changes("changed", "this.#dirty"), changes("changed", "this.#seenAt")],
    },
    {
      name: "a stale value that is only dropped",
      code: `class Feed { #socket; get socket() { if (this.#socket?.expired) [|this.#socket = undefined|]; return this.#socket; } }`,
      errors: [changes("socket", "this.#socket")],
    },
    {
      name: "a buffer that reading drains",
      code: `class Log { #lines = [""]; get lines() { const lines = this.#lines; if (lines.length > 0) [|this.#lines = []|]; return lines; } }`,
      errors: [changes("lines", "this.#lines")],
    },
    {
      name: "a queue that reading advances",
      code: `class Player { #queue = [""]; #song; get song() { if (this.#queue.length > 0) this.#song = [|this.#queue.shift()|]; return this.#song; } }`,
      errors: [changes("song", "this.#queue")],
    },
    {
      name: "a cursor that reading advances",
      code: `class Chain { #link = { next: null }; get link() { if (this.#link.next) [|this.#link = this.#link.next|]; return this.#link; } }`,
      errors: [changes("link", "this.#link")],
    },
    {
      name: "a time that each read moves on",
      code: `class Clock { #last = 0; get elapsed() { const gap = Date.now() - this.#last; if (gap > 0) [|this.#last = Date.now()|]; return gap; } }`,
      errors: [changes("elapsed", "this.#last")],
    },
    {
      name: "a precondition is no guard",
      code: `class Box { open = true; #width = 0; get width() { if (!this.open) return 0; [|this.#width = measure()|]; return this.#width; } }`,
      errors: [changes("width", "this.#width")],
    },
    {
      name: "a loop is no guard",
      code: `class Race { times = [1]; #last = 0; get last() { for (const time of this.times) [|this.#last = time|]; return this.#last; } }`,
      errors: [changes("last", "this.#last")],
    },
    {
      name: "a counted loop is no guard",
      code: `class Grid { cells = [1]; get size() { for (let i = 0; i < this.cells.length; i++) [|this.cells[i] = i|]; return this.cells.length; } }`,
      errors: [changes("size", "this.cells[i]")],
    },
    {
      name: "a counter beside a cache",
      code: `class Box { reads = 0; #width; get width() { [|this.reads++|]; return (this.#width ??= measure()); } }`,
      errors: [changes("width", "this.reads")],
    },
  ],
});
