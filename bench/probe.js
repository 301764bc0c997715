// One measurement in a fresh process: node bench/probe.js <name> <preset | none> [what to lint]. Prints JSON.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { ESLint, Linter } from "eslint";
import { filesOf, packages } from "./packages.js";
import { shapes, tangledClass } from "./shapes.js";

const [name, presetName, ...subjects] = process.argv.slice(2);
const loadPlugin = async () => (await import("eslint-plugin-backing-fields")).default;
const loadTypeScriptEslint = async () => (await import("typescript-eslint")).default;
const loadPreset = async () =>
  presetName === "none" ? {} : (await loadPlugin()).configs[presetName];

const withTypes = (root) => ({
  languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: root } },
});

const namedPackages = () =>
  packages
    .filter((entry) => subjects.includes(entry.name))
    .map((entry) => ({ root: entry.root, files: filesOf(entry) }));

/** Lints projects in one ESLint run each, and adds up ESLint's own timings. */
async function timeRules(projects, configOf) {
  const totals = { parse: 0, total: 0, rules: {}, withoutAccessors: { parse: 0, plugin: 0 } };
  for (const { root, files } of projects) {
    const eslint = new ESLint({
      cwd: root,
      overrideConfigFile: true,
      overrideConfig: [{ files: ["**/*.{js,ts}"] }, ...configOf(root)],
      allowInlineConfig: false,
      stats: true,
    });
    for (const { stats, filePath, fatalErrorCount } of await eslint.lintFiles(files)) {
      if (fatalErrorCount > 0) throw new Error(`Cannot parse ${filePath}.`);
      const [{ parse, rules = {}, total }] = stats.times.passes;
      const hasAccessor = /\b[gs]et\s+[#\w]+\s*\(/.test(readFileSync(filePath, "utf8"));
      totals.parse += parse.total;
      totals.total += total;
      if (!hasAccessor) totals.withoutAccessors.parse += parse.total;
      for (const [rule, time] of Object.entries(rules)) {
        const group = rule.startsWith("backing-fields/") ? "plugin" : rule;
        totals.rules[group] = (totals.rules[group] ?? 0) + time.total;
        if (!hasAccessor && group === "plugin") totals.withoutAccessors.plugin += time.total;
      }
    }
  }
  return { ...totals, peakMegabytes: process.resourceUsage().maxRSS / 1024 };
}

const probes = {
  async untyped() {
    const { parser, plugin } = await loadTypeScriptEslint();
    const { default: unicorn } = await import("eslint-plugin-unicorn");
    const peers = {
      languageOptions: { parser },
      plugins: { "@typescript-eslint": plugin, unicorn },
      rules: {
        "@typescript-eslint/no-unused-private-class-members": "error",
        "unicorn/no-accessor-recursion": "error",
      },
    };
    const preset = await loadPreset();
    return timeRules(namedPackages(), () => [peers, preset]);
  },

  async typed() {
    const { configs } = await loadTypeScriptEslint();
    const preset = await loadPreset();
    return timeRules(namedPackages(), (root) => [
      ...configs.recommendedTypeChecked,
      withTypes(root),
      preset,
    ]);
  },

  async scale() {
    const [shape, times] = subjects;
    const files = shapes[shape].files(Number(times));
    const typed = "tsconfig.json" in files && (await loadTypeScriptEslint()).configs.base;
    const preset = await loadPreset();
    // Cold code would make the small size look slow, and so hide a steep growth.
    for (let round = 0; round < 10; round++) new Linter().verify(tangledClass(20), preset);
    const root = mkdtempSync(join(tmpdir(), "backing-fields-bench-"));
    try {
      for (const [file, text] of Object.entries(files)) {
        mkdirSync(dirname(join(root, file)), { recursive: true });
        writeFileSync(join(root, file), text);
      }
      const config = typed ? [typed, withTypes(root), preset] : [preset];
      return await timeRules([{ root, files: ["src"] }], () => config);
    } finally {
      rmSync(root, { recursive: true });
    }
  },

  async startUp() {
    new Linter().verify("", {});
    const start = performance.now();
    await loadPlugin();
    return performance.now() - start;
  },
};

console.log(JSON.stringify(await probes[name]()));
