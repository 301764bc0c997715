import { readFileSync } from "node:fs";
import type { TSESLint } from "@typescript-eslint/utils";
import { contains, type Node } from "../syntax/nodes.js";

type Context = Readonly<TSESLint.RuleContext<string, readonly unknown[]>>;

export type Language = "javascript" | "typescript" | "unknown";

const TYPESCRIPT_FILE = /\.(?:[cm]?tsx?|gts|astro)$/;
const JAVASCRIPT_FILE = /\.(?:[cm]?jsx?|gjs)$/;
const COMPONENT_FILE = /\.(?:svelte|vue)$/;

/** Parsers of HTML, JSON and YAML call their root a `Program` too, but find no code in it. */
export function isScript({ filename, sourceCode: { ast, scopeManager } }: Context): boolean {
  if ((ast.type as string) !== "Program") return false;
  if (TYPESCRIPT_FILE.test(filename) || JAVASCRIPT_FILE.test(filename)) return true;
  return (scopeManager?.scopes ?? []).some(
    ({ block, references }) => block !== ast || references.length > 0,
  );
}

/** What a script is written in, which is not always all that its parser would accept. */
export function languageOf(context: Context): Language {
  const { filename, sourceCode } = context;
  if (TYPESCRIPT_FILE.test(filename)) return "typescript";
  if (JAVASCRIPT_FILE.test(filename)) return "javascript";
  if (COMPONENT_FILE.test(filename)) return languageOfComponent(context);
  return sourceCode.parserServices?.esTreeNodeToTSNodeMap ? "typescript" : "javascript";
}

function languageOfComponent({ physicalFilename, sourceCode }: Context): Language {
  const { text, scopeManager } = sourceCode;
  if (MARKUP.test(text)) {
    const classes = (scopeManager?.scopes ?? []).filter(({ type }) => type === "class");
    const holdsClass = (script: Script): boolean =>
      classes.some(({ block }) => contains(script, block));
    return sharedLanguage(scriptsIn(text), holdsClass);
  }
  // oxlint hands over a script without its tag.
  return sharedLanguage(scriptsIn(savedText(physicalFilename)), ({ code }) => code.includes(text));
}

function savedText(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}

interface Script extends Pick<Node, "range"> {
  readonly code: string;
  readonly language: Language;
}

/** The language of the scripts that matter or, if none is known to, of them all. */
function sharedLanguage(scripts: Script[], matters: (script: Script) => boolean): Language {
  const chosen = scripts.some(matters) ? scripts.filter(matters) : scripts;
  const [language, other] = new Set(chosen.map((script) => script.language));
  return language && !other ? language : "unknown";
}

/** No script can hold this, not even in a string. */
const MARKUP = /<\/script\s*>/;
const COMMENT_OR_SCRIPT =
  /<!--[^]*?-->|<script(\s(?:"[^"]*"|'[^']*'|[^"'>])*)?>([^]*?)<\/script\s*>/g;
const LANG = /\s(?:lang\s*=\s*["']?|type\s*=\s*["']?\w+\/)(\w+)/;

const LANGUAGES = new Map<string, Language>([
  ["javascript", "javascript"],
  ["js", "javascript"],
  ["jsx", "javascript"],
  ["ts", "typescript"],
  ["tsx", "typescript"],
  ["typescript", "typescript"],
]);

function scriptsIn(markup: string): Script[] {
  return [...markup.matchAll(COMMENT_OR_SCRIPT)].flatMap((match): Script | [] => {
    const { 0: whole, 1: attributes = "", 2: code, index } = match;
    if (!code) return [];
    const language = LANGUAGES.get(LANG.exec(attributes)?.[1] ?? "js") ?? "unknown";
    return { code, language, range: [index, index + whole.length] };
  });
}
