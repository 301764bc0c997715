import type { TSESLint } from "@typescript-eslint/utils";
import { RuleCreator } from "@typescript-eslint/utils/eslint-utils";
import { manifest } from "./manifest.js";
import { fileModelOf, releaseFileModel } from "./structure/linted-file.js";
import type { FileModel } from "./structure/model.js";

export const PRESETS = ["essential", "recommended", "strict"] as const;

export type Preset = (typeof PRESETS)[number];

/** @public Named by the declarations of the rules. */
export interface RuleDocs {
  /** The mildest preset that has the rule; the stricter ones have it too. */
  preset: Preset;
  /** The rule's options in a preset, where they are not the defaults. */
  presetOptions?: Partial<Record<Preset, object>>;
}

/** The rule pages ship in the package, so that an editor can open them. */
const withDocs = RuleCreator<RuleDocs>(
  (name) => new URL(`docs/rules/${name}.md`, manifest.url).href,
);

/**
 * Rules take their defaults by destructuring. That spares the deep copy of the options that
 * `RuleCreator` makes for each file, which costs more than all the work on most files.
 */
export const createRule: typeof withDocs = (rule) => {
  const defaults = rule.meta.defaultOptions ?? [];
  return {
    ...withDocs(rule),
    create(context) {
      // ESLint 8 does not fill in `meta.defaultOptions`.
      const options = context.options.length > 0 ? context.options : defaults;
      return rule.create(context, options as typeof context.options);
    },
  };
};

/** Runs a rule's query on the model of a file, unless the file can hold nothing to find. */
export function onFile(
  context: Readonly<TSESLint.RuleContext<string, readonly unknown[]>>,
  query: (file: FileModel) => void,
): TSESLint.RuleListener {
  const file = fileModelOf(context);
  if (!file) return {};
  return {
    Program() {
      releaseFileModel();
      query(file);
    },
  };
}
