import rule from "../../../rules/no-mutating-getter.js";
import { suite } from "../../support/suite.js";
import { changes, copy } from "./errors.js";

suite("built-in mutators", rule, {
  valid: [
    {
      name: "a copy of a date",
      code: `class Trip { start = new Date(); get end() { const end = new Date(this.start); end.setDate(9); return end; } }`,
    },
    {
      name: "a method of the same name on a class of one's own",
      code: `class Money { add(n) { return new Money(); } } class Bill { net = new Money(); get gross() { return this.net.add(1); } }`,
    },
    {
      name: "an imported Map",
      code: `import { Map } from "./persistent.js"; class Store { data = new Map(); get marked() { return this.data.set("a", 1); } }`,
    },
    {
      name: "a value of unknown kind whose result is used",
      code: `class Table { constructor(rows) { this.rows = rows; } get last() { return this.rows.pop(); } }`,
    },
    {
      name: "a getter of another object, which may copy",
      hosts: ["typed"],
      code: `class Source { get ids() { return [1]; } } class View { source = new Source(); get ids() { return this.source.ids.sort(); } }`,
    },
    {
      name: "sort on a copy",
      code: `class Race { times = [2, 1]; get ranked() { return this.times.slice().sort(); } }`,
    },
    {
      name: "a method that is not named as a mutator",
      code: `class Feed { socket = connect(); get state() { this.socket.write("?"); return 1; } }`,
    },
    {
      name: "a named mutator on a fresh value",
      options: [{ mutators: ["write"] }],
      code: `class Feed { get state() { const socket = connect(); socket.write("?"); return 1; } }`,
    },
  ],
  invalid: [
    {
      name: "a map",
      code: `class Cache { #hits = new Map(); get size() { [|this.#hits.clear()|]; return 0; } }`,
      errors: [changes("size", "this.#hits")],
    },
    {
      name: "a date",
      code: `class Trip { start = new Date(); get end() { return [|this.start.setDate(9)|]; } }`,
      errors: [changes("end", "this.start")],
    },
    {
      name: "a value of unknown kind in a statement",
      code: `class Table { constructor(rows) { this.rows = rows; } get count() { [|this.rows.sort()|]; return 0; } }`,
      errors: [changes("count", "this.rows")],
    },
    {
      name: "a value that the class pushes onto elsewhere",
      code: `class Table { constructor(rows) { this.rows = rows; } add(row) { this.rows.push(row); } get last() { return [|this.rows.pop()|]; } }`,
      errors: [changes("last", "this.rows")],
    },
    {
      name: "an array behind an interface and an alias",
      code: `type Ids = number[]; interface State { ids: Ids } class Table { constructor(private state: State) {} get last() { return [|this.state.ids.pop()|]; } }`,
      errors: [changes("last", "this.state.ids")],
    },
    {
      name: "an array that only types can tell",
      hosts: ["typed"],
      code: `class Table { words = "a b".split(" "); get last() { return [|this.words.pop()|]; } }`,
      errors: [changes("last", "this.words")],
    },
    {
      name: "a class that extends a built-in",
      hosts: ["typed"],
      code: `class Stack extends Array<number> { get top() { return [|this.pop()|]; } }`,
      errors: [changes("top", "this")],
    },
    {
      name: "sort gets a copy",
      code: `class Race { times = [2, 1]; get ranked() { return [|this.times.sort()|]; } }`,
      errors: [
        changes(
          "ranked",
          "this.times",
          copy(
            "sort",
            `class Race { times = [2, 1]; get ranked() { return this.times.slice().sort(); } }`,
          ),
        ),
      ],
    },
    {
      name: "an optional chain gets a copy",
      code: `class Race { times?: number[]; get last() { return [|this.times?.reverse()|][0]; } }`,
      errors: [
        changes(
          "last",
          "this.times",
          copy(
            "reverse",
            `class Race { times?: number[]; get last() { return this.times?.slice().reverse()[0]; } }`,
          ),
        ),
      ],
    },
    {
      name: "a statement gets no copy",
      code: `class Race { times = [2, 1]; get best() { [|this.times.sort()|].reverse(); return this.times[0]; } }`,
      errors: [changes("best", "this.times")],
    },
    {
      name: "a tuple that only types show gets no copy",
      hosts: ["typed"],
      files: { "span.ts": "export interface Span { ends: [number, number] }" },
      code: `import type { Span } from "./span.js"; class Bar { constructor(private span: Span) {} get ordered() { return [|this.span.ends.sort()|]; } }`,
      errors: [changes("ordered", "this.span.ends")],
    },
    {
      name: "a tuple gets no copy, which would lose its type",
      code: `class Span { ends: [number, number] = [2, 1]; get ordered(): [number, number] { return [|this.ends.sort()|]; } }`,
      errors: [changes("ordered", "this.ends")],
    },
    {
      name: "a subclass of an array gets no copy, as its slice may be a view",
      hosts: ["typed"],
      code: `class Bytes extends Uint8Array {} class Packet { body = new Bytes(2); get swapped() { return [|this.body.reverse()|]; } }`,
      errors: [changes("swapped", "this.body")],
    },
    {
      name: "a method that is named as a mutator",
      options: [{ mutators: ["write"] }],
      code: `class Feed { socket = connect(); get state() { [|this.socket.write("?")|]; return 1; } }`,
      errors: [changes("state", "this.socket")],
    },
  ],
});
