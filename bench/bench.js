// npm run bench: what the plugin costs on the corpus. Each figure is a median over fresh processes.
import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { join } from "node:path";
import { choosePackages } from "./packages.js";

const RUNS = 5;

function probe(...args) {
  const script = join(import.meta.dirname, "probe.js");
  return JSON.parse(execFileSync(process.execPath, [script, ...args], { encoding: "utf8" }));
}

const repeat = (times, measure) => Array.from({ length: times }, measure);
const median = (runs, pick) => runs.map(pick).sort((a, b) => a - b)[Math.floor(runs.length / 2)];
const percent = (share) => `${(share * 100).toFixed(1)}%`;
const ms = (time) => `${Math.round(time)} ms`;

/** Alternates, so that a slow spell of the machine falls on both. */
function withAndWithout(name) {
  const pairs = repeat(RUNS, () => [probe(name, "with"), probe(name, "without")]);
  return [pairs.map(([run]) => run), pairs.map(([, run]) => run)];
}

function compare(label, [runs, baselines], pick, unit) {
  const [after, before] = [runs, baselines].map((side) => median(side, pick));
  const shown = [before, after].map((value) => `${Math.round(value)} ${unit}`).join(" to ");
  console.log(`  ${label}: ${shown}, ${percent(after / before - 1)}`);
}

choosePackages([]);
console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}`);

const untyped = withAndWithout("untyped");
const [runs] = untyped;
console.log(`\nWithout types (parsing takes ${ms(median(runs, ({ parse }) => parse))})`);
for (const rule of Object.keys(runs[0].rules)) {
  const share = median(runs, ({ rules, parse }) => rules[rule] / parse);
  console.log(
    `  ${rule}: ${ms(median(runs, ({ rules }) => rules[rule]))}, ${percent(share)} of parse time`,
  );
}
const idle = median(runs, ({ withoutAccessors: { plugin, parse } }) => plugin / parse);
console.log(`  plugin, in files with no accessor: ${percent(idle)} of their parse time`);
compare("peak memory", untyped, ({ peakMegabytes }) => peakMegabytes, "MB");

const typed = withAndWithout("typed");
console.log("\nWith types, beside recommended-type-checked");
const added = median(typed[0], ({ rules, total }) => rules.plugin / (total - rules.plugin));
console.log(`  time in the plugin's rules: ${percent(added)} of the rest of the run`);
compare("whole run", typed, ({ total }) => total, "ms");
compare("peak memory", typed, ({ peakMegabytes }) => peakMegabytes, "MB");

const rounds = probe("scale");
const [small, large] = ["small", "large"].map((size) => median(rounds, (round) => round[size]));
console.log(
  `\nA class ten times the size: ${ms(small)} to ${ms(large)}, ${(large / small).toFixed(1)} times`,
);
console.log(
  `Start-up: ${ms(
    median(
      repeat(15, () => probe("startUp")),
      Number,
    ),
  )}`,
);
