import type { TSESTree } from "@typescript-eslint/utils";
import { memoize } from "../../memoize.js";
import {
  calleeName,
  consumerOf,
  type Node,
  outermost,
  qualifiedCalleeName,
  unwrap,
} from "../../syntax/nodes.js";
import { assignedValues, type Source, type Variable, variableOf } from "../../syntax/source.js";
import { constantOf } from "../../syntax/values.js";
import type { Visibility } from "../model.js";

/** The constant that a computed key names, if it is a symbol or, coming from elsewhere, may be one. */
export function symbolAt(source: Source, key: Node): Variable | undefined {
  const variable = variableOf(source, unwrap(key));
  const [definition] = variable?.defs ?? [];
  if (definition?.type === "ImportBinding") return variable;
  if (!variable || definition?.type !== "Variable") return undefined;
  const isShared =
    definition.parent.parent.type === "Program" &&
    assignedValuesOf(variable).length === 1 &&
    constantOf(soleValueOf(variable)) === undefined;
  return isShared || holdsSymbol(variable) ? variable : undefined;
}

export function holdsSymbol(variable: Variable): boolean {
  const value = soleValueOf(variable);
  const maker =
    value?.type === "CallExpression" && (qualifiedCalleeName(value) ?? calleeName(value));
  return maker === "Symbol" || maker === "Symbol.for";
}

/** The constant that an expression names, if it holds a `WeakMap`. */
export function weakMapAt(source: Source, expression: Node): Variable | undefined {
  const variable = variableOf(source, unwrap(expression));
  const value = variable?.defs[0]?.type === "Variable" ? soleValueOf(variable) : undefined;
  return value?.type === "NewExpression" && calleeName(value) === "WeakMap" ? variable : undefined;
}

/** `number` for a `new WeakMap<object, number>()`. */
export function valueTypeOf(map: Variable): TSESTree.TypeNode | undefined {
  const creation = soleValueOf(map);
  const declared = map.identifiers[0]?.typeAnnotation?.typeAnnotation;
  const generic = declared ?? creation;
  return generic && "typeArguments" in generic ? generic.typeArguments?.params[1] : undefined;
}

function soleValueOf(variable: Variable): Node | undefined {
  const [value, ...later] = assignedValuesOf(variable);
  return value && later.length === 0 ? unwrap(value) : undefined;
}

const assignedValuesOf = memoize(assignedValues);

/** What is kept under a symbol or in a map is private for as long as that constant stays in the file. */
export const visibilityOfPlace = memoize((constant: Variable): Visibility => {
  const [definition] = constant.defs;
  const isConfined =
    definition?.type === "Variable" &&
    definition.parent.parent.type !== "ExportNamedDeclaration" &&
    constant.scope.type !== "global" &&
    isMadeHere(soleValueOf(constant)) &&
    constant.references.every(({ init, identifier }) => init === true || isKeyOrMap(identifier));
  return isConfined ? "private" : "internal";
});

function isMadeHere(value: Node | undefined): boolean {
  return (
    value?.type === "NewExpression" ||
    (value?.type === "CallExpression" && calleeName(value) === "Symbol")
  );
}

function isKeyOrMap(name: Node): boolean {
  const consumer = consumerOf(name);
  if (consumer?.type === "MemberExpression") return true;
  return (
    !!consumer && "computed" in consumer && "key" in consumer && consumer.key === outermost(name)
  );
}
