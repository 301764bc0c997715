import type { TSESTree } from "@typescript-eslint/utils";
import { type ClassNode, parameterName, unwrap } from "../../syntax/nodes.js";
import type { Source } from "../../syntax/source.js";
import type { Declaration } from "../model.js";
import { namedBy } from "./declaration.js";

/** The members that a class body declares, parameter properties included. */
export function readClass(source: Source, { body }: ClassNode): Declaration[] {
  return body.body.flatMap((node): Declaration | Declaration[] => {
    switch (node.type) {
      case "StaticBlock":
        return { kind: "staticBlock", node, nameNode: node, key: "static {}", isStatic: true };
      case "MethodDefinition":
      case "TSAbstractMethodDefinition":
        return [readMethod(source, node), ...node.value.params.flatMap(readParameterProperty)];
      case "AccessorProperty":
      case "PropertyDefinition":
      case "TSAbstractAccessorProperty":
      case "TSAbstractPropertyDefinition":
        return readField(source, node);
      default:
        // An index signature, or a node of another language, such as a template.
        return [];
    }
  });
}

export function hasAccessor({ body }: ClassNode): boolean {
  return body.body.some((element) =>
    "kind" in element
      ? element.kind === "get" || element.kind === "set"
      : element.type === "AccessorProperty",
  );
}

type Method = TSESTree.MethodDefinition | TSESTree.TSAbstractMethodDefinition;

function readMethod(source: Source, node: Method): Declaration {
  const { value, kind } = node;
  return {
    kind: kind === "get" ? "getter" : kind === "set" ? "setter" : kind,
    node,
    isStatic: node.static,
    fn: value.type === "FunctionExpression" ? value : undefined,
    signature: value,
    ...namedBy(source, node.key, node.computed),
  };
}

type Field = Exclude<
  TSESTree.ClassElement,
  Method | TSESTree.StaticBlock | TSESTree.TSIndexSignature
>;

function readField(source: Source, node: Field): Declaration {
  const initializer = node.value ?? undefined;
  const value = initializer && unwrap(initializer);
  return {
    kind: node.type.endsWith("AccessorProperty") ? "autoAccessor" : "field",
    node,
    isStatic: node.static,
    fn: value?.type === "ArrowFunctionExpression" ? value : undefined,
    initializer,
    annotation: node.typeAnnotation?.typeAnnotation,
    ...namedBy(source, node.key, node.computed),
  };
}

function readParameterProperty(node: TSESTree.Parameter): Declaration | [] {
  const nameNode = node.type === "TSParameterProperty" && parameterName(node);
  if (!nameNode) return [];
  const annotation = nameNode.typeAnnotation?.typeAnnotation;
  return { kind: "field", node, nameNode, key: nameNode.name, isStatic: false, annotation };
}
