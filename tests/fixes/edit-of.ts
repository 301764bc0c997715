import { expect } from "vitest";
import { applyEdit, codeSuggestionsOf, lint } from "../support/lint.js";
import { compilerErrors } from "../support/project.js";

const rules = { "no-direct-backing-access": "error" };

/** The last report of a bypass in a module. There must be one. */
function lastReport(code, options) {
  return lint(`${code}\nexport {};`, { rules, ...options }).at(-1);
}

/** What the last report of a bypass comes with: "autofix", "suggestion" or "none". */
export function editOf(code, options) {
  const report = lastReport(code, options);
  if (report.fix) return "autofix";
  return codeSuggestionsOf(report).length > 0 ? "suggestion" : "none";
}

/** The same, for code that must compile both before and after the edit. */
export function compilingEditOf(code, options = {}) {
  const report = lastReport(code, options);
  const edit = report.fix ?? codeSuggestionsOf(report)[0]?.fix;
  for (const text of edit ? [code, applyEdit(code, edit)] : [code]) {
    expect(compilerErrors(`${text}\nexport {};`, options.files, options.filename)).toEqual([]);
  }
  return editOf(code, options);
}
