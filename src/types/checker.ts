import type * as TypeScript from "typescript";
import { getOrCreate, memoize } from "../memoize.js";
import { type ClassNode, type Node, unwrap } from "../syntax/nodes.js";
import { type ClassDeclaration, ClassTypes, type Name, type NodeMaps } from "./class-types.js";
import { isNamedIn, type ProgramIndex } from "./program-index.js";
import type { Compiler } from "./toolchain.js";

/** How a getter's type relates to its field's. */
export type TypeFit = "assignable" | "different" | "same";

/** What follows from the subclasses that declare a name. */
interface Overrides {
  readonly bases: ReadonlySet<TypeScript.Node>;
  readonly isInMixin: boolean;
}

/** The compiler does not know of the accessors that a class defines by a descriptor. */
const DESCRIPTOR = /\bdefinePropert(?:y|ies)\b/;

const overridesIn = memoize<ProgramIndex, Map<string, Overrides>>(() => new Map());

/** Every question to the type checker. `undefined` always means "cannot tell". */
export class Types {
  readonly #ts: Compiler;
  readonly #checker: TypeScript.TypeChecker;
  readonly #classes: ClassTypes;

  constructor(
    ts: Compiler,
    private readonly program: TypeScript.Program,
    private readonly index: ProgramIndex,
    private readonly maps: NodeMaps,
  ) {
    this.#ts = ts;
    this.#checker = program.getTypeChecker();
    this.#classes = new ClassTypes(ts, program, maps);
  }

  nodeOf(declaration: ClassDeclaration): ClassNode | undefined {
    return this.maps.fromCompiler(declaration) as ClassNode | undefined;
  }

  /** A cheap first test: whether a name may be a backing field anywhere in the program. */
  mayBeBackingField(key: string): boolean {
    return this.index.candidates.has(key);
  }

