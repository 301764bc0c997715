import { existsSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { withoutExtension } from "../imports.js";

const EXTENSIONS = ["js", "mjs", "cjs", "ts", "mts", "cts", "jsx", "tsx"];

/** How a file imports the module that the `wrapper` option names, wherever ESLint is run from. */
export function specifierFor(from: string, filename: string, cwd: string): string {
  const folder = dirname(resolve(cwd, filename));
  const target = locate(from, folder, cwd);
  if (target === undefined) return from;
  const path = relative(folder, target).replaceAll(sep, "/");
  if (path === "") return ".";
  return /^\.\.(?:\/|$)/.test(path) ? path : `./${path}`;
}

/** Where a module is; `undefined` for a package or an alias. */
function locate(from: string, folder: string, cwd: string): string | undefined {
  if (from.startsWith("file:")) return pathOfUrl(from);
  if (isAbsolute(from)) {
    // To a bundler, `/src/once.js` starts at the project's root.
    const topOf = (path: string): string | undefined => resolve(path).split(sep)[1];
    return isModule(from) || topOf(from) === topOf(folder) ? from : undefined;
  }
  if (!from.startsWith(".")) return undefined;
  const folders = foldersAbove(folder);
  const roots = folders.filter(hasConfig);
  const found = [...roots, cwd, ...folders].find((base) => isModule(resolve(base, from)));
  return resolve(found ?? (roots.includes(cwd) ? cwd : (roots[0] ?? cwd)), from);
}

function pathOfUrl(url: string): string {
  try {
    return fileURLToPath(url);
  } catch (cause) {
    throw new Error(`The option wrapper.from is "${url}", which is not the URL of a local file.`, {
      cause,
    });
  }
}

/** A folder and those that it is in, the nearest first. */
function foldersAbove(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersAbove(parent)];
}

function hasConfig(folder: string): boolean {
  return EXTENSIONS.some((extension) => existsSync(join(folder, `eslint.config.${extension}`)));
}

/** An import of `once.js` or `once` may mean `once.ts` or `once/index.ts`. */
function isModule(path: string): boolean {
  const stem = withoutExtension(path);
  return [stem, join(stem, "index")].some((name) =>
    EXTENSIONS.some((extension) => existsSync(`${name}.${extension}`)),
  );
}
