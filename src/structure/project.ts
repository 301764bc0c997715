import type { ParserServicesWithTypeInformation, TSESTree } from "@typescript-eslint/utils";
import type * as TypeScript from "typescript";
import { getOrCreate, memoize } from "../memoize.js";
import type { ResolvedSettings } from "../settings.js";
import type { Node } from "../syntax/nodes.js";
import { childrenOf, type Source } from "../syntax/source.js";
import { Types } from "../types/checker.js";
import type { ClassDeclaration, NodeMaps } from "../types/class-types.js";
import { type Conventions, indexProgram, type ProgramIndex } from "../types/program-index.js";
import { typescript } from "../types/typescript.js";
import { halfNamedBy } from "../vocabulary/forms.js";
import { modelFile } from "./file.js";
import { methodPairKey, namesOfField } from "./keys.js";
import type { FileModel, Holder, Project } from "./model.js";

/** Parses code with the parser of the current run, without types. */
export type Parse = (text: string, isJsx: boolean) => Omit<Source, "text">;

interface ProgramFacts {
  readonly index: ProgramIndex;
  readonly classes: Map<ClassDeclaration, Holder | undefined>;
}

/**
 * These facts follow from the program and the settings alone, and go when the program does. No
 * result depends on which files were linted before.
 */
const factsBySettings = memoize<TypeScript.Program, Map<string, ProgramFacts>>(() => new Map());

/** Connects a linted file with the other classes of its TypeScript program. */
export function projectOf(
  services: ParserServicesWithTypeInformation,
  settings: ResolvedSettings,
  parse: Parse,
): Project {
  const { program, esTreeNodeToTSNodeMap, tsNodeToESTreeNodeMap } = services;
  const { index, classes } = getOrCreate(
    factsBySettings(program),
    JSON.stringify(settings),
    () => ({
      index: indexProgram(program, conventionsOf(settings)),
      classes: new Map<ClassDeclaration, Holder | undefined>(),
    }),
  );
  const load = classLoader(program, { index, classes }, settings, parse);
  const maps: NodeMaps = {
    toCompiler: (node) => esTreeNodeToTSNodeMap.get(node),
    fromCompiler: (node) => {
      // An exported class is mapped to its `export`.
      const mapped = tsNodeToESTreeNodeMap.get(node) as Node | undefined;
      return mapped && "declaration" in mapped ? (mapped.declaration ?? undefined) : mapped;
    },
  };
  return { types: new Types(program, index, maps), load };
}

function conventionsOf({ naming, accessorMethods }: ResolvedSettings): Conventions {
  return {
    ofAccessor: (key) => namesOfField(key, naming),
    ofMethod(key) {
      const half = accessorMethods ? halfNamedBy(key) : undefined;
      return half ? namesOfField(methodPairKey(half.name), naming) : [];
    },
  };
}

/** Models a class of another file from its text alone, so that one analysis serves both. */
function classLoader(
  program: TypeScript.Program,
  { index, classes }: ProgramFacts,
  settings: ResolvedSettings,
  parse: Parse,
): Project["load"] {
  const load: Project["load"] = (declaration) =>
    getOrCreate(classes, declaration, () => {
      const { fileName: filename } = declaration.getSourceFile();
      const source = parseClass(declaration, parse);
      if (!source) return undefined;
      const maps: NodeMaps = {
        toCompiler: (node) => (node === file.classNodes[0] ? declaration : undefined),
        fromCompiler: (node) => (node === declaration ? file.classNodes[0] : undefined),
      };
      const project = { types: new Types(program, index, maps), load };
      const isTypeScript = !/\.[cm]?jsx?$/.test(filename);
      const file: FileModel = modelFile({ source, filename, isTypeScript, settings, project });
      return file.classNodes[0] && file.classAt(file.classNodes[0]);
    });
  return load;
}

function parseClass(declaration: ClassDeclaration, parse: Parse): Source | undefined {
  const file = declaration.getSourceFile();
  const { line } = file.getLineAndCharacterOfPosition(declaration.getStart());
  const code = declaration.getText();
  // Blank lines in front keep the line numbers that messages cite.
  const text =
    "\n".repeat(line) + (typescript.value.isClassExpression(declaration) ? `(${code})` : code);
  let source: Source;
  try {
    const { ast, scopeManager, visitorKeys } = parse(
      text,
      /\.[cm]?(?:js|jsx|tsx)$/.test(file.fileName),
    );
    source = { text, ast, scopeManager, visitorKeys };
  } catch {
    // A syntax error is reported when that file is linted; here the class is merely unknown.
    return undefined;
  }
  const pending: TSESTree.Node[] = [source.ast];
  for (const parent of pending) {
    for (const child of childrenOf(source, parent)) pending.push(Object.assign(child, { parent }));
  }
  return source;
}
