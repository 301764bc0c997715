import ts from "typescript";
import init from "../../src/completion/index.js";

const CURSOR = "‸";

/**
 * Completes at the cursor in `code`, with the plugin on a real language service. Returns TypeScript's
 * own list too, and the log.
 */
export function complete(
  code,
  { options = {}, file = "main.ts", others = {}, compiler = ts } = {},
) {
  const files = { ...others, [file]: code.replace(CURSOR, "") };
  const textOf = (path) => files[path.slice(1)];
  const languageService = ts.createLanguageService({
    getCompilationSettings: () => ({ target: ts.ScriptTarget.ES2022, allowJs: true, noLib: true }),
    getScriptFileNames: () => Object.keys(files).map((name) => `/${name}`),
    getScriptVersion: () => "1",
    getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(textOf(path) ?? ""),
    getCurrentDirectory: () => "/",
    getDefaultLibFileName: () => "/lib.d.ts",
    fileExists: (path) => textOf(path) !== undefined,
    readFile: textOf,
  });
  const log = [];
  const project = { projectService: { logger: { info: (line) => log.push(line) } } };
  const plugged = init({ typescript: compiler }).create({
    languageService,
    project,
    config: options,
  });
  const [entries, original] = [plugged, languageService].map(
    (service) =>
      service.getCompletionsAtPosition(`/${file}`, code.indexOf(CURSOR), {
        includeCompletionsWithInsertText: true,
      }).entries,
  );
  return { entries, original, log };
}

/** The entries that the plugin labels, as `field: label`. */
export function labels(code, setUp?) {
  const { entries, log } = complete(code, setUp);
  if (log.length > 1) throw new Error(log.at(-1));
  return entries
    .filter(({ labelDetails }) => labelDetails)
    .map(({ name, labelDetails }) => `${name}: ${labelDetails.description}`);
}

/** A class with the property `level` in `_level`, and further members. */
export function gauge(members = "") {
  return `export class Gauge {
    _level = 0;
    get level() { return this._level; }
    set level(level) { this._level = Math.max(0, level); }
    ${members}
  }`;
}

export const LEVEL = ["_level: use level"];
