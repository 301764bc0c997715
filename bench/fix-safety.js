// Applies every autofix to the corpus under both settings, and a sample of the suggestions, and
// looks for damage. Each round edits all files of a package and then compiles once.
import { createHash } from "node:crypto";
import { join, resolve } from "node:path";
import ts from "typescript";
import { applyEdit, Workspace } from "./workspace.js";

/** As many as ESLint's `--fix` makes. */
const MAX_PASSES = 10;

/** How many suggestions of each file are tried, and the seed that picks them. */
const SUGGESTIONS_PER_FILE = 4;
const SEED = "1";

const ACCESSOR = /(?:^|[{},;]|static)\s*[gs]et(?:\s*[(:[]|\s+[#$\w"']+\s*\()/m;

function without(items, known) {
  const left = [...known];
  return items.filter((item) => !left.includes(item) || !left.splice(left.indexOf(item), 1));
}

function commentLinesIn(workspace, file) {
  return workspace
    .read(file)
    .match(/(?:\/[/*]|^\s*\*).*/gm)
    ?.join("\n");
}

/** Without types, a file that declares no getter or setter has no findings. */
function mayHaveFindings(workspace, file) {
  const { entry, settings } = workspace;
  return entry.isTypeScript || settings.accessorMethods || ACCESSOR.test(workspace.read(file));
}

function commentsIn(workspace, file) {
  workspace.lint(file, ["essential"], "no rule");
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

/** The errors that `checkJs` finds in some JavaScript files, by line, which an autofix keeps. */
function checkJs(workspace, files) {
  const { root } = workspace.entry;
  const texts = new Map(files.map((file) => [join(root, file), workspace.read(file)]));
  const options = {
    allowJs: true,
    checkJs: true,
    strict: true,
    noEmit: true,
    types: [],
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.Preserve,
  };
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => texts.get(resolve(path)) ?? ts.sys.readFile(path);
  const program = ts.createProgram([...texts.keys()], options, host);
  return files.flatMap((file) => {
    const source = program.getSourceFile(join(root, file));
    return [
      ...program.getSyntacticDiagnostics(source),
      ...program.getSemanticDiagnostics(source),
    ].map(({ code, start }) => {
      const { line } = source.getLineAndCharacterOfPosition(start);
      return `TS${code} in ${file}:${line + 1}`;
    });
  });
}

/** A package as it was published, against which its edited copies are held. */
class Baseline {
  #errors;

  constructor(entry) {
    this.workspace = new Workspace(entry);
  }

  /** What is wrong with a copy in which `files` have changed. */
  damageIn(copy, files, { withCheckJs }) {
    if (files.length === 0) return [];
    const { workspace } = this;
    const errorsIn = (one, some) => some.flatMap((file) => one.errorsIn(file));
    let errors;
    if (workspace.entry.isTypeScript) {
      // An edit may change declarations that other files depend on.
      this.#errors ??= errorsIn(workspace, workspace.files);
      errors = without(errorsIn(copy, copy.files), this.#errors);
    } else {
      errors = withCheckJs
        ? without(checkJs(copy, files), checkJs(workspace, files))
        : errorsIn(copy, files);
    }
    if (errors.length > 0) return errors;
    const mayLoseComment = (file) => commentLinesIn(copy, file) !== commentLinesIn(workspace, file);
    return files
      .filter(mayLoseComment)
      .flatMap((file) =>
        without(commentsIn(workspace, file), commentsIn(copy, file)).map(
          (comment) => `${file} lost the comment "${comment}"`,
        ),
      );
  }
}

function checkAutofixes(baseline, files, autofix) {
  const copy = new Workspace(baseline.workspace.entry, { autofix });
  const fixesIn = (some) =>
    some
      .map((file) => ({ file, fixes: copy.lint(file)[0].flatMap(({ fix }) => fix ?? []) }))
      .filter(({ fixes }) => fixes.length > 0);
  const first = fixesIn(files);
  let pending = first;
  for (let pass = 0; pending.length > 0 && pass < MAX_PASSES; pass++) {
    for (const { file, fixes } of pending) copy.write(file, applyFixes(copy.read(file), fixes));
    pending = fixesIn(pending.map(({ file }) => file));
  }
  const changed = first.map(({ file }) => file);
  const faults = [
    ...pending.map(({ file }) => `${file} does not settle`),
    ...baseline.damageIn(copy, changed, { withCheckJs: true }),
  ];
  return {
    count: first.flatMap(({ fixes }) => fixes).length,
    faults: faults.map((fault) => `--fix under "${autofix}": ${fault}`),
  };
}

/** The suggestions that change code, in an order that depends on the seed alone. */
function shuffledSuggestions(file, messages) {
  const rankOf = ({ range }) => createHash("sha1").update([SEED, file, range].join()).digest("hex");
  return messages
    .flatMap(({ line, suggestions = [] }) => suggestions.map((one) => ({ file, line, ...one })))
    .filter(({ messageId }) => messageId !== "tagMember")
    .map((one) => ({ ...one, rank: rankOf(one.fix) }))
    .sort((a, b) => a.rank.localeCompare(b.rank));
}

function checkSuggestions(baseline, reported) {
  const { workspace } = baseline;
  const byFile = reported.map(({ file, messages }) => shuffledSuggestions(file, messages));
  const copy = new Workspace(workspace.entry);
  const result = { count: byFile.flat().length, tried: 0, faults: [] };
  for (let round = 0; round < SUGGESTIONS_PER_FILE; round++) {
    const chosen = byFile.flatMap((suggestions) => suggestions[round] ?? []);
    for (const { file, fix } of chosen) copy.write(file, applyEdit(workspace.read(file), fix));
    const files = chosen.map(({ file }) => file);
    for (const fault of baseline.damageIn(copy, files, { withCheckJs: false })) {
      const cause = chosen.find(({ file }) => fault.includes(file));
      result.faults.push(cause ? `line ${cause.line}, "${cause.desc}": ${fault}` : fault);
    }
    for (const file of files) copy.write(file, workspace.read(file));
    result.tried += chosen.length;
  }
  return result;
}

export function checkFixes(entries) {
  const table = {};
  for (const entry of entries) {
    const baseline = new Baseline(entry);
    const reported = baseline.workspace.files
      .filter((file) => mayHaveFindings(baseline.workspace, file))
      .map((file) => ({ file, messages: baseline.workspace.lint(file)[0] }))
      .filter(({ messages }) => messages.length > 0);
    const filesWith = (has) =>
      reported.flatMap(({ file, messages }) => (messages.some(has) ? file : []));
    const proven = checkAutofixes(
      baseline,
      filesWith(({ fix }) => fix),
      "proven",
    );
    const editable = filesWith(({ fix, suggestions }) => fix ?? suggestions);
    const assumed = checkAutofixes(baseline, editable, "assumeNoOverrides");
    const suggested = checkSuggestions(baseline, reported);
    const faults = [proven, assumed, suggested].flatMap((one) => one.faults);
    for (const fault of faults) console.log(`${entry.name}: ${fault}`);
    table[entry.name] = {
      proven: proven.count,
      assumeNoOverrides: assumed.count,
      suggestions: suggested.count,
      tried: suggested.tried,
      faults: faults.length,
    };
  }
  console.table(table);
  console.log(
    `Up to ${SUGGESTIONS_PER_FILE} suggestions a file were tried (seed ${SEED}). In JavaScript, they only have to parse.`,
  );
  return Object.values(table).every(({ faults }) => faults === 0);
}
