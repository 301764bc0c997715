import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type * as TypeScript from "typescript";
import { getOrCreate } from "../memoize.js";
import { isWithin, shown, upwardsFrom } from "./paths.js";
import type { Compiler } from "./toolchain.js";

interface Tsconfig {
  readonly path: string;
  readonly files: ReadonlySet<string>;
  readonly references: readonly string[];
  /** Builds the program anew, from the files as they now are on disk. */
  createProgram(): TypeScript.Program;
}

/** Where a file gets its types from, or why it has none. */
export type Typing = Tsconfig | string;

/** Returns a look-up of the nearest `tsconfig.json` that includes a file, itself or by reference. */
export function typingsWith(compiler: Compiler): (file: string) => Typing {
  const known = new Map<string, Tsconfig>();
  return (file) => {
    const above = tsconfigsAbove(dirname(file));
    for (const start of above) {
      // A set visits what is added during the loop, and each config only once.
      const paths = new Set([start]);
      for (const path of paths) {
        const tsconfig = getOrCreate(known, path, () => readTsconfig(compiler, path));
        if (tsconfig.files.has(file)) return tsconfig;
        for (const reference of tsconfig.references) paths.add(reference);
      }
    }
    return above[0] ? `not included by ${shown(above[0])}` : "there is no tsconfig.json";
  };
}

export function tsconfigsAbove(folder: string): string[] {
  return upwardsFrom(folder)
    .map((one) => join(one, "tsconfig.json"))
    .filter((path) => existsSync(path));
}

/** The folder that a tsconfig compiles into, unless that holds the whole project. */
export function outDirOf(compiler: Compiler, path: string): string | undefined {
  const outDir = parse(compiler, path, { readDirectory: () => [] })?.options.outDir;
  return outDir === undefined || isWithin(outDir, path) ? undefined : resolve(outDir);
}

function readTsconfig(compiler: Compiler, path: string): Tsconfig {
  const { fileNames = [], options = {}, projectReferences = [] } = parse(compiler, path) ?? {};
  return {
    path,
    files: new Set(fileNames.map((name) => resolve(name))),
    references: projectReferences.map((one) => resolve(compiler.resolveProjectReferencePath(one))),
    createProgram: () => compiler.createProgram(fileNames, options),
  };
}

/** Takes what it can from a faulty config, such as one whose base is not installed. */
function parse(
  compiler: Compiler,
  path: string,
  overrides?: Partial<TypeScript.ParseConfigFileHost>,
): TypeScript.ParsedCommandLine | undefined {
  return compiler.getParsedCommandLineOfConfigFile(path, undefined, {
    ...compiler.sys,
    onUnRecoverableConfigFileDiagnostic: () => undefined,
    ...overrides,
  });
}
