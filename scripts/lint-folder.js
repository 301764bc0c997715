import { existsSync } from "node:fs";
import { join } from "node:path";
import parser from "@typescript-eslint/parser";
import { ESLint } from "eslint";
import { includeIgnoreFile } from "eslint/config";
import { programOf } from "./programs.js";

/** Runs ESLint on a folder with `preset` in place of the folder's own config. */
export async function lintFolder(cwd, preset) {
  const gitignore = join(cwd, ".gitignore");
  const eslint = new ESLint({
    cwd,
    errorOnUnmatchedPattern: false,
    overrideConfigFile: true,
    overrideConfig: [
      ...(existsSync(gitignore) ? [includeIgnoreFile(gitignore)] : []),
      {
        files: ["**/*.{js,jsx,cjs,mjs,ts,tsx,cts,mts}"],
        languageOptions: { parser: { parseForESLint }, parserOptions: { tsconfigRootDir: cwd } },
      },
      preset,
    ],
    ruleFilter: ({ ruleId }) => isOurs(ruleId),
  });
  const results = (await eslint.lintFiles(".")).map(withoutNoise);
  const formatter = await eslint.loadFormatter("stylish");
  return {
    files: results.length,
    typed: results.filter(({ filePath }) => programOf(filePath)).length,
    errors: results.reduce((sum, { errorCount }) => sum + errorCount, 0),
    report: await formatter.format(results),
  };
}

/** Gives a file types if a `tsconfig.json` includes it, and parses it without them if not. */
function parseForESLint(text, options) {
  const program = programOf(options.filePath);
  return parser.parseForESLint(text, { ...options, programs: program ? [program] : null });
}

function isOurs(ruleId) {
  return ruleId.startsWith("backing-fields/");
}

/** Drops what ESLint says of comments that were written for the folder's own config. */
function withoutNoise(result) {
  const messages = result.messages.filter(({ ruleId, message }) =>
    ruleId ? isOurs(ruleId) : message.startsWith("Parsing error"),
  );
  const errorCount = messages.filter(({ severity }) => severity === 2).length;
  const warningCount = messages.length - errorCount;
  // No count of fixable problems, since `npm start` has no `--fix`.
  const fixable = { fixableErrorCount: 0, fixableWarningCount: 0 };
  return { ...result, ...fixable, messages, errorCount, warningCount };
}
