import type { ParserServicesWithTypeInformation, TSESLint } from "@typescript-eslint/utils";
import { resolveSettings } from "../settings.js";
import { modelFile } from "./file.js";
import type { FileModel } from "./model.js";
import { type Parse, projectOf } from "./project.js";
import { mayHoldTags } from "../tag-syntax.js";

type Context = Readonly<TSESLint.RuleContext<string, readonly unknown[]>>;

const TYPES_MISSING =
  'settings["backing-fields"].typeInformation is "required", but this file is linted without types. ' +
  "Parse it with @typescript-eslint/parser and set languageOptions.parserOptions.projectService to true, " +
  'or set typeInformation to "auto" for it.';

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
  const isScript = (ast.type as string) === "Program";
  const built = isScript ? build(context, settings) : undefined;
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
  if (!hasTypes && typeInformation === "required") throw new Error(TYPES_MISSING);
  const project = hasTypes
    ? projectOf(services as ParserServicesWithTypeInformation, settings, parserOf(context))
    : undefined;
  const isTypeScript =
    /\.[cm]?tsx?$/.test(filename) ||
    (!/\.[cm]?jsx?$/.test(filename) && services?.esTreeNodeToTSNodeMap !== undefined);
  return modelFile({ source, filename, isTypeScript, settings, project });
}

function parserOf({ cwd, languageOptions: { parser, parserOptions } }: Context): Parse {
  const options = {
    // vue-eslint-parser and its like hand scripts to this one.
    parser: (parserOptions as { parser?: unknown } | undefined)?.parser,
    tsconfigRootDir: cwd,
    sourceType: "module",
    range: true,
    loc: true,
    comment: true,
    // Only the class is read, so it needs no global names and no parsed JSDoc.
    lib: [],
    jsDocParsingMode: "none",
  };
  return (text, isJsx) => {
    const typed = parser as { parseForESLint(text: string, options: object): unknown };
    const filePath = isJsx ? "class.tsx" : "class.ts";
    return typed.parseForESLint(text, { ...options, filePath }) as ReturnType<Parse>;
  };
}
