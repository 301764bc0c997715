import { getOrCreate, memoize } from "../../memoize.js";
import {
  enclosingFunction,
  type FunctionNode,
  isFunction,
  type Node,
  rootOf,
} from "../../syntax/nodes.js";
import { type Source, textOf, walk } from "../../syntax/source.js";
import { halfNamedBy } from "../../vocabulary/forms.js";
import type { Declaration, FileModel } from "../model.js";
import { type Addition, additionsAt } from "./additions.js";
import { declaresAccessor } from "./declaration.js";
import { definitionOf, isClass, isThis, prototypeOwnerOf, thisScopeOf } from "./definitions.js";
import { entriesOf, functionIn, looksLikeDescriptor, mayBeLooseAccessor } from "./descriptors.js";
import { hasBorrowedMembers, isArgument, isBlueprint, readLiteral } from "./literals.js";
import { mayHaveMethodPairs } from "./method-pairs.js";

/** What a file declares of one holder, outside any class body. */
export interface Outline {
  /** The class, constructor function or literal; of an object from elsewhere, what first names it. */
  readonly node: Node;
  readonly declarations: Declaration[];
  superClass: Node | undefined;
  isOpen: boolean;
  hasPrototype: boolean;
}

interface Outlines {
  readonly byNode: ReadonlyMap<Node, Outline>;
  /** By the nodes that stand for a member: its declaration, its heading and its function. */
  readonly byMember: ReadonlyMap<Node, { outline: Outline; declaration: Declaration }>;
}

/** The scope analysis has already found every function, which spares most files a walk. */
export const mayDeclareOutsideClasses = memoize(
  (file: FileModel): boolean =>
    mayHaveMethodPairs(file) ||
    (/[gs]et\b/.test(file.source.text) &&
      !!file.source.scopeManager?.scopes.some(({ block }) => mayBeLooseAccessor(block))),
);

export const outlinesIn = memoize((file: FileModel): Outlines => {
  const { source } = file;
  const byNode = new Map<Node, Outline>();
  const byMember = new Map<Node, { outline: Outline; declaration: Declaration }>();
  if (!mayDeclareOutsideClasses(file) && !source.text.includes(".prototype")) {
    return { byNode, byMember };
  }
  const isHalf = (one: Declaration): boolean =>
    declaresAccessor(one) || (!!one.fn && mayHaveMethodPairs(file) && !!halfNamedBy(one.key));
  for (const outline of new Survey(source).run()) {
    const { node, declarations, hasPrototype } = outline;
    if (!isClass(node) && !(hasPrototype && isFunction(node)) && !declarations.some(isHalf))
      continue;
    byNode.set(node, outline);
    for (const declaration of declarations) {
      for (const part of [declaration.node, declaration.heading, declaration.fn]) {
        // A function that has a prototype is first of all the constructor of that.
        if (part && (part === node || !byMember.has(part)))
          byMember.set(part, { outline, declaration });
      }
    }
  }
  return { byNode, byMember };
});

/** One walk of a file, which sorts all declarations by the object that they are made on. */
class Survey {
  readonly #source: Source;
  readonly #outlines = new Map<Node, Outline>();
  /** Each member's function, with its holder if it is the constructor. */
  readonly #functions = new Map<Node, Outline | undefined>();
  /** What paths such as `app.Shape` stand for, which no scope knows. */
  readonly #paths = new Map<string, Node>();

  constructor(source: Source) {
    this.#source = source;
  }

