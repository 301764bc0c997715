import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { execute } from "./support/execute.js";
import { generatedClasses } from "./support/generated-classes.js";
import { applyEdit, editAll, lint } from "./support/lint.js";

const RULE = "no-direct-backing-access";

function forAll(check) {
  fc.assert(fc.property(generatedClasses, check), { seed: 20, numRuns: 60 });
}

/** Everything that a generated module logs or throws. */
function traceOf(code) {
  const trace = [];
  const log = (label, value) => {
    trace.push([label, value]);
    return value;
  };
  execute(code, { log }).run((step) => {
    try {
      step();
    } catch (error) {
      log("threw", error.name);
    }
  });
  return trace;
}

describe.each(["file.js", "file.ts"])("generated classes in %s", (filename) => {
  it("make no rule throw, and every suggestion parses", () => {
    forAll((code) => {
      for (const { fix } of lint(code, { filename }).flatMap(
        ({ suggestions = [] }) => suggestions,
      )) {
        expect(() => lint(applyEdit(code, fix), { filename, rules: {} })).not.toThrow();
      }
    });
  });

  it("have levels that nest", () => {
    forAll((code) => {
      const [harmful, avoidable, all] = ["harmful", "avoidable", "all"].map((report) =>
        lint(code, { filename, rules: { [RULE]: ["error", { report }] } }).map(
          ({ line, column, message }) => `${line}:${column} ${message}`,
        ),
      );
      expect(avoidable).toEqual(expect.arrayContaining(harmful));
      expect(all).toEqual(expect.arrayContaining(avoidable));
    });
  });

  it("behave as before once they are autofixed", () => {
    let changed = 0;
    forAll((code) => {
      const fixed = editAll(code, { filename });
      if (fixed === code) return;
      changed++;
      expect(traceOf(fixed)).toEqual(traceOf(code));
    });
    expect(changed).toBeGreaterThan(12);
  });
});
