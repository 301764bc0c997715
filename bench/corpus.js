// npm run corpus -- [--update | --recall | --fixes | --labels] [package ...]
import { parseArgs } from "node:util";
import { compareFindings } from "./findings.js";
import { checkFixes } from "./fix-safety.js";
import { choosePackages } from "./packages.js";
import { measureRecall } from "./recall.js";

const flag = { type: "boolean" };
const { values, positionals } = parseArgs({
  options: { update: flag, recall: flag, fixes: flag },
  allowPositionals: true,
});

const task = values.recall ? measureRecall : values.fixes ? checkFixes : compareFindings;
process.exitCode = task(choosePackages(positionals), values) ? 0 : 1;
