import { groupBy, memoize } from "../memoize.js";
import { bodyOf } from "../model/body.js";
import { closes, type Guard, guardsOver } from "../model/guards.js";
import type { Member } from "../model/members.js";
import type { Mutation } from "../model/mutations.js";
import { headOf, type Path, pathTo, reads, walkInputs } from "../model/paths.js";
import { placesReadBy, resultHeadsOf, shownBy } from "../model/places.js";
import { returnedBy } from "../model/results.js";
import { isMethodCall, isMutation, type Step, storesThrough } from "../model/steps.js";
import { calleeName, contains, type Node, precedes, unwrap } from "../syntax/nodes.js";
import { constantOf, isEmptyValue } from "../syntax/values.js";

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
  const byHead = groupBy(steps.filter(isMutation), ({ path }) => headOf(path));
  const fills = new Set<Step>();
  const computations = new Set<Node>();
  for (const guard of guards) {
    const own = guard.steps.filter((step) => belongs(step, guard));
    // The flag may be cleared, or the key remembered, after the `if`.
    const flags = [...new Set(guard.watched.map(headOf))]
      .flatMap((head) => byHead.get(head) ?? [])
      .filter((step) => !isResult(step) && closes(step, guard));
    for (const step of [...own, ...flags]) fills.add(step);
    if (flags.length > 0 || own.some((step) => closes(step, guard))) {
      for (const { value } of own.filter(isMutation)) if (value) computations.add(value);
    }
  }
  // What it takes to compute a value that is computed once, such as `nextId++`, happens once too.
  const inputs = new Set<Node>();
  for (const value of computations) walkInputs(member, value, (node) => inputs.add(node));
  const guarded = new Set(guards.flatMap((guard) => guard.steps));
  for (const step of steps) {
    if (inputs.has(step.node) && (guarded.has(step) || isInside(step.node, computations))) {
      fills.add(step);
    }
  }
  return { guarded, fills };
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
    return /^(?:cache|lazy|memo)/i.test(name ?? "");
  });
}

function cacheGuards(guards: readonly Guard[]): Guard[] {
  const filling = new Set(guards.filter(keepsCache));
  const refills = [...filling].flatMap(({ steps }) => steps.filter(isMutation));
  const filled = new Set(refills.filter((step) => !isReset(step)).map(({ path }) => headOf(path)));
  const discards = (step: Step): boolean =>
    isMutation(step) && isReset(step) && filled.has(headOf(step.path));
  return guards.filter((guard) => filling.has(guard) || guard.steps.some(discards));
}

function keepsCache(guard: Guard): boolean {
  const { steps, decidesResult } = guard;
  if (steps.some((step) => fillsGap(step, guard))) return true;
  // `if (!this.changed) return false` makes the answer depend on earlier reads.
  if (decidesResult && steps[0]?.member.kind === "getter") return false;
  if (steps.some(storesResult)) return true;
  const closing = steps.find((step) => closes(step, guard));
  return !!closing && (steps.some((step) => isWork(step, guard)) || preparesResult(closing));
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
  if (isReset(step)) return false;
  if (isResult(step) || !closes(step, guard)) return true;
  return step.member.kind !== "getter" && step.how === "assign" && !constantOf(step.value);
}

/** `if (!this.#loaded) { this.store.load(); this.#loaded = true; }`: the cache is elsewhere. */
function preparesResult(closing: Step): boolean {
  const { member, node } = closing;
  const block = node.parent?.parent;
  if (block?.type !== "BlockStatement") return false;
  const inputs = new Set<Node>();
  for (const returned of returnedBy(member)) walkInputs(member, returned, (one) => inputs.add(one));
  return bodyOf(member).calls.some((call) => {
    if (!contains(block, call) || call === node) return false;
    const isOnSelf = /^(?:Super|ThisExpression)$/.test(receiverType(call.callee));
    const isOnResult = placesReadBy(member, call.callee).some((path) => shows(member, path));
    return inputs.has(call) || isOnSelf || isOnResult;
  });
}

function receiverType(callee: Node): string {
  return callee.type === "MemberExpression" ? unwrap(callee.object).type : "";
}

/** Whether a step under a cache's guard is part of the caching. */
function belongs(step: Step, guard: Guard): boolean {
  if (closes(step, guard) || storesResult(step) || adoptsResult(step, guard)) return true;
  if (isMethodCall(step)) return false;
  if (isResult(step) || isRebuilt(step, guard.steps)) return true;
  if (step.member.kind !== "getter") return step.how !== "alter" || isShown(step);
  // One refresh may fill the caches of several getters.
  if (step.how === "alter") return step.node.type === "CallExpression" && isShown(step);
  return isShown(step) || (step.how !== "add" && isHidden(step));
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

/** Whether the same steps also start the changed object afresh. */
export function isRebuilt(mutation: Mutation, steps: readonly Step[]): boolean {
  return (startsIn(steps).get(headOf(mutation.path)) ?? []).some((start) => start !== mutation);
}

const startsIn = memoize((steps: readonly Step[]) =>
  groupBy(steps.filter(isMutation), (step) => {
    const head = headOf(step.path);
    return isReset(step) || (step.how === "assign" && step.path === head) ? head : undefined;
  }),
);

function isReset({ how, by, value }: Mutation): boolean {
  return by === "clear" || by === "delete" || (how === "assign" && isEmptyValue(value));
}

/** What a helper stores in a hidden field that a getter shows is its result too. */
function isResult(mutation: Mutation): boolean {
  const { member, path } = mutation;
  if (resultHeadsOf(member).has(headOf(path)) || path === pathTo(member)) return true;
  return member.kind !== "getter" && isHidden(mutation) && isShown(mutation);
}

function shows(member: Member, path: Path): boolean {
  const heads = member.kind === "getter" ? resultHeadsOf(member) : shownBy(member.owner);
  return heads.has(headOf(path));
}

export function isShown({ member, path }: Mutation): boolean {
  return shownBy(member.owner).has(headOf(path));
}

/** A whole variable, or a field that is not public. */
function isHidden({ member: { owner }, path }: Mutation): boolean {
  if (!path.startsWith("this.")) return path === headOf(path);
  const key = headOf(path).slice("this.".length);
  const field = owner.field({ key, isStatic: false }) ?? owner.field({ key, isStatic: true });
  return key.startsWith("_") || (field !== undefined && field.visibility !== "public");
}

function isReadLater({ member, node, path }: Mutation): boolean {
  return bodyOf(member).uses.some(
    (use) => use.action === "read" && pathTo(use) === headOf(path) && precedes(node, use.node),
  );
}
