import { DEFAULT_NAMING, isTemplate, TEMPLATE_HELP } from "../naming.js";

/** The plugin's entry in `compilerOptions.plugins`. */
export interface Options {
  readonly naming: readonly string[];
  readonly hide: boolean;
}

/** The server itself gives the plugin's `name`, and marks one that an editor adds as `global`. */
const KEYS = ["naming", "hide", "name", "global"];

export function resolveOptions(given: Readonly<Record<string, unknown>>): Options {
  const unknown = Object.keys(given).find((key) => !KEYS.includes(key));
  if (unknown !== undefined) {
    throw new Error(`There is no option "${unknown}". The options are "naming" and "hide".`);
  }
  const { naming = DEFAULT_NAMING, hide = false } = given;
  if (typeof hide !== "boolean") throw invalid("hide", "must be true or false", hide);
  if (!Array.isArray(naming) || !naming.every(isTemplate)) {
    throw invalid("naming", `must be an array, each item ${TEMPLATE_HELP}`, naming);
  }
  return { naming, hide };
}

function invalid(option: string, rule: string, given: unknown): Error {
  return new Error(`The option "${option}" ${rule}, but got ${JSON.stringify(given)}.`);
}
