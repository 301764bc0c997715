import { memoize } from "./memoize.js";

/** `{name}` alone pairs the field `name` with the accessor `Name`. */
export const DEFAULT_NAMING: readonly string[] = [
  "#{name}",
  "_{name}",
  "#_{name}",
  "__{name}",
  "{name}_",
  "m_{name}",
  "m{Name}",
  "_p_{name}",
  "{name}Internal",
  "#{name}Internal",
  "{name}",
];

export const TEMPLATE_HELP = 'a field name with one {name} or {Name} in it, such as "_{name}"';

const TEMPLATE = /^#?(?:[$_\p{ID_Start}][$\p{ID_Continue}]*)?\{[nN]ame\}[$\p{ID_Continue}]*$/u;

export function isTemplate(value: unknown): value is string {
  return typeof value === "string" && TEMPLATE.test(value);
}

const parsed = memoize((templates: readonly string[]) =>
  templates.map((template) => {
    const [prefix = "", suffix = ""] = template.split(/\{name\}/i);
    return { prefix, suffix, isCapital: template.includes("{Name}") };
  }),
);

/**
 * The field names that the templates give an accessor, best first. `{name}` stands for the
 * accessor's name as it is, or with a small first letter.
 */
export function fieldNamesFor(accessorKey: string, templates: readonly string[]): string[] {
  const name = accessorKey.startsWith("#") ? accessorKey.slice(1) : accessorKey;
  const small = name.charAt(0).toLowerCase() + name.slice(1);
  const names: string[] = [];
  const capital = name.charAt(0).toUpperCase() + name.slice(1);
  for (const { prefix, suffix, isCapital } of parsed(templates)) {
    if (isCapital) names.push(prefix + capital + suffix);
    else if (small !== name) names.push(prefix + small + suffix, prefix + name + suffix);
    // Bare, the template would take the public `x` for the storage of `#x`.
    else if (prefix !== "" || suffix !== "") names.push(prefix + name + suffix);
  }
  return names.filter((field) => field !== accessorKey);
}
