import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import { fileModelOf } from "../../src/model/index.js";

/** Runs `query` on the model of some code, as a rule would, and returns its result. */
export function inspect(code, query, { filename = "file.ts", settings } = {}) {
  const results = [];
  const create = (context) => ({ Program: () => results.push(query(fileModelOf(context))) });
  const config = {
    files: ["**/*.{js,ts}"],
    languageOptions: filename.endsWith(".ts") ? { parser } : {},
    plugins: { test: { rules: { query: { create } } } },
    rules: { "test/query": "error" },
    settings: { "backing-fields": settings },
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
