import parser from "@typescript-eslint/parser";
import { expect, it } from "vitest";
import { lint } from "../support/lint.js";

/** Puts a node of another language in place of each static block, as Ember does with a template. */
const templateParser = {
  parseForESLint(text, options) {
    const result = parser.parseForESLint(text, options);
    const { body } = result.ast.body[0].body;
    body.forEach(({ type, range, loc }, index) => {
      if (type === "StaticBlock") body[index] = { type: "Template", range, loc };
    });
    return { ...result, visitorKeys: { ...result.visitorKeys, Template: [] } };
  },
};

it("passes over a node that ESTree does not know", () => {
  const code = `class A {
    _x = 0;
    static {}
    get x() { return this._x; }
    set x(v) { this._x = Math.min(v, 9); }
    m(v) { this._x = v; }
    /** @bypasses x */ static {}
  }`;
  const messages = lint(code, { filename: "file.js", languageOptions: { parser: templateParser } });
  expect(messages.map(({ ruleId, line }) => `${line} ${ruleId}`)).toEqual([
    "6 backing-fields/no-direct-backing-access",
    "7 backing-fields/valid-backing-tags",
  ]);
});
