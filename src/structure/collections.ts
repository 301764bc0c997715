import type { TSESTree } from "@typescript-eslint/utils";
import { memoize } from "../memoize.js";
import { alternativesOf } from "../syntax/annotations.js";
import { outcomesOf } from "../syntax/flow.js";
import {
  accessedKey,
  accessOn,
  calleeName,
  callOf,
  isDiscarded,
  keyOf,
  type Node,
  qualifiedCalleeName,
  receiverOf,
} from "../syntax/nodes.js";
import { resolveAlias, type Source, variableOf } from "../syntax/source.js";
import { isNullish } from "../syntax/values.js";
import {
  type CollectionKind,
  growsArray,
  keepsArray,
  kindOfBuiltIn,
  makesArray,
} from "../vocabulary/built-ins.js";
import type { FileModel, Use } from "./model.js";
import { plainlyReturned } from "./plain-accessors.js";
import { useAt } from "./uses.js";

const MAX_DEPTH = 6;

/** Which built-in an expression holds: by its type, or else by how it is declared and used. */
export function collectionKindOf(file: FileModel, expression: Node): CollectionKind | undefined {
  return (
    kindByType(file, expression) ??
    kindOf(file, declarationOf(file, expression, 0), 0) ??
    kindByUse(file, expression)
  );
}

function kindByType({ types }: FileModel, expression: Node): CollectionKind | undefined {
  const kinds = types
    ?.builtInsOf(expression)
    ?.map((names) => names.map(kindOfBuiltIn).find(Boolean) ?? "other");
  return kinds?.every((kind) => kind === kinds[0]) === false ? "other" : kinds?.[0];
}

/** Whether `.slice()` is a copy of the same type, which for a tuple or a `Buffer` it is not. */
export function canSlice(file: FileModel, expression: Node): boolean {
  const declaration = declarationOf(file, expression, 0);
  const isBuffer =
    declaration?.type === "CallExpression" &&
    qualifiedCalleeName(declaration)?.startsWith("Buffer.");
  const isTuple =
    file.types?.isTuple(expression) ??
    typesIn(file, declaration).some(({ type }) => type === "TSTupleType");
  return (
    collectionKindOf(file, expression) === "array" &&
    kindOf(file, declaration, 0) !== "other" &&
    !isBuffer &&
    !isTuple
  );
}

/** A field that its class pushes onto in a statement is an array, or changes like one. */
function kindByUse(file: FileModel, expression: Node): CollectionKind | undefined {
  const use = fieldUseAt(file, resolveAlias(file.source, expression));
  return use && isPushedOnto(use.host.usesOf(use)) ? "array" : undefined;
}

const isPushedOnto = memoize((uses: readonly Use[]) =>
  uses.some(({ node }) => {
    const method = accessOn(node);
    const call = method && callOf(method);
    return call && growsArray(calleeName(call)) && isDiscarded(call);
  }),
);

/** The member behind `this.x`, behind `x` after `const { x } = this`, and behind a plain getter. */
function fieldUseAt(file: FileModel, node: Node): Use | undefined {
  const holder = variableOf(file.source, node)?.defs[0]?.name.parent;
  const use = useAt(file, holder?.type === "Property" ? holder : node);
  const slot = use?.host.find(use);
  const getter = slot?.kind === "property" ? slot.getter : undefined;
  return (getter && !getter.annotation ? plainlyReturned(getter) : undefined) ?? use;
}

/** The annotation or first value that says what an expression holds. */
function declarationOf(file: FileModel, expression: Node, depth: number): Node | undefined {
  if (depth > MAX_DEPTH) return undefined;
  const annotation = annotationOf(file.source, expression);
  if (annotation) return annotation;
  const node = resolveAlias(file.source, expression);
  const use = fieldUseAt(file, node);
  if (use) return declarationOfMember(use, depth);
  if (node.type === "MemberExpression") {
    const [whole] = typesIn(file, declarationOf(file, node.object, depth + 1));
    return partOf(whole, accessedKey(node));
  }
  const source = node.type === "Identifier" ? firstValueOf(file, node) : outcomesOf(node).at(-1);
  return source && source !== node ? declarationOf(file, source, depth + 1) : source;
}

function annotationOf(source: Source, node: Node): Node | undefined {
  if (node.type === "TSAsExpression" && node.typeAnnotation.type !== "TSAnyKeyword") {
    return node.typeAnnotation;
  }
  const name = variableOf(source, node)?.defs[0]?.name;
  return name?.type === "Identifier" ? name.typeAnnotation?.typeAnnotation : undefined;
}

