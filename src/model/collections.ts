import type { TSESTree } from "@typescript-eslint/utils";
import { alternativesOf } from "../syntax/annotations.js";
import { outcomesOf } from "../syntax/flow.js";
import { accessedKey, calleeName, keyOf, type Node, qualifiedCalleeName } from "../syntax/nodes.js";
import { resolveAlias, variableOf } from "../syntax/source.js";
import { isNullish } from "../syntax/values.js";
import { type CollectionKind, kindOfBuiltIn } from "../types/built-ins.js";
import type { FileModel } from "./file.js";
import { useAt } from "./uses.js";

const MAX_DEPTH = 4;

/** Which built-in an expression holds: by its type, or else by how it is declared. */
export function collectionKindOf(file: FileModel, expression: Node): CollectionKind | undefined {
  return file.types?.collectionKindOf(expression) ?? kindOf(declarationOf(file, expression, 0));
}

/** The annotation or first value that says what an expression holds. */
function declarationOf(file: FileModel, expression: Node, depth: number): Node | undefined {
  if (depth > MAX_DEPTH) return undefined;
  const node = resolveAlias(file.source, expression);
  if (node.type === "Identifier") {
    const name = variableOf(file.source, node)?.defs[0]?.name;
    if (name?.type !== "Identifier") return undefined;
    const fallback = name.parent.type === "AssignmentPattern" ? name.parent.right : undefined;
    return name.typeAnnotation?.typeAnnotation ?? fallback;
  }
  if (node.type !== "MemberExpression") {
    const outcome = outcomesOf(node).at(-1);
    return outcome && outcome !== node ? declarationOf(file, outcome, depth + 1) : node;
  }
  const use = useAt(file, node);
  if (!use) return partOf(declarationOf(file, node.object, depth + 1), accessedKey(node));
  const slot = use.host.find(use);
  if (slot?.kind === "property") return slot.getter?.annotation;
  if (slot?.annotation) return slot.annotation;
  if (slot?.initializer && !isNullish(slot.initializer)) return slot.initializer;
  const store = use.host.usesOf(use).find(({ value }) => value && !isNullish(value));
  return store?.value && declarationOf(store.file, store.value, depth + 1);
}

function partOf(whole: Node | undefined, key: string | undefined): Node | undefined {
  const isNamed = (part: TSESTree.Property | TSESTree.TSPropertySignature): boolean =>
    key !== undefined && keyOf(part.key, part.computed) === key;
  if (whole?.type === "TSArrayType") return key === undefined ? whole.elementType : undefined;
  if (whole?.type === "ObjectExpression") {
    return whole.properties.filter((part) => part.type === "Property").find(isNamed)?.value;
  }
  if (whole?.type !== "TSTypeLiteral") return undefined;
  const signature = whole.members
    .filter((part) => part.type === "TSPropertySignature")
    .find(isNamed);
  return signature?.typeAnnotation?.typeAnnotation;
}

function kindOf(node: Node | undefined): CollectionKind | undefined {
  switch (node?.type) {
    case "ArrayExpression":
    case "TSArrayType":
    case "TSTupleType":
      return "array";
    case "ObjectExpression":
    case "TSTypeLiteral":
      return "other";
    case "TSAsExpression":
    case "TSTypeOperator":
      return kindOf(node.typeAnnotation);
    case "CallExpression":
      return /^Array\.(?:from|of)$/.test(qualifiedCalleeName(node) ?? "") ? "array" : undefined;
    case "NewExpression":
      return kindOfBuiltIn(calleeName(node)) ?? "other";
    case "TSTypeReference":
      return (
        (node.typeName.type === "Identifier" ? kindOfBuiltIn(node.typeName.name) : undefined) ??
        "other"
      );
    case "TSUnionType":
      return kindOf(alternativesOf(node).find(({ type }) => !/^TS(?:Null|Undefined)/.test(type)));
    default:
      return undefined;
  }
}
