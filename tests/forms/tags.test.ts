import { describe, expect, it } from "vitest";
import { reported } from "./reports.js";

const tags = { rule: "valid-backing-tags" };

describe("a tag pairs", () => {
  it.each([
    [
      "an entry of a literal",
      `const o = { /** @backing x */ raw: 0, get x() { return this.raw * 2; }, m() { this.raw++; } };`,
      "this.raw",
    ],
    [
      "from above a descriptor",
      `const o = { raw: 0, /** @backedBy raw */ x: { get() { return this.raw * 2; } }, m() { this.raw++; } };`,
      "this.raw",
    ],
    [
      "from above Object.defineProperty",
      `function F() { this.raw = 0; } F.prototype.m = function () { this.raw++; };
       /** @backedBy raw */ Object.defineProperty(F.prototype, "x", { get() { return this.raw * 2; } });`,
      "this.raw",
    ],
    [
      "a symbol, by its name",
      `const k = Symbol(); class A { [k] = 0; /** @backedBy k */ get x() { return this[k] * 2; } m() { this[k]++; } }`,
      "this[k]",
    ],
    [
      "a WeakMap, from its declaration",
      `/** @backing x */ const xs = new WeakMap();
       class A { get x() { return xs.get(this) * 2; } m() { xs.set(this, 1); } }`,
      "xs.set(this, 1)",
    ],
    [
      "a variable, by its name",
      `let raw = 0; const o = { /** @backedBy raw */ get x() { return raw * 2; } }; use(raw);`,
      "raw",
    ],
    [
      "a variable, by convention",
      `/** @backing */ let _x = 0; const o = { get x() { return _x; } }; use(_x);`,
      "_x",
    ],
    [
      "two methods, and their overrides",
      `class A { raw = 0; getX() { return this.raw; } /** @backedBy raw */ setX(v) { this.raw = v; } m() { this["raw"]++; } }
       class B extends A { setX(v) { this.raw = v * 2; } }`,
      'this["raw"]',
    ],
  ])("%s", (_, code, bypass) => {
    expect(reported(code)).toEqual([bypass]);
    expect(reported(code, tags)).toEqual([]);
  });
});

describe("@bypasses", () => {
  it.each([
    [
      "a prototype's method",
      `function F() {} F.prototype = { get x() { return this._x; } };
       /** @bypasses x */ F.prototype.m = function () { this._x = 1; };`,
    ],
    [
      "a constructor function",
      `/** @bypasses x */ export function F(x) { this._x = x; }
       F.prototype = { set x(v) { this._x = Math.min(v, 9); } };`,
    ],
    [
      "a member beside a method pair",
      `class A { /** @backedBy raw */ setX(v) { this.raw = v; } /** @bypasses x */ m() { this.raw = 1; } }`,
    ],
  ])("excuses %s", (_, code) => {
    expect(reported(code.replace("@bypasses", ""))).toHaveLength(1);
    expect([...reported(code), ...reported(code, tags)]).toEqual([]);
  });
});

describe("a tag is faulty", () => {
  it.each([
    ["@backing y", `/** @backing y */ let raw = 0; const o = { get x() { return raw; } };`],
    ["@backing x", `/** @backing x */ let raw = 0;`],
    ["@backedBy row", `const o = { raw: 0, /** @backedBy row */ get x() { return this.raw; } };`],
    [
      "@backedBy raw",
      `class A { raw = 0; /** @backedBy raw */ setBoth(a, b) { this.raw = a + b; } }`,
    ],
  ])("%s in %s", (tag, code) => {
    expect(reported(code, tags)).toEqual([tag]);
  });

  it("but not for a name that a spread may bring", () => {
    const code = `const o = { ...base, /** @backedBy raw */ get x() { return this.raw; } };`;
    expect(reported(code, tags)).toEqual([]);
  });
});
