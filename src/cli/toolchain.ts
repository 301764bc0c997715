import type * as ESLintPackage from "eslint";
import { createRequire } from "node:module";
import { join } from "node:path";
import type * as TypeScript from "typescript";
import { firstLineOf, Misuse } from "./misuse.js";

export type Compiler = typeof TypeScript;

export interface Parser {
  parseForESLint(
    text: string,
    options: { filePath: string; programs?: unknown },
  ): ESLintPackage.Linter.ESLintParseResult;
}

/** What the command uses of the project's packages. JavaScript needs neither of them. */
export type Toolchain =
  | { readonly parser: Parser; readonly compiler: Compiler }
  | { readonly parser?: never; readonly compiler: Compiler | undefined; readonly lack: string };

const PARSER = "@typescript-eslint/parser";

export function loadToolchain(): Toolchain {
  const origins = originsOfPackages();
  // pnpm shows the parser only to the package that depends on it.
  const parser = locate(PARSER, origins) ?? locate(PARSER, [locate("typescript-eslint", origins)]);
  if (parser === undefined) {
    return { compiler: findCompiler(origins), lack: `${PARSER} is not installed` };
  }
  try {
    // A program must come from the very compiler that the parser uses.
    const require = createRequire(parser);
    return { parser: require(parser) as Parser, compiler: require("typescript") as Compiler };
  } catch (error) {
    return { compiler: undefined, lack: `${PARSER} does not load (${firstLineOf(error)})` };
  }
}

/** The class of ESLint that takes a flat config, which in ESLint 8 is not the default one. */
export function loadESLint(): Promise<typeof ESLintPackage.ESLint> {
  const path = locate("eslint", originsOfPackages());
  const eslint = path && (createRequire(path)(path) as Partial<typeof ESLintPackage>);
  if (!eslint || !eslint.loadESLint) {
    throw new Misuse("ESLint 8.57 or later is not installed. Run: npm install --save-dev eslint");
  }
  const load: (options: object) => Promise<typeof ESLintPackage.ESLint> = eslint.loadESLint;
  return load({ useFlatConfig: true });
}

/** The file of a formatter that the current folder has or installs; else the name, for ESLint. */
export function locateFormatter(name: string): string {
  const origins = [inCurrentFolder()];
  const isBare = /^[\w-]+$/.test(name) && !name.startsWith("eslint-formatter-");
  return locate(isBare ? `eslint-formatter-${name}` : name, origins) ?? name;
}

function findCompiler(origins: readonly string[]): Compiler | undefined {
  const path = locate("typescript", origins);
  const compiler = path && (createRequire(path)(path) as Partial<Compiler>);
  // TypeScript 7 has another API.
  return compiler && compiler.sys ? (compiler as Compiler) : undefined;
}

function originsOfPackages(): string[] {
  return [import.meta.url, inCurrentFolder()];
}

function inCurrentFolder(): string {
  return join(process.cwd(), "package.json");
}

/** The file that a request leads to, from the first of these files that can see it. */
function locate(request: string, origins: readonly (string | undefined)[]): string | undefined {
  for (const origin of origins) {
    try {
      if (origin !== undefined) return createRequire(origin).resolve(request);
    } catch {
      continue;
    }
  }
  return undefined;
}