  /** The class of an object, if `key` may be a backing field of it. */
  receiverClass(
    object: Node,
    key: string,
  ): { declaration: ClassDeclaration; isStatic: boolean } | undefined {
    const candidates = this.index.candidates.get(key);
    if (!candidates) return undefined;
    for (const node of new Set([object, unwrap(object)])) {
      const type = this.#typeAt(node);
      const parts = type && this.#classes.partsOf(this.#checker.getNonNullableType(type));
      const holders = parts?.filter((part) => part.getProperty(key)) ?? [];
      const [first, ...others] = holders.map((part) => this.#classes.lineage(part));
      const shared = first?.filter((base) => others.every((lineage) => lineage.includes(base)));
      if (shared?.[0] && shared.some((base) => candidates.has(base))) {
        const isStatic = holders.some((part) => part.getProperty("prototype"));
        return { declaration: shared[0], isStatic };
      }
    }
    return undefined;
  }

  /** The class that a class extends; of `mixin(Base)`, that is `Base`. */
  baseClassOf(node: Node): ClassDeclaration | undefined {
    return this.#classes.baseClasses(node).at(-1);
  }

  /** The classes that the mixins in `extends a(b(Base))` return, the outermost first. */
  mixinsOf(node: Node): ClassDeclaration[] {
    return this.#classes.baseClasses(node).slice(0, -1);
  }

  inherits(node: Node, { key, isStatic }: Name): boolean | undefined {
    const base = this.#classes.baseType(node);
    if (!base || base.flags & this.#ts.TypeFlags.Any) return undefined;
    const holder = isStatic ? this.#classes.staticSide(base) : base;
    return holder ? holder.getProperty(key) !== undefined : undefined;
  }

  /** The accessors that a class inherits without a setter, or without a getter. */
  inheritedLoneHalves(node: Node): { key: string; lacks: "getter" | "setter" }[] {
    const { Accessor, GetAccessor } = this.#ts.SymbolFlags;
    return (this.#classes.baseType(node)?.getProperties() ?? [])
      .filter(({ flags }) => flags & Accessor && (flags & Accessor) !== Accessor)
      .map(({ name, flags }) => ({ key: name, lacks: flags & GetAccessor ? "setter" : "getter" }));
  }

  /** Whether one of the bases of a class may have this half of a property, at any remove. */
  mayInheritHalf(node: Node, key: string, half: "getter" | "setter"): boolean {
    const ts = this.#ts;
    const isHalf = half === "getter" ? ts.isGetAccessor : ts.isSetAccessor;
    const declaresHalf = (member: TypeScript.ClassElement): boolean =>
      (isHalf(member) || ts.isAutoAccessorPropertyDeclaration(member)) &&
      (ts.isComputedPropertyName(member.name) || member.name.text === key);
    return this.#classes
      .ancestors(node)
      .some((base) => base.members.some(declaresHalf) || DESCRIPTOR.test(base.getText()));
  }

  /** Whether one of the bases of a class may declare this field, at any remove. */
  mayInheritField(node: Node, key: string): boolean {
    const ts = this.#ts;
    const hasKey = ({ name }: TypeScript.NamedDeclaration): boolean =>
      !name || !("text" in name) || name.text === key;
    const declaresField = (member: TypeScript.ClassElement): boolean =>
      ts.isPropertyDeclaration(member)
        ? hasKey(member)
        : ts.isConstructorDeclaration(member) &&
          member.parameters.some(
            (one) => ts.isParameterPropertyDeclaration(one, member) && hasKey(one),
          );
    return this.#classes.ancestors(node).some(({ members }) => members.some(declaresField));
  }

  /** The words in the `extends` clauses of the bases of a class. */
  namesExtendedByBases(node: Node): string[] {
    return this.#classes
      .ancestors(node)
      .flatMap(({ heritageClauses }) => heritageClauses?.[0]?.getText().match(/\w+/g) ?? []);
  }

  /** Whether `key` may be a backing field in one of the bases of a class. */
  mayInheritPair(node: Node, key: string): boolean {
    const candidates = this.index.candidates.get(key);
    const base = candidates && this.#classes.baseType(node);
    return (
      !!base &&
      this.#classes
        .partsOf(base)
        .some((part) => this.#classes.lineage(part).some((one) => candidates.has(one)))
    );
  }

  isOverridden(node: Node, { key }: Name): boolean {
    const declaration = this.maps.toCompiler(node);
    return declaration !== undefined && this.#overridesOf(key).bases.has(declaration);
  }

  /** Whether a mixin declares this name, which overrides it in any class that it is applied to. */
  isInMixin({ key }: Name): boolean {
    return this.#overridesOf(key).isInMixin;
  }

  #overridesOf(key: string): Overrides {
    return getOrCreate(overridesIn(this.index), key, () => {
      const subclasses = this.index.redeclarations.get(key) ?? [];
      return {
        bases: new Set(subclasses.flatMap((one) => this.#classes.lineageOf(one).slice(1))),
        isInMixin: subclasses.some((one) => this.#classes.extendsParameter(one)),
      };
    });
  }

  /** Whether the text of another file of the project has this name in it. */
  isNamedElsewhere(node: Node, key: string): boolean {
    const own = this.maps.toCompiler(node)?.getSourceFile();
    return this.program
      .getSourceFiles()
      .some((file) => file !== own && !file.isDeclarationFile && isNamedIn(file, key));
  }

  getterFit(node: Node, field: Name, property: Name): TypeFit | undefined {
    const stored = this.#classes.memberType(node, field);
    const shown = this.#classes.memberType(node, property);
    if (!stored || !shown) return undefined;
    if (stored === shown) return "same";
    // Everything is assignable to `any`, but little can stand in for it.
    if (stored === this.#checker.getAnyType()) return "different";
    if (!this.#checker.isTypeAssignableTo(shown, stored)) return "different";
    const format = this.#ts.TypeFormatFlags.NoTruncation;
    const print = (type: TypeScript.Type): string =>
      this.#checker.typeToString(type, undefined, format);
    return print(stored) === print(shown) ? "same" : "assignable";
  }

  /** Whether a setter takes `value`; without one, whatever the field can hold. */
  setterAccepts(node: Node, property: Name, field: Name, value?: Node): boolean | undefined {
    const symbol = this.#classes.member(node, property);
    const parameter = symbol?.declarations?.find(this.#ts.isSetAccessor)?.parameters[0];
    const getter = symbol?.declarations?.find(this.#ts.isGetAccessor);
    if (!parameter) return undefined;
    const declared = this.#checker.getTypeAtLocation(parameter);
    // The property's type has the type arguments of a subclass filled in; the parameter's has not.
    const isShared = !getter || this.#checker.getTypeAtLocation(getter) === declared;
    const taken = isShared ? this.#classes.memberType(node, property) : declared;
    const given = [this.#classes.memberType(node, field), value && this.#typeAt(value)];
    if (!given.some(Boolean)) return undefined;
    return taken && given.some((type) => type && this.#checker.isTypeAssignableTo(type, taken));
  }

  /** Whether an assignment or a truthiness test can narrow the member's type. */
  isNarrowable(node: Node, name: Name): boolean | undefined {
    const type = this.#classes.memberType(node, name);
    const { Union, Unknown, TypeParameter } = this.#ts.TypeFlags;
    return type && (type.flags & (Union | Unknown | TypeParameter)) !== 0;
  }

  /** A falsy value, other than `null` and `undefined`, that the type of an expression allows. */
  falsyValueOf(node: Node): string | undefined {
    const { TypeFlags } = this.#ts;
    for (const type of this.#alternativesAt(node) ?? []) {
      if (type.flags & TypeFlags.Number || (type.isNumberLiteral() && type.value === 0)) return "0";
      if (type.flags & TypeFlags.String || (type.isStringLiteral() && !type.value)) return '""';
      if (type.flags & TypeFlags.BigInt) return "0n";
      if (type.flags & TypeFlags.BooleanLiteral && this.#checker.typeToString(type) === "false") {
        return "false";
      }
    }
    return undefined;
  }

  mayBeNullish(node: Node): boolean | undefined {
    const { strict, strictNullChecks = strict ?? Number(this.#ts.versionMajorMinor) >= 6 } =
      this.program.getCompilerOptions();
    const { Null, Undefined, Void } = this.#ts.TypeFlags;
    if (!strictNullChecks) return undefined;
    return this.#alternativesAt(node)?.some(({ flags }) => flags & (Null | Undefined | Void));
  }

  /** For each alternative of a type but `null` and `undefined`, the built-ins that it extends. */
  builtInsOf(node: Node): string[][] | undefined {
    const { Null, Undefined } = this.#ts.TypeFlags;
    return this.#alternativesAt(node)
      ?.filter(({ flags }) => !(flags & (Null | Undefined)))
      .map((type) => this.#builtInsBehind(type));
  }

  isTuple(node: Node): boolean | undefined {
    return this.#alternativesAt(node)?.some((type) => this.#checker.isTupleType(type));
  }

  /** Whether a member expression runs a getter. */
  isGetter(node: Node): boolean | undefined {
    const access = this.maps.toCompiler(node);
    const symbol = access && this.#checker.getSymbolAtLocation(access);
    return symbol && (symbol.flags & this.#ts.SymbolFlags.GetAccessor) !== 0;
  }

  /** Whether a call asserts something or never returns, which holds only through explicitly typed names. */
  affectsFlow(call: Node): boolean {
    const node = this.maps.toCompiler(call);
    const signature =
      node && this.#ts.isCallExpression(node) && this.#checker.getResolvedSignature(node);
    if (!signature) return false;
    const neverReturns = (signature.getReturnType().flags & this.#ts.TypeFlags.Never) !== 0;
    return neverReturns || this.#checker.getTypePredicateOfSignature(signature) !== undefined;
  }

  #builtInsBehind(type: TypeScript.Type): string[] {
    if (this.#checker.isTupleType(type)) return ["Array"];
    // A member that a type inherits from a built-in is still declared there.
    return ["sort", "has", "setTime", "flatMap"]
      .flatMap((name) => type.getProperty(name)?.declarations ?? [])
      .map(({ parent }) => parent)
      .filter(this.#ts.isInterfaceDeclaration)
      .filter((one) => this.program.isSourceFileDefaultLibrary(one.getSourceFile()))
      .map(({ name }) => name.text);
  }

  #typeAt(node: Node): TypeScript.Type | undefined {
    const compiled = this.maps.toCompiler(node);
    return compiled && this.#checker.getTypeAtLocation(compiled);
  }

  /** The alternatives of an expression's type, unless it is `any` or `unknown`. */
  #alternativesAt(node: Node): readonly TypeScript.Type[] | undefined {
    const declared = this.#typeAt(node);
    const type = declared && (this.#checker.getBaseConstraintOfType(declared) ?? declared);
    const { Any, Unknown, TypeParameter } = this.#ts.TypeFlags;
    if (!type || type.flags & (Any | Unknown | TypeParameter)) return undefined;
    return type.isUnion() ? type.types : [type];
  }
}
