import { describe, expect, it } from "vitest";
import { backingsIn } from "../../src/behaviour/backings.js";
import { inspectClass } from "./model.js";

const pairs = (body, options) =>
  inspectClass(
    body,
    (model) =>
      backingsIn(model).map(
        ({ property, field, pairedBy }) => `${property.key}: ${field.key} by ${pairedBy}`,
      ),
    options,
  );

describe("pairing", () => {
  it.each([
    "#size",
    "_size",
    "#_size",
    "__size",
    "size_",
    "m_size",
    "mSize",
    "_p_size",
    "sizeInternal",
    "#sizeInternal",
  ])("knows the convention %s", (field) => {
    expect(pairs(`${field} = 0; get size() { return this.${field}; }`)).toEqual([
      `size: ${field} by name`,
    ]);
  });

  it.each([
    [
      "a small name behind a capital one",
      "size = 0; get Size() { return this.size; }",
      "Size: size by name",
    ],
    [
      "a use through a method",
      "_n = 0; get n() { return this.read(); } read() { return this._n; }",
      "n: _n by name",
    ],
    [
      "a parameter property",
      "constructor(private _n) {} get n() { return this._n; }",
      "n: _n by name",
    ],
    [
      "the returned one of two",
      "#n = 0; _n = 0; get n() { this.#n++; return this._n; }",
      "n: _n by name",
    ],
    [
      "private storage",
      "private held = 0; get n() { return this.held; } set n(n) { this.held = n; }",
      "n: held by storage",
    ],
    [
      "a private cache",
      "#memo; get n() { return (this.#memo ??= make()); }",
      "n: #memo by storage",
    ],
    [
      "a tag over a name",
      "_n = 0; /** @backing n */ held = 0; get n() { return this._n; }",
      "n: held by tag",
    ],
    ["a bare tag", "/** @backing */ _n = 0; get n() { return 1; }", "n: _n by tag"],
    [
      "a tag on the accessor",
      "held = 0; /** @backedBy held */ get n() { return 1; }",
      "n: held by tag",
    ],
  ])("pairs %s", (_, body, expected) => {
    expect(pairs(body)).toEqual([expected]);
  });

  it.each([
    ["a field that the accessor never uses", "_n = 0; get n() { return 1; }"],
    [
      "a public field under another name",
      "z = 0; get n() { return this.z; } set n(n) { this.z = n; }",
    ],
    ["a private field that is only shown", "#held = 0; get n() { return this.#held; }"],
    ["a method", "_n() {} get n() { return this._n(); }"],
    ["a field of the other side", "static _n = 0; get n() { return A._n; }"],
    ["a field that is taken out", "/** @notBacking */ _n = 0; get n() { return this._n; }"],
    ["a wrapper", "#n = new Guarded(0); get n() { return this.#n.value; }"],
  ])("does not pair %s", (_, body) => {
    expect(pairs(body)).toEqual([]);
  });

  it("leaves a field to the property that it is named after", () => {
    const accessors = (name) => `get ${name}() { return this.#n; } set ${name}(v) { this.#n = v; }`;
    expect(pairs(`#n = 0; ${accessors("alias")} ${accessors("n")}`)).toEqual(["n: #n by name"]);
  });

  it("pairs a JavaScript field that is only assigned", () => {
    expect(
      pairs("constructor() { this._n = 0; } get n() { return this._n; }", { filename: "file.js" }),
    ).toEqual(["n: _n by name"]);
  });

  it("uses the user's conventions in place of the defaults", () => {
    const body = "rawA = 0; _b = 0; get a() { return this.rawA; } get b() { return this._b; }";
    expect(pairs(body, { settings: { naming: ["raw{Name}"] } })).toEqual(["a: rawA by name"]);
  });
});
