import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { execute } from "./support/execute.js";
import { asTypeScript, generatedClasses, lazyClasses } from "./support/generated-classes.js";
import { applyEdit, fixAll, lint } from "./support/lint.js";

const RULE = "no-direct-backing-access";

function forAll(check, classes = generatedClasses) {
  fc.assert(fc.property(classes, check), { seed: 20, numRuns: 60, endOnFailure: true });
}

/** Everything that a generated module logs or throws, with a subclass from elsewhere if asked for. */
function traceOf(code, { isExtended = false } = {}) {
  const trace = [];
  const log = (label, value) => {
    trace.push([label, value]);
    return value;
  };
  const attempt = (step) => {
    try {
      step();
    } catch (error) {
      log("threw", error.name);
    }
  };
  const { run, Subject } = execute(code, { log });
  const extend = () =>
    new (class extends Subject {
      get b() {
        return log("overridden elsewhere", 7);
      }
    })(4);
  run(attempt, Subject && isExtended ? [extend] : []);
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
});

describe.each([
  ["JavaScript", (code) => code, { filename: "file.js" }],
  ["TypeScript", asTypeScript, { filename: "file.ts" }],
  ["TypeScript with types", asTypeScript, { filename: "file.ts", typed: true }],
])("generated classes in %s", (_, write, options) => {
  it.each([
    ["proven", { isExtended: true }],
    ["assumeNoOverrides", { isExtended: false }],
  ])("behave as before once they are autofixed under %s", (autofix, surroundings) => {
    let changed = 0;
    forAll((generated) => {
      const code = write(generated);
      const fixed = fixAll(code, { ...options, settings: { autofix } });
      if (fixed === code) return;
      changed++;
      expect(traceOf(fixed, surroundings)).toEqual(traceOf(code, surroundings));
    });
    expect(changed).toBeGreaterThan(12);
  });
});

describe("a generated lazy getter", () => {
  const wrapper = {
    from: "eslint-plugin-backing-fields/runtime",
    name: "Lazy",
    peek: ".peek()",
    reset: ".reset()",
  };
  const rules = { "require-lazy-wrapper": ["error", { wrapper }] };

  it("behaves as before once it is autofixed", () => {
    let changed = 0;
    forAll((code) => {
      const fixed = fixAll(code, { filename: "file.js", rules });
      if (fixed === code) return;
      changed++;
      expect(traceOf(fixed, { isExtended: true })).toEqual(traceOf(code, { isExtended: true }));
    }, lazyClasses);
    expect(changed).toBeGreaterThan(5);
  });
});
