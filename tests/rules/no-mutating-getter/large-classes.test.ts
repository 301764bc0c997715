import { expect, it } from "vitest";
import { lint } from "../../support/lint.js";

function messagesForChain(length, statement) {
  const links = Array.from({ length }, (_, n) => `step${n}() { this.step${n + 1}(); }`);
  const code = `class Chain {
    get value() { this.step0(); return this.cached; }
    ${links.join("\n")}
    step${length}() { ${statement} }
  }`;
  const options = { rules: { "no-mutating-getter": "error" }, filename: "file.js" };
  return lint(code, options).map(({ message }) => message);
}

it("finds a mutation four calls deep", () => {
  expect(messagesForChain(3, "this.reads++;")).toEqual([
    "Reading `value` calls `step0()`, which changes `this.reads` (line 6).",
  ]);
});

it("accepts a cache four calls deep", () => {
  expect(messagesForChain(3, "this.cached ??= measure();")).toEqual([]);
});

it("says nothing of a cache at the end of a chain of 5,000 methods", () => {
  expect(messagesForChain(5000, "this.cached ??= measure();")).toEqual([]);
});