function firstValueOf(file: FileModel, name: Node): Node | undefined {
  const holder = variableOf(file.source, name)?.defs[0]?.name.parent;
  if (holder?.type === "AssignmentPattern") return holder.right;
  return holder?.type === "VariableDeclarator" ? (holder.init ?? undefined) : undefined;
}

function declarationOfMember(use: Use, depth: number): Node | undefined {
  const slot = use.host.find(use);
  if (slot?.kind === "property") return slot.getter?.annotation;
  if (slot?.annotation) return slot.annotation;
  if (slot?.initializer && !isNullish(slot.initializer)) return slot.initializer;
  const store = firstStoreIn(use.host.usesOf(use));
  return store?.value && declarationOf(store.file, store.value, depth + 1);
}

const firstStoreIn = memoize((uses: readonly Use[]) =>
  uses.find(({ value }) => value && !isNullish(value)),
);

/** What a declaration comes down to, past casts, `null`, and the file's aliases and interfaces. */
function typesIn(file: FileModel, node: Node | undefined, depth = 0): Node[] {
  if (!node || depth > MAX_DEPTH) return [];
  switch (node.type) {
    case "TSAsExpression":
    case "TSTypeAliasDeclaration":
    case "TSTypeOperator":
      return typesIn(file, node.typeAnnotation, depth + 1);
    case "TSNullKeyword":
    case "TSUndefinedKeyword":
      return [];
    case "TSUnionType":
      return alternativesOf(node).flatMap((type) => typesIn(file, type, depth + 1));
    case "TSTypeReference": {
      const declared = variableOf(file.source, node.typeName)?.defs[0]?.node;
      if (declared?.type === "TSInterfaceDeclaration") return [declared.body];
      return declared?.type === "TSTypeAliasDeclaration"
        ? typesIn(file, declared, depth + 1)
        : [node];
    }
    default:
      return [node];
  }
}

function partOf(whole: Node | undefined, key: string | undefined): Node | undefined {
  const isNamed = (part: TSESTree.Property | TSESTree.TSPropertySignature): boolean =>
    key !== undefined && keyOf(part.key, part.computed) === key;
  if (whole?.type === "TSArrayType") return key === undefined ? whole.elementType : undefined;
  if (whole?.type === "ObjectExpression") {
    return whole.properties.filter((part) => part.type === "Property").find(isNamed)?.value;
  }
  if (whole?.type !== "TSTypeLiteral" && whole?.type !== "TSInterfaceBody") return undefined;
  const signature = (whole.type === "TSTypeLiteral" ? whole.members : whole.body)
    .filter((part) => part.type === "TSPropertySignature")
    .find(isNamed);
  return signature?.typeAnnotation?.typeAnnotation;
}

function kindOf(
  file: FileModel,
  node: Node | undefined,
  depth: number,
): CollectionKind | undefined {
  const kinds = new Set(typesIn(file, node).map((one) => kindOfOne(file, one, depth)));
  return kinds.size > 1 ? "other" : [...kinds][0];
}

function kindOfOne(file: FileModel, node: Node, depth: number): CollectionKind | undefined {
  switch (node.type) {
    case "ArrayExpression":
    case "TSArrayType":
    case "TSTupleType":
      return "array";
    case "ObjectExpression":
    case "TSInterfaceBody":
    case "TSTypeLiteral":
      return "other";
    case "CallExpression": {
      if (makesArray(qualifiedCalleeName(node))) return "array";
      const receiver = keepsArray(calleeName(node)) ? receiverOf(node) : undefined;
      const source = receiver && declarationOf(file, receiver, depth + 1);
      return kindOf(file, source, depth + 1) === "array" ? "array" : undefined;
    }
    case "NewExpression":
      return kindNamedBy(file, node.callee);
    case "TSTypeReference":
      return kindNamedBy(file, node.typeName);
    default:
      return undefined;
  }
}

/** A `Map` that is imported or declared is not the built-in. */
function kindNamedBy(file: FileModel, name: Node): CollectionKind {
  const isGlobal = name.type === "Identifier" && !variableOf(file.source, name)?.defs.length;
  return (isGlobal ? kindOfBuiltIn(name.name) : undefined) ?? "other";
}
