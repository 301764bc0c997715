import { describe, expect, it } from "vitest";
import { editOf } from "./edit-of.js";

const members = "_size = 1; get size() { return this._size; } area() { return this._size ** 2; }";
const box = `class Box { ${members} }`;
const literal =
  "{ _size: 1, get size() { return this._size; }, area() { return this._size ** 2; } }";
const described = "{ get() { return this._size; } }";
const area = "function () { return this._size ** 2; }";

const js = { filename: "file.js" };
const assumed = { settings: { autofix: "assumeNoOverrides" } };

describe("a holder that other files could extend", () => {
  it.each([
    ["a class", `export ${box}`],
    [
      "a class with an imported base",
      `import { Base } from "./base.js"; class Box extends Base { ${members} }`,
    ],
    [
      "a class with compiled fields",
      `export class Box {
        constructor() { __publicField(this, "_size", 1); }
        get size() { return this._size; }
        grow() { this._size++; }
        area() { return this._size ** 2; }
      }`,
    ],
    ["an object literal", `export const box = ${literal};`],
    [
      "a literal of descriptors",
      `export const Sized = { _size: 1, size: ${described}, area: ${area} };`,
    ],
    [
      "a prototype",
      `export function Box() { Base.call(this); this._size = 1; }
      Object.defineProperty(Box.prototype, "size", ${described});
      Box.prototype.area = ${area};`,
    ],
  ])("is autofixed only under assumeNoOverrides: %s", (_, code) => {
    expect(editOf(code, js)).toBe("suggestion");
    expect(editOf(code, { ...js, ...assumed })).toBe("autofix");
  });

  it("is autofixed past a private getter", () => {
    expect(editOf(`export ${box.replace("get", "private get")}`)).toBe("autofix");
  });

  it("is not autofixed on the word of the types", () => {
    expect(editOf(`export ${box}`, { typed: true })).toBe("suggestion");
  });
});

// In each, `§` is first harmless and then not.
describe("an accessor that other code may replace gets only a suggestion", () => {
  it.each([
    ["a class decorator", `§ ${box}`, "", "@observer"],
    ["a static table", `class Box { static properties = { §: {} }; ${members} }`, "title", "size"],
    [
      "a static getter",
      `class Box { static get observed() { return ["§"]; } ${members} }`,
      "title",
      "size",
    ],
    [
      "the constructor",
      `class Box { constructor() { §; } ${members} }`,
      "this.area.bind(this)",
      "new Watcher(this)",
    ],
    [
      "a helper of it",
      `class Box { constructor() { § } start() { hub.add(this); } ${members} }`,
      "",
      "this.start();",
    ],
    [
      "a base",
      `class Base { id = register(§); } class Box extends Base { ${members} }`,
      "0",
      "this",
    ],
    ["a static block", `class Box { static { finalize(§); } ${members} }`, "0", "this"],
    ["another object", `class Box { constructor() { return §; } ${members} }`, "this", "wrapped"],
    ["a spy", `${box} const box = new Box(); spyOn(box, "§");`, "draw", "size"],
    ["a computed key", `${box} Object.defineProperty(new Box(), §, {});`, '"id"', "key"],
    [
      "a computed override",
      `${box} class Tin extends Box { get §() { return 0; } }`,
      "id",
      "[key]",
    ],
    [
      "a computed base",
      `${box} class Tin extends (pick(Box)) { get §() { return 0; } }`,
      "id",
      "size",
    ],
    ["a new prototype", `${box} Object.§(new Box(), null);`, "is", "setPrototypeOf"],
    ["an heir", `${box} const heir = { §: new Box(), size: 0 };`, "parent", "__proto__"],
    ["a deletion", `const box = ${literal}; delete box.§;`, "id", "size"],
    [
      "the result of a factory",
      `const make = () => new Box(); ${box} §(make());`,
      "draw",
      "reactive",
    ],
  ])("%s", (...[, code, harmless, harmful]) => {
    expect(editOf(code.replace("§", harmless), assumed)).toBe("autofix");
    expect(editOf(code.replace("§", harmful), assumed)).toBe("suggestion");
  });
});

