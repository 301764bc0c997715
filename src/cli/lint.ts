import type { ESLint, Linter } from "eslint";
import { groupBy } from "../memoize.js";
import plugin from "../plugin.js";
import type { Settings } from "../settings.js";
import type { LintRequest } from "./arguments.js";
import { firstLineOf, Misuse } from "./misuse.js";
import { shown } from "./paths.js";
import { isParsingError, type Outcome, prepareRun } from "./run.js";
import { locateFormatter } from "./toolchain.js";

/** Lints, prints the findings and a summary, and returns whether there were any. */
export async function lint(request: LintRequest): Promise<boolean> {
  const { paths, preset, format, assumeNoOverrides } = request;
  const settings: Settings = { autofix: assumeNoOverrides ? "assumeNoOverrides" : "proven" };
  const run = await prepareRun({
    ...request,
    paths: paths.length > 0 ? paths : ["."],
    config: { ...plugin.configs[preset], settings: { [plugin.meta.namespace]: settings } },
    fix: request.fix ? isOurs : undefined,
  });
  const formatter = await run.eslint
    .loadFormatter(locateFormatter(format))
    .catch((error: unknown) => {
      throw new Misuse(`The formatter "${format}" cannot be loaded. ${firstLineOf(error)}`);
    });
  const outcome = await run.start();
  const results = outcome.results.map(withoutNoise);
  const messages = results.flatMap((result) => result.messages);

  const report = await formatter.format(results);
  if (report) console.log(report);
  const summary = [...countsByRule(messages), ...describeRun(request, outcome)];
  if (messages.length === 0) summary.push("No problems.");
  // Another program may read any other format, so it gets stdout to itself.
  if (format === "stylish") console.log(summary.join("\n"));
  else console.error(summary.join("\n"));
  return results.some(({ errorCount }) => errorCount > 0);
}

function isOurs({ ruleId }: Linter.LintMessage): boolean {
  return ruleId?.startsWith(`${plugin.meta.namespace}/`) ?? false;
}

/** Drops what ESLint says of comments that were written for the project's own config. */
function withoutNoise(result: ESLint.LintResult): ESLint.LintResult {
  const messages = result.messages.filter((one) => isOurs(one) || isParsingError(one));
  const errors = messages.filter(({ severity }) => severity === 2);
  const warnings = messages.filter(({ severity }) => severity === 1);
  return {
    ...result,
    messages,
    suppressedMessages: result.suppressedMessages.filter(isOurs),
    errorCount: errors.length,
    fatalErrorCount: errors.filter(({ fatal }) => fatal).length,
    fixableErrorCount: errors.filter(({ fix }) => fix).length,
    warningCount: warnings.length,
    fixableWarningCount: warnings.filter(({ fix }) => fix).length,
  };
}

function countsByRule(messages: readonly Linter.LintMessage[]): string[] {
  const byRule = groupBy(messages, ({ ruleId }) => ruleId ?? "files that do not parse");
  const width = String(messages.length).length + 2;
  const lines = [...byRule]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([rule, { length }]) => `${String(length).padStart(width)}  ${rule}`);
  return lines.length > 0 ? [...lines, ""] : [];
}

function describeRun({ preset, fix }: LintRequest, outcome: Outcome): string[] {
  const { results, untyped, fixedFiles } = outcome;
  const typed = results.length - [...untyped.values()].flat().length;
  return [
    `Preset: ${preset}. Files: ${results.length}, of which ${typed} with types.`,
    ...[...untyped].map(([reason, [first = "", ...others]]) => {
      const more = others.length > 0 ? ` and ${others.length} more` : "";
      return `No types for ${shown(first)}${more}: ${reason}.`;
    }),
    ...(fix ? [`Files fixed: ${fixedFiles}.`] : []),
  ];
}
