// Applies every autofix to the corpus, and every suggestion on its own, and looks for damage.
import { applyEdit, Workspace } from "./workspace.js";

/** As many as ESLint's `--fix` makes. */
const MAX_PASSES = 10;

function without(items, known) {
  const left = [...known];
  return items.filter((item) => !left.includes(item) || !left.splice(left.indexOf(item), 1));
}

function commentsIn(workspace, file) {
  workspace.lint(file, ["essential"]);
  return workspace.lastSource().ast.comments.map(({ value }) => value.replace(/\s+/g, " "));
}

/** One pass of `--fix`: from the top, skipping a fix that touches the one before. */
function applyFixes(text, fixes) {
  const applied = [];
  for (const fix of fixes.toSorted((a, b) => a.range[0] - b.range[0] || a.range[1] - b.range[1])) {
    if (fix.range[0] > (applied.at(-1)?.range[1] ?? -1)) applied.push(fix);
  }
  return applied.reduceRight(applyEdit, text);
}

function errorsInPackage(workspace) {
  return workspace.entry.isTypeScript
    ? workspace.files.flatMap((file) => workspace.errorsIn(file))
    : [];
}

function checkFile(workspace, file, known, counts) {
  const text = workspace.read(file);
  const [messages] = workspace.lint(file);
  const suggestions = messages.flatMap(({ line, ruleId, suggestions = [] }) =>
    suggestions.map((one) => ({ line, ruleId, ...one })),
  );
  let fixes = messages.flatMap(({ fix }) => fix ?? []);
  if (fixes.length + suggestions.length === 0) return [];
  counts.autofixes += fixes.length;
  counts.suggestions += suggestions.length;

  const errors = workspace.errorsIn(file);
  const comments = commentsIn(workspace, file);
  const damage = () => {
    const added = without(workspace.errorsIn(file), errors);
    if (added.length > 0) return added;
    return without(comments, commentsIn(workspace, file)).map(
      (comment) => `lost the comment "${comment}"`,
    );
  };
  const faults = suggestions.flatMap(({ line, ruleId, desc, fix }) => {
    workspace.write(file, applyEdit(text, fix));
    // The other rules change declarations, which other files may depend on.
    const isLocal = ruleId.endsWith("/no-direct-backing-access");
    const found = [...damage(), ...(isLocal ? [] : without(errorsInPackage(workspace), known))];
    return found.map((fault) => `${file}:${line} "${desc}" ${fault}`);
  });

  workspace.write(file, text);
  for (let pass = 0; fixes.length > 0 && pass < MAX_PASSES; pass++) {
    workspace.write(file, applyFixes(workspace.read(file), fixes));
    fixes = workspace.lint(file)[0].flatMap(({ fix }) => fix ?? []);
  }
  if (fixes.length > 0) faults.push(`${file} --fix does not settle`);
  faults.push(...damage().map((fault) => `${file} --fix ${fault}`));
  workspace.write(file, text);
  return faults;
}

export function checkFixes(entries) {
  const table = {};
  for (const entry of entries) {
    const workspace = new Workspace(entry);
    const known = errorsInPackage(workspace);
    const counts = { autofixes: 0, suggestions: 0, faults: 0 };
    for (const fault of workspace.files.flatMap((file) =>
      checkFile(workspace, file, known, counts),
    )) {
      console.log(`${entry.name}/${fault}`);
      counts.faults++;
    }
    table[entry.name] = counts;
  }
  console.table(table);
  return Object.values(table).every(({ faults }) => faults === 0);
}
