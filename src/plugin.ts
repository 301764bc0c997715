import type { Linter, Rule } from "eslint";
import { type Preset, PRESETS } from "./create-rule.js";
import { manifest } from "./manifest.js";
import { rules } from "./rules.js";

export type { BackingFieldNamingOptions } from "../rules/backing-field-naming.js";
export type { NoDirectBackingAccessOptions } from "../rules/no-direct-backing-access.js";
export type { NoDuplicateSetterLogicOptions } from "../rules/no-duplicate-setter-logic.js";
export type { NoMutatingGetterOptions } from "../rules/no-mutating-getter.js";
export type { RequireLazyWrapperOptions } from "../rules/require-lazy-wrapper.js";
export type { Settings } from "./settings.js";

const NAMESPACE = "backing-fields";

/** A preset for `.eslintrc`. */
interface LegacyConfig {
  plugins: string[];
  rules: Linter.RulesRecord;
}

interface Plugin {
  meta: { name: string; version: string; namespace: string };
  rules: Record<keyof typeof rules, Rule.RuleModule>;
  configs: Record<Preset, Linter.Config> & Record<`${Preset}-legacy`, LegacyConfig>;
}

function rulesOf(preset: Preset): Linter.RulesRecord {
  const entries: Linter.RulesRecord = {};
  for (const [name, { meta }] of Object.entries(rules)) {
    if (!meta.docs || PRESETS.indexOf(meta.docs.preset) > PRESETS.indexOf(preset)) continue;
    const options = meta.docs.presetOptions?.[preset];
    entries[`${NAMESPACE}/${name}`] = options ? ["error", options] : "error";
  }
  return entries;
}

const plugin: Plugin = {
  meta: { name: manifest.name, version: manifest.version, namespace: NAMESPACE },
  // The rule types of typescript-eslint do not fit `defineConfig`.
  rules: rules as unknown as Plugin["rules"],
  // Filled below, since a preset holds the plugin.
  configs: {} as Plugin["configs"],
};

for (const preset of PRESETS) {
  plugin.configs[preset] = {
    name: `${NAMESPACE}/${preset}`,
    plugins: { [NAMESPACE]: plugin },
    rules: rulesOf(preset),
  };
  plugin.configs[`${preset}-legacy`] = { plugins: [NAMESPACE], rules: rulesOf(preset) };
}

export default plugin;
