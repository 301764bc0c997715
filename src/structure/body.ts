import type { TSESTree } from "@typescript-eslint/utils";
import { memoize } from "../memoize.js";
import { type Condition, conditionsOf } from "../syntax/flow.js";
import {
  type Call,
  calleeName,
  callOf,
  consumerOf,
  enclosingFunction,
  type FunctionNode,
  isFunction,
  type Node,
  outermost,
  qualifiedCalleeName,
  receiverOf,
} from "../syntax/nodes.js";
import { lookUp, walk } from "../syntax/source.js";
import { type Write, writeTo } from "../syntax/writes.js";
import { invokesFunction, iterates, replacesText } from "../vocabulary/built-ins.js";
import { collectionKindOf } from "./collections.js";
import { codeOf } from "./members.js";
import { isMention } from "./mentions.js";
import type { FileModel, Member, Use } from "./model.js";
import { useAt } from "./uses.js";

/** What a member's code consists of, each in source order, nested functions included. */
interface Body {
  readonly uses: readonly Use[];
  /** Not those that are a use, as `levels.get(this)` is. */
  readonly calls: readonly Call[];
  readonly writes: readonly (Write & { readonly target: Node })[];
  readonly throws: readonly TSESTree.ThrowStatement[];
  /** Only those that leave the member itself. */
  readonly returns: readonly TSESTree.ReturnStatement[];
}

export const bodyOf = memoize((member: Member): Body => {
  const { file } = member.owner;
  const uses: Use[] = [];
  const calls: Call[] = [];
  const writes: Body["writes"][number][] = [];
  const throws: TSESTree.ThrowStatement[] = [];
  const returns: TSESTree.ReturnStatement[] = [];
  const code = codeOf(member);
  if (code) {
    walk(file.source, code, (node) => {
      const { type } = node;
      if (type === "CallExpression") {
        const use = useAt(file, node);
        if (!use) calls.push(node);
        else uses.push(use);
        if (use && use.action !== "read") {
          const { action, operation, operator, value } = use;
          writes.push({ action, operation, operator, value, target: node });
        }
      } else if (type === "ThrowStatement") throws.push(node);
      else if (type === "ReturnStatement") {
        if (enclosingFunction(node) === code) returns.push(node);
      } else if (type === "Identifier" || isMention(node)) {
        const use = useAt(file, node);
        // The name in `this.setLevel(1)` is part of the use that the call is.
        if (use && uses.at(-1)?.node !== (callOf(node) ?? node)) uses.push(use);
        const write = (type === "Identifier" || type === "MemberExpression") && writeTo(node);
        if (write) writes.push({ target: node, ...write });
      }
    });
  }
  return { uses, calls, writes, throws, returns };
});

/** The conditions under which a piece of a member's code runs. */
export function conditionsIn(member: Member, node: Node): Condition[] {
  return conditionsOf(node, codeOf(member) ?? member.node);
}

/** Whether a node is among a member's own statements, outside any nested function or class. */
export function isOwnCode(member: Member, node: Node): boolean {
  return nestingOf(member, node).length === 0;
}

/** Whether a node runs before the member returns: its own code, or a callback that it runs. */
export function runsNow(member: Member, node: Node): boolean {
  return nestingOf(member, node).every(
    (nested) => isFunction(nested) && isRunAtOnce(member, nested),
  );
}

function nestingOf(member: Member, node: Node): Node[] {
  const nesting: Node[] = [];
  for (let outer = node.parent; outer && outer !== member.node; outer = outer.parent) {
    if (outer === member.fn) break;
    if (isFunction(outer) || outer.type === "ClassBody") nesting.push(outer);
  }
  return nesting;
}

function isRunAtOnce(member: Member, fn: FunctionNode): boolean {
  const { file } = member.owner;
  if (fn.generator) return false;
  if (isInvoked(file, fn)) return true;
  const holder = fn.type === "FunctionDeclaration" ? fn : consumerOf(fn);
  if (holder?.type !== "FunctionDeclaration" && holder?.type !== "VariableDeclarator") return false;
  const variable =
    holder.id?.type === "Identifier" && lookUp(file.source, holder.id.name, holder.parent);
  return (
    !!variable &&
    variable.references.some(
      ({ identifier }) => isInvoked(file, identifier) && isOwnCode(member, identifier),
    )
  );
}

/** Whether the function that an expression stands for is run on the spot. */
export function isInvoked(file: FileModel, expression: Node): boolean {
  if (callOf(expression)) return true;
  const node = outermost(expression);
  const consumer = node.parent;
  if (consumer?.type === "MemberExpression") {
    const call = callOf(consumer);
    return !!call && invokesFunction(calleeName(call));
  }
  if (consumer?.type === "NewExpression") return calleeName(consumer) === "Promise";
  if (consumer?.type !== "CallExpression") return false;
  const name = calleeName(consumer) ?? "";
  const receiver = receiverOf(consumer);
  if (consumer.arguments[1] === node) {
    return replacesText(name) || qualifiedCalleeName(consumer) === "Array.from";
  }
  if (!receiver || consumer.arguments[0] !== node || !iterates(name)) return false;
  // The `map` and `filter` of a stream run later.
  return name === "forEach" || collectionKindOf(file, receiver) !== "other";
}