  run(): Iterable<Outline> {
    walk(this.#source, this.#source.ast, (node) => {
      if (node.type === "ObjectExpression" && this.#hasOwnCode(node)) this.#outlineAt(node);
      if (node.type === "AssignmentExpression" && node.left.type === "MemberExpression") {
        const fn = functionIn(node.right);
        if (fn) this.#paths.set(textOf(this.#source, node.left), fn);
      }
      for (const addition of additionsAt(this.#source, node)) this.#add(addition);
    });
    return this.#outlines.values();
  }

  /** A descriptor or a prototype has code too, but that is known to belong to another object. */
  #hasOwnCode(literal: Node): boolean {
    const code = entriesOf(literal).flatMap(({ value }) =>
      looksLikeDescriptor(this.#source, value)
        ? entriesOf(value).flatMap((half) => functionIn(half.value) ?? [])
        : (functionIn(value) ?? []),
    );
    return code.length > 0 && !code.some((fn) => this.#functions.has(fn));
  }

  #add({ target, isOnPrototype, declarations, superClass, isOpen }: Addition): void {
    if (declarations.some(({ fn }) => fn && this.#functions.has(fn))) return;
    const object = definitionOf(this.#source, target);
    if (isThis(object)) {
      this.#addToThis(object, declarations);
      return;
    }
    const owner = isOnPrototype ? target : prototypeOwnerOf(object);
    const node = this.#canonical(owner ? definitionOf(this.#source, owner) : object);
    const isType = isClass(node) || isFunction(node);
    const outline = this.#outlineAt(owner && !isType ? this.#canonical(object) : node);
    outline.hasPrototype ||= owner !== undefined;
    outline.superClass ??= superClass;
    outline.isOpen ||= isOpen === true;
    for (const declaration of declarations) {
      const isAssigned = !owner && declaration.node.type === "AssignmentExpression";
      if (isAssigned && (isClass(node) || !isSetUp(declaration, node))) continue;
      this.#declare(outline, { ...declaration, isStatic: isType && !owner });
    }
  }

  /** A constructor declares the code that it puts on `this`. Its other writes are uses. */
  #addToThis(object: Node, declarations: readonly Declaration[]): void {
    const scope = thisScopeOf(object);
    const code = declarations.filter((one) => one.fn !== undefined || declaresAccessor(one));
    if (!scope || code.length === 0) return;
    if (scope.type === "MethodDefinition" && scope.kind === "constructor") {
      for (const half of code.filter(declaresAccessor)) {
        this.#declare(this.#outlineAt(scope.parent.parent), half);
      }
    } else if (isFunction(scope)) {
      const outline = this.#functions.has(scope)
        ? this.#functions.get(scope)
        : this.#outlineAt(scope);
      if (outline) for (const declaration of code) this.#declare(outline, declaration);
    }
  }

  #canonical(node: Node): Node {
    const isPath = node.type === "MemberExpression" && rootOf(node).type === "Identifier";
    return isPath ? getOrCreate(this.#paths, textOf(this.#source, node), () => node) : node;
  }

  #outlineAt(node: Node): Outline {
    return getOrCreate(this.#outlines, node, () => {
      const isOpen = !isClass(node) && !isFunction(node);
      const outline = {
        node,
        declarations: [],
        superClass: undefined,
        isOpen,
        hasPrototype: false,
      };
      if (isFunction(node)) this.#declare(outline, asConstructor(node));
      if (node.type !== "ObjectExpression") return outline;
      for (const declaration of readLiteral(this.#source, node))
        this.#declare(outline, declaration);
      outline.isOpen =
        hasBorrowedMembers(node) || isArgument(node) || isBlueprint(this.#source, node);
      return outline;
    });
  }

  #declare(outline: Outline, declaration: Declaration): void {
    const { fn, kind } = declaration;
    if (isClass(outline.node) && !fn && kind === "field") return;
    outline.declarations.push(declaration);
    if (fn) this.#functions.set(fn, kind === "constructor" ? outline : undefined);
  }
}

function asConstructor(fn: FunctionNode): Declaration {
  return {
    kind: "constructor",
    key: "constructor",
    isStatic: false,
    node: fn,
    nameNode: fn.id ?? fn,
    fn,
  };
}

/** Whether `object.x = …` is a statement beside the one that creates the object. */
function isSetUp({ node }: Declaration, object: Node): boolean {
  return (
    node.parent?.type === "ExpressionStatement" &&
    enclosingFunction(node) === enclosingFunction(object)
  );
}
