import { readdirSync, statSync } from "node:fs";
import { extname, join, resolve } from "node:path";
import { enter, type IgnoreFiles, ignoreFilesAbove, isIgnored } from "./gitignore.js";
import { Misuse } from "./misuse.js";
import { isWithin } from "./paths.js";
import type { Compiler } from "./toolchain.js";
import { outDirOf, tsconfigsAbove } from "./tsconfigs.js";

export const EXTENSIONS = [".js", ".jsx", ".cjs", ".mjs", ".ts", ".tsx", ".cts", ".mts"];

/** What git and package managers write. */
const SKIPPED = new Set([".git", ".pnp.cjs", ".pnp.loader.mjs", ".yarn", "node_modules"]);
const DECLARATIONS = /\.d\.[cm]?ts$/;
const TSCONFIG = /[\\/]tsconfig(?:\.[^\\/]+)?\.json$/;

export function isTypeScript(file: string): boolean {
  return /\.[cm]?tsx?$/.test(file);
}

/** A file itself, or the source files of a folder. What the user names is never skipped. */
export function sourceFilesAt(given: string, compiler: Compiler | undefined): string[] {
  const path = resolve(given);
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new Misuse(`There is no ${extname(path) ? "file" : "folder"} ${path}.`);
  if (stats.isDirectory()) return sourceFilesIn(path, compiler);
  if (isSource(path)) return [path];
  throw new Misuse(`${given} is not TypeScript or JavaScript (${EXTENSIONS.join(", ")}).`);
}

function sourceFilesIn(folder: string, compiler: Compiler | undefined): string[] {
  const files = [...walk(folder, ignoreFilesAbove(folder))].sort();
  const outDirs = [...tsconfigsAbove(folder), ...files.filter((file) => TSCONFIG.test(file))]
    .flatMap((tsconfig) => (compiler && outDirOf(compiler, tsconfig)) ?? [])
    .filter((outDir) => !isWithin(outDir, folder));
  const isBuilt = (file: string): boolean =>
    isTypeScript(file) ? DECLARATIONS.test(file) : outDirs.some((one) => isWithin(one, file));
  return files.filter((file) => isSource(file) && !isBuilt(file));
}

function isSource(file: string): boolean {
  return EXTENSIONS.includes(extname(file));
}

/** Follows no symbolic link, so that `--fix` stays inside the folder. */
function* walk(folder: string, above: IgnoreFiles): Generator<string> {
  const ignoreFiles = enter(folder, above);
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (SKIPPED.has(entry.name) || isIgnored(ignoreFiles, path, entry.isDirectory())) continue;
    if (entry.isDirectory()) yield* walk(path, ignoreFiles);
    else if (entry.isFile()) yield path;
  }
}
