import rule from "../../../rules/no-broken-lazy-guard.js";
import { suite } from "../../support/suite.js";
import { broken, sound } from "./cases.js";

const ZERO = { messageId: "falsyValue", data: { property: "rows", value: "0" } };
const FALSE = { messageId: "falsyValue", data: { property: "blank", value: "false" } };

suite("a truthiness test", rule, {
  valid: [
    ...sound({
      "an object": `#socket?: Socket; get socket() { if (!this.#socket) this.#socket = connect(); return this.#socket; }`,
      "a test for `undefined`": `#rows?: number; get rows() { if (this.#rows === undefined) this.#rows = measure(); return this.#rows; }`,
      "a fallback that is not zero": `#rows?: number; get rows() { if (!this.#rows) this.#rows = measure() || 1; return this.#rows; }`,
      "a lower bound": `#rows?: number; get rows() { if (!this.#rows) this.#rows = Math.max(1, measure()); return this.#rows; }`,
      "a counter": `static last = 0; #rows?: number; get rows() { if (!this.#rows) this.#rows = ++Sheet.last; return this.#rows; }`,
      "a time stamp": `#opened?: number; get opened() { return (this.#opened ||= Date.now()); }`,
      "a method that never returns an empty string": `#id?: string; get id() { return (this.#id ||= this.#nextId()); } #nextId(): string { return "sheet-" + measure(); }`,
      "a type without a falsy value": `#mode?: "a" | "b"; get mode() { return (this.#mode ||= measure() ? "a" : "b"); }`,
      "`false` as the sentinel of a number": `#rows: number | false = false; get rows() { if (this.#rows === false) this.#rows = measure(); return this.#rows; }`,
      "a latch": `#full = false; get full() { return (this.#full ||= measure() > 9); }`,
    }),
    ...sound(
      {
        "a number, which only types can tell": `#rows?: number; get rows() { if (!this.#rows) this.#rows = measure(); return this.#rows; }`,
      },
      ["untyped"],
    ),
  ],
  invalid: [
    broken(
      "a number",
      `#rows?: number; get rows() { if ([|!this.#rows|]) this.#rows = measure(); return this.#rows; }`,
      {
        ...ZERO,
        code: "this.#rows === undefined",
        repaired: `#rows?: number; get rows() { if (this.#rows === undefined) this.#rows = measure(); return this.#rows; }`,
        hosts: ["typed"],
      },
    ),
    broken(
      "a field that starts as `null`",
      `#rows: number | null = null; get rows() { if ([|!this.#rows|]) this.#rows = measure(); return this.#rows; }`,
      {
        ...ZERO,
        code: "this.#rows === null",
        repaired: `#rows: number | null = null; get rows() { if (this.#rows === null) this.#rows = measure(); return this.#rows; }`,
        hosts: ["typed"],
      },
    ),
    broken(
      "a field with both sentinels",
      `#rows?: number | null; get rows() { if ([|!this.#rows|]) this.#rows = measure(); return this.#rows; }`,
      {
        ...ZERO,
        code: "this.#rows == null",
        repaired: `#rows?: number | null; get rows() { if (this.#rows == null) this.#rows = measure(); return this.#rows; }`,
        hosts: ["typed"],
      },
    ),
    broken(
      "an early return",
      `#rows?: number; get rows() { if ([|this.#rows|]) return this.#rows; return (this.#rows = measure()); }`,
      {
        ...ZERO,
        code: "this.#rows !== undefined",
        repaired: `#rows?: number; get rows() { if (this.#rows !== undefined) return this.#rows; return (this.#rows = measure()); }`,
        hosts: ["typed"],
      },
    ),
    broken(
      "a local copy",
      `#rows?: number; get rows() { let rows = this.#rows; if ([|!rows|]) rows = this.#rows = measure(); return rows; }`,
      {
        ...ZERO,
        code: "rows === undefined",
        repaired: `#rows?: number; get rows() { let rows = this.#rows; if (rows === undefined) rows = this.#rows = measure(); return rows; }`,
        hosts: ["typed"],
      },
    ),
    broken(
      "`a || (a = e)`",
      `#rows?: number; get rows() { return [|this.#rows|] || (this.#rows = measure()); }`,
      {
        ...ZERO,
        code: "??",
        repaired: `#rows?: number; get rows() { return this.#rows ?? (this.#rows = measure()); }`,
        hosts: ["typed"],
      },
    ),
    broken(
      "no repair where zero is the sentinel too",
      `#rows = 0; get rows() { if ([|!this.#rows|]) this.#rows = measure(); return this.#rows; }`,
      {
        ...ZERO,
        hosts: ["typed"],
      },
    ),
    ...[
      "#blank = NaN;",
      "#blank = Answer.None;",
      "#blank; clear() { this.#blank = EMPTY; }",
      "#blank; constructor(blank = false) { this.#blank = blank; }",
      '#blank; constructor(saved) { this.#blank = saved.blank ?? ""; }',
    ].map((start) =>
      broken(
        `no repair where the sentinel may be falsy: ${start}`,
        `${start} get blank() { if ([|!this.#blank|]) this.#blank = !measure(); return this.#blank; }`,
        FALSE,
      ),
    ),
    broken(
      "a first value from the caller",
      `#blank; constructor(saved) { this.#blank = saved.blank; } get blank() { return ([|this.#blank|] ||= !measure()); }`,
      {
        ...FALSE,
        code: "??=",
        repaired: `#blank; constructor(saved) { this.#blank = saved.blank; } get blank() { return (this.#blank ??= !measure()); }`,
      },
    ),
    broken(
      "a string",
      `#title?: string; get title() { return ([|this.#title|] ||= String(measure()).slice(1)); }`,
      {
        messageId: "falsyValue",
        data: { property: "title", value: '""' },
        code: "??=",
        repaired: `#title?: string; get title() { return (this.#title ??= String(measure()).slice(1)); }`,
        hosts: ["typed"],
      },
    ),
    broken(
      "a comparison needs no types",
      `#blank; get blank() { return ([|this.#blank|] ||= measure() === 0); }`,
      {
        ...FALSE,
        code: "??=",
        repaired: `#blank; get blank() { return (this.#blank ??= measure() === 0); }`,
      },
    ),
    broken(
      "a negation needs no types",
      `#blank; get blank() { if ([|!this.#blank|]) this.#blank = !measure(); return this.#blank; }`,
      {
        ...FALSE,
        code: "this.#blank === undefined",
        repaired: `#blank; get blank() { if (this.#blank === undefined) this.#blank = !measure(); return this.#blank; }`,
      },
    ),
  ],
});
