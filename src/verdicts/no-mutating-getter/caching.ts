import {
  closes,
  type Guard,
  guardsOver,
  returnedConstant,
} from "../../behaviour/mutation/guards.js";
import type { Mutation } from "../../behaviour/mutation/mutations.js";
import { placesReadBy, resultHeadsOf } from "../../behaviour/mutation/places.js";
import {
  isMethodCall,
  isMutation,
  type Step,
  storesThrough,
} from "../../behaviour/mutation/steps.js";
import { getOrCreate, groupBy, memoize } from "../../memoize.js";
import { bodyOf, conditionsIn } from "../../structure/body.js";
import type { Member } from "../../structure/model.js";
import { headOf, pathOf, pathTo, reads, walkInputs } from "../../structure/paths.js";
import { returnedBy, returnedFields } from "../../structure/results.js";
import { isSelf } from "../../structure/uses.js";
import { calleeName, contains, type Node, receiverOf, unwrap } from "../../syntax/nodes.js";
import { constantOf } from "../../syntax/values.js";
import { memoizes } from "../../vocabulary/wrappers.js";
import {
  followsLink,
  isCount,
  isHidden,
  isReadLater,
  isRebuilt,
  isReset,
  isResult,
  isShown,
} from "./roles.js";

/*
 * A guard keeps a cache if the code under it does one of four things:
 *
 * 1. fills a place that the guard has found empty;
 * 2. stores the result;
 * 3. closes the guard, and has work to show for it;
 * 4. discards what another guard fills.
 *
 * Under such a guard, the cache, its flags, its sibling caches and the set-up of the new object are
 * caching. Anything else, such as a counter of misses, is still a mutation.
 */

export interface Caching {
  /** The steps that run only while a cache is being filled. */
  readonly guarded: ReadonlySet<Step>;
  /** The steps that are part of the filling. */
  readonly fills: ReadonlySet<Step>;
}

export const NO_CACHING: Caching = { guarded: new Set(), fills: new Set() };

/** Tells which of a member's steps fill or refresh a cache. */
export function cachingIn(member: Member, steps: readonly Step[]): Caching {
  if (isMemoized(member)) return { guarded: new Set(steps), fills: new Set(steps) };
  const guards = cacheGuards(guardsOver(member, steps));
  const flagsOf = flagFinder(steps);
  const fills = new Set<Step>();
  const computations = new Set<Node>();
  const flagSets = new Set<readonly Mutation[]>();
  for (const guard of guards) {
    const own = guard.steps.filter((step) => belongs(step, guard));
    const flags = flagsOf(guard);
    flagSets.add(flags);
    for (const step of own) fills.add(step);
    if (flags.length > 0 || own.some((step) => closes(step, guard))) {
      for (const { value } of own.filter(isMutation)) if (value) computations.add(value);
    }
  }
  for (const flag of [...flagSets].flat()) fills.add(flag);
  // What it takes to compute a value that is computed once, such as `nextId++`, happens once too.
  const inputs = inputsOf(member, computations);
  const guarded = new Set(guards.flatMap((guard) => guard.steps));
  for (const step of steps) {
    if (inputs.has(step.node) && (guarded.has(step) || isInside(step.node, computations))) {
      fills.add(step);
    }
  }
  return { guarded, fills };
}

/** Finds the updates of a guard's flags and keys, which may come after the `if`. */
function flagFinder(steps: readonly Step[]): (guard: Guard) => readonly Mutation[] {
  const byHead = groupBy(steps.filter(isMutation), ({ path }) => headOf(path));
  const byWatched = new Map<string, Mutation[]>();
  return (guard) =>
    getOrCreate(byWatched, guard.watched.join(), () =>
      [...new Set(guard.watched.map(headOf))]
        .flatMap((head) => byHead.get(head) ?? [])
        .filter((step) => !isResult(step) && closes(step, guard)),
    );
}

/** The code that some values are computed by, their local variables followed. */
function inputsOf(member: Member, values: Iterable<Node>): Set<Node> {
  const inputs = new Set<Node>();
  for (const value of values) walkInputs(member, value, (node) => inputs.add(node));
  return inputs;
}

function isInside(node: Node | undefined, roots: ReadonlySet<Node>): boolean {
  while (node && !roots.has(node)) node = node.parent;
  return !!node;
}

/** `@lazy`, `@memoize()` and their like are a guard round the whole member. */
function isMemoized({ node, isDecorated }: Member): boolean {
  const decorators = isDecorated && "decorators" in node ? node.decorators : [];
  return decorators.some(({ expression }) => {
    const plainName = expression.type === "Identifier" ? expression.name : undefined;
    const name = expression.type === "CallExpression" ? calleeName(expression) : plainName;
    return memoizes(name);
  });
}

function cacheGuards(guards: readonly Guard[]): Guard[] {
  const filling = new Set(guards.filter(keepsCache));
  const refills = [...filling].flatMap(({ steps }) => steps.filter(isMutation));
  const filled = new Set(
    refills.filter((step) => !isReset(step)).flatMap(({ path }) => [path, headOf(path)]),
  );
  const discards = (step: Step): boolean =>
    isMutation(step) && isReset(step) && filled.has(step.path.replace(/\.length$/, ""));
  return guards.filter((guard) => filling.has(guard) || guard.steps.some(discards));
}

