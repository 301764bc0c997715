import { dedent } from "../../support/suite.js";

/** An error that has no edit. */
export function error(messageId, field, property, more = {}) {
  return { messageId, data: { field, property, ...more } };
}

/** An error whose suggestion leads to `output`. */
export function suggesting(reported, output) {
  const { property } = reported.data;
  return { ...reported, suggestions: [{ messageId: "useAccessor", data: { property }, output }] };
}

/** The code with its one marked range replaced. */
function replaced(code, text) {
  return dedent(code).replace(/\[\|.*?\|\]/s, text);
}

/** A case whose one error is autofixed by putting `text` in the marked range. */
export function fixed(testCase, reported, text) {
  return { ...testCase, errors: [reported], output: replaced(testCase.code, text) };
}

/** A case whose one error suggests putting `text` in the marked range. */
export function suggested(testCase, reported, text) {
  return { ...testCase, errors: [suggesting(reported, replaced(testCase.code, text))] };
}

export const harmful = [{ report: "harmful" }];
export const avoidable = [{ report: "avoidable" }];
