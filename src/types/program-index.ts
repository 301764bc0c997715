import type * as TypeScript from "typescript";
import { getOrCreate, memoize } from "../memoize.js";
import type { ClassDeclaration } from "./class-types.js";
import { typescript } from "./typescript.js";

/** What the compiler's syntax trees say of one class, without the checker. */
interface Outline {
  readonly declaration: ClassDeclaration;
  readonly members: readonly string[];
  readonly accessors: readonly string[];
  readonly methods: readonly string[];
  /** Fields that may back an accessor whatever their name: hidden and used by one, or tagged. */
  readonly storage: readonly string[];
}

const ACCESSED = /(?<=\.)[$\p{ID_Continue}]+/gu;
const ASSIGNED = /(?<=\.)[$\p{ID_Continue}]+(?=\s*(?:\?\?|\|\|)?=[^=])/gu;
const TAGGED = /@back(?:ing|edBy)\b/;

/** Kept per source file, which an editor replaces only when that file changes. */
const outlinesIn = memoize((file: TypeScript.SourceFile): Outline[] => {
  const ts = typescript.value;
  const outlines: Outline[] = [];
  const isTagged = TAGGED.test(file.text);
  if (file.isDeclarationFile ? !isTagged : !file.text.includes("class")) return outlines;
  const starts = [...file.text.matchAll(/\bclass\b/g)].map(({ index }) => index);
  const visit = (node: TypeScript.Node): void => {
    if (!starts.some((start) => node.pos <= start && start < node.end)) return;
    if (ts.isClassLike(node)) outlines.push(outline(node, isTagged));
    ts.forEachChild(node, visit);
  };
  visit(file);
  return outlines;
});

function outline(declaration: ClassDeclaration, isTagged: boolean): Outline {
  const ts = typescript.value;
  const names = (members: readonly TypeScript.NamedDeclaration[]): string[] =>
    members.flatMap(({ name }) => (name && "text" in name ? name.text : []));
  const parameters = declaration.members
    .filter(ts.isConstructorDeclaration)
    .flatMap((member) =>
      member.parameters.filter((p) => ts.isParameterPropertyDeclaration(p, member)),
    );
  const fields = [...declaration.members.filter(ts.isPropertyDeclaration), ...parameters];
  const accessors = declaration.members.filter(ts.isAccessor);
  const hidden = names(
    fields.filter(
      (field) =>
        ts.getCombinedModifierFlags(field) & ts.ModifierFlags.NonPublicAccessibilityModifier,
    ),
  );
  const { text } = declaration.getSourceFile();
  const matchesIn = ({ pos, end }: TypeScript.Node, pattern: RegExp): string[] =>
    text.slice(pos, end).match(pattern) ?? [];
  const settable = names(accessors.filter(ts.isSetAccessor));
  // Storage is filled by its getter, or else has a setter.
  const stored = accessors
    .filter(ts.isGetAccessor)
    .flatMap((getter) =>
      matchesIn(getter, settable.includes(names([getter]).join()) ? ACCESSED : ASSIGNED),
    );
  return {
    declaration,
    members: names([...declaration.members, ...parameters]),
    accessors: names(accessors),
    methods: names(declaration.members.filter(ts.isMethodDeclaration)),
    storage: isTagged
      ? [...names(fields), ...matchesIn(declaration, ACCESSED)]
      : stored.filter((name) => name.startsWith("_") || hidden.includes(name)),
  };
}

export interface ProgramIndex {
  /** By field name, the classes in which it may back an accessor. It errs towards too many. */
  readonly candidates: ReadonlyMap<string, ReadonlySet<ClassDeclaration>>;
  /** By member name, the subclasses that declare it. */
  readonly redeclarations: ReadonlyMap<string, readonly ClassDeclaration[]>;
}

/** The names that the settings give the field behind an accessor, and behind a method. */
export interface Conventions {
  ofAccessor(key: string): readonly string[];
  ofMethod(key: string): readonly string[];
}

/** Tells which few names and classes of a program are worth a question to the checker. */
export function indexProgram(program: TypeScript.Program, conventions: Conventions): ProgramIndex {
  const candidates = new Map<string, Set<ClassDeclaration>>();
  const redeclarations = new Map<string, ClassDeclaration[]>();
  for (const file of program.getSourceFiles()) {
    if (program.isSourceFileDefaultLibrary(file)) continue;
    for (const { declaration, members, accessors, methods, storage } of outlinesIn(file)) {
      const conventional = [
        ...accessors.flatMap((key) => conventions.ofAccessor(key)),
        ...methods.flatMap((key) => conventions.ofMethod(key)),
      ];
      for (const name of [...storage, ...conventional]) {
        getOrCreate(candidates, name, () => new Set()).add(declaration);
      }
      if (!declaration.heritageClauses) continue;
      for (const name of members) getOrCreate(redeclarations, name, () => []).push(declaration);
    }
  }
  return { candidates, redeclarations };
}
