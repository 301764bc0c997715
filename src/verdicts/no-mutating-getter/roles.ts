import type { Mutation } from "../../behaviour/mutation/mutations.js";
import { resultHeadsOf, shownBy } from "../../behaviour/mutation/places.js";
import { isMutation, type Step } from "../../behaviour/mutation/steps.js";
import { groupBy, memoize } from "../../memoize.js";
import { bodyOf } from "../../structure/body.js";
import type { Member } from "../../structure/model.js";
import { headOf, isWithin, pathOf, pathTo } from "../../structure/paths.js";
import { returnedFields } from "../../structure/results.js";
import { selfUseAt } from "../../structure/uses.js";
import { isDiscarded, precedes } from "../../syntax/nodes.js";
import { isEmptyValue } from "../../syntax/values.js";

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

/** `++`, `+=` and the like. */
export function isCount({ how, node }: Mutation): boolean {
  return how === "alter" && node.type !== "CallExpression";
}

/** A change that empties its place, or takes an entry out of it. */
export function isReset({ how, by, value }: Mutation): boolean {
  return by === "clear" || by === "delete" || (how === "assign" && isEmptyValue(value));
}

/** What a helper stores in a hidden field that a getter shows is its result too. */
export function isResult(mutation: Mutation): boolean {
  const { member, path } = mutation;
  if (path === pathTo(member)) return true;
  if (resultHeadsOf(member).has(headOf(path))) return !isTooLate(mutation);
  return member.kind !== "getter" && isHidden(mutation) && isShown(mutation);
}

/** `const gap = now - this.#last; … this.#last = now; return gap` returns the old value. */
function isTooLate(mutation: Mutation): boolean {
  const { member, node, path, target, how } = mutation;
  if (member.kind !== "getter" || how !== "assign" || !isDiscarded(node)) return false;
  if (!selfUseAt(member.owner.file, target) || isReadLater(mutation)) return false;
  return returnedFields(member).every((use) => pathTo(use) !== path);
}

/** Whether some getter of the class shows what is changed. */
export function isShown({ member, path }: Mutation): boolean {
  return shownBy(member.owner).has(headOf(path));
}

/** A whole variable, or a field that is not public. */
export function isHidden({ member: { owner }, path }: Mutation): boolean {
  if (!path.startsWith("this.")) return path === headOf(path);
  const key = headOf(path).slice("this.".length);
  const field = owner.field({ key, isStatic: false }) ?? owner.field({ key, isStatic: true });
  return key.startsWith("_") || (field !== undefined && field.visibility !== "public");
}

export function isReadLater({ member, node, path }: Mutation): boolean {
  const last = readsIn(member).get(headOf(path))?.at(-1);
  return last !== undefined && precedes(node, last.node);
}

const readsIn = memoize((member: Member) =>
  groupBy(bodyOf(member).uses, (use) => (use.action === "read" ? pathTo(use) : undefined)),
);

/** `this.#node = this.#node.next` */
export function followsLink({ member, path, value }: Mutation): boolean {
  const source = value?.type === "MemberExpression" && pathOf(member.owner.file, value);
  return !!source && isWithin(source, path);
}
