import {
  accessedKey,
  accessOn,
  consumerOf,
  isFunction,
  type Node,
  outermost,
  qualifiedCalleeName,
} from "../../syntax/nodes.js";
import { findAll, lookUp, type Variable } from "../../syntax/source.js";
import { addsMembers } from "../../vocabulary/forms.js";
import type { Holder } from "../model.js";
import { isClass, thisScopeOf } from "./definitions.js";

/** Whether code outside the file can get at a holder itself. */
export function escapes(holder: Holder): boolean {
  const { file, node } = holder;
  const isLiteral = node.type === "ObjectExpression";
  if (!isLiteral && !isClass(node) && !isFunction(node)) return true;
  const variable = variableNaming(holder);
  const definition = variable?.defs[0];
  if (!variable || !definition || variable.scope.type === "global") return true;
  if ((definition.parent ?? definition.node).parent.type.startsWith("Export")) return true;
  if (isLiteral) return isPassedOn(variable) || handsOutThis(holder);
  const inside = "id" in node && node.id ? lookUp(file.source, node.id.name, node) : undefined;
  return [variable, inside].some(isPassedOn);
}

/** The variable that a holder is declared as. */
export function variableNaming({ file, node }: Holder): Variable | undefined {
  const isStatement = node.type === "ClassDeclaration" || node.type === "FunctionDeclaration";
  const declaration = isStatement ? node : consumerOf(node);
  if (!isStatement && declaration?.type !== "VariableDeclarator") return undefined;
  const id = declaration && "id" in declaration ? declaration.id : undefined;
  return id?.type === "Identifier" && declaration?.parent
    ? lookUp(file.source, id.name, declaration.parent)
    : undefined;
}

function isPassedOn(variable: Variable | undefined): boolean {
  return !!variable?.references.some(({ identifier, init }) => {
    const consumer = consumerOf(identifier);
    switch (consumer?.type) {
      case "NewExpression":
        return consumer.callee !== outermost(identifier);
      case "MemberExpression":
        return accessedKey(consumer) === "prototype" && isPrototypePassedOn(consumer);
      case "BinaryExpression":
      case "ClassDeclaration":
      case "ClassExpression":
      case "TSQualifiedName":
      case "TSTypeQuery":
      case "TSTypeReference":
        return false;
      default:
        return !init && !isGivenMembers(identifier);
    }
  });
}

function isPrototypePassedOn(prototype: Node): boolean {
  const consumer = consumerOf(prototype);
  const isReplaced = consumer?.type === "AssignmentExpression" && consumer.left === prototype;
  return !isReplaced && !accessOn(prototype) && !isGivenMembers(prototype);
}

/** The first argument of a statement such as `Object.defineProperty(…)`. */
function isGivenMembers(object: Node): boolean {
  const call = consumerOf(object);
  return (
    call?.type === "CallExpression" &&
    call.parent.type === "ExpressionStatement" &&
    call.arguments[0] === outermost(object) &&
    addsMembers(qualifiedCalleeName(call))
  );
}

/** A literal is its own only instance, so whoever gets its `this` can extend or wrap it. */
function handsOutThis({ file, node, members }: Holder): boolean {
  const functions = new Set<Node | undefined>(members.flatMap(({ fn }) => fn ?? []));
  const isHandedOut = (part: Node): boolean =>
    part.type === "ThisExpression" && !accessOn(part) && functions.has(thisScopeOf(part));
  return findAll(file.source, node, isHandedOut).length > 0;
}
