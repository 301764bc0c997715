// Lints the corpus with each preset, and compares the findings with the committed list.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { corpusDir } from "./packages.js";
import { PRESETS, Workspace } from "./workspace.js";

/** Each finding once, with the mildest preset that reports it. */
export function findingsOf(entry) {
  const workspace = new Workspace(entry);
  return workspace.files.flatMap((file) => {
    const findings = new Map();
    workspace.lint(file, PRESETS).forEach((messages, index) => {
      for (const { ruleId, line, column, message, messageId } of messages) {
        const finding = { place: `${file}:${line}:${column}`, rule: ruleId.split("/")[1] };
        const key = `${finding.place} ${finding.rule}`;
        if (findings.has(key)) continue;
        findings.set(key, { ...finding, line, column, preset: PRESETS[index], messageId, message });
      }
    });
    return [...findings.values()].sort((a, b) => a.line - b.line || a.column - b.column);
  });
}

export function compareFindings(entries, { update }) {
  const totals = {};
  let differences = 0;
  for (const entry of entries) {
    const findings = findingsOf(entry);
    // The messages quote the packages' code, so they stay out of the repository.
    writeFileSync(join(corpusDir, `${entry.name}.json`), JSON.stringify(findings, null, 1));
    const lines = findings.map(({ place, rule, preset }) => `${place} ${rule} ${preset}`);
    const path = join(import.meta.dirname, "findings", `${entry.name}.txt`);
    if (update) {
      mkdirSync(join(path, ".."), { recursive: true });
      writeFileSync(path, lines.map((line) => `${line}\n`).join(""));
    }
    const known = existsSync(path) ? readFileSync(path, "utf8").split(/\r?\n/).filter(Boolean) : [];
    const changes = [
      ...known.filter((line) => !lines.includes(line)).map((line) => `- ${line}`),
      ...lines.flatMap((line, i) =>
        known.includes(line) ? [] : `+ ${line}\n    ${findings[i].message}`,
      ),
    ];
    differences += changes.length;
    console.log(`\n${entry.spec}: ${changes.length} differences`);
    for (const change of changes) console.log(change);
    console.table(count(findings, {}));
    count(findings, totals);
  }
  console.log("\nTogether");
  console.table(totals);
  return differences === 0;
}

function count(findings, table) {
  for (const { rule, preset } of findings) {
    table[rule] ??= Object.fromEntries(PRESETS.map((name) => [name, 0]));
    for (const name of PRESETS.slice(PRESETS.indexOf(preset))) table[rule][name]++;
  }
  return table;
}
