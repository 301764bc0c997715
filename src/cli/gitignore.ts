import ignore, { type Ignore } from "ignore";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { upwardsFrom, wayFrom } from "./paths.js";

/** The ignore files that apply in a folder, nearest first. They count outside a repository too. */
export type IgnoreFiles = readonly { readonly folder: string; readonly patterns: Ignore }[];

/** Adds a folder's own ignore files to those above it. */
export function enter(folder: string, above: IgnoreFiles): IgnoreFiles {
  const texts = [".git/info/exclude", ".gitignore"]
    .map((name) => join(folder, name))
    .filter((path) => existsSync(path))
    .map((path) => readFileSync(path, "utf8"));
  if (texts.length === 0) return above;
  return [{ folder, patterns: ignore({ ignorecase: false }).add(texts.join("\n")) }, ...above];
}

/** What its repository says above a folder; nothing if it ignores the folder, which was asked for. */
export function ignoreFilesAbove(folder: string): IgnoreFiles {
  const folders = upwardsFrom(folder);
  const root = folders.findIndex((one) => existsSync(join(one, ".git")));
  const above = folders
    .slice(1, root + 1)
    .reduceRight<IgnoreFiles>((outer, one) => enter(one, outer), []);
  return isIgnored(above, folder, true) ? [] : above;
}

export function isIgnored(files: IgnoreFiles, path: string, isFolder: boolean): boolean {
  for (const { folder, patterns } of files) {
    const { ignored, unignored } = patterns.test(wayFrom(folder, path) + (isFolder ? "/" : ""));
    if (ignored || unignored) return ignored;
  }
  return false;
}
