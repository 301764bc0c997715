import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import manifest from "../package.json" with { type: "json" };
import plugin, * as exported from "../src/index.js";
import { lint } from "./support/lint.js";

const essential = {
  "no-direct-backing-access": ["error", { report: "harmful" }],
  "no-mutating-getter": ["error", { allowReusedResult: true }],
  "no-recursive-accessor": "error",
  "no-mismatched-accessor": "error",
  "no-missing-accessor": "error",
  "no-broken-change-guard": "error",
  "no-broken-lazy-guard": "error",
  "valid-backing-tags": "error",
};
const recommended = {
  ...essential,
  "no-direct-backing-access": ["error", { report: "avoidable" }],
  "no-mutating-getter": "error",
  "no-stale-cache": "error",
  "require-lazy-wrapper": "error",
};
const strict = {
  ...recommended,
  "no-direct-backing-access": "error",
  "backing-field-naming": "error",
  "prefer-auto-accessor": "error",
  "no-duplicate-setter-logic": "error",
  "no-leaked-backing-field": "error",
};

describe("the plugin", () => {
  it("names itself as the package does", () => {
    const { name, version } = manifest;
    expect(plugin.meta).toEqual({ name, version, namespace: "backing-fields" });
  });

  it("is what require() returns", () => {
    expect(exported["module.exports"]).toBe(plugin);
  });

  it("has three presets and their twins", () => {
    const names = ["essential", "recommended", "strict"];
    expect(Object.keys(plugin.configs)).toEqual(names.flatMap((name) => [name, `${name}-legacy`]));
  });

  it("has no rule that strict lacks", () => {
    expect(Object.keys(plugin.rules).sort()).toEqual(Object.keys(strict).sort());
  });

  it.each(Object.entries(plugin.rules))("points %s to its page in the package", (name, rule) => {
    const page = join(import.meta.dirname, `../docs/rules/${name}.md`);
    expect(fileURLToPath(rule.meta.docs.url)).toBe(page);
  });
});

describe.each(Object.entries({ essential, recommended, strict }))("%s", (preset, table) => {
  const rules = Object.fromEntries(
    Object.entries(table).map(([name, entry]) => [`backing-fields/${name}`, entry]),
  );

  it("sets its rules, and no parser or files", () => {
    expect(plugin.configs[preset]).toEqual({
      name: `backing-fields/${preset}`,
      plugins: { "backing-fields": plugin },
      rules,
    });
  });

  it("holds the exported plugin, so that a config may name both", () => {
    expect(plugin.configs[preset].plugins["backing-fields"]).toBe(plugin);
  });

  it("has a twin for eslintrc", () => {
    expect(plugin.configs[`${preset}-legacy`]).toEqual({ plugins: ["backing-fields"], rules });
  });
});

describe("settings", () => {
  it.each([
    [
      "off",
      'must be an object with any of "naming", "typeInformation", "autofix", "accessorMethods", but got "off".',
    ],
    [
      null,
      'must be an object with any of "naming", "typeInformation", "autofix", "accessorMethods", but got null.',
    ],
    [{ autofix: true }, '.autofix must be one of "proven", "assumeNoOverrides", but got true.'],
    [{ accessorMethods: "yes" }, '.accessorMethods must be one of true, false, but got "yes".'],
    [
      { nameing: [] },
      'allows only the keys "naming", "typeInformation", "autofix", "accessorMethods", but got "nameing".',
    ],
    [
      { typeInformation: true },
      '.typeInformation must be one of "auto", "required", "off", but got true.',
    ],
    [{ naming: "_{name}" }, ".naming must be an array"],
    [{ naming: ["_{name}", "_name"] }, ".naming[1] must be a field name with one {name} or {Name}"],
  ])("rejects %j, and says what is allowed", (settings, error) => {
    expect(() => lint("", { settings })).toThrow(error);
  });

  it.each([{}, { naming: [] }, { naming: ["the{Name}"] }, { typeInformation: "off" }])(
    "accepts %j",
    (settings) => {
      expect(lint("", { settings })).toEqual([]);
    },
  );

  it("says how to get types when they are required and missing", () => {
    expect(() => lint("", { settings: { typeInformation: "required" } })).toThrow("projectService");
  });

  it("runs when types are required and present", () => {
    expect(lint("", { settings: { typeInformation: "required" }, typed: true })).toEqual([]);
  });
});

describe("options", () => {
  const lintWith = (rule, options) => () => lint("", { rules: { [rule]: ["error", options] } });

  it.each([
    ["no-direct-backing-access", { report: "some" }, /report.*harmful\|avoidable\|all/],
    ["no-direct-backing-access", { constructors: true }, /should be string/],
    ["no-direct-backing-access", { constructors: "skip" }, /initialize\|check\|ignore/],
    ["no-mutating-getter", { allowCaching: "yes" }, /should be boolean/],
    ["no-mutating-getter", { mutators: ["push()"] }, /mutators/],
    ["require-lazy-wrapper", { wrapper: { name: "Memo" } }, /required property 'from'/],
    ["require-lazy-wrapper", { wrapper: { from: "m", name: "M", create: "make" } }, /new\|call/],
    ["no-duplicate-setter-logic", { threshold: 1 }, /should be >= 2/],
    ["backing-field-naming", { style: "_name" }, /style/],
  ])("%s rejects %j", (rule, options, error) => {
    expect(lintWith(rule, options)).toThrow(error);
  });

  it.each(Object.keys(plugin.rules))("%s rejects an unknown option", (rule) => {
    expect(lintWith(rule, { colour: "red" })).toThrow(`backing-fields/${rule}`);
  });
});
