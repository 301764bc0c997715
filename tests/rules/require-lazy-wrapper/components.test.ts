import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import { describe, expect, it } from "vitest";
import plugin from "../../../src/index.js";
import { applyEdit } from "../../support/lint.js";
import { IMPORT } from "./cases.js";

/** Gives the trees that the parsers of components do: Vue's joins the scripts, Svelte's has a node for each. */
function parserFor(extension) {
  return {
    parseForESLint(text, options) {
      const code = text.replace(/<\/?script[^>]*>/g, (tag) => " ".repeat(tag.length));
      const { ast, scopeManager, visitorKeys } = parser.parseForESLint(code, {
        ...options,
        filePath: "script.js",
      });
      const result = { ast, scopeManager, visitorKeys };
      if (extension === "vue") return result;
      ast.body = [...text.matchAll(/<script[^]*?<\/script>/g)].map(({ 0: { length }, index }) => ({
        type: "SvelteScriptElement",
        range: [index, index + length],
        loc: ast.loc,
        body: ast.body.filter(({ range: [start] }) => start > index && start < index + length),
      }));
      ast.range = [0, text.length];
      return { ...result, visitorKeys: { ...visitorKeys, SvelteScriptElement: ["body"] } };
    },
  };
}

const BEFORE = `class Client { #rows; get rows() { return (this.#rows ??= []); } }`;
const AFTER = `class Client { #rows = new Lazy(() => []); get rows() { return this.#rows.value; } }`;
const OTHER = `import a from "a";`;
const ONCE = IMPORT.replace("Lazy", "Once");

const scripts = (...bodies) =>
  bodies.map((body) => `<script>\n${body.replace(/^(?=.)/gm, "  ")}\n</script>\n`).join("");

describe.each(["svelte", "vue"])("the import in a .%s file", (extension) => {
  it.each([
    ["goes inside the script", scripts(BEFORE), scripts(`${IMPORT}\n\n${AFTER}`)],
    [
      "follows its imports",
      scripts(`${OTHER}\n${BEFORE}`),
      scripts(`${OTHER}\n${IMPORT}\n${AFTER}`),
    ],
    ["goes in the second of two", scripts(OTHER, BEFORE), scripts(OTHER, `${IMPORT}\n\n${AFTER}`)],
    ["goes in the first of two", scripts(BEFORE, ONCE), scripts(`${IMPORT}\n\n${AFTER}`, ONCE)],
    ["is not added twice", scripts(`${IMPORT}\n${BEFORE}`), scripts(`${IMPORT}\n${AFTER}`)],
  ])("%s", (_name, code, output) => {
    const config = {
      files: [`*.${extension}`],
      languageOptions: { parser: parserFor(extension) },
      plugins: { "backing-fields": plugin },
      rules: { "backing-fields/require-lazy-wrapper": "error" },
    };
    const [{ suggestions }] = new Linter().verify(code, config, `Client.${extension}`);
    expect(applyEdit(code, suggestions[0].fix)).toBe(output);
  });
});
