import { describe, expect, it } from "vitest";
import { editAll, lint } from "../support/lint.js";

const guarded = (name) => `
  get ${name}() { return this._${name}; }
  set ${name}(next) { if (next < 0) throw new RangeError("Negative."); this._${name} = next; }`;

/** For each rule, members that it reports and offers to edit. They all have a `size`. */
const REPORTED = {
  "prefer-auto-accessor": `
    _size = 1;
    get size() { return this._size; }
    set size(next) { this._size = next; }`,
  "backing-field-naming": `
    _size = 1;
    get size() { return this._size; }
    set size(next) { this._size = next + 1; }`,
  "no-duplicate-setter-logic": `
    _size = 1; _depth = 1; _weight = 1;
    ${["size", "depth", "weight"].map(guarded).join("")}`,
  "require-lazy-wrapper": `
    _size;
    get size() { return (this._size ??= measure(this.parts)); }`,
  "no-recursive-accessor": `
    get size() { return this.size; }
    set size(next) { this.size = next; }`,
};

function optionsFor(rule, filename = "file.js") {
  const entry = rule === "backing-field-naming" ? ["error", { style: "#{name}" }] : "error";
  return { rules: { [rule]: entry }, filename };
}

/** Whether the first report has an edit. There must be a report. */
function hasEdit(rule, code, filename) {
  const [{ fix, suggestions = [] }] = lint(`${code}\nexport {};`, optionsFor(rule, filename));
  return fix !== undefined || suggestions.length > 0;
}

describe.each(Object.entries(REPORTED))("%s, beside a base constructor", (rule, members) => {
  const withBase = (statement) => `
    const TAG = Symbol();
    class Base {
      constructor(options) { ${statement} }
      fill(options) { Object.assign(this, options); }
    }
    class Box extends Base { ${members} }`;

  it.each(["", "this[TAG] = options;", "Object.assign(this, { id: 1 });"])(
    "edits after `%s`",
    (code) => {
      expect(hasEdit(rule, withBase(code).replace(/fill.*/, ""))).toBe(true);
    },
  );

  it.each([
    "Object.assign(this, options);",
    "Object.assign(this, { ...options });",
    "for (const key in options) this[key] = options[key];",
    "for (const key in options) Reflect.set(this, key, options[key]);",
    "const self = this; for (const key of options) use(self[key]);",
    "this.fill(options);",
    "this.size += 1;",
  ])("does not edit after `%s`", (code) => {
    const base = code.includes("fill") ? withBase(code) : withBase(code).replace(/fill.*/, "");
    expect(hasEdit(rule, base)).toBe(false);
  });
});

describe.each(Object.keys(REPORTED).filter((rule) => rule !== "no-recursive-accessor"))(
  "%s, in a class that takes its objects whole",
  (rule) => {
    const box = (code) => `class Box { ${REPORTED[rule]}\n run() { ${code} } }`;

    it.each(["return [...this];", "return Object.keys(this.parts);"])(
      "edits beside `%s`",
      (code) => {
        expect(hasEdit(rule, box(code))).toBe(true);
      },
    );

    it.each([
      "return Object.assign(new Box(), this);",
      "return { ...this };",
      "const { id, ...rest } = this; return rest;",
      "return Object.entries(this);",
      "for (const key in this) use(key);",
      "return JSON.stringify(this);",
      "return structuredClone(this);",
      "return Object.create(Box.prototype);",
      "return Object.create(Object.getPrototypeOf(this));",
      "return new Proxy(this, {});",
    ])("does not edit beside `%s`", (code) => {
      expect(hasEdit(rule, box(code))).toBe(false);
    });
  },
);

describe("an edit that one line makes wrong", () => {
  const typed = (rule) => `private ${REPORTED[rule].trim()}`;
  const passing = REPORTED["prefer-auto-accessor"];
  const repeated = REPORTED["no-duplicate-setter-logic"];

  it.each([
    [
      "a deleted field",
      "prefer-auto-accessor",
      `class Box { ${passing} run() { § } }`,
      "delete this._size;",
    ],
    [
      "`super` in a subclass",
      "prefer-auto-accessor",
      `class Box { ${passing} } class Crate extends Box { run() { § } }`,
      "return super.size;",
    ],
    ...["prefer-auto-accessor", "backing-field-naming"].map((rule) => [
      "the field in a variable's type",
      rule,
      `class Box { ${typed(rule)} run() { § } }`,
      "const half: typeof this._size = 1;",
      "file.ts",
    ]),
    [
      "an earlier initialiser",
      "backing-field-naming",
      `class Box { § ${REPORTED["backing-field-naming"]} }`,
      "first = this.size;",
    ],
    [
      "a limit that is declared below the class",
      "no-duplicate-setter-logic",
      `const MIN = 0; { class Box { ${repeated.replaceAll("< 0", "< MIN")} } § }`,
      "const MIN = 0;",
    ],
    [
      "`arguments`",
      "no-duplicate-setter-logic",
      `class Box { ${repeated.replaceAll('"Negative."', "§")} }`,
      "arguments[0]",
    ],
    [
      "a base that cannot be seen",
      "no-recursive-accessor",
      "class Box § { get size() { return this.size; } }",
      "extends Map",
    ],
  ])("%s: %s", (...[, rule, code, hazard, filename]) => {
    expect(hasEdit(rule, code.replaceAll("§", ""), filename)).toBe(true);
    expect(hasEdit(rule, code.replaceAll("§", hazard), filename)).toBe(false);
  });
});

describe("a recursive static accessor", () => {
  const edit = (code) =>
    editAll(code, { suggestions: true, ...optionsFor("no-recursive-accessor") });

  it("reads a static field of its base through `super`", () => {
    const code = `
      class Base { static styles = []; }
      class Box extends Base { static get styles() { return [...this.styles, "box"]; } }`;
    expect(edit(code)).toBe(code.replace("this.styles", "super.styles"));
  });

  it("gets no `#field`, which a subclass would lack", () => {
    expect(edit("export class Box { static set size(next) { this.size = next; } }")).toBe(
      "export class Box { static _size; static set size(next) { this._size = next; } }",
    );
  });
});
