import type { ParserServicesWithTypeInformation, TSESTree } from "@typescript-eslint/utils";
import type * as TypeScript from "typescript";
import { getOrCreate, memoize } from "../memoize.js";
import type { ResolvedSettings } from "../settings.js";
import type { Node } from "../syntax/nodes.js";
import { childrenOf, type Source } from "../syntax/source.js";
import { Types } from "../types/checker.js";
import type { ClassDeclaration, NodeMaps } from "../types/class-types.js";
import { type Conventions, indexProgram, type ProgramIndex } from "../types/program-index.js";
import { type Compiler, compilerOf, parse } from "../types/toolchain.js";
import { halfNamedBy } from "../vocabulary/forms.js";
import { modelFile } from "./file.js";
import { methodPairKey, namesOfField } from "./keys.js";
import type { FileModel, Holder, Project } from "./model.js";

/** What every file of a program shares. */
interface Shared {
  readonly index: ProgramIndex;
  readonly load: Project["load"];
}

/**
 * These facts follow from the program and the settings alone, and go when the program does. No
 * result depends on which files were linted before.
 */
const sharedBySettings = memoize<TypeScript.Program, Map<string, Shared>>(() => new Map());

/** Connects a linted file with the other classes of its program, if its compiler can be found. */
export function projectOf(
  services: ParserServicesWithTypeInformation,
  settings: ResolvedSettings,
): Project | undefined {
  const { program, esTreeNodeToTSNodeMap, tsNodeToESTreeNodeMap } = services;
  const ts = compilerOf(program);
  if (!ts) return undefined;
  const { index, load } = getOrCreate(sharedBySettings(program), JSON.stringify(settings), () =>
    share(ts, program, settings),
  );
  const maps: NodeMaps = {
    toCompiler: (node) => esTreeNodeToTSNodeMap.get(node),
    fromCompiler: (node) => {
      // An exported class is mapped to its `export`.
      const mapped = tsNodeToESTreeNodeMap.get(node) as Node | undefined;
      return mapped && "declaration" in mapped ? (mapped.declaration ?? undefined) : mapped;
    },
  };
  return { types: new Types(ts, program, index, maps), load };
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

function share(ts: Compiler, program: TypeScript.Program, settings: ResolvedSettings): Shared {
  const index = indexProgram(ts, program, conventionsOf(settings));
  const classes = new Map<ClassDeclaration, Holder | undefined>();
  const load: Project["load"] = (declaration) => getOrCreate(classes, declaration, model);

  /** Models a class of another file from its text alone, so that one analysis serves both. */
  function model(declaration: ClassDeclaration): Holder | undefined {
    const { fileName: filename, flags } = declaration.getSourceFile();
    const source = parseClass(ts, declaration);
    if (!source) return undefined;
    const maps: NodeMaps = {
      toCompiler: (node) => (node === file.classNodes[0] ? declaration : undefined),
      fromCompiler: (node) => (node === declaration ? file.classNodes[0] : undefined),
    };
    const project = { types: new Types(ts, program, index, maps), load };
    const language = flags & ts.NodeFlags.JavaScriptFile ? "javascript" : "typescript";
    const file: FileModel = modelFile({ source, filename, language, settings, project });
    return file.classNodes[0] && file.classAt(file.classNodes[0]);
  }

  return { index, load };
}

function parseClass(ts: Compiler, declaration: ClassDeclaration): Source | undefined {
  const file = declaration.getSourceFile();
  const code = declaration.getText(file);
  const text = ts.isClassExpression(declaration) ? `(${code})` : code;
  const source = parse(ts, text, file.languageVariant === ts.LanguageVariant.JSX);
  if (!source) return undefined;
  const { line: linesBefore } = file.getLineAndCharacterOfPosition(declaration.getStart(file));
  const pending: Node[] = [source.ast];
  for (const parent of pending) {
    for (const child of childrenOf(source, parent)) {
      child.parent = parent;
      pending.push(child);
    }
  }
  // Messages cite the lines of the whole file. Some nodes share a position.
  const positions = new Set<TSESTree.Position>();
  for (const { loc } of pending) positions.add(loc.start).add(loc.end);
  for (const position of positions) position.line += linesBefore;
  return source;
}
