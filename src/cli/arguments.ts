import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { type Preset, PRESETS } from "../create-rule.js";
import { Misuse } from "./misuse.js";

export const HELP = `Usage: backing-fields [options] [paths...]

Finds code that goes around its own getters and setters. It needs no config.
Paths are files or folders; the default is the current folder.

  --preset NAME             essential, recommended (the default) or strict
  --fix                     Apply the autofixes
  --assume-no-overrides     Also autofix classes that other files could extend
  --format NAME             Any ESLint formatter, such as json (default: stylish)
  --ignore-pattern GLOB     Skip these files; can be repeated
  --no-types                Do not use types: faster, but finds less

  --explain FILE            Show each property's backing field, and what its getter and setter do
  --copy-runtime FOLDER     Copy Lazy, Guarded and Once into your project
  -h, --help                Show this text
  -v, --version             Show the version

Exit code: 0 with no findings, 1 with findings, 2 if the command could not run.`;

const OPTIONS = {
  preset: { type: "string" },
  fix: { type: "boolean" },
  "assume-no-overrides": { type: "boolean" },
  format: { type: "string" },
  "ignore-pattern": { type: "string", multiple: true },
  "no-types": { type: "boolean" },
  explain: { type: "string" },
  "copy-runtime": { type: "string" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

type Option = keyof typeof OPTIONS;

export interface LintRequest {
  readonly action: "lint";
  readonly paths: readonly string[];
  readonly preset: Preset;
  readonly fix: boolean;
  readonly assumeNoOverrides: boolean;
  readonly format: string;
  readonly ignorePatterns: readonly string[];
  readonly useTypes: boolean;
}

export type Request =
  | LintRequest
  | { readonly action: "copyRuntime"; readonly folder: string }
  | { readonly action: "explain"; readonly file: string; readonly useTypes: boolean }
  | { readonly action: "help" | "version" };

export function readArguments(args: string[]): Request {
  checkOptions(args);
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  if (values.help) return { action: "help" };
  if (values.version) return { action: "version" };

  const allowOnly = (...allowed: [Option, ...Option[]]): void => {
    const option = Object.keys(values).find((name) => !allowed.some((one) => one === name));
    const other = option === undefined ? positionals[0] : `--${option}`;
    if (other !== undefined) throw new Misuse(`--${allowed[0]} cannot be used with ${other}.`);
  };
  const useTypes = !values["no-types"];
  if (values.explain !== undefined) {
    allowOnly("explain", "no-types");
    return { action: "explain", file: values.explain, useTypes };
  }
  if (values["copy-runtime"] !== undefined) {
    allowOnly("copy-runtime");
    return { action: "copyRuntime", folder: values["copy-runtime"] };
  }
  return {
    action: "lint",
    ...pathsAndPreset(positionals, values.preset),
    fix: values.fix ?? false,
    assumeNoOverrides: values["assume-no-overrides"] ?? false,
    format: values.format ?? "stylish",
    ignorePatterns: values["ignore-pattern"] ?? [],
    useTypes,
  };
}

/** Node's own errors run to several lines, and it lets the last of a repeated option win. */
function checkOptions(args: string[]): void {
  const seen = new Set<string>();
  for (const token of parseArgs({ args, options: OPTIONS, strict: false, tokens: true }).tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(OPTIONS, name)) throw new Misuse(`Unknown option ${rawName}. See --help.`);
    const option = OPTIONS[name as Option];
    if (option.type === "boolean") {
      if (value !== undefined) throw new Misuse(`${rawName} takes no value.`);
    } else if (!value || (!inlineValue && value.startsWith("-"))) {
      throw new Misuse(`${rawName} needs a value. See --help.`);
    } else if (seen.has(name) && !("multiple" in option)) {
      throw new Misuse(`${rawName} can be given only once.`);
    }
    seen.add(name);
  }
}

/** The preset may also follow a single path, as a bare word. */
function pathsAndPreset(
  words: string[],
  option: string | undefined,
): Pick<LintRequest, "paths" | "preset"> {
  const bare = words.length === 2 ? words[1] : undefined;
  if (bare !== undefined && isPreset(bare)) {
    if (option !== undefined) throw new Misuse(`Give one preset, not ${bare} and ${option}.`);
    return { paths: words.slice(0, 1), preset: bare };
  }
  const preset = option ?? "recommended";
  if (!isPreset(preset)) throw new Misuse(`${unknownPreset(preset)}.`);
  if (option === undefined && bare !== undefined && /^\w+$/.test(bare) && !existsSync(bare)) {
    throw new Misuse(`${unknownPreset(bare)}. There is no folder of that name either.`);
  }
  return { paths: words, preset };
}

function isPreset(word: string): word is Preset {
  return PRESETS.some((preset) => preset === word);
}

function unknownPreset(word: string): string {
  return `Unknown preset "${word}". Use one of: ${PRESETS.join(", ")}`;
}
