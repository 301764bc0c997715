import { describe, expect, it } from "vitest";
import { execute } from "../../support/execute.js";
import { editAll, lint } from "../../support/lint.js";
import { compilerErrors } from "../../support/project.js";

const rules = { "prefer-auto-accessor": "error" };

/** Each module exports `run`, which uses the class and returns what it sees. */
const CASES = [
  {
    name: "a field that methods use",
    code: `
      class Pen {
        #ink = 10;
        get ink() { return this.#ink; }
        set ink(next) { this.#ink = next; }
        draw() { return --this.#ink; }
      }
      export function run() {
        const [first, second] = [new Pen(), new Pen()];
        first.ink = 3;
        return [first.draw(), first.ink, second.ink];
      }`,
    filenames: ["file.ts", "file.js"],
    seen: [2, 2, 10],
  },
  {
    name: "a static field",
    code: `
      class Pen {
        static #made = 0;
        static get made() { return Pen.#made; }
        static set made(next) { Pen.#made = next; }
        serial = ++Pen.#made;
      }
      export function run() {
        Pen.made = 40;
        return [new Pen().serial, new Pen().serial, Pen.made];
      }`,
    filenames: ["file.ts", "file.js"],
    seen: [41, 42, 42],
  },
  {
    name: "a parameter property of a subclass",
    code: `
      class Tool { constructor(readonly maker: string) {} }
      class Pen extends Tool {
        readonly label: string;
        constructor(private _ink = "blue") {
          super("Acme");
          this.label = this.maker + " " + this._ink;
        }
        get ink() { return this._ink; }
        set ink(next) { this._ink = next; }
      }
      export function run() {
        const pen = new Pen("red");
        pen.ink = "green";
        return [pen.label, pen.ink, new Pen().ink];
      }`,
    filenames: ["file.ts"],
    seen: ["Acme red", "green", "blue"],
  },
  {
    name: "a field that the constructor assigns",
    code: `
      class Pen {
        constructor(ink) { this._ink = ink; }
        get ink() { return this._ink; }
        set ink(next) { this._ink = next; }
        shout() { const { _ink } = this; return _ink.toUpperCase(); }
      }
      export function run() {
        const pen = new Pen("red");
        const before = pen.ink;
        pen.ink = "green";
        return [before, pen.shout()];
      }`,
    filenames: ["file.js"],
    seen: ["red", "GREEN"],
  },
];

describe.each(CASES)("$name", ({ code, filenames, seen }) => {
  it.each(filenames)("behaves as before and passes `strict` in %s", (filename) => {
    const edited = editAll(code, { rules, filename, suggestions: true });
    expect(edited).not.toMatch(/\b[gs]et /);
    expect(execute(code).run()).toEqual(seen);
    expect(execute(edited).run()).toEqual(seen);
    expect(lint(edited, { filename })).toEqual([]);
    if (filename.endsWith(".ts")) expect(compilerErrors(edited)).toEqual([]);
  });
});
