import { bodyOf } from "../../structure/body.js";
import {
  areAllWritesKnown,
  initialConstantOf,
  storedConstant,
  usesOfField,
} from "../../structure/initial-value.js";
import { declaredTypeOf, isSameName } from "../../structure/members.js";
import { isWrite, selfUseAt } from "../../structure/uses.js";
import { isNullishType } from "../../syntax/annotations.js";
import { outcomesOf } from "../../syntax/flow.js";
import {
  contains,
  isDiscarded,
  isHashKey,
  isIdentifierKey,
  type Node,
  outermost,
  rootOf,
} from "../../syntax/nodes.js";
import { countsAsAbsent } from "../../syntax/presence.js";
import { resolveAlias, type Source, textOf, variableOf } from "../../syntax/source.js";
import { isAlwaysTruthy, isNullish } from "../../syntax/values.js";
import { falsyResultOf } from "../../verdicts/no-broken-lazy-guard/falsy-results.js";
import type { Fault } from "../../verdicts/no-broken-lazy-guard/faults.js";
import {
  type Change,
  commentsIn,
  type Edit,
  insertAfter,
  insertBefore,
  replace,
  span,
} from "../edit.js";
import { separatorBefore, startsLine, styleOf, terminatorOf } from "../layout.js";
import { withTrailingComments } from "../surroundings.js";
import { forkOf, type WrittenFill, writtenFillOf } from "../written-fill.js";

export interface Repair extends Edit {
  /** The new code, for the suggestion's text. */
  readonly code: string;
}

/** Replaces a test, or a name, with the one that was meant. */
export function repairOf({ cause, getter, node, fill: behaviour }: Fault): Repair | undefined {
  if (cause === "wrongName") {
    const quote = textOf(getter.owner.file.source, node).charAt(0);
    const code = quote + getter.key + quote;
    return isIdentifierKey(getter.key) && !isHashKey(getter.key)
      ? { code, changes: [replace(node, code)] }
      : undefined;
  }
  const fill = behaviour && writtenFillOf(behaviour);
  if (!fill || !contains(outermost(fill.guard.test), node)) return undefined;
  switch (cause) {
    case "falsyValue":
      return isOperand(fill) ? useNullish(fill) : compare(fill);
    case "flagNeverSet":
      return setFlag(fill);
    case "inverted":
      return turnRound(fill);
    case "wrongField":
      return testOwnField(fill);
    case "wrongSentinel":
      return compare(fill);
    default:
      return undefined;
  }
}

/** Whether the field itself is the left side of `||`, `&&` or their assignments. */
function isOperand({ guard: { branch }, test }: WrittenFill): boolean {
  return "left" in branch && outermost(test.subject) === branch.left;
}

/** Compares the tested expression with what the field holds while it has no value. */
function compare(fill: WrittenFill): Repair | undefined {
  const { guard, test, store } = fill;
  const sentinel = sentinelOf(fill);
  if (!sentinel) return undefined;
  const isEquality = guard.when === "truthy";
  const operator = (isEquality ? "==" : "!=") + (sentinel === "either" ? "" : "=");
  const name = textOf(store.file.source, test.subject);
  const code = `${name} ${operator} ${sentinel === "either" ? "null" : sentinel}`;
  return { code, changes: [replace(guard.test, code)] };
}

/** What the field holds while it has no value; `undefined` if that could be a value too. */
function sentinelOf(fill: WrittenFill): "either" | "null" | "undefined" | undefined {
  const { field, stores, test } = fill;
  const start = initialConstantOf(field);
  const writes = usesOfField(field).filter((use) => isWrite(use) && !stores.includes(use));
  const values = [field.initializer, ...writes.map(({ value }) => value)];
  const isUnclear = (value: Node | undefined): boolean =>
    value !== undefined && mayBeFalsySentinel(field.owner.file.source, value);
  if (test.absence === "falsy" && values.some(isUnclear)) return undefined;
  const others = writes.map((use) =>
    use.action === "delete" ? { value: undefined } : storedConstant(use.value),
  );
  const empties = [start, ...others].flatMap((one) => (one && !one.value ? [one.value] : []));
  if (!empties.every((value) => countsAsAbsent(value, "nullish"))) return undefined;
  if (!start || start.value || !areAllWritesKnown(field)) return "either";

  // A strict test must rule out all that the type allows, or the getter's result is not narrowed.
  const declared = field.annotation && declaredTypeOf(field)?.filter(isNullishType);
  const isOpen = declared ? declared.length === 0 : others.includes(undefined);
  const sentinels = new Set([...empties.map(String), ...(declared ?? [])]);
  if (isOpen || sentinels.size > 1) return "either";
  return start.value === null ? "null" : "undefined";
}

