import type { TSESTree } from "@typescript-eslint/utils";
import type { FileModel } from "../structure/model.js";
import { calleeName, type Node, precedes, stringValue } from "../syntax/nodes.js";
import { lookUp } from "../syntax/source.js";
import { type Change, insertAfter, insertBefore } from "./edit.js";
import { indentOf, leadingComments, separatorBefore, startsLine, styleOf } from "./layout.js";
import { withTrailingComments } from "./surroundings.js";

export const RUNTIME = "eslint-plugin-backing-fields/runtime";

export function withoutExtension(path: string): string {
  return path.replace(/(?:\/index)?(?:\.[cm]?[jt]sx?)?$/, "");
}

export interface Import {
  /** The name under which the file knows the export. */
  readonly local: string;
  readonly changes: readonly Change[];
}

/** Makes an export usable at a node; `undefined` if its name is taken, or the file cannot import. */
export function importName(
  file: FileModel,
  name: string,
  from: string,
  at: Node,
): Import | undefined {
  const { source } = file;
  const imports = statementsIn(file).filter((one) => one.type === "ImportDeclaration");
  const sameModule = imports.filter(
    (one) =>
      withoutExtension(one.source.value) === withoutExtension(from) && one.importKind !== "type",
  );
  const named = sameModule
    .flatMap(({ specifiers }) => specifiers)
    .filter((one) => one.type === "ImportSpecifier");
  const existing = named.find(
    ({ imported, importKind }) =>
      "name" in imported && imported.name === name && importKind !== "type",
  );
  const local = existing?.local.name ?? name;
  const definition = lookUp(source, local, at)?.defs[0]?.node;
  if (existing) return definition === existing ? { local, changes: [] } : undefined;
  if (definition) return isRequireOf(definition, from) ? { local, changes: [] } : undefined;
  if (usesGlobal(file, name)) return undefined;

  const script = scriptAround(file, at);
  const sibling = named.findLast(({ parent }) => script.includes(parent));
  if (sibling) {
    return { local, changes: [insertAfter(sibling, `,${separatorBefore(file, sibling)}${name}`)] };
  }
  const { quote, semicolon } = styleOf(file);
  const specifier = quote + from + quote;
  const kind = moduleKindOf(file);
  if (!kind) return undefined;
  const line =
    kind === "module"
      ? `import { ${name} } from ${specifier}`
      : `const { ${name} } = require(${specifier})`;
  const last = script.findLast(
    (statement) => precedes(statement, at) && loadsModule(statement, kind),
  );
  return { local, changes: [addLine(file, line + semicolon, script, last)] };
}

/** The statements at the top level. Svelte's parser has a node for each `<script>`, amid markup. */
function statementsIn({ source }: FileModel): Node[] {
  return source.ast.body.flatMap((node: Node) => {
    const type: string = node.type;
    if (type === "SvelteScriptElement") return (node as TSESTree.Program).body;
    return type.startsWith("Svelte") ? [] : node;
  });
}

/** Those of the script that holds a node. A component may have two, which Vue's parser joins. */
function scriptAround(file: FileModel, at: Node): Node[] {
  let script: Node[] = [];
  for (const statement of statementsIn(file)) {
    const previous = script.at(-1);
    const gap = file.source.text.slice(previous?.range[1], statement.range[0]);
    if (previous && isComponent(file) && gap.includes("</script")) {
      if (!precedes(previous, at)) break;
      script = [];
    }
    script.push(statement);
  }
  return script;
}

function isComponent({ filename }: FileModel): boolean {
  return /\.(?:svelte|vue)$/.test(filename);
}

/** An import would hide a global of the same name. */
function usesGlobal({ source }: FileModel, name: string): boolean {
  const [scope] = source.scopeManager?.scopes ?? [];
  const isUnresolved = scope?.through.some(({ identifier }) => identifier.name === name) ?? false;
  return isUnresolved || (scope?.set.get(name)?.references.length ?? 0) > 0;
}

function loadsModule(statement: Node, kind: ModuleKind): boolean {
  if (kind === "module") return statement.type === "ImportDeclaration";
  return (
    statement.type === "VariableDeclaration" &&
    statement.declarations.every((declarator) => requiredBy(declarator) !== undefined)
  );
}

/** The module in `const … = require("module")`. */
function requiredBy({ init }: TSESTree.VariableDeclarator): string | undefined {
  const isRequire = init?.type === "CallExpression" && calleeName(init) === "require";
  const [argument] = isRequire ? init.arguments : [];
  return argument && stringValue(argument);
}

function isRequireOf(definition: Node, from: string): boolean {
  const isDestructured =
    definition.type === "VariableDeclarator" && definition.id.type === "ObjectPattern";
  const specifier = isDestructured ? requiredBy(definition) : undefined;
  return specifier !== undefined && withoutExtension(specifier) === withoutExtension(from);
}

export function hasModuleSyntax(file: FileModel): boolean {
  return (
    isComponent(file) || statementsIn(file).some(({ type }) => /^(?:Import|Export)/.test(type))
  );
}

type ModuleKind = "commonjs" | "module";

function moduleKindOf(file: FileModel): ModuleKind | undefined {
  const { source, filename, isTypeScript } = file;
  if (hasModuleSyntax(file)) return "module";
  const sourceType: string = source.ast.sourceType;
  const looksCommonJs = /\brequire\(|\bmodule\.exports\b|\bexports\.\w+ *=/.test(source.text);
  if (!isTypeScript && (filename.endsWith(".cjs") || sourceType === "commonjs" || looksCommonJs))
    return "commonjs";
  return sourceType === "module" ? "module" : undefined;
}

const FILE_HEADER =
  /^\/ *<|^\s*(?:eslint(?!-disable-next)|global)|@(?:ts-(?:no)?check|jsx|flow|license|file|module)|copyright|SPDX-/i;

/** After the imports; else after a shebang, directives and the file's own header comments. */
function addLine(
  file: FileModel,
  line: string,
  script: readonly Node[],
  lastImport: Node | undefined,
): Change {
  const { eol } = styleOf(file);
  const { text, ast } = file.source;
  if (lastImport) {
    return insertAfter(
      withTrailingComments(file, lastImport),
      eol + indentOf(file, lastImport) + line,
    );
  }
  const first =
    script.find((statement) => !("directive" in statement && statement.directive)) ?? ast;
  const decorated = "declaration" in first && first.declaration ? first.declaration : first;
  const [decorator] =
    "decorators" in decorated ? ((decorated.decorators as Node[] | undefined) ?? []) : [];
  const start = decorator && decorator.range[0] < first.range[0] ? decorator : first;
  const comments = leadingComments(file, start);
  const header = comments.findLastIndex(
    ({ value, range }) => text.startsWith("#!", range[0]) || FILE_HEADER.test(value),
  );
  const place = comments[header + 1] ?? start;
  return insertBefore(
    place,
    startsLine(file, place)
      ? line + eol + eol + indentOf(file, place)
      : `${line.replace(/;?$/, ";")} `,
  );
}
