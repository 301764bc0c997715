import { setOwn } from "../../behaviour/evaluator/access.js";
import { type Call, type Effect, stepOf, type Store } from "../../behaviour/evaluator/effects.js";
import { evaluate } from "../../behaviour/evaluator/evaluate.js";
import { groupBy } from "../../memoize.js";
import type { FileModel, Member } from "../../structure/model.js";
import { isReference } from "../../structure/paths.js";
import { consumerOf, contains, isFunction, type Node } from "../../syntax/nodes.js";
import { findAll, lookUp, textOf, variableOf } from "../../syntax/source.js";
import { constantOf } from "../../syntax/values.js";
import type { CachedGetter } from "../../verdicts/no-stale-cache/cached-getters.js";
import type { StaleCache } from "../../verdicts/no-stale-cache/stale-caches.js";
import type { Writing } from "../../verdicts/no-stale-cache/writers.js";
import { type Edit, insertAfter, insertBefore } from "../edit.js";
import {
  remove,
  separatorBefore,
  styleOf,
  terminatorOf,
  trailingComment,
  withAllComments,
  withComments,
} from "../layout.js";

/** The code with which most other writers reset a cache, if it means the same at the finding. */
export function usualReset(
  { writer, node, cache }: StaleCache,
  examples: readonly Writing[],
): string | undefined {
  const { file } = writer.owner;
  const resets = examples.flatMap((example) => {
    const isAlike =
      example.writer.owner === writer.owner && example.writer.isStatic === writer.isStatic;
    const steps = new Set(example.touches.map(stepOf));
    const [touch] = example.touches;
    if (
      !isAlike ||
      !touch ||
      steps.size > 1 ||
      example.changes.some(({ effect }) => steps.has(stepOf(effect))) ||
      !onlyResets(touch, example, cache)
    )
      return [];
    return isPortable(file, stepOf(touch), node) ? stepOf(touch) : [];
  });
  const byText = groupBy(new Set(resets), (reset) => textOf(file.source, reset));
  return [...byText].sort(([, a], [, b]) => b.length - a.length)[0]?.[0];
}

/** Whether a step makes the getter compute again, whatever is kept, and does nothing else. */
function onlyResets(touch: Call | Store, { way }: Writing, cache: CachedGetter): boolean {
  const step = stepOf(touch);
  const isPlain = way.effects.every(
    (effect) =>
      stepOf(effect) !== step ||
      (effect.kind === "store"
        ? isFixed(effect)
        : effect.kind !== "call" || effect.how === "followed"),
  );
  if (!isPlain || touch.kind !== "store" || !touch.own) return false;
  const state = cache.fillings[0]?.state.fork();
  if (!state || touch.value.kind !== "constant") return true;
  setOwn(state, touch.own, touch.value);
  const endings = evaluate(cache.getter, { state })?.endings ?? [];
  return endings.some(({ effects }) => effects.some(cache.isFill));
}

/** A constant, a count or a bit, in one of the object's own fields. */
function isFixed({ own, value, operator }: Store): boolean {
  return !!own && (value.kind === "constant" || operator === "++" || operator === "|=");
}

/** Whether a statement of its own uses nothing but `this`, and names that are the same at `place`. */
function isPortable(file: FileModel, step: Node, place: Node): boolean {
  const { source } = file;
  if (consumerOf(step)?.type !== "ExpressionStatement" || step.loc.start.line !== step.loc.end.line)
    return false;
  const writes = findAll(source, step, ({ type }) => type === "AssignmentExpression");
  return (
    writes.every((write) => write === step) &&
    findAll(source, step, isReference).every(
      (name) =>
        name.type === "Identifier" && variableOf(source, name) === lookUp(source, name.name, place),
    )
  );
}

/** The statement in a member's own code that a node is in. */
function statementOf(node: Node, { fn }: Member): Node | undefined {
  for (let one: Node | undefined = node; one && one !== fn; one = one.parent) {
    if (isFunction(one)) return undefined;
    if (one.type.endsWith("Statement") || one.type === "VariableDeclaration") return one;
  }
  return undefined;
}

function isInList({ parent }: Node): boolean {
  return parent?.type === "BlockStatement" || parent?.type === "SwitchCase";
}

/** Puts a reset after the change, or before it where that statement goes on elsewhere. */
export function addReset({ writer, node }: StaleCache, reset: string): Edit | undefined {
  const { file } = writer.owner;
  const statement = statementOf(node, writer);
  if (!statement) return undefined;
  const { semicolon } = styleOf(file);
  const gap = isInList(statement) ? separatorBefore(file, statement) : " ";
  const end = gap === " " ? ";" : semicolon;
  const isPlain =
    statement.type === "ExpressionStatement" || statement.type === "VariableDeclaration";
  const pause = gap === " " && !terminatorOf(file, statement) ? ";" : "";
  if (!isInList(statement)) {
    const [before, after] = isPlain ? ["{ ", `${pause} ${reset}; }`] : [`{ ${reset}; `, " }"];
    return { changes: [insertBefore(statement, before), insertAfter(statement, after)] };
  }
  if (!isPlain)
    return { changes: [insertBefore(withComments(file, statement), reset + end + gap)] };
  const last = (gap === " " ? undefined : trailingComment(file, statement)) ?? statement;
  return { changes: [insertAfter(last, pause + gap + reset + end)] };
}

/** Moves a reset in front of the call that tells the listeners, where both are in one block. */
export function resetFirst({ writer, node }: StaleCache, notification: Effect): Edit | undefined {
  const { file } = writer.owner;
  const [reset, call] = [node, stepOf(notification)].map((one) => statementOf(one, writer));
  if (!reset || !call || reset === call || reset.parent !== call.parent) return undefined;
  const isNext =
    reset.parent?.type === "BlockStatement" &&
    reset.parent.body[reset.parent.body.findIndex((one) => one === call) + 1] === reset;
  if (!isNext || node.type !== "AssignmentExpression" || !constantOf(node.right)) return undefined;
  const moved = withAllComments(file, reset);
  const gap = separatorBefore(file, call);
  if (gap === " " && (!contains(reset, moved) || !terminatorOf(file, reset))) return undefined;
  return {
    changes: [
      insertBefore(withComments(file, call), textOf(file.source, moved) + gap),
      remove(file, moved),
    ],
  };
}
