import { expect, it } from "vitest";
import { lint } from "../../support/lint.js";

const options = { rules: { "no-mutating-getter": "error" }, filename: "file.js" };

function chainEndingIn(statement) {
  const links = Array.from({ length: 5000 }, (_, n) => `step${n}() { this.step${n + 1}(); }`);
  return `class Chain {
    get value() { this.step0(); return this.cached; }
    ${links.join("\n")}
    step5000() { ${statement} }
  }`;
}

it("finds a mutation at the end of a chain of 5,000 methods", () => {
  expect(lint(chainEndingIn("this.reads++;"), options).map(({ message }) => message)).toEqual([
    "Reading `value` calls `step0()`, which changes `this.reads` (line 5003).",
  ]);
});

it("accepts a cache at the end of such a chain", () => {
  expect(lint(chainEndingIn("this.cached ??= measure();"), options)).toEqual([]);
});
