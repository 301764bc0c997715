import type * as TypeScript from "typescript";
import { getOrCreate, memoize } from "../memoize.js";
import { isHashKey, type Node } from "../syntax/nodes.js";
import type { Compiler } from "./toolchain.js";

export type ClassDeclaration = TypeScript.ClassLikeDeclaration;

export interface Name {
  readonly key: string;
  readonly isStatic: boolean;
}

/** The links between a file's ESTree nodes and the compiler's. */
export interface NodeMaps {
  toCompiler(node: Node): TypeScript.Node | undefined;
  fromCompiler(node: TypeScript.Node): Node | undefined;
}

const lineagesIn = memoize<TypeScript.Program, Map<ClassDeclaration, ClassDeclaration[]>>(
  () => new Map(),
);

/** The compiler's types for classes, their bases and their members. */
export class ClassTypes {
  readonly #ts: Compiler;
  readonly #checker: TypeScript.TypeChecker;

  constructor(
    ts: Compiler,
    private readonly program: TypeScript.Program,
    private readonly maps: NodeMaps,
  ) {
    this.#ts = ts;
    this.#checker = program.getTypeChecker();
  }

  partsOf(declared: TypeScript.Type): TypeScript.Type[] {
    const type = this.#checker.getBaseConstraintOfType(declared) ?? declared;
    return type.isUnionOrIntersection() ? type.types.flatMap((part) => this.partsOf(part)) : [type];
  }

  /** The class that a type belongs to, then its bases; of a mixin's result, every part. */
  lineage({ symbol }: Partial<TypeScript.Type>): readonly ClassDeclaration[] {
    const declaration = symbol?.declarations?.find(this.#ts.isClassLike);
    return declaration ? this.lineageOf(declaration) : [];
  }

  lineageOf(declaration: ClassDeclaration): readonly ClassDeclaration[] {
    return getOrCreate(lineagesIn(this.program), declaration, () => {
      const lineage = new Set([declaration]);
      for (const next of lineage) {
        const instance = this.#instanceType(next);
        const bases = instance?.isClassOrInterface() ? this.#checker.getBaseTypes(instance) : [];
        for (const part of bases.flatMap((base) => this.partsOf(base))) {
          const base = part.getSymbol()?.declarations?.find(this.#ts.isClassLike);
          if (base) lineage.add(base);
        }
      }
      return [...lineage];
    });
  }

  extendsParameter({ heritageClauses }: ClassDeclaration): boolean {
    const base = heritageClauses?.[0]?.types[0]?.expression;
    const declaration = base && this.#checker.getSymbolAtLocation(base)?.valueDeclaration;
    return declaration !== undefined && this.#ts.isParameter(declaration);
  }

  #instanceType(declaration: TypeScript.Node): TypeScript.Type | undefined {
    const symbol = this.#checker.getTypeAtLocation(declaration).getSymbol();
    return symbol && this.#checker.getDeclaredTypeOfSymbol(symbol);
  }

  baseClasses(node: Node): ClassDeclaration[] {
    const base = this.baseType(node);
    return base ? this.partsOf(base).flatMap((part) => this.lineage(part).slice(0, 1)) : [];
  }

  /** The bases of a class and its mixins, at any remove. */
  ancestors(node: Node): ClassDeclaration[] {
    return this.baseClasses(node).flatMap((base) => this.lineageOf(base));
  }

  baseType(node: Node): TypeScript.Type | undefined {
    const type = this.#classType(node, false);
    return type?.isClassOrInterface() ? this.#checker.getBaseTypes(type)[0] : undefined;
  }

  staticSide(instance: TypeScript.Type): TypeScript.Type | undefined {
    const symbol = instance.getSymbol();
    return symbol && this.#checker.getTypeOfSymbol(symbol);
  }

  #classType(node: Node, isStatic: boolean): TypeScript.Type | undefined {
    const declaration = this.maps.toCompiler(node);
    if (node.type === "ObjectExpression")
      return declaration && this.#checker.getTypeAtLocation(declaration);
    const instance = declaration && this.#instanceType(declaration);
    return instance && isStatic ? this.staticSide(instance) : instance;
  }

  member(node: Node, { key, isStatic }: Name): TypeScript.Symbol | undefined {
    const type = this.#classType(node, isStatic);
    // The compiler has keys of its own for `#level` and `[kLevel]`.
    const isWrittenSo = (symbol: TypeScript.Symbol): boolean =>
      this.#ts.getNameOfDeclaration(symbol.valueDeclaration)?.getText() === key;
    return isHashKey(key) || key.startsWith("[")
      ? type?.getProperties().find(isWrittenSo)
      : type?.getProperty(key);
  }

  memberType(node: Node, name: Name): TypeScript.Type | undefined {
    const symbol = this.member(node, name);
    return symbol && this.#checker.getTypeOfSymbol(symbol);
  }
}
