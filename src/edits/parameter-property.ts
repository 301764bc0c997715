import type { TSESTree } from "@typescript-eslint/utils";
import { constructorOf } from "../structure/holder.js";
import { declaredTypeOf } from "../structure/members.js";
import type { Member } from "../structure/model.js";
import { isUsedBefore } from "../structure/set-up-order.js";
import type { Node } from "../syntax/nodes.js";
import { textOf } from "../syntax/source.js";
import { type Change, insertAfter, insertBefore, replace, span } from "./edit.js";
import {
  declareBefore,
  indentOf,
  indentUnitOf,
  separatorBefore,
  startsLine,
  styleOf,
  trailingComment,
  withComments,
} from "./layout.js";

/**
 * Turns a parameter property into a plain parameter, a member that is declared as `head`, and a
 * statement that assigns the one to the other.
 */
export function toDeclaredField(field: Member, head: string, key: string): (Change | undefined)[] {
  const { owner, node, nameNode } = field;
  const constructor = constructorOf(owner);
  const body = constructor?.fn?.body;
  const defaultValue =
    nameNode.parent?.type === "AssignmentPattern" ? nameNode.parent.right : undefined;
  const type = declaredTypeOf({ ...field, initializer: defaultValue });
  // The statement runs after every initialiser, where the parameter property may have come first.
  const classEnd = span(owner.node.range[1], owner.node.range[1]);
  if (!constructor || body?.type !== "BlockStatement" || !type || isUsedBefore(field, classEnd)) {
    return [undefined];
  }
  return [
    declareBefore(constructor, `${head}: ${type.join(" | ")}`),
    replace(span(node.range[0], nameNode.range[0]), ""),
    runFirst(constructor, body, `this.${key} = ${field.key}`),
  ];
}

/** Adds a statement at the first place in a constructor where `this` exists. */
function runFirst(
  constructor: Member,
  body: TSESTree.BlockStatement,
  code: string,
): Change | undefined {
  const { file, superClass } = constructor.owner;
  const { eol, semicolon } = styleOf(file);
  const neighbour = superClass ? body.body.find(isSuperCall) : body.body[0];
  if (!neighbour) {
    if (superClass || !/^\{\s*\}$/.test(textOf(file.source, body))) return undefined;
    if (!startsLine(file, constructor.node)) return replace(body, `{ ${code}${semicolon} }`);
    const margin = eol + indentOf(file, constructor.node);
    return replace(body, `{${margin}${indentUnitOf(constructor)}${code}${semicolon}${margin}}`);
  }
  const place = withComments(file, neighbour);
  const separator = separatorBefore(file, place);
  const isOnOwnLine = startsLine(file, place);
  if (!superClass) {
    const startsSafely = /^[\w$]/.test(textOf(file.source, neighbour));
    return insertBefore(place, code + (isOnOwnLine && startsSafely ? semicolon : ";") + separator);
  }
  const end = textOf(file.source, neighbour).endsWith(";") ? ";" : "";
  if (!end && !isOnOwnLine) return undefined;
  return insertAfter(trailingComment(file, neighbour) ?? neighbour, separator + code + end);
}

function isSuperCall(statement: Node): boolean {
  const call = statement.type === "ExpressionStatement" ? statement.expression : undefined;
  return call?.type === "CallExpression" && call.callee.type === "Super";
}
