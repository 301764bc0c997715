import type { TSESTree } from "@typescript-eslint/utils";
import { type Node, unwrap } from "./nodes.js";
import { type Source, textOf } from "./source.js";
import { constantOf } from "./values.js";

/** A type as it is written: the text of each alternative of a union. */
export type WrittenType = readonly string[];

export function alternativesOf(type: TSESTree.TypeNode): TSESTree.TypeNode[] {
  return type.type === "TSUnionType" ? type.types.flatMap(alternativesOf) : [type];
}

export function writtenType(source: Source, type: TSESTree.TypeNode): WrittenType {
  return alternativesOf(type).map((alternative) => {
    const text = textOf(source, alternative);
    const bindsLoosely = /^TS(?:Function|Constructor|Conditional)Type$/.test(alternative.type);
    return bindsLoosely ? `(${text})` : text;
  });
}

/** The type that a mutable field gets from its initialiser, where the syntax spells it out. */
export function impliedType(source: Source, value: Node): WrittenType | undefined {
  if (value.type === "TSAsExpression") return writtenType(source, value.typeAnnotation);
  const node = unwrap(value);
  if (node.type === "TemplateLiteral") return ["string"];
  if (node.type === "NewExpression") {
    return [
      [node.callee, node.typeArguments].map((part) => (part ? textOf(source, part) : "")).join(""),
    ];
  }
  const constant = constantOf(node);
  return constant && [constant.value === null ? "null" : typeof constant.value];
}

export function isSubset(part: WrittenType, whole: WrittenType): boolean {
  const known = new Set(whole.map(normalize));
  return part.every((alternative) => known.has(normalize(alternative)));
}

export function isSameType(first: WrittenType, second: WrittenType): boolean {
  return isSubset(first, second) && isSubset(second, first);
}

function normalize(text: string): string {
  return text
    .replace(/\s+/g, "")
    .replaceAll("'", '"')
    .replace(/^Array<([\w.]+)>$/, "$1[]");
}

export function isNullishType(alternative: string): boolean {
  return alternative === "null" || alternative === "undefined";
}
