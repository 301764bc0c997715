import { expect, it } from "vitest";
import { lint } from "../../support/lint.js";

const code = `
  import { Base } from "./base.js";
  export class Page extends Base { get text() { return this.touch(); } }`;
const files = { "base.ts": "export class Base { views = 0; touch() { this.views++; } }" };
const rules = { "no-mutating-getter": "error" };

it("follows a method into the base class's file with types", () => {
  expect(lint(code, { rules, files, typed: true }).map(({ message }) => message)).toEqual([
    "Reading `text` calls `touch()`, which changes `this.views` (base.ts, line 1).",
  ]);
});

it("is silent about that method without types", () => {
  expect(lint(code, { rules })).toEqual([]);
});
