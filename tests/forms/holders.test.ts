import { describe, expect, it } from "vitest";
import { isExposed } from "../../src/structure/inheritance.js";
import { inspect } from "../model/model.js";
import { edits, reported } from "./reports.js";

const HALVES = `get x() { return this._x; }, set x(v) { this._x = Math.min(v, 9); }`;
const GET_SET = `get: function () { return this._x; }, set: function (v) { this._x = Math.min(v, 9); }`;
const X = `{ ${GET_SET} }`;
const RAISE = `function () { this._x++; }`;

describe("a bypass is found in", () => {
  it.each([
    ["a literal's method", `const o = { _x: 0, ${HALVES}, raise() { this._x++; } };`],
    ["a literal's function", `const o = { _x: 0, ${HALVES}, raise: ${RAISE} };`],
    ["a literal of descriptors", `const Mixin = { _x: 0, x: ${X}, raise: ${RAISE} };`],
    [
      "a prototype's method",
      `function F() {} Object.defineProperty(F.prototype, "x", ${X}); F.prototype.raise = ${RAISE};`,
    ],
    [
      "a prototype that is a literal",
      `function F() {} F.prototype = { ${HALVES}, raise: ${RAISE} };`,
    ],
    [
      "a method from Object.assign",
      `var F = function () {}; Object.defineProperties(F.prototype, { x: ${X} });
       Object.assign(F.prototype, { raise: ${RAISE} });`,
    ],
    [
      "an alias of the prototype",
      `function F() {} var proto = F.prototype; Object.defineProperty(proto, "x", ${X}); proto.raise = ${RAISE};`,
    ],
    [
      "a constructor in a namespace",
      `app.F = function () {}; Object.defineProperty(app.F.prototype, "x", ${X}); app.F.prototype.raise = ${RAISE};`,
    ],
    [
      "the prototype of an import",
      `import F from "f"; Object.defineProperty(F.prototype, "x", ${X}); F.prototype.raise = ${RAISE};`,
    ],
    [
      "a constructor that defines all on this",
      `function F() { Object.defineProperty(this, "x", ${X}); this.raise = ${RAISE}; }`,
    ],
    [
      "a class whose constructor defines the accessor",
      `class A { constructor() { Object.defineProperty(this, "x", ${X}); } raise() { this._x++; } }`,
    ],
    [
      "a class whose prototype gets the accessor",
      `class A { raise() { this._x++; } } Object.defineProperty(A.prototype, "x", ${X});`,
    ],
    ["Object.create", `const o = Object.create(null, { x: ${X}, raise: { value: ${RAISE} } });`],
    [
      "a subclass by Object.create",
      `function F() {} Object.defineProperty(F.prototype, "x", ${X});
       function G() {} G.prototype = Object.assign(Object.create(F.prototype), { raise: ${RAISE} });`,
    ],
    [
      "a class that extends a function",
      `function F() {} F.prototype = { ${HALVES} }; class G extends F { raise() { this._x++; } }`,
    ],
    [
      "a subclass that TypeScript compiled",
      `var F = (function () { function F() {} Object.defineProperty(F.prototype, "x", ${X}); return F; })();
       var G = (function (_super) { __extends(G, _super); function G() {} G.prototype.raise = ${RAISE}; return G; })(F);`,
    ],
    [
      "a class that Babel compiled",
      `function F() {} _createClass(F, [{ key: "x", ${GET_SET} }, { key: "raise", value: ${RAISE} }]);`,
    ],
  ])("%s", (_, code) => {
    expect(reported(code, { options: { report: "harmful" } })).toEqual(["this._x"]);
  });

  it("a use of a literal by its name", () => {
    expect(reported(`const o = { _x: 0, ${HALVES} }; o._x += 20;`)).toEqual(["o._x"]);
  });

  it("a static of a constructor function, after its first value", () => {
    const code = `function F() {} F._x = 0; Object.defineProperty(F, "x", ${X}); F._x += 20;`;
    expect(reported(code)).toEqual(["F._x"]);
  });

  it("the `_this` of a compiled constructor", () => {
    const code = `function G(x) { var _this = _super.call(this) || this; _this._x = x; return _this; }
      Object.defineProperty(G.prototype, "x", ${X});`;
    expect(reported(code)).toEqual(["_this._x"]);
  });

  it("the argument, but not the constant, that a factory's constructor stores", () => {
    const code = `new Class({ initialize: function (x) { this._x = 20; if (x) this["_x"] = x; }, x: ${X} });`;
    expect(reported(code)).toEqual(['this["_x"]']);
  });

  it("a class that extends a mixin's class, and its base", () => {
    const code = `
      function Toned<B extends new (...args: any[]) => object>(base: B) {
        return class extends base { _tone = ""; get tone() { return this._tone; } };
      }
      class Base { _size = 0; get size() { return this._size; } }
      export class Bell extends Toned(Base) { show() { return this._tone + this._size; } }`;
    expect(reported(code, { filename: "file.ts", typed: true })).toEqual([
      "this._tone",
      "this._size",
    ]);
  });
});

