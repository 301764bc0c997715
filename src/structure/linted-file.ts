import type { ParserServicesWithTypeInformation, TSESLint } from "@typescript-eslint/utils";
import { resolveSettings } from "../settings.js";
import { mayHoldTags } from "../tag-syntax.js";
import { modelFile } from "./file.js";
import { isScript, languageOf } from "./language.js";
import type { FileModel } from "./model.js";
import { projectOf } from "./project.js";

type Context = Readonly<TSESLint.RuleContext<string, readonly unknown[]>>;

const TYPES_MISSING =
  'settings["backing-fields"].typeInformation is "required", but this file is linted without types. ' +
  "Parse it with @typescript-eslint/parser and set languageOptions.parserOptions.projectService to true, " +
  'or set typeInformation to "auto" for it.';

const COMPILER_UNKNOWN =
  'settings["backing-fields"].typeInformation is "required", but the types of this file come from a compiler that the plugin cannot use. ' +
  'Use TypeScript 5.4 to 6.0 for linting, or set typeInformation to "auto" for it.';

/** All rules are set up for one file before the next, so the latest is the only one to keep. */
let latest: { tree: object; settings: unknown; file: FileModel | undefined } | undefined;

/** Lets go of a model once the rules have it, so that its tree can be collected while it is young. */
export function releaseFileModel(): void {
  latest = undefined;
}

/**
 * The model of the file that is being linted: built by the first rule, shared by the rest. There is
 * none for another language, or for a file with no accessor, no tag and no types.
 */
export function fileModelOf(context: Context): FileModel | undefined {
  const { ast } = context.sourceCode;
  // oxlint has one `sourceCode` for all files. This array identifies a tree, and keeps none alive.
  const tree = (ast.range as object | undefined) ?? ast;
  const settings = context.settings["backing-fields"];
  // The same tree can be linted again under other settings.
  if (latest?.tree === tree && latest.settings === settings) return latest.file;
  const built = isScript(context) ? build(context, settings) : undefined;
  const isRelevant =
    built && (built.accessorHolders.length > 0 || !!built.types || mayHoldTags(built.source.text));
  const file = isRelevant ? built : undefined;
  latest = { tree, settings, file };
  return file;
}

function build(context: Context, given: unknown): FileModel {
  const settings = resolveSettings(given);
  const { typeInformation } = settings;
  const { filename, sourceCode: source } = context;
  const services = source.parserServices;
  const hasTypes = !!services?.program && typeInformation !== "off";
  const project = hasTypes
    ? projectOf(services as ParserServicesWithTypeInformation, settings)
    : undefined;
  if (!project && typeInformation === "required")
    throw new Error(hasTypes ? COMPILER_UNKNOWN : TYPES_MISSING);
  return modelFile({ source, filename, language: languageOf(context), settings, project });
}
