import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import { modelFile } from "../../src/structure/file.js";
import { resolveSettings } from "../../src/settings.js";

/** Runs `query` on the model of some code, as a rule would, and returns its result. */
export function inspect(code, query, { filename = "file.ts", settings } = {}) {
  const results = [];
  const facts = {
    filename,
    language: filename.endsWith(".ts") ? "typescript" : "javascript",
    settings: resolveSettings(settings),
  };
  const create = ({ sourceCode: source }) => ({
    Program: () => results.push(query(modelFile({ source, ...facts }))),
  });
  const config = {
    files: ["**/*.{js,ts}"],
    languageOptions: facts.language === "typescript" ? { parser } : {},
    plugins: { test: { rules: { query: { create } } } },
    rules: { "test/query": "error" },
  };
  const [fatal] = new Linter().verify(code, config, filename);
  if (fatal) throw new Error(fatal.message);
  return results[0];
}

/** Runs `query` on the model of a class with the given body. */
export function inspectClass(body, query, options) {
  return inspect(`class A { ${body} }`, (file) => query(file.classAt(file.classNodes[0])), options);
}

export function memberOf(model, key, kind = "method") {
  return model.members.find((member) => member.key === key && member.kind === kind);
}
