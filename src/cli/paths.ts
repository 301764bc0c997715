import { dirname, isAbsolute, relative, sep } from "node:path";

/** Whether a path is the folder itself, or anywhere below it. */
export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** A folder and those above it, nearest first. */
export function upwardsFrom(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...upwardsFrom(parent)];
}

/** The way from a folder to a path, with forward slashes on every system. */
export function wayFrom(folder: string, path: string): string {
  return relative(folder, path).replaceAll(sep, "/");
}

/** A path as the user would type it. */
export function shown(path: string): string {
  return wayFrom(process.cwd(), path) || ".";
}
