import { readFileSync } from "node:fs";
import { join } from "node:path";
import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import plugin from "eslint-plugin-backing-fields";
import ts from "typescript";
import { filesOf } from "./packages.js";

export const PRESETS = ["essential", "recommended", "strict"];

/** A package whose files can be changed in memory, linted and compiled. */
export class Workspace {
  #edited = new Map();
  #parsed = new Map();
  #program;
  #isStale = true;

  /** `settings` are the plugin's, on top of those that the package always has. */
  constructor(entry, settings = {}) {
    this.entry = entry;
    this.settings = { ...entry.settings, ...settings };
    this.files = filesOf(entry);
    this.linter = new Linter({ cwd: entry.root });
  }

  read(file) {
    const path = this.#pathOf(file);
    return this.#edited.get(path) ?? readFileSync(path, "utf8").replace(/^\uFEFF/, "");
  }

  write(file, text) {
    this.#edited.set(this.#pathOf(file), text);
    this.#parsed.delete(this.#pathOf(file));
    this.#isStale = true;
  }

  /** The messages under each preset, from one parse. TypeScript is linted with types. */
  lint(file, presets = ["strict"], onlyRule = undefined) {
    let code = this.read(file);
    return presets.map((preset) => {
      const messages = this.linter.verify(code, this.#configOf(preset), {
        filename: this.#pathOf(file),
        ruleFilter: ({ ruleId }) => !onlyRule || ruleId === onlyRule,
      });
      const fatal = messages.find((message) => message.fatal);
      if (fatal) throw new Error(`${file}:${fatal.line} ${fatal.message}`);
      code = this.linter.getSourceCode();
      return messages.filter(({ ruleId }) => ruleId);
    });
  }

  /** The text of a JavaScript file after `--fix`. */
  fixed(file) {
    const config = this.#configOf("strict");
    return this.linter.verifyAndFix(this.read(file), config, this.#pathOf(file)).output;
  }

  /** The tree and the comments of the file that was linted last. */
  lastSource() {
    return this.linter.getSourceCode();
  }

  /** The codes of the compiler's errors in a file, whose wording is not stable; for JavaScript, the parser's errors. */
  errorsIn(file) {
    if (!this.entry.isTypeScript) {
      const messages = this.linter.verify(this.read(file), {
        linterOptions: { noInlineConfig: true },
      });
      return messages.filter(({ fatal }) => fatal).map(({ message }) => message);
    }
    const program = this.#currentProgram();
    const source = program.getSourceFile(this.#pathOf(file));
    return [
      ...program.getSyntacticDiagnostics(source),
      ...program.getSemanticDiagnostics(source),
    ].map(({ code }) => `TS${code} in ${file}`);
  }

  #configOf(preset) {
    const config = {
      files: ["**/*.{js,mjs,ts}"],
      linterOptions: { noInlineConfig: true },
      settings: { "backing-fields": this.settings },
      languageOptions: this.entry.isTypeScript
        ? { parser, parserOptions: { programs: [this.#currentProgram()] } }
        : { sourceType: this.entry.sourceType ?? "module" },
    };
    return [config, plugin.configs[preset]];
  }

  #pathOf(file) {
    return join(this.entry.root, file).replaceAll("\\", "/");
  }

  #currentProgram() {
    if (!this.#isStale) return this.#program;
    const { options, fileNames } = ts.getParsedCommandLineOfConfigFile(
      join(this.entry.root, "tsconfig.json"),
      undefined,
      ts.sys,
    );
    const host = ts.createCompilerHost(options, true);
    const { getSourceFile } = host;
    host.readFile = (path) => this.#edited.get(path) ?? ts.sys.readFile(path);
    host.getSourceFile = (path, version) => {
      if (!this.#parsed.has(path)) this.#parsed.set(path, getSourceFile(path, version));
      return this.#parsed.get(path);
    };
    this.#program = ts.createProgram(fileNames, options, host, this.#program);
    this.#isStale = false;
    return this.#program;
  }
}

export function applyEdit(text, { range: [start, end], text: replacement }) {
  return text.slice(0, start) + replacement + text.slice(end);
}
