import { areAllWritesKnown, initialConstantOf, usesOfField } from "../model/initial-value.js";
import type { LazyFill } from "../model/lazy.js";
import { declaredTypeOf, isSameName, type Member } from "../model/members.js";
import { isWrite, selfUseAt } from "../model/uses.js";
import { bodyOf, conditionsIn } from "../model/body.js";
import { contains, type Node, outermost } from "../syntax/nodes.js";
import { countsAsAbsent } from "../syntax/presence.js";
import { textOf } from "../syntax/source.js";
import { constantOf } from "../syntax/values.js";
import type { BrokenGuard } from "../verdicts/broken-guards.js";
import { type Change, type Edit, insertAfter, replace, span } from "./edit.js";
import { separatorBefore, terminatorOf } from "./layout.js";

export interface Repair extends Edit {
  /** The new code, for the suggestion's text. */
  readonly code: string;
}

/** Replaces a guard that cannot work with the test that was meant. */
export function repairGuard({ cause, fill }: BrokenGuard): Repair | undefined {
  const { guard, store, test, field, tested } = fill;
  const { file } = store;
  if (cause === "flagNeverSet") return setFlag(fill);
  const subject =
    cause === "wrongField" ? selfUseAt(file, test.subject) && store.node : test.subject;
  if (!subject) return undefined;
  const name = textOf(file.source, subject);
  const { branch } = guard;

  if (branch.type === "AssignmentExpression" || branch.type === "LogicalExpression") {
    const isOperatorAlone =
      outermost(test.subject) === branch.left && test.absence === "falsy" && cause === "falsyValue";
    if (isOperatorAlone)
      return sentinelTest(field, fill) ? useNullish(fill, branch.left, branch.right) : undefined;
    if (guard.when === "nullish") return { code: name, changes: [replace(test.subject, name)] };
  }
  const passesWhenAbsent =
    (cause === "inverted" ? !test.passesWhenAbsent : test.passesWhenAbsent) ===
    (guard.when === "truthy");
  const keepsTruthiness = test.absence === "falsy" && cause !== "falsyValue";
  const comparison = keepsTruthiness
    ? ""
    : sentinelTest(cause === "wrongField" ? field : tested, fill);
  if (comparison === undefined) return undefined;
  const code = comparison
    ? `${name} ${passesWhenAbsent ? "=" : "!"}${comparison}`
    : (passesWhenAbsent ? "!" : "") + name;
  return { code, changes: [replace(guard.test, code)] };
}

/** The rest of a comparison, after its first character, that tells an empty field from a full one. */
function sentinelTest(field: Member, { store }: LazyFill): string | undefined {
  const start = initialConstantOf(field);
  const resets = usesOfField(field).flatMap((use) =>
    isWrite(use) && use !== store ? (constantOf(use.value) ?? []) : [],
  );
  const empties = new Set([
    start?.value,
    ...resets.map(({ value }) => value).filter((value) => !value),
  ]);
  if (![...empties].every((value) => countsAsAbsent(value, "nullish"))) return undefined;
  const type = declaredTypeOf(field) ?? [];
  if (
    !start ||
    !areAllWritesKnown(field) ||
    empties.size > 1 ||
    (type.includes("null") && type.includes("undefined"))
  )
    return "= null";
  return `== ${String(start.value)}`;
}

/** `||` becomes `??`, unless the right side has an `&&` or `||` that may not be mixed with it. */
function useNullish(
  { store: { file }, guard }: LazyFill,
  left: Node,
  right: Node,
): Repair | undefined {
  const gap = textOf(file.source, span(left.range[1], right.range[0]));
  const at = left.range[1] + gap.indexOf("||");
  const isMixed =
    guard.branch.type === "LogicalExpression" &&
    right.type === "LogicalExpression" &&
    !gap.includes("(");
  if (isMixed || gap.includes("/")) return undefined;
  return {
    code: guard.branch.type === "AssignmentExpression" ? "??=" : "??",
    changes: [replace(span(at, at + 2), "??")],
  };
}

function setFlag({ getter, store, tested, test, flagStore, guard }: LazyFill): Repair | undefined {
  const { file } = store;
  const flag = bodyOf(getter).uses.find(
    (use) => isSameName(use, tested) && contains(guard.test, use.node),
  );
  if (!flag) return undefined;
  const code = `${textOf(file.source, flag.node)} = ${String(test.passesWhenAbsent)}`;
  if (flagStore) return { code, changes: [replace(flagStore.operation, code)] };
  const statement = store.operation.parent;
  if (statement?.type !== "ExpressionStatement" || conditionsIn(getter, statement).length === 0)
    return;
  const changes: Change[] =
    statement.parent.type === "BlockStatement"
      ? [
          insertAfter(
            statement,
            `${terminatorOf(file, statement) || separatorBefore(file, statement) !== " " ? "" : ";"}${separatorBefore(file, statement)}${code}${terminatorOf(file, statement)}`,
          ),
        ]
      : [replace(statement, `{ ${textOf(file.source, store.operation)}; ${code}; }`)];
  return { code, changes };
}
