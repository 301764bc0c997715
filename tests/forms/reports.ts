import { applyEdit, lint } from "../support/lint.js";

const BYPASSES = "no-direct-backing-access";

function messagesOf(code, { rule = BYPASSES, options, ...rest } = {}) {
  const entry = options ? ["error", options] : "error";
  return lint(code, { filename: "file.js", rules: { [rule]: entry }, ...rest });
}

/** The code that each report underlines, on its first line. */
export function reported(code, options) {
  const lines = code.split("\n");
  return messagesOf(code, options).map(({ line, column, endLine, endColumn }) =>
    lines[line - 1].slice(column - 1, endLine === line ? endColumn - 1 : undefined),
  );
}

/** For each report, its line after the autofix and after the suggestion that changes code. */
export function edits(code, options) {
  return messagesOf(code, options).map(({ line, fix, suggestions = [] }) => {
    const after = (edit) => edit && applyEdit(code, edit).split("\n")[line - 1].trim();
    const suggestion = suggestions.find((one) => !one.fix.text.includes("@bypasses"));
    return { fix: after(fix), suggestion: after(suggestion?.fix) };
  });
}