describe("no bypass is found in", () => {
  it.each([
    ["a nested literal", `const o = { _x: 0, ${HALVES}, inner: { raise() { this._x++; } } };`],
    ["an arrow function of a literal", `const o = { _x: 0, ${HALVES}, raise: () => this._x++ };`],
    ["the name of a literal of descriptors", `const Mixin = { _x: 0, x: ${X} }; Mixin._x++;`],
    [
      "another constructor",
      `function F() {} F.prototype = { ${HALVES} }; function G() {} G.prototype.raise = ${RAISE};`,
    ],
    ["a get that takes a key", `const o = { x: { get(k) { return this._x; } }, raise: ${RAISE} };`],
    [
      "an object that has more than a get",
      `const o = { x: { ${GET_SET}, _x: 0 }, raise: ${RAISE} };`,
    ],
    [
      "an accessor that Object.assign only reads",
      `function F() {} Object.assign(F.prototype, { ${HALVES}, raise: ${RAISE} });`,
    ],
    [
      "a first value on the prototype",
      `function F() {} F.prototype = { ${HALVES} }; F.prototype._x = 20;`,
    ],
    [
      "a bare statement that declares the field",
      `function F() { this._x; } F.prototype = { ${HALVES} };`,
    ],
  ])("%s", (_, code) => {
    expect(reported(code)).toEqual([]);
  });
});

describe("the other rules", () => {
  it("find a descriptor's getter that mutates, and leave a proxy's trap alone", () => {
    const code = `Object.defineProperty(meter, "n", { get() { return this.reads++; } });
      new Proxy({}, { get() { return this.traps++; } });`;
    expect(reported(code, { rule: "no-mutating-getter" })).toEqual(["this.reads++"]);
  });

  it("end a literal's recursion at its field", () => {
    const code = `const o = { _x: 0,\nget x() { return this.x; } };`;
    expect(edits(code, { rule: "no-recursive-accessor" })).toEqual([
      { suggestion: "get x() { return this._x; } };" },
    ]);
  });

  it.each([
    ["no-recursive-accessor", `const o = { get x() { return this.x; } };`],
    ["require-lazy-wrapper", `const o = { _x: null, get x() { return (this._x ??= make()); } };`],
    ["backing-field-naming", `const o = { x_: 0, get x() { return this.x_; } };`],
  ])("%s reports a literal, and writes no class syntax into it", (rule, code) => {
    expect(edits(code, { rule })).toEqual([{}]);
  });

  it("ask for no `accessor` in a literal", () => {
    const code = `const o = { _x: 0, get x() { return this._x; }, set x(v) { this._x = v; } };`;
    expect(reported(code, { rule: "prefer-auto-accessor" })).toEqual([]);
  });
});

describe("a holder is exposed", () => {
  const literal = `const o = { ${HALVES} };`;
  const constructor = `function F() {} Object.defineProperty(F.prototype, "x", ${X});`;
  it.each([
    [false, `${literal} o.x = 1;`],
    [true, `export ${literal}`],
    [true, `${literal} use(o);`],
    [true, `use({ ${HALVES} });`],
    [true, `const o = { ${HALVES}, self() { return this; } };`],
    [false, `${constructor} new F();`],
    [true, `${constructor} module.exports = F;`],
    [true, `${constructor} mix(F.prototype);`],
    [true, `${constructor} export class G extends F {}`],
    [true, `const o = make(); Object.defineProperty(o, "x", ${X});`],
  ])("%s: %s", (expected, code) => {
    const query = (file) => isExposed(file.accessorHolders[0]);
    expect(inspect(code, query, { filename: "file.js" })).toBe(expected);
  });
});
