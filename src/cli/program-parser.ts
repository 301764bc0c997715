import type { Program } from "typescript";
import type { Parser } from "./toolchain.js";

/**
 * Parses the linted file with the types of its program. ESLint parses a file again after fixing it,
 * when the program still holds the old text: that pass has no types, and must fix nothing.
 */
export interface ProgramParser extends Parser {
  /** To be called before ESLint lints a file. */
  begin(file: string, program: Program | undefined): void;
  isOutdated(): boolean;
}

export function programParser(parser: Parser): ProgramParser {
  let linted: { file: string; program: Program | undefined; passes: number } | undefined;
  return {
    begin(file, program) {
      linted = { file, program, passes: 0 };
    },
    isOutdated: () => linted?.program !== undefined && linted.passes > 1,
    parseForESLint(text, options) {
      // The rules also parse base classes, which need no types.
      const current = linted?.file === options.filePath ? linted : undefined;
      if (current) current.passes += 1;
      const programs = current?.program && current.passes === 1 ? [current.program] : null;
      return parser.parseForESLint(text, { ...options, programs });
    },
  };
}
