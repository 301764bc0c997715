// npm run corpus -- [--update | --recall | --fixes | --tests | --labels] [package ...]
import { parseArgs } from "node:util";
import { compareFindings } from "./findings.js";
import { checkFixes } from "./fix-safety.js";
import { countLabels } from "./labels.js";
import { compareOwnTests } from "./own-tests.js";
import { choosePackages } from "./packages.js";
import { measureRecall } from "./recall.js";

const flag = { type: "boolean" };
const { values, positionals } = parseArgs({
  options: { update: flag, recall: flag, fixes: flag, tests: flag, labels: flag },
  allowPositionals: true,
});

const tasks = {
  recall: measureRecall,
  fixes: checkFixes,
  tests: compareOwnTests,
  labels: countLabels,
};
const task = tasks[Object.keys(tasks).find((name) => values[name])] ?? compareFindings;
process.exitCode = task(choosePackages(positionals), values) ? 0 : 1;
