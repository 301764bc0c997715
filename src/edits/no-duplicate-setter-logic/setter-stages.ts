import type { TSESTree } from "@typescript-eslint/utils";
import { getterBehaviourOf } from "../../behaviour/getter.js";
import type { Use } from "../../structure/model.js";
import type { Backing } from "../../structure/pairing.js";
import { pathOf, pathTo } from "../../structure/paths.js";
import { blockOf, finalExit } from "../../syntax/flow.js";
import { type Node, qualifiedCalleeName } from "../../syntax/nodes.js";
import type { Variable } from "../../syntax/source.js";

/** A setter that stores its parameter in one place. */
export interface SimpleSetter {
  readonly backing: Backing;
  readonly body: TSESTree.BlockStatement;
  readonly store: Use;
  readonly parameter: Variable;
}

export interface Stages {
  readonly checks: readonly TSESTree.IfStatement[];
  readonly skipsUnchanged: boolean;
  readonly reactions: readonly TSESTree.Statement[];
}

/** Reads a setter as: guarded `throw`s and a test for a change, then the store, then the rest. */
export function stagesOf(setter: SimpleSetter): Stages | undefined {
  const checks: TSESTree.IfStatement[] = [];
  const pending = [...setter.body.body];
  let skipsUnchanged = false;
  for (let statement = pending.shift(); statement; statement = pending.shift()) {
    if (statement === setter.store.operation.parent) {
      return { checks, skipsUnchanged, reactions: pending };
    }
    if (statement.type !== "IfStatement" || statement.alternate) return undefined;
    const arm = blockOf(statement.consequent);
    const exit = arm.length === 1 ? finalExit(statement.consequent)?.type : undefined;
    const question = questionOf(setter, statement.test);
    if (question === "changed" && pending.length === 0) pending.push(...arm);
    else if (!question && exit === "ThrowStatement") checks.push(statement);
    else if (question !== "unchanged" || exit !== "ReturnStatement") return undefined;
    skipsUnchanged ||= question !== undefined;
  }
  return undefined;
}

/** What a test asks, if it compares the new value with the old one. */
function questionOf(setter: SimpleSetter, test: Node): "changed" | "unchanged" | undefined {
  if (test.type === "UnaryExpression" && test.operator === "!") {
    const inner = questionOf(setter, test.argument);
    return inner && (inner === "changed" ? "unchanged" : "changed");
  }
  const { backing, store, parameter } = setter;
  const isStrict = test.type === "BinaryExpression" && /^[!=]==$/.test(test.operator);
  const isSameValue = test.type === "CallExpression" && qualifiedCalleeName(test) === "Object.is";
  const sides = isStrict ? [test.left, test.right] : isSameValue ? test.arguments : [];
  const paths = sides.map((side) => pathOf(store.file, side));
  const readsOld =
    paths.includes(pathTo(backing.field)) ||
    (paths.includes(pathTo(backing.property)) && getterBehaviourOf(backing).kind === "plain");
  if (!readsOld || !paths.includes(parameter.name)) return undefined;
  return isStrict && test.operator === "!==" ? "changed" : "unchanged";
}
