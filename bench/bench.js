// npm run bench -- [part...] [--runs N]: what the plugin costs. Each figure is a median over fresh processes.
import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { choosePackages } from "./packages.js";
import { shapes } from "./shapes.js";

const TIMED_PACKAGES = ["xterm", "lumino", "tone", "puppeteer", "three", "monaco"];

function probe(...args) {
  const script = join(import.meta.dirname, "probe.js");
  return JSON.parse(execFileSync(process.execPath, [script, ...args], { encoding: "utf8" }));
}

const repeat = (times, measure) => Array.from({ length: times }, measure);
const median = (runs, pick) => runs.map(pick).sort((a, b) => a - b)[Math.floor(runs.length / 2)];
const percent = (share) => `${(share * 100).toFixed(1)}%`;
const ms = (time) => `${Math.round(time)} ms`;
const megabytes = (size) => `${Math.round(size)} MB`;
const pluginTime = ({ rules }) => rules.plugin;
const peak = ({ peakMegabytes }) => peakMegabytes;

/** The runs of a probe under each preset. They take turns, so that a slow spell falls on all. */
function alternate(count, name, presets, args) {
  const rounds = repeat(count, () => presets.map((preset) => probe(name, preset, ...args)));
  return presets.map((_, index) => rounds.map((round) => round[index]));
}

function compare(label, baselines, runs, pick, show) {
  const [before, after] = [baselines, runs].map((side) => median(side, pick));
  console.log(`  ${label}: ${show(before)} to ${show(after)}, ${percent(after / before - 1)}`);
}

function printShare(label, runs, rule) {
  const time = median(runs, ({ rules }) => rules[rule]);
  const share = median(runs, ({ rules, parse }) => rules[rule] / parse);
  console.log(`  ${label}: ${ms(time)}, ${percent(share)} of parse time`);
}

const parts = {
  untyped(count) {
    choosePackages(TIMED_PACKAGES);
    const presets = ["essential", "strict"];
    const [baselines, ...sides] = alternate(count, "untyped", ["none", ...presets], TIMED_PACKAGES);
    console.log(`Without types (parsing takes ${ms(median(baselines, ({ parse }) => parse))})`);
    for (const rule of Object.keys(baselines[0].rules)) printShare(rule, baselines, rule);
    for (const [index, runs] of sides.entries()) {
      const preset = presets[index];
      const idle = median(runs, ({ withoutAccessors: { plugin, parse } }) => plugin / parse);
      printShare(preset, runs, "plugin");
      console.log(`  ${preset}, in files with no accessor: ${percent(idle)} of their parse time`);
      compare(`${preset}, peak memory`, baselines, runs, peak, megabytes);
    }
  },

  typed(count) {
    const names = choosePackages(TIMED_PACKAGES).flatMap((one) =>
      one.isTypeScript ? one.name : [],
    );
    const [baselines, runs] = alternate(count, "typed", ["none", "strict"], names);
    const added = median(runs, (run) => pluginTime(run) / (run.total - pluginTime(run)));
    console.log("With types, strict beside recommended-type-checked");
    console.log(
      `  time in the plugin's rules: ${ms(median(runs, pluginTime))}, ${percent(added)} of the rest of the run`,
    );
    compare("whole run", baselines, runs, ({ total }) => total, ms);
    compare("peak memory", baselines, runs, peak, megabytes);
  },

  scale(count) {
    console.log("At one and ten times the size, strict");
    for (const [name, { describe }] of Object.entries(shapes)) {
      const [small, large] = [1, 10].map((times) => {
        const [baselines, runs] = alternate(count, "scale", ["none", "strict"], [name, times]);
        const time = median(runs, pluginTime);
        const [before, after] = [baselines, runs].map((side) => megabytes(median(side, peak)));
        console.log(`  ${describe(times)}: ${ms(time)}; peak memory ${before} to ${after}`);
        return time;
      });
      console.log(`    ${(large / small).toFixed(1)} times as long`);
    }
  },

  startUp(count) {
    // One is so short that it takes more to find the middle.
    const runs = repeat(3 * count, () => probe("startUp"));
    console.log(`Start-up: ${ms(median(runs, Number))}`);
  },
};

function readArguments() {
  const options = { runs: { type: "string", default: "5" } };
  try {
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    const unknown = positionals.find((name) => !Object.hasOwn(parts, name));
    if (unknown) throw new Error(`No part "${unknown}". Use: ${Object.keys(parts).join(", ")}.`);
    if (!/^[1-9]\d*$/.test(values.runs)) {
      throw new Error(`--runs must be a whole number from 1 up, but got "${values.runs}".`);
    }
    const chosen = positionals.length > 0 ? positionals : Object.keys(parts);
    return { chosen, count: Number(values.runs) };
  } catch (error) {
    console.error(error.message);
    process.exit(2);
  }
}

const { chosen, count } = readArguments();
console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}, runs: ${count}`);
for (const name of chosen) {
  console.log();
  parts[name](count);
}
