import { describe, expect, it } from "vitest";
import { explainProperties } from "../../src/cli/explain/properties.js";
import { inspect } from "../model/model.js";

const explained = (code) => inspect(code, explainProperties, { filename: "file.js" });
const inClass = (members, before = "") => explained(`${before} class A { ${members} }`);
const keptIn = (place) => `get x() { return ${place}; } set x(x) { ${place} = x | 0; }`;

describe("why a field is paired", () => {
  it.each([
    ["`_x` (line 1), paired by its name", keptIn("this._x")],
    ["`y` (line 1), paired by a tag", `/** @backing x */ y; ${keptIn("this.y")}`],
    ["`#y` (line 1), paired because it is plainly the storage", `#y; ${keptIn("this.#y")}`],
    ["`[key]` (line 1), paired", keptIn("this[key]"), "const key = Symbol();"],
    ["`let y` (line 1), paired", keptIn("y"), "let y;"],
    ["`#state.x` (line 1), paired", `#state = { x: 0 }; ${keptIn("this.#state.x")}`],
    [
      "`WeakMap xs` (line 1), paired",
      "get x() { return xs.get(this); } set x(x) { xs.set(this, x); }",
      "const xs = new WeakMap();",
    ],
  ])("%s", (text, members, before?) => {
    expect(inClass(members, before)).toContain(`Field   ${text}`);
  });

  it("is inherited by an override", () => {
    const code = `class A { ${keptIn("this._x")} }\nclass B extends A { set x(x) { super.x = x; } }`;
    expect(explained(code)).toContain("x of B (line 2)\n  Field   `_x` (line 1)");
  });
});

describe("why a field is not paired", () => {
  it.each([
    ["`_x`: it is tagged `@notBacking`", `/** @notBacking */ _x; ${keptIn("this._x")}`],
    ["`#x`: it holds a wrapper", "#x = new Lazy(f); get x() { return this.#x.value; }"],
    ["`_x`: its name fits, but neither", "_x; get x() { return 1; }"],
    ["`_x`: a property has one backing field, and `#x`", `#x; _x; ${keptIn("this.#x")}`],
    ["`_y`: it backs `y`", `get y() { return this._y; } ${keptIn("this._y")}`],
    ["`_z`: `@backedBy` names it, but there is no", "/** @backedBy _z */ get x() { return 1; }"],
  ])("%s", (text, members) => {
    expect(inClass(members)).toContain(`Not ${text}`);
  });

  it.each([
    ["it is public", `y; ${keptIn("this.y")}`],
    ["there is no getter to return it", "#y; set x(x) { this.#y = x; }"],
    ["the getter does not return it as it is", "#y; get x() { return this.#y * 2; }"],
    ["the getter returns other fields too", "#y; #z; get x() { return this.#y ?? this.#z; }"],
    ["no setter stores it, nor does the getter fill it", "#y; get x() { return this.#y; }"],
  ])("%s", (text, members) => {
    expect(inClass(members)).toContain(`no tag or name pairs it, and ${text}.`);
  });

  it("it is private to the base class", () => {
    const base = `class B { #x; ${keptIn("this.#x")} }`;
    expect(explained(`${base} class A extends B { get x() { return super.x; } }`)).toContain(
      "Not `#x`: it is private to the base class.",
    );
  });

  it("a variable's setter does nothing but store", () => {
    expect(inClass("get x() { return y; } set x(x) { y = x; }", "let y;")).toContain(
      "It uses no field. A variable counts if",
    );
  });
});

describe("what the halves do", () => {
  it.each([
    ["Getter  fills the field on first use", "get x() { return (this._x ??= []); }"],
    ["Getter  does not return the field itself", "_x; get x() { return [...this._x]; }"],
    ["Setter  none", "_x; get x() { return this._x; }"],
    ["Setter  only stores the value", "set x(x) { this._x = x; }"],
    ["Setter  never stores the value", "_x; get x() { return this._x; } set x(x) {}"],
    ["Setter  stores the value; converts the value (line 1)", keptIn("this._x")],
    [
      "calls `this.c()` (line 1); calls `this.d()` (line 1)",
      "set x(x) { this._x = x; this.a(); this.b(); this.c(); this.d(); }",
    ],
  ])("%s", (text, members) => {
    expect(inClass(members)).toContain(text);
  });
});

describe("the heading", () => {
  it.each([
    ["static x of A", "class A { static get x() { return 1; } }"],
    ["x of a class", "export default class { get x() { return 1; } }"],
    ["x of point", "const point = { _x: 0, get x() { return this._x; } };"],
    ["x of an object", "use({ _x: 0, get x() { return this._x; } });"],
    [
      "x of F",
      'function F() {} Object.defineProperty(F.prototype, "x", { get() { return this._x; } });',
    ],
    [
      "getX() and setX() of A",
      "class A { x; /** @backedBy x */ getX() { return this.x; } setX(x) {} }",
    ],
  ])("is %s", (heading, code) => {
    expect(explained(code).split("\n")[0]).toBe(`${heading} (line 1)`);
  });
});
