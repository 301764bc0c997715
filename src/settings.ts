import { DEFAULT_NAMING, isTemplate, TEMPLATE_HELP } from "./naming.js";

const TYPE_INFORMATION = ["auto", "required", "off"] as const;
const AUTOFIX = ["proven", "assumeNoOverrides"] as const;

/** The shared settings, under `settings["backing-fields"]`. */
export interface Settings {
  /** How a backing field is named after its accessor. `[]` leaves only the JSDoc tags. */
  naming?: readonly string[];
  /** `"required"` fails when types are missing; `"off"` ignores them. */
  typeInformation?: (typeof TYPE_INFORMATION)[number];
  /** `"assumeNoOverrides"` also autofixes classes that other files could extend. */
  autofix?: (typeof AUTOFIX)[number];
  /** Whether `getX()` and `setX(value)` count as a property without a tag. Default: `false`. */
  accessorMethods?: boolean;
}

export type ResolvedSettings = Required<Settings>;

const DEFAULTS: ResolvedSettings = {
  naming: DEFAULT_NAMING,
  typeInformation: "auto",
  autofix: "proven",
  accessorMethods: false,
};

/** Checks the user's settings and fills in the defaults. */
export function resolveSettings(given: unknown): ResolvedSettings {
  if (given === undefined) return DEFAULTS;
  const keys = Object.keys(DEFAULTS);
  if (typeof given !== "object" || given === null || Array.isArray(given)) {
    throw invalid("", `must be an object with any of ${list(keys)}`, given);
  }
  const unknown = Object.keys(given).find((key) => !keys.includes(key));
  if (unknown !== undefined) throw invalid("", `allows only the keys ${list(keys)}`, unknown);

  const values: Partial<Record<keyof Settings, unknown>> = given;
  const choose = <Key extends keyof Settings>(
    key: Key,
    allowed: readonly ResolvedSettings[Key][],
  ): ResolvedSettings[Key] => {
    if (values[key] === undefined) return DEFAULTS[key];
    const chosen = allowed.find((one) => one === values[key]);
    if (chosen !== undefined) return chosen;
    throw invalid(`.${key}`, `must be one of ${list(allowed)}`, values[key]);
  };
  return {
    typeInformation: choose("typeInformation", TYPE_INFORMATION),
    autofix: choose("autofix", AUTOFIX),
    accessorMethods: choose("accessorMethods", [true, false]),
    naming: values.naming === undefined ? DEFAULTS.naming : checkNaming(values.naming),
  };
}

function checkNaming(naming: unknown): string[] {
  if (!Array.isArray(naming)) {
    throw invalid(".naming", `must be an array, each item ${TEMPLATE_HELP}`, naming);
  }
  return naming.map((template: unknown, index) => {
    if (isTemplate(template)) return template;
    throw invalid(`.naming[${index}]`, `must be ${TEMPLATE_HELP}`, template);
  });
}

function list(words: readonly unknown[]): string {
  return words.map((word) => JSON.stringify(word)).join(", ");
}

function invalid(path: string, rule: string, given: unknown): Error {
  const shown = (JSON.stringify(given) as string | undefined) ?? String(given);
  return new Error(`settings["backing-fields"]${path} ${rule}, but got ${shown}.`);
}
