import parser from "@typescript-eslint/parser";
import { describe, expect, it } from "vitest";
import { lint } from "../support/lint.js";

const rules = { "no-direct-backing-access": "error" };

const gauge = `class Gauge {
  protected _level = 0;
  get level() { return this._level; }
  set level(level) { this._level = Math.max(0, level); }
}`;
const drain = "class Tank extends Gauge { drain() { this._level -= 1; } }";
const tank = `import { Gauge } from "./gauge.js"; export ${drain}`;

const found = (code, options) => lint(code, { rules, ...options }).map(({ message }) => message);
const besideGauge = (text) => found(tank, { typed: true, files: { "gauge.ts": text } });

describe("a class of another file", () => {
  it("is cited by its line in that file", () => {
    expect(besideGauge(`// One\n// Two\nexport ${gauge}`)).toEqual([
      expect.stringContaining("(gauge.ts, line 6)"),
    ]);
  });

  it("is found after 4,000 strings of markup joined by `+`", () => {
    const icons = Array.from({ length: 4000 }, (_, i) => `'<svg class="icon">class ${i}</svg>'`);
    expect(besideGauge(`export const icons = ${icons.join(" + ")};\nexport ${gauge}`)).toHaveLength(
      1,
    );
  });

  it("is unknown while it has a syntax error", () => {
    expect(besideGauge(`export ${gauge.replace("= 0", "= ")}`)).toEqual([]);
  });
});

describe("a program from a compiler that is not loaded", () => {
  const languageOptions = {
    parser: {
      parseForESLint(text, options) {
        const { services, ...parsed } = parser.parseForESLint(text, options);
        const program = { getSourceFiles: () => [{ text }] };
        return { ...parsed, services: { ...services, program } };
      },
    },
  };

  it("is linted without types", () => {
    expect(found(`${gauge} ${drain}`, { languageOptions })).toHaveLength(1);
  });

  it("stops the run where types are required", () => {
    const settings = { typeInformation: "required" };
    expect(() => found(gauge, { languageOptions, settings })).toThrow(
      "a compiler that the plugin cannot use",
    );
  });
});
