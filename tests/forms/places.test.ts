import { describe, expect, it } from "vitest";
import { edits, reported } from "./reports.js";

/** A class whose property `level` keeps its value in `place`. */
function keeping(place, rest) {
  return `class A {
    get level() { return ${place}; }
    set level(v) { ${place} = Math.min(v, 9); }
    ${rest}
  }`;
}

describe("a symbol", () => {
  it.each([
    `const k = Symbol("k");`,
    `const k = Symbol.for("k");`,
    `import { k } from "./symbols.js";`,
    `const { k } = require("./symbols.js");`,
  ])("is a place after %s", (declaration) => {
    expect(edits(declaration + keeping("this[k]", "m(v) { this[k] += v; }"))).toEqual([
      { suggestion: "m(v) { this.level += v; }" },
    ]);
  });

  it("is not another symbol of the same name", () => {
    const code = keeping("this[k]", "m(v) { const k = Symbol(); this[k] = v; }");
    expect(reported(`const k = Symbol(); ${code}`)).toEqual([]);
  });

  it("is not a key that varies", () => {
    expect(
      reported(`let k = "a"; k = "b"; ${keeping("this[k]", "m(v) { this[k] = v; }")}`),
    ).toEqual([]);
  });

  it("can name an accessor", () => {
    const code = `const k = Symbol(); class A { get [k]() { return this[k]; } }`;
    expect(reported(code, { rule: "no-recursive-accessor" })).toEqual(["this[k]"]);
  });
});

describe("a WeakMap", () => {
  const using = (member, map = "new WeakMap()") => `const levels = ${map};
    class A {
      get level() { return levels.get(this); }
      set level(v) { levels.set(this, Math.min(v, 9)); }
      ${member}
    }`;

  it("is written by set", () => {
    expect(edits(using("m(v) { levels.set(this, v); }"))).toEqual([
      { suggestion: "m(v) { this.level = v; }" },
    ]);
  });

  it("is read by get", () => {
    const [{ fix, suggestion }] = edits(using("m() { return levels.get(this); }"));
    expect(fix ?? suggestion).toBe("m() { return this.level; }");
  });

  it("keeps a set whose result is used", () => {
    expect(edits(using("m(v) { return levels.set(this, v); }"))).toEqual([{}]);
  });

  it("is no place for another key", () => {
    expect(reported(using("m(key) { levels.set(key, 20); }"))).toEqual([]);
  });

  it("is not any object with get and set", () => {
    expect(reported(using("m(v) { levels.set(this, v); }", "new Registry()"))).toEqual([]);
  });
});

describe("a record", () => {
  const write = "m(v) { this.#s.level = v; }";

  it("has a place for the part that a property stores", () => {
    const code = keeping("this.#s.level", `#s = { level: 0 };\n${write}\nn() { this.#s.other++; }`);
    expect(edits(code)).toEqual([{ suggestion: "m(v) { this.level = v; }" }]);
  });

  it("is seen through an alias", () => {
    const code = keeping("this.#s.level", "#s = {}; m(v) { const s = this.#s; s.level = v; }");
    expect(reported(code)).toEqual(["s.level"]);
  });

  it("can be kept in a WeakMap", () => {
    const rest = "constructor() { own.set(this, {}); } m() { own.get(this).level++; }";
    const code = `const own = new WeakMap(); ${keeping("own.get(this).level", rest)}`;
    expect(reported(code)).toEqual(["own.get(this).level"]);
  });

  it.each([
    ["a collaborator", `#s; constructor(model) { this.#s = model; }`],
    ["an object that may be replaced by one", `#s = {}; use(model) { this.#s = model; }`],
    ["an instance", `#s = new Model();`],
  ])("is not %s", (_, declaration) => {
    expect(reported(keeping("this.#s.level", declaration + write))).toEqual([]);
  });

  it("is not public", () => {
    expect(reported(keeping("this.s.level", "s = {}; m(v) { this.s.level = v; }"))).toEqual([]);
  });
});

describe("a variable", () => {
  const gauge = (members, { before = "", store = "n = Math.min(v, 9);" } = {}) => `function make() {
    let n = 0; ${before}
    return { get level() { return n; }, set level(v) { ${store} },
      ${members}
    };
  }`;

  it("is reported where it is written, and not where it is read", () => {
    expect(reported(gauge("add(v) { n += v; }, show() { return n; }"))).toEqual(["n"]);
  });

  it("is reported in a function beside the object", () => {
    expect(reported(gauge("add", { before: "function add(v) { n += v; }" }))).toEqual(["n"]);
  });

  it("is free behind a setter that only stores", () => {
    expect(reported(gauge("add(v) { n += v; }", { store: "n = v;" }))).toEqual([]);
  });

  it("is free before the object exists", () => {
    expect(reported(gauge("", { before: "n = load();" }))).toEqual([]);
  });

  it("is free in the statements that make the object", () => {
    const code = `let n = 0;
      const o = { get level() { return n; }, set level(v) { n = Math.min(v, 9); } };
      n = load();`;
    expect(reported(code)).toEqual([]);
  });

  it("is free in a function that the setter calls", () => {
    const parts = { before: "function limit() { if (n > 9) n = 9; }", store: "n = v; limit();" };
    expect(reported(gauge("", parts))).toEqual([]);
  });

  it("is not a local of the same name", () => {
    expect(reported(gauge("add(n) { n += 20; }"))).toEqual([]);
  });

  it("goes through `this` only in a method that relies on it already", () => {
    expect(edits(gauge("add(v) { n += v; },\nlog(v) { n += v; this.print(); }"))).toEqual([
      {},
      { suggestion: "log(v) { this.level += v; this.print(); }" },
    ]);
  });

  it("goes through the object's name, by a suggestion", () => {
    const code = `/** @backing theme */ let chosen = "";
      const prefs = { get theme() { return chosen; } };
      export const save = () => ({ chosen });`;
    expect(edits(code)).toEqual([
      { suggestion: "export const save = () => ({ chosen: prefs.theme });" },
    ]);
  });
});