/** `NaN`, `Level.None` or `id ?? ""` may stand for "no value yet". What a caller passes is a value. */
function mayBeFalsySentinel(source: Source, value: Node): boolean {
  return outcomesOf(value).some((outcome) => {
    const node = resolveAlias(source, outcome);
    const constant = storedConstant(node);
    if (constant) return !constant.value && !countsAsAbsent(constant.value, "nullish");
    const definition = variableOf(source, rootOf(node))?.defs[0];
    if (definition?.type !== "Parameter") return !isAlwaysTruthy(node);
    const { parent } = definition.name;
    return parent.type === "AssignmentPattern" && !isNullish(parent.right);
  });
}

function turnRound(fill: WrittenFill): Repair | undefined {
  const { guard, test, store, field, tested } = fill;
  if (isOperand(fill)) return tested === field ? useNullish(fill) : undefined;
  // The outcome of `a !== null && (a = e)` would be `false` from the second read on.
  if (guard.branch.type === "LogicalExpression" && !isDiscarded(guard.branch)) return undefined;
  const needsComparison =
    tested === field && (test.absence !== "falsy" || falsyResultOf(fill.behaviour) !== undefined);
  if (needsComparison) return compare(fill);
  const isNegated = test.passesWhenAbsent !== (guard.when === "truthy");
  const code = (isNegated ? "!" : "") + textOf(store.file.source, test.subject);
  return { code, changes: [replace(guard.test, code)] };
}

function testOwnField(fill: WrittenFill): Repair | undefined {
  const { guard, test, store } = fill;
  const { file } = store;
  if (!selfUseAt(file, test.subject)) return undefined;
  const name = textOf(file.source, store.node);
  if (isOperand(fill)) return { code: name, changes: [replace(test.subject, name)] };
  if (test.absence !== "falsy" || falsyResultOf(fill.behaviour) !== undefined) {
    return compare({ ...fill, test: { ...test, subject: store.node } });
  }
  const code = (guard.when === "truthy" ? "!" : "") + name;
  return { code, changes: [replace(guard.test, code)] };
}

/** Makes the operator `??`, which may not be mixed with `&&` or `||` without parentheses. */
function useNullish(fill: WrittenFill): Repair | undefined {
  const { file } = fill.store;
  const { branch } = fill.guard;
  if (branch.type !== "AssignmentExpression" && branch.type !== "LogicalExpression") return;
  const gap = span(branch.left.range[1], branch.right.range[0]);
  if (!sentinelOf(fill) || commentsIn(file, gap).length > 0) return undefined;
  const text = textOf(file.source, gap);
  const at = gap.range[0] + text.search(/[&|]/);
  const changes = [replace(span(at, at + 2), "??")];
  if (branch.type === "AssignmentExpression") return { code: "??=", changes };
  if (branch.parent.type === "LogicalExpression") return undefined;
  if (branch.right.type === "LogicalExpression" && !text.includes("(")) {
    changes.push(insertBefore(branch.right, "("), insertAfter(branch.right, ")"));
  }
  return { code: "??", changes };
}

function setFlag(fill: WrittenFill): Repair | undefined {
  const { getter, store, stores, tested, test, flagStore, guard } = fill;
  const { file } = store;
  const flag = bodyOf(getter).uses.find(
    (use) => isSameName(use, tested) && contains(guard.test, use.node),
  );
  if (!flag) return undefined;
  const code = `${textOf(file.source, flag.node)} = ${String(test.passesWhenAbsent)}`;
  if (flagStore) return { code, changes: [replace(flagStore.operation, code)] };
  const statement = stores.length > 1 ? forkOf(stores) : store.operation.parent;
  const change =
    statement?.type === "ReturnStatement"
      ? addBeforeReturn(fill, statement, code)
      : statement && addAfter(fill, statement, code);
  return change && { code, changes: [change] };
}

/** Splits `return (a = e)`, so that the flag is not set when `e` throws. */
function addBeforeReturn(
  { store }: WrittenFill,
  statement: Node,
  code: string,
): Change | undefined {
  const { file, node, operation } = store;
  if (statement.parent?.type !== "BlockStatement") return undefined;
  const terminator = startsLine(file, statement) ? terminatorOf(file, statement) : ";";
  const lines = [textOf(file.source, operation), code, `return ${textOf(file.source, node)}`];
  return replace(
    statement,
    lines.map((line) => line + terminator).join(separatorBefore(file, statement)),
  );
}

/** Adds a statement to run after another, in a new block if that one stands alone. */
function addAfter(
  { store: { file } }: WrittenFill,
  statement: Node,
  code: string,
): Change | undefined {
  if (!/^(?:Expression|If|Try)Statement$/.test(statement.type)) return undefined;
  const isSimple = statement.type === "ExpressionStatement";
  const semicolon = isSimple ? terminatorOf(file, statement) : styleOf(file).semicolon;
  const line = code + semicolon;
  const sameLine = `${isSimple && !semicolon ? ";" : ""} ${line}`;
  if (statement.parent?.type !== "BlockStatement") {
    return replace(statement, `{ ${textOf(file.source, statement)}${sameLine} }`);
  }
  return startsLine(file, statement)
    ? insertAfter(withTrailingComments(file, statement), separatorBefore(file, statement) + line)
    : insertAfter(statement, sameLine);
}
