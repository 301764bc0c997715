import { memoize } from "../memoize.js";
import { bodyOf, conditionsIn, runsNow } from "../structure/body.js";
import { calleesOf } from "../structure/calls.js";
import type { Member } from "../structure/model.js";
import { isWithin, type Path, pathsReadBy } from "../structure/paths.js";
import { useAt } from "../structure/uses.js";
import { type Condition, operandsOf } from "../syntax/flow.js";
import {
  type Call,
  calleeName,
  isDiscarded,
  type Node,
  qualifiedCalleeName,
} from "../syntax/nodes.js";
import { presenceTestOf } from "../syntax/presence.js";
import { asserts } from "../vocabulary/validation.js";

/** A place where a member refuses to go on: a guarded `throw`, or an assertion. */
export interface Check {
  /** The `if` or the call. */
  readonly node: Node;
  /** The expressions that decide. */
  readonly tests: readonly Node[];
  /** For a `throw`, the conditions under which it runs. */
  readonly conditions: readonly Condition[];
}

export function isAssertion(call: Call): boolean {
  return [calleeName(call), qualifiedCalleeName(call)].some(asserts);
}

/** The checks among a member's own code. */
const ownChecksOf = memoize((member: Member): readonly Check[] => {
  const { throws, calls } = bodyOf(member);
  const guarded = throws.flatMap((statement) => {
    const conditions = conditionsIn(member, statement).filter((one) => !one.otherwiseThrows);
    const [nearest] = conditions;
    return nearest
      ? { node: nearest.branch, tests: conditions.map(({ test }) => test), conditions }
      : [];
  });
  const asserted = calls
    .filter((call) => isDiscarded(call) && call.arguments.length > 0 && isAssertion(call))
    .map((call) => ({ node: call, tests: call.arguments, conditions: [] }));
  return [...guarded, ...asserted].filter(({ node }) => runsNow(member, node));
});

/** A member's checks, with its calls of methods of the class that check an argument. */
export const checksOf = memoize((member: Member): readonly Check[] => {
  const delegated = bodyOf(member).calls.flatMap((call) => {
    const use = useAt(member.owner.file, call.callee);
    const [callee] = use && !isAssertion(call) ? calleesOf(use) : [];
    const tests = call.arguments.filter((_, index) => callee && checkedParameters(callee)[index]);
    return tests.length > 0 && runsNow(member, call) ? { node: call, tests, conditions: [] } : [];
  });
  return [...ownChecksOf(member), ...delegated];
});

const checkedParameters = memoize((method: Member): readonly boolean[] =>
  (method.fn?.params ?? []).map((parameter) => {
    const names = namesBoundBy(method, parameter);
    return ownChecksOf(method).some(({ tests }) =>
      tests.some((test) => readsAny(method, test, names)),
    );
  }),
);

/** The variables that one of a member's parameters binds. */
export function namesBoundBy({ fn, owner }: Member, parameter: Node | undefined): Path[] {
  const variables = fn && parameter ? owner.file.source.scopeManager?.getDeclaredVariables(fn) : [];
  return (variables ?? [])
    .filter(({ identifiers: [name] }) => {
      const start = name?.range[0] ?? -1;
      return parameter && parameter.range[0] <= start && start < parameter.range[1];
    })
    .map(({ name }) => name);
}

export function readsAny(member: Member, expression: Node, places: readonly Path[]): boolean {
  return (
    places.length > 0 &&
    pathsReadBy(member, expression).some((path) => places.some((place) => isWithin(path, place)))
  );
}

/** Splits a test around a store into what it asks. Whether the value has changed is no check. */
export function questionsOf(
  member: Member,
  test: Node,
  value: readonly Path[],
  oldValue: readonly Path[],
): ("change" | "state" | "value")[] {
  return operandsOf(test).map((operand) => {
    if (!readsAny(member, operand, value)) return "state";
    const isOrdering = operand.type === "BinaryExpression" && /^[<>]/.test(operand.operator);
    return !isOrdering && readsAny(member, operand, oldValue) ? "change" : "value";
  });
}

/** `if (options.x !== undefined)` asks whether there is a value, not whether it is a good one. */
export function isPresenceTest({ owner }: Member, test: Node): boolean {
  return presenceTestOf(owner.file.source, { test, when: "truthy" }) !== undefined;
}
