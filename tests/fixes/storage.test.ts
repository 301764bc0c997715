import parser from "@typescript-eslint/parser";
import { describe, expect, it } from "vitest";
import { lint } from "../support/lint.js";

const wrapper = { from: "eslint-plugin-backing-fields/runtime", name: "Lazy" };
const checked = (name) => `
  get ${name}() { return this._${name}; }
  set ${name}(next) { if (next < 0) throw new RangeError("Negative."); this._${name} = next; }`;

/** For each rule, its options and members in which it offers to rewrite `_size`. */
const RULES = {
  "prefer-auto-accessor": [
    [],
    "private _size = 1; get size() { return this._size; } set size(next) { this._size = next; }",
  ],
  "backing-field-naming": [
    [{ style: "#{name}" }],
    "private _size = 1; get size() { return this._size; }",
  ],
  "no-duplicate-setter-logic": [
    [],
    ["size", "depth", "weight"].map((name) => `private _${name} = 1; ${checked(name)}`).join("\n"),
  ],
  "require-lazy-wrapper": [
    [{ wrapper }],
    "private _size?: number[]; get size(): number[] { return (this._size ??= [1]); }",
  ],
};

/** Like the parsers of Ember, Vue and Svelte, it keeps a template out of the nodes that ESTree knows. */
const templateParser = {
  parseForESLint: (text, options) =>
    parser.parseForESLint(
      text.replace(/<template>.*?<\/template>/, (template) => " ".repeat(template.length)),
      options,
    ),
};

describe.each(Object.entries(RULES))("%s", (rule, [options, members]) => {
  /** Whether all of the reports, of which there must be one, have an edit. */
  function hasEdit(code) {
    const messages = lint(`${code.replace("…", members)}\nexport {};`, {
      rules: { [rule]: ["error", ...options] },
      languageOptions: { parser: templateParser },
    });
    expect(messages).not.toEqual([]);
    return messages.every(({ fix, suggestions }) => fix ?? suggestions);
  }

  it.each([
    ["MobX", "class Box { … constructor() { §; } }", "draw()", "makeAutoObservable(this)"],
    ["MobX under another name", "class Box { … constructor() { track(§); } }", "0", "this"],
    [
      "MobX in a base",
      "class Base { init() { §; } } class Box extends Base { … }",
      "draw(this)",
      "makeAutoObservable(this)",
    ],
    ["Vue", "class Box { … } const box = §(new Box());", "draw", "reactive"],
    ["a class decorator", "§ class Box { … }", "", "@Component({ templateUrl: './box.html' })"],
    [
      "a template in a static field",
      "class Box { … static template = '<b>[[§]]</b>'; }",
      "title",
      "_size",
    ],
    [
      "a template in the class",
      "class Box { … <template>{{this.§}}</template> }",
      "title",
      "_size",
    ],
    [
      "a template beside the script",
      "<template>{{ box.§ }}</template> class Box { … }",
      "title",
      "_size",
    ],
    [
      "a template in another file",
      "import Component from '§'; class Box { … }",
      "react",
      "@glimmer/component",
    ],
  ])("leaves a field to %s", (...[, code, harmless, harmful]) => {
    expect(hasEdit(code.replace("§", harmless))).toBe(true);
    expect(hasEdit(code.replace("§", harmful))).toBe(false);
  });
});

describe("prefer-auto-accessor, on a `#field`", () => {
  const hasEdit = (first, more) =>
    lint(
      `class Box {
        #size = ${first};
        get size() { return this.#size; }
        set size(next) { this.#size = next; }
        ${more}
      }`,
      { rules: { "prefer-auto-accessor": "error" } },
    )[0].suggestions !== undefined;

  it("leaves a rune of Svelte alone", () => {
    expect(hasEdit("measure(0)", "")).toBe(true);
    expect(hasEdit("$state.raw(0)", "")).toBe(false);
  });

  it("leaves a property alone that a static table names", () => {
    expect(hasEdit("0", "static properties = { title: {} };")).toBe(true);
    expect(hasEdit("0", "static properties = { size: {} };")).toBe(false);
  });
});