function keepsCache(guard: Guard): boolean {
  const { steps, answer } = guard;
  if (steps.some((step) => fillsGap(step, guard))) return true;
  // `if (!this.changed) return false` makes the answer depend on earlier reads.
  if (answer && steps[0]?.member.kind === "getter")
    return steps.some((step) => remembersAnswer(step, guard));
  if (steps.some(storesResult)) return true;
  const closing = steps.find((step) => closes(step, guard));
  return (
    !!closing &&
    (steps.some((step) => isWork(step, guard)) || preparesResult(closing.member, guard))
  );
}

/** `if (this.#ok) return true; … this.#ok = true; return true;` answers alike before and after. */
function remembersAnswer(step: Step, guard: Guard): boolean {
  const block = step.node.parent?.parent;
  const given = returnedConstant(block);
  const isOwnArm = block?.parent === guard.test.parent;
  return !!given && !isOwnArm && given.value === guard.answer?.value && closes(step, guard);
}

function fillsGap(step: Step, { missing }: Guard): boolean {
  if (!isMutation(step) || step.how === "alter" || !missing.includes(step.path)) return false;
  const isFlag = typeof constantOf(step.value)?.value === "boolean";
  if (isResult(step)) return true;
  return !isFlag && (step.member.kind !== "getter" || isHidden(step) || isReadLater(step));
}

function storesResult(step: Step): boolean {
  if (storesThrough(step, resultHeadsOf(step.member))) return true;
  if (!isMutation(step) || step.how !== "assign" || step.path !== headOf(step.path)) return false;
  const isAdvanced = step.value !== undefined && reads(step.member, step.value, step.path);
  return isResult(step) && !isReset(step) && !isAdvanced;
}

/** Whether a step does more than flip the guard's flag or throw something away. */
function isWork(step: Step, guard: Guard): boolean {
  if (isMethodCall(step)) return true;
  if (isReset(step) || followsLink(step)) return false;
  if (isResult(step) || !closes(step, guard)) return true;
  return step.member.kind !== "getter" && step.how === "assign" && !constantOf(step.value);
}

/** `if (!this.#loaded) { this.store.load(); this.#loaded = true; }`: the cache is elsewhere. */
function preparesResult(member: Member, { test }: Guard): boolean {
  const { file } = member.owner;
  const returned = returnedBy(member);
  return bodyOf(member).calls.some((call) => {
    if (!conditionsIn(member, call).some((condition) => condition.test === test)) return false;
    // `return measure(this, this.#bounds)` refreshes the object that is otherwise returned as it is.
    if (returned.some((node) => contains(node, call))) {
      const kept = returnedFields(member).map(pathTo);
      return call.arguments.some((argument) => kept.includes(pathOf(file, argument) ?? ""));
    }
    if (member.kind !== "getter" || inputsOf(member, returned).has(call)) return true;
    return [receiverOf(call) ?? call.callee, ...call.arguments].some(
      (node) => node.type === "Super" || isSelf(file, node) || readsResult(member, node),
    );
  });
}

/** Whether an expression reads a field that the result is made from. */
function readsResult(member: Member, node: Node): boolean {
  return placesReadBy(member, node).some(
    (path) => path.startsWith("this.") && resultHeadsOf(member).has(headOf(path)),
  );
}

/** Whether a step under a cache's guard is part of the caching. */
function belongs(step: Step, guard: Guard): boolean {
  if (closes(step, guard) || storesResult(step) || adoptsResult(step, guard)) return true;
  if (isMethodCall(step)) return false;
  if (isResult(step) || isRebuilt(step, guard.steps)) return true;
  if (step.member.kind !== "getter") return step.how !== "alter" || isShown(step);
  // One refresh may fill the caches of several getters.
  if (isShown(step)) return !isCount(step);
  if (step.how === "alter") return false;
  const isDerived = step.value !== undefined && readsResult(step.member, step.value);
  return step.how !== "add" && (isHidden(step) || isDerived);
}

/** `this.#children.push(child)` and `this.adopt(this.#child)` set up the new object. */
function adoptsResult({ member, node }: Step, { steps }: Guard): boolean {
  if (node.type !== "CallExpression") return false;
  return node.arguments.some((argument) => {
    const given = unwrap(argument);
    if (given.type === "Identifier" && storedNames(steps).has(given.name)) return true;
    const places = given.type === "MemberExpression" ? placesReadBy(member, given) : [];
    return places.some((path) => resultHeadsOf(member).has(path.replace(/\.\[\]$/, "")));
  });
}

/** The variables that are stored as the result, or that are the result. */
const storedNames = memoize((steps: readonly Step[]) => {
  const stores = steps.filter(isMutation).filter(isResult);
  const locals = stores.flatMap(({ value }) => (value?.type === "Identifier" ? value.name : []));
  return new Set([...locals, ...(steps[0] ? resultHeadsOf(steps[0].member) : [])]);
});
