// Runs a package's own tests on a copy of it, before and after `--fix`. This does run its code.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { Workspace } from "./workspace.js";

const COPIED = ["package.json", "vitest.config.js", "tests"];

/** The tools are installed once, in a folder above the copy, where it finds them. */
function prepare({ root, folder, tests }) {
  const home = `${root}-tests`;
  if (!existsSync(join(home, "node_modules/vitest"))) {
    mkdirSync(home, { recursive: true });
    writeFileSync(join(home, "package.json"), '{ "private": true }\n');
    const options = ["--ignore-scripts", "--no-audit", "--no-fund", "--silent"];
    execFileSync("npm", ["install", ...options, ...tests.tools], { cwd: home, stdio: "inherit" });
  }
  const copy = join(home, "copy");
  rmSync(copy, { recursive: true, force: true });
  for (const part of [folder, ...COPIED]) {
    cpSync(join(root, part), join(copy, part), { recursive: true });
  }
  return copy;
}

/** The names of the tests that pass, and the number of the rest. */
function runTests(copy, paths) {
  const report = join(copy, "report.json");
  rmSync(report, { force: true });
  const vitest = join(copy, "../node_modules/vitest/vitest.mjs");
  const options = ["--reporter=json", `--outputFile=${report}`, "--silent"];
  spawnSync(process.execPath, [vitest, "run", ...paths, ...options], {
    cwd: copy,
    stdio: ["ignore", "ignore", "inherit"],
  });
  const { testResults, numTotalTests } = JSON.parse(readFileSync(report, "utf8"));
  const passed = testResults.flatMap(({ name, assertionResults }) =>
    assertionResults.flatMap(({ status, fullName }, index) =>
      status === "passed" ? `${relative(copy, name)} #${index + 1} ${fullName}` : [],
    ),
  );
  return { passed: new Set(passed), others: numTotalTests - passed.length };
}

/** The files that `--fix` changes, with their new text. */
function fixesIn(entry) {
  const workspace = new Workspace(entry, { autofix: "assumeNoOverrides" });
  return workspace.files.flatMap((file) => {
    const [lines, text] = [workspace.read(file).split("\n"), workspace.fixed(file)];
    const changedLines = text.split("\n").filter((line, index) => line !== lines[index]).length;
    return changedLines > 0 ? { file, text, changedLines } : [];
  });
}

/** The package's chosen folders of tests, and the test of each file that changes. */
function testsFor({ root, folder, tests }, fixes) {
  const mirrored = fixes.map(({ file }) =>
    join("tests", relative(folder, file)).replace(/\.js$/, ".test.js"),
  );
  return [...tests.folders, ...mirrored.filter((file) => existsSync(join(root, file)))];
}

export function compareOwnTests(entries) {
  const table = {};
  for (const entry of entries.filter(({ tests }) => tests)) {
    const copy = prepare(entry);
    const fixes = fixesIn(entry);
    const paths = testsFor(entry, fixes);
    const before = runTests(copy, paths);
    for (const { file, text } of fixes) writeFileSync(join(copy, file), text);
    const after = runTests(copy, paths);
    const broken = [...before.passed].filter((name) => !after.passed.has(name));
    for (const name of broken) console.log(`${entry.name}/${name}`);
    table[entry.name] = {
      fixedFiles: fixes.length,
      fixedLines: fixes.reduce((sum, { changedLines }) => sum + changedLines, 0),
      passedBefore: before.passed.size,
      notPassedBefore: before.others,
      passedAfter: after.passed.size,
      broken: broken.length,
    };
  }
  console.table(table);
  const rows = Object.values(table);
  if (rows.length === 0 || rows.some((row) => row.fixedFiles === 0 || row.passedBefore === 0)) {
    console.error("This shows nothing: it needs a package with tests that pass and code to fix.");
    return false;
  }
  return rows.every(({ broken }) => broken === 0);
}
