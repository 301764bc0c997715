import { createRequire } from "node:module";
import type * as TypeScript from "typescript";
import { memoize } from "../memoize.js";
import type { Source } from "../syntax/source.js";

export type Compiler = typeof TypeScript;

/**
 * The tools that made a program are among the modules that are loaded. What a package's name
 * resolves to from here may be another version, whose flags and kinds of node have other numbers.
 */
function loadedModules<Exports>(path: RegExp): Partial<Exports>[] {
  const { cache } = createRequire(import.meta.url);
  return Object.keys(cache)
    .filter((file) => path.test(file))
    .map((file) => (cache[file]?.exports ?? {}) as Partial<Exports>);
}

const COMPILER = /[\\/](?:typescript|tsserverlibrary)\.js$/;
const PARSER = /parser.*[\\/]dist[\\/]index\.js$/;

const compilerWith = memoize((prototypeOfFiles: object) =>
  loadedModules<Compiler>(COMPILER).find((ts): ts is Compiler => {
    const sample = ts.ScriptTarget && ts.createSourceFile?.("", "", ts.ScriptTarget.Latest);
    return sample !== undefined && Object.getPrototypeOf(sample) === prototypeOfFiles;
  }),
);

function compilerOfFile(file: object | undefined): Compiler | undefined {
  return file && compilerWith(Object.getPrototypeOf(file) as object);
}

/** The compiler that made a program. An imitation of a program has none. */
export const compilerOf = memoize((program: TypeScript.Program) =>
  compilerOfFile(program.getSourceFiles()[0]),
);

interface Parser {
  readonly meta: { readonly name?: string };
  parseForESLint(
    text: string,
    options: object,
  ): Omit<Source, "text"> & { services: { esTreeNodeToTSNodeMap: WeakMap<object, object> } };
}

function parseWith(
  parser: Parser,
  text: string,
  isJsx: boolean,
): ReturnType<Parser["parseForESLint"]> {
  return parser.parseForESLint(text, {
    filePath: isJsx ? "class.tsx" : "class.ts",
    tsconfigRootDir: process.cwd(),
    sourceType: "module",
    warnOnUnsupportedTypeScriptVersion: false,
    // Only a class is read, so it needs no global names and no parsed JSDoc.
    lib: [],
    jsDocParsingMode: "none",
  });
}

/** Every parser that has types, such as Svelte's or Vue's, gets them from typescript-eslint's. */
const parserFor = memoize(({ version }: Compiler) =>
  loadedModules<Parser>(PARSER)
    .filter((parser): parser is Parser => parser.meta?.name === "typescript-eslint/parser")
    .find((parser) => {
      const { ast, services } = parseWith(parser, "", false);
      return compilerOfFile(services.esTreeNodeToTSNodeMap.get(ast))?.version === version;
    }),
);

/** Parses a piece of a program's text, whichever parser the linted file has. */
export function parse(ts: Compiler, text: string, isJsx: boolean): Source | undefined {
  try {
    const parser = parserFor(ts);
    if (!parser) return undefined;
    const { ast, scopeManager, visitorKeys } = parseWith(parser, text, isJsx);
    // The tree is kept for as long as its program, and only edits of the linted file need tokens.
    ast.tokens = undefined;
    return { text, ast, scopeManager, visitorKeys };
  } catch {
    // A syntax error is reported when that file is linted; here the code is merely unknown.
    return undefined;
  }
}
