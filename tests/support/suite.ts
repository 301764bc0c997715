import { join } from "node:path";
import parser from "@typescript-eslint/parser";
import { Linter, RuleTester } from "eslint";
import { describe, expect, it } from "vitest";
import { compilerErrors, programOf, projectDir } from "./project.js";

RuleTester.describe = describe;
RuleTester.it = it;
RuleTester.itOnly = it.only;

/** Parses each text in a program of its own, so that the output of a fix has its types too. */
function typedParser(files) {
  return {
    meta: { name: "typed" },
    parseForESLint(text, options) {
      // The plugin also has this parser read classes of other files, without types.
      if (!options.filePath.startsWith(projectDir)) return parser.parseForESLint(text, options);
      const filename = options.filePath.slice(projectDir.length + 1);
      return parser.parseForESLint(text, {
        ...options,
        programs: [programOf(text, filename, files)],
      });
    },
  };
}

const HOSTS = {
  espree: () => ({ extension: "js", languageOptions: {} }),
  untyped: () => ({ extension: "ts", languageOptions: { parser } }),
  typed: (files) => ({ extension: "ts", languageOptions: { parser: typedParser(files) } }),
};

/**
 * Runs cases through ESLint's RuleTester on espree, without types and with types. Beside
 * RuleTester's own keys, a case has:
 *
 * - `hosts`: where it runs. By default everywhere, and on espree only if it is plain JavaScript.
 * - `files`: further modules of the typed project, by file name.
 *
 * In `code`, the nth `[|…|]` is the exact range of the nth error. Code is dedented. Where
 * TypeScript code compiles, each of its outputs must compile too.
 */
export function suite(title, rule, { valid = [], invalid = [] }) {
  for (const host of Object.keys(HOSTS)) {
    const prepare = (cases) =>
      cases.filter((one) => runsOn(host, one)).map((one) => forHost(host, one));
    const cases = { valid: prepare(valid), invalid: prepare(invalid) };
    if (cases.valid.length + cases.invalid.length > 0) {
      new RuleTester().run(`${title} (${host})`, withoutTagging(rule), cases);
    }
  }
}

/** Nearly every bypass comes with the suggestion to add `@bypasses`, which has tests of its own. */
function withoutTagging(rule) {
  const create = (context) => {
    const report = ({ suggest, ...rest }) =>
      context.report({
        ...rest,
        suggest: suggest?.filter(({ messageId }) => messageId !== "tagMember"),
      });
    return rule.create(Object.create(context, { report: { value: report } }));
  };
  return { ...rule, create };
}

function runsOn(host, { hosts, code }) {
  if (hosts) return hosts.includes(host);
  return (
    host !== "espree" || !new Linter().verify(unmark(code).code, {}).some(({ fatal }) => fatal)
  );
}

function forHost(host, given) {
  const { files, filename, ...testCase } = given;
  delete testCase.hosts;
  const { extension, languageOptions } = HOSTS[host](files);
  const { code, ranges } = unmark(testCase.code);
  const prepared = {
    ...testCase,
    code,
    filename: join(projectDir, filename ?? `file.${extension}`),
    languageOptions: { ...languageOptions, ...testCase.languageOptions },
  };
  if (ranges.length !== (testCase.errors?.length ?? 0)) {
    throw new Error(`"${testCase.name}" must mark one range for each error.`);
  }
  if (!testCase.errors) return prepared;

  const output = testCase.output ? dedent(testCase.output) : null;
  const errors = testCase.errors.map(({ suggestions = [], ...error }, index) => ({
    ...error,
    ...ranges[index],
    suggestions: suggestions.map((one) => ({ ...one, output: dedent(one.output) })),
  }));
  const outputs = [
    output ?? [],
    errors.map((error) => error.suggestions.map((one) => one.output)),
  ].flat(2);
  const after = () => {
    if (host === "espree" || filename || outputs.length === 0) return;
    const failures = outputs.flatMap((text) => compilerErrors(text, files));
    if (failures.length > 0 && compilerErrors(code, files).length === 0)
      expect(failures).toEqual([]);
  };
  return { ...prepared, output, errors, after };
}

/** Removes the common indentation of a multi-line template, and its first and last line break. */
export function dedent(text) {
  if (!text.startsWith("\n")) return text;
  const indent = /^\n+([ ]*)/.exec(text)[1];
  return text.replaceAll(`\n${indent}`, "\n").slice(1).trimEnd();
}

function unmark(marked) {
  const ranges = [];
  const open = [];
  let code = "";
  for (const piece of dedent(marked).split(/(\[\||\|\])/)) {
    const lines = code.replace(/^\uFEFF/, "").split("\n");
    const [line, column] = [lines.length, lines.at(-1).length + 1];
    if (piece === "[|") open.push(ranges[ranges.push({ line, column }) - 1]);
    else if (piece === "|]") Object.assign(open.pop(), { endLine: line, endColumn: column });
    else code += piece;
  }
  return { code, ranges };
}
