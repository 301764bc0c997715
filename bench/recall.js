// Plants bugs in the corpus, one at a time, and counts those that the presets find. The places are
// chosen with the compiler's parser, so that the plugin has no say. `PLANTS=bypasses` picks a planter.
//
// Each file in plants/ is a planter, and exports:
// - `rule`: the rule that is to find its bugs;
// - `needs`: a pattern without which a file is not worth parsing;
// - `targets`: for each kind of bug, the share that a preset must find;
// - `plantsIn(source, sources)`: the bugs for one file, each `{ kind, edits, reportedAt }`.
//   `sources()` gives all files of the package. A bug is found if a report starts at the offset
//   `reportedAt`, or without one, if the file has more reports than it had.
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import ts from "typescript";
import { applyEdit, PRESETS, Workspace } from "./workspace.js";

const planters = new Map();
for (const file of readdirSync(join(import.meta.dirname, "plants")).sort()) {
  planters.set(basename(file, ".js"), await import(`./plants/${file}`));
}

function choosePlanters(names = [...planters.keys()]) {
  const unknown = names.find((name) => !planters.has(name));
  if (unknown !== undefined) {
    console.error(`No planter "${unknown}". Use: ${[...planters.keys()].join(", ")}.`);
    process.exit(2);
  }
  return names.map((name) => planters.get(name));
}

/** Parses the files of a package as they were published, each at most once. */
function parserFor(workspace) {
  const parsed = new Map();
  return (file) => {
    if (!parsed.has(file)) {
      const text = workspace.read(file);
      parsed.set(file, ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true));
    }
    return parsed.get(file);
  };
}

/** Each of a file's plants, with the presets that find it. */
function tryPlants(workspace, source, rule, plants) {
  const { fileName: file, text } = source;
  const ruleId = `backing-fields/${rule}`;
  const lint = () =>
    workspace
      .lint(file, PRESETS, ruleId)
      .map((messages) => messages.filter((message) => message.ruleId === ruleId));
  const before = plants.some(({ reportedAt }) => reportedAt === undefined) && lint();
  return plants.map(({ kind, edits, reportedAt }) => {
    const lastFirst = edits.toSorted((a, b) => b.range[0] - a.range[0]);
    workspace.write(file, lastFirst.reduce(applyEdit, text));
    const after = lint();
    workspace.write(file, text);
    const start = source.getLineAndCharacterOfPosition(reportedAt ?? edits[0].range[0]);
    const [line, column] = [start.line + 1, start.character + 1];
    const foundBy = PRESETS.filter((_, index) =>
      reportedAt === undefined
        ? after[index].length > before[index].length
        : after[index].some((one) => one.line === line && one.column === column),
    );
    return { kind, line, foundBy };
  });
}

export function measureRecall(entries) {
  const chosen = choosePlanters(process.env.PLANTS?.split(","));
  const targets = chosen.flatMap((planter) => Object.entries(planter.targets));
  const row = () => Object.fromEntries(["planted", ...PRESETS].map((column) => [column, 0]));
  const table = Object.fromEntries(targets.map(([kind]) => [kind, row()]));
  for (const entry of entries) {
    const workspace = new Workspace(entry);
    const parse = parserFor(workspace);
    const sources = () => workspace.files.map(parse);
    for (const file of workspace.files) {
      const text = workspace.read(file);
      for (const { rule, plantsIn } of chosen.filter(({ needs }) => needs.test(text))) {
        const plants = plantsIn(parse(file), sources);
        for (const { kind, line, foundBy } of tryPlants(workspace, parse(file), rule, plants)) {
          for (const column of ["planted", ...foundBy]) table[kind][column]++;
          if (foundBy.length === PRESETS.length) continue;
          console.log(`${entry.name}/${file}:${line} ${kind}: ${foundBy[0] ?? "not found"}`);
        }
      }
    }
  }
  console.table(table);
  return targets.every(([kind, shares]) =>
    Object.entries(shares).every(
      ([preset, share]) => table[kind][preset] >= share * table[kind].planted,
    ),
  );
}
