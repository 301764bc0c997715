import type * as TypeScript from "typescript";
import { getOrCreate, memoize } from "../memoize.js";
import type { ClassDeclaration } from "./class-types.js";
import type { Compiler } from "./toolchain.js";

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

/** The keyword, and not the attribute of markup in a string. */
const CLASS = /\bclass\b(?!=)/g;

/** Kept per source file, which an editor replaces only when that file changes. */
const outlines = new WeakMap<TypeScript.SourceFile, Outline[]>();

function outlinesIn(ts: Compiler, file: TypeScript.SourceFile): Outline[] {
  return getOrCreate(outlines, file, ({ text, isDeclarationFile }) => {
    const isTagged = TAGGED.test(text);
    if (isDeclarationFile && !isTagged) return [];
    return classesIn(ts, file).map((declaration) => outline(ts, declaration, text, isTagged));
  });
}

/** Goes in source order, and only into the nodes whose text has the keyword. */
function classesIn(ts: Compiler, file: TypeScript.SourceFile): ClassDeclaration[] {
  const classes: ClassDeclaration[] = [];
  const keywords = file.text.matchAll(CLASS);
  let keyword = keywords.next().value;
  const pending: TypeScript.Node[] = [file];
  for (let node = pending.pop(); node && keyword; node = pending.pop()) {
    while (keyword && keyword.index < node.pos) keyword = keywords.next().value;
    if (!keyword || keyword.index >= node.end) continue;
    if (ts.isClassLike(node)) classes.push(node);
    const children: TypeScript.Node[] = [];
    ts.forEachChild(node, (child) => void children.push(child));
    for (const child of children.reverse()) pending.push(child);
  }
  return classes;
}

function outline(
  ts: Compiler,
  declaration: ClassDeclaration,
  text: string,
  isTagged: boolean,
): Outline {
  const names = (members: readonly TypeScript.NamedDeclaration[]): string[] =>
    members.flatMap(({ name }) => (name && "text" in name ? name.text : []));
  const parameters = declaration.members
    .filter(ts.isConstructorDeclaration)
    .flatMap((member) =>
      member.parameters.filter((p) => ts.isParameterPropertyDeclaration(p, member)),
    );
  const fields = [...declaration.members.filter(ts.isPropertyDeclaration), ...parameters];
  const accessors = declaration.members.filter(ts.isAccessor);
  const hidden = new Set(
    names(
      fields.filter(
        (field) =>
          ts.getCombinedModifierFlags(field) & ts.ModifierFlags.NonPublicAccessibilityModifier,
      ),
    ),
  );
  const matchesIn = ({ pos, end }: TypeScript.Node, pattern: RegExp): string[] =>
    text.slice(pos, end).match(pattern) ?? [];
  const settable = new Set(names(accessors.filter(ts.isSetAccessor)));
  // Storage is filled by its getter, or else has a setter.
  const stored = accessors
    .filter(ts.isGetAccessor)
    .flatMap((getter) =>
      matchesIn(getter, settable.has(names([getter]).join()) ? ACCESSED : ASSIGNED),
    );
  return {
    declaration,
    members: names([...declaration.members, ...parameters]),
    accessors: names(accessors),
    methods: names(declaration.members.filter(ts.isMethodDeclaration)),
    storage: isTagged
      ? [...names(fields), ...matchesIn(declaration, ACCESSED)]
      : stored.filter((name) => name.startsWith("_") || hidden.has(name)),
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
export function indexProgram(
  ts: Compiler,
  program: TypeScript.Program,
  conventions: Conventions,
): ProgramIndex {
  const candidates = new Map<string, Set<ClassDeclaration>>();
  const redeclarations = new Map<string, ClassDeclaration[]>();
  for (const file of program.getSourceFiles()) {
    if (program.isSourceFileDefaultLibrary(file)) continue;
    for (const { declaration, members, accessors, methods, storage } of outlinesIn(ts, file)) {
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

const WORD = /[$\p{ID_Continue}]+/gu;

const wordsIn = memoize(({ text }: TypeScript.SourceFile) => new Set(text.match(WORD)));

/** Whether a name is in the text of a file, be it in code, a string or a comment. */
export function isNamedIn(file: TypeScript.SourceFile, key: string): boolean {
  return (key.match(WORD) ?? []).every((word) => wordsIn(file).has(word));
}
