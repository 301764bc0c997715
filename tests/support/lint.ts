import { join } from "node:path";
import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import plugin from "../../src/index.js";
import { programOf, projectDir } from "./project.js";

/**
 * Lints code with `rules` (by their short names) or else with `preset`. A JavaScript `filename`
 * is parsed by espree.
 */
export function lint(
  code,
  { rules, preset = "strict", filename = "file.ts", typed, files, settings, languageOptions } = {},
) {
  const parsing = typed
    ? {
        parser,
        parserOptions: { programs: [programOf(code.replace(/^\uFEFF/, ""), filename, files)] },
      }
    : /\.[cm]?tsx?$/.test(filename) && { parser };
  const entries = Object.entries(rules ?? {}).map(([name, entry]) => [
    `backing-fields/${name}`,
    entry,
  ]);
  const config = {
    files: ["**/*.{js,jsx,cjs,mjs,ts,tsx,cts,mts}"],
    plugins: { "backing-fields": plugin },
    rules: rules ? Object.fromEntries(entries) : plugin.configs[preset].rules,
    languageOptions: { ...parsing, ...languageOptions },
    settings: settings === undefined ? {} : { "backing-fields": settings },
  };
  const messages = new Linter({ cwd: projectDir }).verify(code, config, join(projectDir, filename));
  const fatal = messages.find(({ ruleId }) => !ruleId);
  if (fatal) throw new Error(`${fatal.message} (line ${fatal.line})`);
  return messages;
}

export function applyEdit(code, { range: [start, end], text }) {
  const offset = code.startsWith("\uFEFF") ? 1 : 0;
  return code.slice(0, start + offset) + text + code.slice(end + offset);
}

/** What `--fix` makes of code: in each pass, every autofix that does not touch the one after it. */
export function fixAll(code, options) {
  for (let pass = 0; pass < 10; pass++) {
    const fixes = lint(code, options).flatMap(({ fix }) => fix ?? []);
    if (fixes.length === 0) return code;
    let limit = Infinity;
    for (const fix of fixes.sort((a, b) => b.range[0] - a.range[0])) {
      if (fix.range[1] >= limit) continue;
      code = applyEdit(code, fix);
      [limit] = fix.range;
    }
  }
  throw new Error("The fixes never settle.");
}

/** The suggestions of a report, but for the one that only adds `@bypasses`. */
export function codeSuggestionsOf({ suggestions = [] }) {
  return suggestions.filter(({ messageId }) => messageId !== "tagMember");
}

/** Applies one autofix at a time, or with `suggestions` those too, until none is left. */
export function editAll(code, { suggestions = false, ...options } = {}) {
  for (let pass = 0; pass < 200; pass++) {
    const [edit] = lint(code, options).flatMap(
      (message) =>
        message.fix ?? (suggestions ? codeSuggestionsOf(message)[0]?.fix : undefined) ?? [],
    );
    if (!edit) return code;
    code = applyEdit(code, edit);
  }
  throw new Error("The edits never settle.");
}
