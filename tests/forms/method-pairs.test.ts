import { describe, expect, it } from "vitest";
import { edits, reported } from "./reports.js";

const on = { settings: { accessorMethods: true } };

const player = (rest) => `class Player {
  volume = 0;
  getVolume() { return this.volume; }
  setVolume(v) { this.volume = Math.min(v, 9); }
  ${rest}
}`;

describe("method pairs", () => {
  it("are no property by default", () => {
    expect(reported(player("m(v) { this.volume = v; }"))).toEqual([]);
  });

  it.each([
    ["m(v) { this.volume = v; }", "m(v) { this.setVolume(v); }"],
    ["m() { return this.volume; }", "m() { return this.getVolume(); }"],
    ["m() { this.volume++; }", "m() { this.setVolume(this.getVolume() + 1); }"],
    ["m(v) { this.volume *= v + 1; }", "m(v) { this.setVolume(this.getVolume() * (v + 1)); }"],
    ["m(v) { return (this.volume = v); }", undefined],
    ["m(v) { [this.volume] = v; }", undefined],
    ["m() { this.volume(); }", undefined],
  ])("turn %s into %s, and never by an autofix", (member, suggestion) => {
    expect(edits(player(member), on)).toEqual([{ suggestion }]);
  });

  it("keep a field that TypeScript narrows", () => {
    const code = `class A {
      private link: URL | null = null;
      getLink() { return this.link; }
      m() { return this.link && this.link.href; }
    }`;
    expect(edits(code, { ...on, filename: "file.ts" })).toEqual([{}, {}]);
  });

  it.each([
    ["a getter with a parameter", "getN(scale) { return this.n * scale; }"],
    ["a setter with two", "setN(a, b) { this.n = a + b; }"],
    ["an async method", "async getN() { return this.n; }"],
    ["a longer word", "settle(v) { this.tle = this.n = v; }"],
  ])("do not include %s", (_, method) => {
    expect(reported(`class A { n = 0; ${method} m() { this.n++; this.tle++; } }`, on)).toEqual([]);
  });

  it("give way to a real accessor of the same name", () => {
    const code = `class A {
      get n() { return this._n; }
      set n(v) { this._n = Math.min(v, 9); }
      setN(v) { this["_n"] = v; }
    }`;
    expect(reported(code, on)).toEqual(['this["_n"]']);
  });

  it("are inherited from another file, with types", () => {
    const files = { "player.ts": `export ${player("").replace("(v)", "(v: number)")}` };
    const code = `import { Player } from "./player.js";
      export class Loud extends Player {
        m(v: number) { this.volume = v; }
      }`;
    expect(edits(code, { ...on, filename: "file.ts", typed: true, files })).toEqual([
      { suggestion: "m(v: number) { this.setVolume(v); }" },
    ]);
  });

  it("are looked at by require-lazy-wrapper", () => {
    const code = `class A { #link; getLink() { return (this.#link ??= open()); } }`;
    expect(reported(code, { ...on, rule: "require-lazy-wrapper" })).toEqual(["getLink"]);
  });

  it("are looked at by no-duplicate-setter-logic", () => {
    const setters = ["A", "B", "C"].map(
      (N) => `set${N}(v) { this._${N.toLowerCase()} = v; this.draw(); }`,
    );
    const options = { ...on, rule: "no-duplicate-setter-logic" };
    expect(reported(`class S { ${setters.join("\n")} }`, options)).toEqual([
      "setA",
      "setB",
      "setC",
    ]);
  });

  it.each([
    ["no-mutating-getter", "getN() { return this.n++; }"],
    ["no-recursive-accessor", "getN() { return this.getN(); }"],
    ["no-mismatched-accessor", "#n; #m; getN() { return this.#n; } setN(v) { this.#m = v; }"],
    ["prefer-auto-accessor", "#n; getN() { return this.#n; } setN(v) { this.#n = v; }"],
    ["backing-field-naming", "n_ = 0; getN() { return this.n_; }"],
  ])("are left alone by %s", (rule, members) => {
    expect(reported(`class A { ${members} }`, { ...on, rule })).toEqual([]);
  });
});
