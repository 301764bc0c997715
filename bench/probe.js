// One measurement in a fresh process: node bench/probe.js <name> [with | without]. Prints JSON.
import { readFileSync } from "node:fs";
import { ESLint, Linter } from "eslint";
import { filesOf, packages } from "./packages.js";

const [name, variant = "with"] = process.argv.slice(2);
const loadPlugin = async () => (await import("eslint-plugin-backing-fields")).default;
const loadTypeScriptEslint = async () => (await import("typescript-eslint")).default;
const strict = async () => (variant === "with" ? (await loadPlugin()).configs.strict : {});

/** Lints packages in one ESLint run each, and adds up ESLint's own timings. */
async function timeRules(entries, configOf) {
  const totals = { parse: 0, total: 0, rules: {}, withoutAccessors: { parse: 0, plugin: 0 } };
  for (const entry of entries) {
    const eslint = new ESLint({
      cwd: entry.root,
      overrideConfigFile: true,
      overrideConfig: [{ files: ["**/*.{js,ts}"] }, ...configOf(entry)],
      allowInlineConfig: false,
      stats: true,
    });
    for (const { stats, filePath, fatalErrorCount } of await eslint.lintFiles(filesOf(entry))) {
      if (fatalErrorCount > 0) throw new Error(`Cannot parse ${filePath}.`);
      const [{ parse, rules, total }] = stats.times.passes;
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

/** Every setter reaches every method, and one method writes every field directly. */
function tangledClass(size) {
  const members = Array.from(
    { length: size },
    (_, i) => `
    #p${i} = 0;
    get p${i}() { return this.#p${i}; }
    set p${i}(value) { if (value < ${i}) throw new RangeError("p${i}"); this.#p${i} = value; this.step0(value); }
    get sum${i}() { return this.step${i}(0); }
    reset${i}() { this.#p${i} = ${i}; this.step${i}(0); }
    step${i}(value) { this.step${(i + 1) % size}(value); return this.#p${i}; }`,
  );
  return `export class Tangled {${members.join("")}\n}`;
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
    const preset = await strict();
    return timeRules(packages, () => [peers, preset]);
  },

  async typed() {
    const { configs } = await loadTypeScriptEslint();
    const preset = await strict();
    return timeRules(
      packages.filter(({ isTypeScript }) => isTypeScript),
      ({ root }) => [
        ...configs.recommendedTypeChecked,
        { languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: root } } },
        preset,
      ],
    );
  },

  async startUp() {
    new Linter().verify("", {});
    const start = performance.now();
    await loadPlugin();
    return performance.now() - start;
  },

  async scale() {
    const eslint = new ESLint({
      overrideConfigFile: true,
      overrideConfig: await strict(),
      stats: true,
    });
    const time = async (code) => {
      const [{ stats }] = await eslint.lintText(code);
      return Object.values(stats.times.passes[0].rules).reduce((sum, { total }) => sum + total, 0);
    };
    const [small, large] = [tangledClass(100), tangledClass(1000)];
    const rounds = [];
    while (rounds.length < 15) rounds.push({ small: await time(small), large: await time(large) });
    // The first rounds warm up the compiler.
    return rounds.slice(4);
  },
};

console.log(JSON.stringify(await probes[name]()));