describe("a use that may meet an object without the accessor gets no edit", () => {
  it.each([
    ["a borrowed method", `${box} Box.prototype.area.call(§);`, "new Box()", "{ _size: 3 }"],
    [
      "a method on another object",
      `${box} const tin = { _size: 3, area: new Box().area§ };`,
      "()",
      "",
    ],
    ["a copied prototype", `${box} for (const key of keys) use(§.prototype[key]);`, "Tin", "Box"],
    ["a spread", `const box = ${literal}; use({ §box });`, "", "..."],
    ["a rest element", `const box = ${literal}; const { id, §more } = box;`, "", "..."],
    [
      "a spread of a factory",
      `function make() { return ${literal}; } use([{ § make() }]);`,
      "box:",
      "...",
    ],
    ["half an override", `${box} class Tin extends Box { set §(next) {} }`, "id", "size"],
    ["a field of a subclass", `${box} class Tin extends Box { § = 0; }`, "id", "size"],
    [
      "the message of an error",
      `class Fault extends § { ${members.replaceAll("size", "message")} }`,
      "Map",
      "Error",
    ],
    [
      "the name of a subclass",
      "class Box { static _name = ''; static get name() { return this._name; } static show() { return this._name; } } §",
      "",
      "class Tin extends Box {}",
    ],
    [
      "a descriptor that may not be defined",
      `function Box() { this._size = 1; } § Object.defineProperty(Box.prototype, "size", ${described}); Box.prototype.area = ${area};`,
      "",
      "if (hasAccessors)",
    ],
    [
      "a test for the class",
      "class Box { #size = 1; get size() { return this.#size; } static is(it) { § } }",
      "return it.#size > 0;",
      "try { return it.#size > 0; } catch { return false; }",
    ],
  ])("%s", (...[, code, harmless, harmful]) => {
    expect(editOf(code.replace("§", harmless), { ...js, ...assumed })).toBe("autofix");
    expect(editOf(code.replace("§", harmful), { ...js, ...assumed })).toBe("none");
  });
});

describe("an accessor that would run at the wrong time is not suggested", () => {
  const guarded = "get size() { return this.options.on ? this._size : 0; }";

  it.each([
    [
      "an override that calls the member",
      `${box} class Tin extends Box { get size() { return §; } }`,
      "0",
      "this.area()",
    ],
    [
      "an override, while the base is set up",
      `class Box { § ${members} } class Tin extends Box { #size = 2; get size() { return this.#size; } }`,
      "",
      "first = this.area();",
    ],
    [
      "a field that is declared further down",
      `class Box { _size = 1; ${guarded} § }`,
      "options = {}; first = this._size;",
      "first = this._size; options = {};",
    ],
    [
      "a field that is assigned further down",
      `class Box { _size = 1; ${guarded} constructor() { § } }`,
      "this.options = {}; use(this._size);",
      "use(this._size); this.options = {};",
    ],
    [
      "the variable of a class that is being defined",
      "export const Box = class { static _size = 1; static get size() { return Box._size; } § };",
      "static area() { return this._size; }",
      "static first = this._size;",
    ],
  ])("%s", (...[, code, harmless, harmful]) => {
    expect(editOf(code.replace("§", harmless), js)).toBe("suggestion");
    expect(editOf(code.replace("§", harmful), js)).toBe("none");
  });
});

describe("a part of a record", () => {
  it("is not autofixed through a variable, which may hold an earlier record", () => {
    const meter = (read) => `class Meter {
      #state = { level: 1 };
      get level() { return this.#state.level; }
      set level(level) { this.#state.level = level; }
      swap() { const old = this.#state; this.#state = { level: 0 }; return ${read}; }
    }`;
    expect(editOf(meter("this.#state.level"))).toBe("autofix");
    expect(editOf(meter("old.level"))).toBe("suggestion");
  });
});

describe("a use that another rule reports as a bug", () => {
  const rect = (height) => `class Rect {
    #width = 4;
    #height = 3;
    get width() { return this.#width; }
    get height() { return ${height}; }
  }`;

  it("is not autofixed, which would hide the bug", () => {
    expect(editOf(rect("this.#height + this.#width"))).toBe("autofix");
    expect(editOf(rect("this.#width"))).toBe("suggestion");
  });
});
