import { DEFAULT_NAMING, isTemplate, TEMPLATE_HELP } from "./naming.js";

const TYPE_INFORMATION = ["auto", "required", "off"] as const;

/** The shared settings, under `settings["backing-fields"]`. */
export interface Settings {
  /** How a backing field is named after its accessor. `[]` leaves only the JSDoc tags. */
  naming?: readonly string[];
  /** `"required"` fails when types are missing; `"off"` ignores them. */
  typeInformation?: (typeof TYPE_INFORMATION)[number];
}

export type ResolvedSettings = Required<Settings>;

const DEFAULTS: ResolvedSettings = { naming: DEFAULT_NAMING, typeInformation: "auto" };

/** Checks the user's settings and fills in the defaults. */
export function resolveSettings(given: unknown): ResolvedSettings {
  if (given === undefined) return DEFAULTS;
  const keys = Object.keys(DEFAULTS);
  if (typeof given !== "object" || given === null || Array.isArray(given)) {
    throw invalid("", `must be an object with any of ${list(keys)}`, given);
  }
  const unknown = Object.keys(given).find((key) => !keys.includes(key));
  if (unknown !== undefined) throw invalid("", `allows only the keys ${list(keys)}`, unknown);

  const { naming = DEFAULTS.naming, typeInformation = DEFAULTS.typeInformation } = given as Record<
    string,
    unknown
  >;
  const mode = TYPE_INFORMATION.find((allowed) => allowed === typeInformation);
  if (!mode) {
    throw invalid(".typeInformation", `must be one of ${list(TYPE_INFORMATION)}`, typeInformation);
  }
  if (!Array.isArray(naming)) {
    throw invalid(".naming", `must be an array, each item ${TEMPLATE_HELP}`, naming);
  }
  const templates = naming.map((template: unknown, index) => {
    if (isTemplate(template)) return template;
    throw invalid(`.naming[${index}]`, `must be ${TEMPLATE_HELP}`, template);
  });
  return { naming: templates, typeInformation: mode };
}

function list(words: readonly string[]): string {
  return words.map((word) => `"${word}"`).join(", ");
}

function invalid(path: string, rule: string, given: unknown): Error {
  const shown = (JSON.stringify(given) as string | undefined) ?? String(given);
  return new Error(`settings["backing-fields"]${path} ${rule}, but got ${shown}.`);
}
