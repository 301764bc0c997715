import type { TSESTree } from "@typescript-eslint/utils";
import type { Modelled } from "../memoize.js";
import type { ResolvedSettings } from "../settings.js";
import type { ClassNode, FunctionNode, Node } from "../syntax/nodes.js";
import type { Source } from "../syntax/source.js";
import type { Types } from "../types/checker.js";
import type { ClassDeclaration } from "../types/class-types.js";
import type { Language } from "./language.js";

/** What type information adds to a file. */
export interface Project {
  readonly types: Types;
  /** The model of a class in another file, if it can be read. */
  load(declaration: ClassDeclaration): Holder | undefined;
}

/** One file. Its holders are modelled when first asked for. */
export interface FileModel extends Modelled {
  readonly source: Source;
  readonly filename: string;
  readonly language: Language;
  readonly isTypeScript: boolean;
  readonly settings: ResolvedSettings;
  readonly project: Project | undefined;
  readonly types: Types | undefined;
  readonly classNodes: readonly ClassNode[];
  /** The holders that declare a getter, a setter or an `accessor`. */
  readonly accessorHolders: readonly Holder[];
  /** Every class, and each other holder that may have or inherit an accessor. */
  readonly holders: readonly Holder[];
  classAt(node: ClassNode): Holder;
  /** The holder that a class, a constructor function or an object literal is. */
  holderAt(node: Node): Holder | undefined;
  /** The model of a class that the type checker pointed to, in this file or another. */
  classFor(declaration: ClassDeclaration): Holder | undefined;
  /** The member that a node declares. */
  memberAt(element: Node): Member | undefined;
}

/** Whatever has properties: its members, and the look-up of names along its bases. */
export interface Holder extends Modelled {
  readonly file: FileModel;
  readonly node: Node;
  /** Set for a class. An edit that needs class syntax is for these holders alone. */
  readonly classNode: ClassNode | undefined;
  /** The expression that names its base. */
  readonly superClass: Node | undefined;
  /** Whether it may get members from code that cannot be seen, other than by its base. */
  readonly isOpen: boolean;
  readonly members: readonly Member[];
  readonly properties: readonly Property[];
  /** What this holder itself declares under a name. */
  own(name: Name): Slot | undefined;
  /** What a name means here, be it declared or inherited. */
  find(name: Name): Slot | undefined;
  /** What a name would mean if this holder did not declare it. */
  inherited(name: Name): Slot | undefined;
  /** The place that a name keeps a value in: declared, inherited, or only ever assigned. */
  field(name: Name): Member | undefined;
  /** The uses of a name on this holder and then on its bases, each in source order. */
  usesOf(name: Name): readonly Use[];
  /** Whether this holder is `other` or extends it. */
  isA(other: Holder): boolean;
}

/** What identifies a member in its holder. */
export interface Name {
  readonly key: string;
  readonly isStatic: boolean;
}

/** "internal" is private by convention only: a JavaScript name with a leading underscore. */
export type Visibility = "internal" | "private" | "protected" | "public";

type MemberKind =
  "autoAccessor" | "constructor" | "field" | "getter" | "method" | "setter" | "staticBlock";

/**
 * How code gets at a member or a place: `this._level`, `this[kLevel]`, `levels.get(this)`,
 * `this.#state.level`, the variable `level`, or `this.getLevel()`.
 */
type Form = "method" | "name" | "record" | "symbol" | "variable" | "weakMap";

/** A member as a reader finds it. What is left out follows from the rest. */
export interface Declaration
  extends
    Pick<
      Member,
      | "annotation"
      | "fn"
      | "initializer"
      | "isStatic"
      | "key"
      | "kind"
      | "method"
      | "nameNode"
      | "node"
    >,
    Partial<Pick<Member, "form" | "visibility">> {
  /** The parameters and the return type, where there may be no `fn` to have them. */
  readonly signature?: FunctionNode | TSESTree.TSEmptyBodyFunctionExpression;
  /** The code around a descriptor, whose comment is about the member too. */
  readonly heading?: Node;
}

export interface Member extends Name, Modelled {
  readonly kind: MemberKind;
  readonly form: Form;
  /** For a half of a method pair, its own name: `setLevel`. */
  readonly method?: string | undefined;
  readonly owner: Holder;
  /** The declaration; for a field that is only ever assigned, its first `this._x`. */
  readonly node: Node;
  readonly nameNode: Node;
  readonly visibility: Visibility;
  readonly isDecorated: boolean;
  /** The code that runs when the member is called, which for a field is its arrow function. */
  readonly fn?: FunctionNode | undefined;
  readonly initializer?: Node | undefined;
  /** The type of a field, of what a getter or method returns, or of what a setter takes. */
  readonly annotation?: TSESTree.TypeNode | undefined;
}

/** A getter and/or setter of one name. */
export interface Property extends Name, Modelled {
  readonly kind: "property";
  readonly owner: Holder;
  /** Whether it is `getLevel()` and `setLevel(value)`, which only the three core rules look at. */
  readonly isMethodPair: boolean;
  getter: Member | undefined;
  setter: Member | undefined;
}

/** What a name means in a holder. */
export type Slot = Member | Property;

/** Code that names a member of some object, before it is known of which. */
export type Mention = TSESTree.MemberExpression | TSESTree.Property | TSESTree.TSParameterProperty;

export interface Receiver {
  /** The holder of the object that is used. */
  readonly host: Holder;
  readonly isStatic: boolean;
  /** "self" is `this` in any spelling, or the holder by its own name. */
  readonly receiver: "other" | "self" | "super";
}

/** One use of a member or a place of a known holder. */
export interface Use extends Name, Receiver {
  readonly file: FileModel;
  readonly form: Form;
  /** The expression for the object, where one is written. */
  readonly object: Node | undefined;
  /** The whole spelling of the member or place, such as `this._x`. */
  readonly node: Node;
  /** "update" reads and writes: `++`, `+=`, `??=`. */
  readonly action: "delete" | "read" | "update" | "write";
  /** The whole assignment; for a read, the use itself. */
  readonly operation: Node;
  readonly operator: string | undefined;
  /** The right side of the assignment, where there is one. */
  readonly value: Node | undefined;
  /** The member whose code this is. */
  readonly within: Member | undefined;
}
