import type { ESLint, Linter } from "eslint";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Program } from "typescript";
import { groupBy } from "../memoize.js";
import { Misuse } from "./misuse.js";
import { isWithin, shown, upwardsFrom } from "./paths.js";
import { programParser } from "./program-parser.js";
import { showProgress } from "./progress.js";
import { EXTENSIONS, isTypeScript, sourceFilesAt } from "./source-files.js";
import { loadESLint, loadToolchain, type Toolchain } from "./toolchain.js";
import { type Typing, typingsWith } from "./tsconfigs.js";

/** As many as ESLint's own. */
const FIX_ROUNDS = 10;

interface Job {
  readonly paths: readonly string[];
  readonly config: Linter.Config;
  readonly useTypes: boolean;
  readonly ignorePatterns?: readonly string[];
  /** Which messages to fix. */
  readonly fix?: ((message: Linter.LintMessage) => boolean) | undefined;
}

export interface Outcome {
  readonly results: ESLint.LintResult[];
  readonly fixedFiles: number;
  /** The files that had no types, by the reason. */
  readonly untyped: ReadonlyMap<string, readonly string[]>;
}

export interface Run {
  readonly eslint: ESLint;
  start(): Promise<Outcome>;
}

/** Sets ESLint up with one config in place of the project's, and finds the files for it. */
export async function prepareRun(job: Job): Promise<Run> {
  const { paths, config, useTypes, ignorePatterns = [], fix } = job;
  showProgress("Looking for files");
  const toolchain = loadToolchain();
  const found = new Set(paths.flatMap((path) => sourceFilesAt(path, toolchain.compiler)));
  const parser = toolchain.parser && programParser(toolchain.parser);
  let mayFix = true;

  const cwd = baseFolderOf(paths);
  const eslint = new (await loadESLint())({
    cwd,
    fix: fix ? (message) => mayFix && !parser?.isOutdated() && fix(message) : false,
    overrideConfigFile: true,
    overrideConfig: [
      { ignores: ["!**/node_modules/", ...ignorePatterns] },
      {
        files: EXTENSIONS.map((extension) => `**/*${extension}`),
        languageOptions: parser
          ? { parser, parserOptions: { tsconfigRootDir: cwd } }
          : { parserOptions: { ecmaFeatures: { jsx: true } } },
        linterOptions: { reportUnusedDisableDirectives: "off" },
      },
      config,
    ],
  });
  const files: string[] = [];
  for (const file of found) if (!(await eslint.isPathIgnored(file))) files.push(file);
  checkFiles(files, paths, toolchain);

  async function start(): Promise<Outcome> {
    const results = new Map<string, ESLint.LintResult>();
    const fixed = new Set<string>();
    const untyped = new Map<string, string[]>();
    // One project after the other, so that only one program is in memory.
    for (const [typing, group] of groupBy(files, typingOf(toolchain, useTypes))) {
      if (typeof typing === "string") untyped.set(typing, group);
      // With types, fixed files are linted again with a new program.
      for (let round = 0, pending = group; pending.length > 0; round++) {
        mayFix = round < FIX_ROUNDS;
        const program = programFor(typing);
        const changed: string[] = [];
        for (const filePath of pending) {
          showProgress(`${results.size}/${files.length} ${shown(filePath)}`);
          parser?.begin(filePath, program);
          const [result] = await eslint.lintText(readFileSync(filePath, "utf8"), { filePath });
          if (result) results.set(filePath, result);
          if (result?.output === undefined) continue;
          writeFileSync(filePath, result.output);
          fixed.add(filePath);
          if (program) changed.push(filePath);
        }
        pending = changed;
      }
    }
    showProgress("");
    const inOrder = files.flatMap((file) => results.get(file) ?? []);
    return { results: inOrder, fixedFiles: fixed.size, untyped };
  }
  return { eslint, start };
}

/** ESLint marks a faulty config comment as fatal too. */
export function isParsingError({ fatal, message }: Linter.LintMessage): boolean {
  return fatal === true && message.startsWith("Parsing error");
}

function programFor(typing: Typing): Program | undefined {
  if (typeof typing === "string") return undefined;
  showProgress(`Reading the types of ${shown(typing.path)}`);
  return typing.createProgram();
}

function typingOf(toolchain: Toolchain, useTypes: boolean): (file: string) => Typing {
  if (!useTypes) return () => "--no-types was given";
  return toolchain.parser ? typingsWith(toolchain.compiler) : () => toolchain.lack;
}

/** ESLint lints only below one folder: the current one if it can be, else the paths' own. */
function baseFolderOf(paths: readonly string[]): string {
  const folders = paths.map((path) => resolve(statSync(path).isFile() ? dirname(path) : path));
  const candidates = [process.cwd(), ...folders.slice(0, 1).flatMap(upwardsFrom)];
  const base = candidates.find((one) => folders.every((folder) => isWithin(one, folder)));
  if (base === undefined) throw new Misuse("The paths are on different drives. Lint each alone.");
  return base;
}

function checkFiles(files: string[], paths: readonly string[], toolchain: Toolchain): void {
  if (files.length === 0) {
    const places = paths.map((path) => resolve(path)).join(" or ");
    throw new Misuse(`There is no TypeScript or JavaScript in ${places}, or all of it is ignored.`);
  }
  const needsParser = files.find(isTypeScript);
  if (needsParser !== undefined && !toolchain.parser) {
    throw new Misuse(
      `${shown(needsParser)} is TypeScript, but ${toolchain.lack}. ` +
        "Run: npm install --save-dev typescript@6 typescript-eslint",
    );
  }
}
