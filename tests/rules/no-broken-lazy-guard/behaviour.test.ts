import { expect, it } from "vitest";
import { execute } from "../../support/execute.js";
import { editAll } from "../../support/lint.js";

const BROKEN = {
  "a truthiness test": `#rows?: number; get rows() { return (this.#rows ||= measure()); }`,
  "an inverted test": `#rows?: number; get rows() { if (this.#rows) this.#rows = measure(); return this.#rows; }`,
  "another property's field": `#pages?: number; #rows?: number; get pages() { return (this.#pages ??= 1); } get rows() { if (!this.#pages) this.#rows = measure(); return this.#rows; }`,
  "the wrong sentinel": `#rows: number | null = null; get rows() { if (this.#rows === undefined) this.#rows = measure(); return this.#rows; }`,
  "a flag never set": `#counted = false; #rows = -1; get rows() { if (!this.#counted) this.#rows = measure(); return this.#rows; }`,
};

/** Reads `rows` three times, where computing it yields zero. */
function readRows(code) {
  let runs = 0;
  const measure = () => {
    runs++;
    return 0;
  };
  const sheet = new (execute(code, { measure }).Sheet)();
  return { values: [sheet.rows, sheet.rows, sheet.rows], runs };
}

it.each(Object.entries(BROKEN))("computes once after the repair of %s", (_name, members) => {
  const code = `export class Sheet { ${members} }`;
  const rules = { "no-broken-lazy-guard": "error" };
  expect(readRows(code).runs).not.toBe(1);
  expect(readRows(editAll(code, { rules, suggestions: true, typed: true }))).toEqual({
    values: [0, 0, 0],
    runs: 1,
  });
});
