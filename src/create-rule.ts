import type { TSESLint } from "@typescript-eslint/utils";
import { RuleCreator } from "@typescript-eslint/utils/eslint-utils";
import { manifest } from "./manifest.js";
import type { FileModel } from "./model/file.js";
import { fileModelOf } from "./model/index.js";

export const PRESETS = ["essential", "recommended", "strict"] as const;

export type Preset = (typeof PRESETS)[number];

export interface RuleDocs {
  /** The mildest preset that has the rule; the stricter ones have it too. */
  preset: Preset;
  /** The rule's options in a preset, where they are not the defaults. */
  presetOptions?: Partial<Record<Preset, object>>;
}

/** The rule pages ship in the package, so that an editor can open them. */
export const createRule = RuleCreator<RuleDocs>(
  (name) => new URL(`docs/rules/${name}.md`, manifest.url).href,
);

/** Runs a rule's query on the model of a file. A file of another language has no `Program`. */
export function onFile(
  context: Readonly<TSESLint.RuleContext<string, readonly unknown[]>>,
  query: (file: FileModel) => void,
): TSESLint.RuleListener {
  return {
    Program() {
      query(fileModelOf(context));
    },
  };
}
