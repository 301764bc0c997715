import type { Rule } from "eslint";
import { statSync } from "node:fs";
import { onFile } from "../../create-rule.js";
import { firstLineOf, Misuse } from "../misuse.js";
import { isParsingError, prepareRun } from "../run.js";
import { explainProperties } from "./properties.js";

/** Prints what the rules know of a file's properties. ESLint parses it, as for any rule. */
export async function explain(file: string, useTypes: boolean): Promise<void> {
  if (statSync(file, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Misuse(`--explain takes a file, but ${file} is a folder.`);
  }
  let text = "";
  const create = (context: Parameters<typeof onFile>[0]): ReturnType<typeof onFile> =>
    onFile(context, (model) => {
      text = explainProperties(model);
    });
  const rules = { properties: { create } as unknown as Rule.RuleModule };
  const run = await prepareRun({
    paths: [file],
    useTypes,
    config: { plugins: { explain: { rules } }, rules: { "explain/properties": "error" } },
  });
  const { results, untyped } = await run.start();
  const failure = results[0]?.messages.find(isParsingError);
  if (failure) throw new Misuse(`${file}:${failure.line}: ${firstLineOf(failure.message)}`);

  console.log(text || `${file} has no getter or setter.`);
  for (const reason of untyped.keys()) {
    console.log(`\nNo types, so base classes in other files are not seen: ${reason}.`);
  }
}
