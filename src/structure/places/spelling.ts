import { outcomesOf } from "../../syntax/flow.js";
import { isFunction, type Node } from "../../syntax/nodes.js";
import { walk } from "../../syntax/source.js";
import { writeTo } from "../../syntax/writes.js";
import type { Member, Receiver, Use } from "../model.js";

export type Action = Pick<Use, "action" | "operation" | "operator" | "value">;

/** What a reader makes of a node that names a member or a place. */
export interface Spelling extends Action, Pick<Use, "form" | "key" | "object"> {
  /** Missing where the object's holder cannot be told. */
  readonly target: Receiver | undefined;
}

/** What is done to a member expression or a variable. */
export function actionOn(node: Node): Action {
  return writeTo(node) ?? reading(node);
}

export function reading(operation: Node): Action {
  return { action: "read", operation, operator: undefined, value: undefined };
}

export function writing(operation: Node, value: Node | undefined): Action {
  return { action: "write", operation, operator: "=", value };
}

/** The expressions that a getter returns; of `x ??= …`, that is `x`. */
export function shownBy({ fn, owner }: Member): Node[] {
  if (!fn) return [];
  const returned: Node[] = fn.body.type === "BlockStatement" ? [] : [fn.body];
  walk(owner.file.source, fn.body, (node) => {
    if (node.type === "ReturnStatement" && node.argument) returned.push(node.argument);
    return !isFunction(node) && !node.type.endsWith("Expression");
  });
  return returned
    .flatMap(outcomesOf)
    .map((node) => (node.type === "AssignmentExpression" ? node.left : node));
}
