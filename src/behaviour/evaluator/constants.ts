import type { TSESTree } from "@typescript-eslint/utils";
import { memoize } from "../../memoize.js";
import { hasModifier } from "../../structure/members.js";
import type { FileModel, Member } from "../../structure/model.js";
import { isSelf } from "../../structure/uses.js";
import {
  accessedKey,
  accessOn,
  calleeName,
  type FunctionNode,
  isFunction,
  keyOf,
  type Node,
  qualifiedCalleeName,
  unwrap,
} from "../../syntax/nodes.js";
import { assignedValues, type Variable, variableOf } from "../../syntax/source.js";
import { constantOf, isCreation } from "../../syntax/values.js";
import { writeTo } from "../../syntax/writes.js";
import { isMutatorName, kindOfBuiltIn } from "../../vocabulary/built-ins.js";
import { NAMED_NUMBERS } from "../../vocabulary/functions.js";
import { Knowledge } from "./knowledge.js";
import { binary, unary } from "./operators.js";
import { constant, type Value } from "./values.js";

const MAX_DEPTH = 8;
const MAX_LIST = 100;
const NOTHING_KNOWN = new Knowledge();

/** The expression that a variable is given where it is declared, if it is never given another. */
const soleValueOf = memoize((variable: Variable): Node | undefined => {
  const [definition] = variable.defs;
  const [value, ...later] = assignedValues(variable);
  if (definition?.type === "FunctionName") {
    return value ? undefined : variable.defs.map(({ node }) => node).find(isFunction);
  }
  const isDeclared = definition?.type === "Variable" && definition.node.init === value;
  return isDeclared && later.length === 0 ? unwrap(value) : undefined;
});

/** The function of the same file that a name stands for. */
export function functionOf(variable: Variable | undefined): FunctionNode | undefined {
  const value = variable && soleValueOf(variable);
  return value && isFunction(value) ? value : undefined;
}

export function holdsObject(variable: Variable | undefined): boolean {
  const value = variable && soleValueOf(variable);
  return value !== undefined && (isCreation(value) || isFunction(value));
}

/** `const self = this`, outside the code that is run. */
export function isSelfAlias(file: FileModel, variable: Variable | undefined): boolean {
  const value = variable && soleValueOf(variable);
  return value !== undefined && isSelf(file, value);
}

/** The constant of a `static readonly LIMIT = 9`. */
export function constantIn(field: Member): Value | undefined {
  const isFixed = field.isStatic && hasModifier(field, "readonly");
  return isFixed && field.initializer ? constantAt(field.owner.file, field.initializer) : undefined;
}

/** The value of an expression that is made of literals, constants and enums alone. */
export function constantAt(file: FileModel, expression: Node, depth = 0): Value | undefined {
  const node = unwrap(expression);
  const literal = constantOf(node);
  if (literal) return constant(literal.value);
  if (depth > MAX_DEPTH) return undefined;
  const inner = (part: Node | undefined): Value | undefined =>
    part && constantAt(file, part, depth + 1);
  let value: Value | undefined;
  if (node.type === "Identifier") {
    const variable = variableOf(file.source, node);
    const definition = variable?.defs[0]?.node;
    if (definition?.type === "TSEnumMember") return enumValueOf(file, definition, depth);
    return variable && definition ? inner(soleValueOf(variable)) : namedNumber(node.name);
  } else if (node.type === "MemberExpression") {
    return partOf(file, unwrap(node.object), accessedKey(node), depth);
  } else if (node.type === "UnaryExpression") {
    const operand = inner(node.argument);
    value = operand && unary(node.operator, operand, NOTHING_KNOWN);
  } else if (node.type === "BinaryExpression") {
    const left = inner(node.left);
    const right = left && inner(node.right);
    value = left && right && binary(node.operator, left, right, NOTHING_KNOWN);
  }
  return value?.kind === "constant" ? value : undefined;
}

/** The elements of `["a", "b"]` or `new Set(["a", "b"])`, or of a constant that is only ever searched. */
export function constantListAt(file: FileModel, expression: Node): Value[] | undefined {
  const variable = variableOf(file.source, unwrap(expression));
  let list = variable && isOnlySearched(variable) ? soleValueOf(variable) : unwrap(expression);
  if (list?.type === "NewExpression" && kindOfBuiltIn(calleeName(list)) === "set")
    [list] = list.arguments;
  if (list?.type !== "ArrayExpression" || list.elements.length > MAX_LIST) return undefined;
  const elements = list.elements.flatMap((element) => (element && constantAt(file, element)) ?? []);
  return elements.length === list.elements.length ? elements : undefined;
}

const isOnlySearched = memoize(({ references }: Variable): boolean =>
  references.every(({ init, identifier }) => {
    const method = accessOn(identifier);
    return method
      ? !isMutatorName(accessedKey(method)) && !writeTo(method)
      : !!init || identifier.parent.type === "TSTypeQuery";
  }),
);

function namedNumber(name: string): Value | undefined {
  const number = NAMED_NUMBERS.get(name);
  return number === undefined ? undefined : constant(number);
}

/** A member of an enum, or of an object that is frozen or `as const`. */
function partOf(
  file: FileModel,
  object: Node,
  key: string | undefined,
  depth: number,
): Value | undefined {
  if (object.type !== "Identifier" || key === undefined) return undefined;
  const definition = variableOf(file.source, object)?.defs[0]?.node;
  if (!definition) return namedNumber(`${object.name}.${key}`);
  if (definition.type === "TSEnumDeclaration") {
    const member = enumMembersOf(definition).find(({ id }) => keyOf(id, false) === key);
    return member && enumValueOf(file, member, depth);
  }
  const table = definition.type === "VariableDeclarator" ? fixedTable(definition.init) : undefined;
  const entry =
    table?.type === "ObjectExpression"
      ? table.properties.findLast(
          (one) => one.type !== "Property" || keyOf(one.key, one.computed) === key,
        )
      : undefined;
  return entry?.type === "Property" ? constantAt(file, entry.value, depth + 1) : undefined;
}

function fixedTable(value: Node | null): Node | undefined {
  if (value?.type === "CallExpression") {
    return qualifiedCalleeName(value) === "Object.freeze" ? value.arguments[0] : undefined;
  }
  const type = value?.type === "TSAsExpression" ? value.typeAnnotation : undefined;
  const isConst = type?.type === "TSTypeReference" && keyOf(type.typeName, false) === "const";
  return value && isConst ? unwrap(value) : undefined;
}

function enumMembersOf(node: Node): readonly TSESTree.TSEnumMember[] {
  // Older parsers have no node for the body.
  const { body, members } = ("body" in node ? { body: node.body } : node) as {
    body?: TSESTree.TSEnumBody;
    members?: TSESTree.TSEnumMember[];
  };
  return body?.members ?? members ?? [];
}

function enumValueOf(
  file: FileModel,
  member: TSESTree.TSEnumMember,
  depth: number,
): Value | undefined {
  if (member.initializer) return constantAt(file, member.initializer, depth + 1);
  // Older parsers put the members straight in the declaration.
  const parent = member.parent as Node;
  const members = enumMembersOf(parent.type === "TSEnumBody" ? parent.parent : parent);
  const index = members.indexOf(member);
  const last = members.slice(0, index).findLastIndex(({ initializer }) => initializer);
  const first = members[last]?.initializer;
  const start = first ? constantAt(file, first, depth + 1) : constant(-1);
  if (start?.kind !== "constant" || typeof start.value !== "number") return undefined;
  return constant(start.value + index - last);
}
