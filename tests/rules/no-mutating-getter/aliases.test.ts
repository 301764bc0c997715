import rule from "../../../rules/no-mutating-getter.js";
import { suite } from "../../support/suite.js";
import { changes } from "./errors.js";

suite("aliases and loops", rule, {
  valid: [
    {
      name: "a context that is saved and restored",
      code: `class Label { pen = open(); get width() { this.pen.save(); this.pen.font = "serif"; const width = measure(); this.pen.restore(); return width; } }`,
    },
    {
      name: "a spread copy",
      code: `class Theme { colors = { text: "" }; get dark() { const c = { ...this.colors }; c.text = "white"; return c; } }`,
    },
    {
      name: "the slots of a shallow copy",
      code: `class Menu { items = [1]; get padded() { const all = Array.from(this.items); all[0] = 0; all.push(1); return all; } }`,
    },
    {
      name: "elements that were copied",
      code: `class Menu { items = [{ on: true }]; get off() { const all = this.items.map((i) => ({ ...i })); all.forEach((i) => { i.on = false; }); return all; } }`,
    },
    {
      name: "the pairs of a map themselves",
      code: `class Pool { jobs = new Map(); get flipped() { const all = [...this.jobs]; for (const pair of all) pair.reverse(); return all; } }`,
    },
    {
      name: "the accumulator of reduce",
      code: `class Menu { items = [1]; get doubled() { return this.items.reduce((all, n) => { all.push(n); return all; }, []); } }`,
    },
    {
      name: "a local that is replaced by a copy",
      code: `class List { rows = [1]; get last() { let rows = this.rows; rows = rows.slice(); return rows.pop(); } }`,
    },
    {
      name: "a local that is copied whenever it is changed",
      code: `
        class List {
          rows = [1];
          isSorted = true;
          get shown() {
            let rows = this.rows;
            if (this.isSorted) rows = [...rows];
            if (this.isSorted) rows.sort();
            return rows;
          }
        }
      `,
    },
    {
      name: "a local that is copied in both arms",
      code: `
        class List {
          rows = [1];
          get last() {
            let rows = this.rows;
            if (measure()) rows = rows.filter(Boolean);
            else rows = rows.slice();
            return rows.pop();
          }
        }
      `,
    },
    {
      name: "what another getter copies",
      code: `class Log { #lines = [""]; get lines() { return [...this.#lines]; } get last() { return this.lines.pop(); } }`,
    },
    {
      name: "a member of a base class that cannot be seen",
      code: `import { Base } from "./base.js"; class Log extends Base { get last() { const all = this.lines; all.reverse(); return all[0]; } }`,
    },
  ],
  invalid: [
    {
      name: "an accumulator that starts as state",
      code: `class Menu { items = [1]; seen = [0]; get all() { return this.items.reduce((all, n) => { [|all.push(n)|]; return all; }, this.seen); } }`,
      errors: [changes("all", "all")],
    },
    {
      name: "an accumulator that starts as the first element",
      code: `class Menu { items = [{ cost: 1 }]; get sum() { return this.items.reduce((sum, one) => { [|sum.cost += one.cost|]; return sum; }); } }`,
      errors: [changes("sum", "sum.cost")],
    },
    {
      name: "a context that is saved and never restored",
      code: `class Label { pen = open(); get width() { this.pen.save(); [|this.pen.font = "serif"|]; return measure(); } }`,
      errors: [changes("width", "this.pen.font")],
    },
    {
      name: "a local alias",
      code: `class Theme { colors = { text: "" }; get dark() { const c = this.colors; [|c.text = "white"|]; return 1; } }`,
      errors: [changes("dark", "c.text")],
    },
    {
      name: "a destructured field",
      code: `class Log { lines = [""]; get last() { const { lines } = this; return [|lines.pop()|]; } }`,
      errors: [changes("last", "lines")],
    },
    {
      name: "a for-of variable",
      code: `class Menu { items = [{ on: true }]; get count() { for (const item of this.items) [|item.on = false|]; return 0; } }`,
      errors: [changes("count", "item.on")],
    },
    {
      name: "the elements of a shallow copy",
      code: `class Menu { items = [{ on: true }]; get count() { for (const item of [...this.items]) [|item.on = false|]; return 0; } }`,
      errors: [changes("count", "item.on")],
    },
    {
      name: "the values of a map's pairs",
      code: `class Pool { jobs = new Map(); get size() { for (const [, job] of this.jobs) [|job.seen = true|]; return 0; } }`,
      errors: [changes("size", "job.seen")],
    },
    {
      name: "the values of Object.entries",
      code: `class Pool { jobs = { a: { id: "" } }; get size() { Object.entries(this.jobs).forEach(([id, job]) => { [|job.id = id|]; }); return 0; } }`,
      errors: [changes("size", "job.id")],
    },
    {
      name: "a found element",
      code: `class Menu { items = [{ hits: 0 }]; get first() { const item = this.items.find(Boolean); [|item.hits++|]; return item; } }`,
      errors: [changes("first", "item.hits")],
    },
    {
      name: "a local that is copied on only some paths",
      code: `
        class List {
          rows = [1];
          query = "";
          get last() {
            let rows = this.rows;
            if (this.query) rows = rows.filter(Boolean);
            return [|rows.pop()|];
          }
        }
      `,
      errors: [changes("last", "rows")],
    },
    {
      name: "what another getter hands out",
      code: `class Log { #lines = [""]; get lines() { return this.#lines; } get last() { return [|this.lines.pop()|]; } }`,
      errors: [changes("last", "this.lines")],
    },
  ],
});
