import { describe, expect, it } from "vitest";
import { editOf } from "../../fixes/edit-of.js";

const plain = "_x = 0; get x() { return this._x; } set x(next) { this._x = next; }";
const notifying = `
  get x() { return this._x; }
  set x(next) { if (next < 0) throw new Error(); this._x = next; this.listeners.forEach(run); }
  listen() { this.listeners = []; }`;
const js = { filename: "file.js" };

// In each, `§` is first harmless and then not.
describe("an edit that would break the code", () => {
  it.each([
    [
      "a rest element",
      `class A { ${plain} run() { const { _x, § } = this; } }`,
      ["other", "autofix", "...rest", "none"],
      js,
    ],
    [
      "a literal type that the getter widens",
      `class A { private § _x = "a"; get x() { return this._x; } run() { return this._x; } }`,
      ["", "autofix", "readonly", "none"],
    ],
    [
      "an enum member that the getter widens",
      `enum E { One, Two } const made = { id: 1 };
      class A { private readonly _x = §; get x() { return this._x; } run() { return this._x; } }`,
      ["made", "suggestion", "E.One", "none"],
      { typed: true },
    ],
    [
      "data that only has the type of the class",
      `class A { ${plain} run(other: A) { const raw = § as A; return raw._x; } }`,
      ["other", "suggestion", 'JSON.parse("")', "none"],
      { typed: true },
    ],
    [
      "an override in a mixin",
      `class A { ${plain} run() { return this._x; } }
      const mix = (Base: any) => class extends Base { get §() { return 1; } };
      mix(A);`,
      ["y", "autofix", "x", "suggestion"],
      { settings: { autofix: "assumeNoOverrides" } },
    ],
    [
      "a static field of a subclass",
      `class A { static _x = 0; static get x() { return A._x; } } class B extends A {} use(§._x);`,
      ["A", "autofix", "B", "suggestion"],
      js,
    ],
    [
      "a narrowed type query",
      `class A {
        private _x: string | number = 0;
        get x() { return this._x; }
        run() { if (this._x === "a") { const copy: § = "a"; } }
      }`,
      ["string", "autofix", "typeof this._x", "none"],
    ],
    [
      "a field of any type",
      `class A { private _x: §; get x(): string { return this._x; } run() { this._x.trim(); } }`,
      ["string", "autofix", "any", "none"],
      { typed: true },
    ],
    [
      "a field that a later method sets up",
      `class A { constructor(x) { this._x = x; § } ${notifying} }`,
      ["", "suggestion", "this.listen();", "none"],
      js,
    ],
    [
      "a method that runs before a field is set up",
      `class A { constructor() { § this.listeners = []; } ${notifying} clear() { this._x = 0; } }`,
      ["", "suggestion", "this.clear();", "none"],
      js,
    ],
  ])("%s", (...[, code, [harmless, offered, harmful, left], options]) => {
    expect(editOf(code.replace("§", harmless), options)).toBe(offered);
    expect(editOf(code.replace("§", harmful), options)).toBe(left);
  });
});
