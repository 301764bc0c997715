// Draws the findings that are to be read, and counts the labels that they have been given.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";

const SEED = "backing-fields";
const SAMPLE_SIZE = 30;
const LABELS = ["bug", "correct", "wrong"];

function rowsOf(path, separator) {
  const lines = readFileSync(join(import.meta.dirname, path), "utf8").split(/\r?\n/);
  return lines.filter(Boolean).map((line) => line.split(separator));
}

/** All of `essential`, and of each rule a sample of what each other preset adds. */
function sampleOf(entries) {
  const groups = new Map();
  for (const { name } of entries) {
    for (const [place, rule, preset] of rowsOf(`findings/${name}.txt`, " ")) {
      const group = `${preset} ${rule}`;
      if (!groups.has(group)) groups.set(group, []);
      groups.get(group).push(`${name}/${place} ${rule}`);
    }
  }
  // Ordered by a hash, so that a change elsewhere leaves most of the sample as it is.
  const rank = (finding) =>
    createHash("sha256")
      .update(SEED + finding)
      .digest("hex");
  return [...groups].sort().map(([group, findings]) => {
    findings.sort((a, b) => rank(a).localeCompare(rank(b)));
    return [group, group.startsWith("essential") ? findings : findings.slice(0, SAMPLE_SIZE)];
  });
}

export function countLabels(entries) {
  const [, ...rows] = rowsOf("labels.tsv", "\t");
  const labels = new Map(rows.map(([place, rule, label]) => [`${place} ${rule}`, label]));
  const table = {};
  let isSound = true;
  for (const [group, findings] of sampleOf(entries)) {
    table[group] = Object.fromEntries(LABELS.map((label) => [label, 0]));
    for (const finding of findings) {
      const label = labels.get(finding);
      if (LABELS.includes(label)) table[group][label]++;
      else console.log(`unlabelled: ${finding} (${group.split(" ")[0]})`);
      isSound &&= LABELS.includes(label) && label !== "wrong";
    }
  }
  console.table(table);
  return isSound;
}
