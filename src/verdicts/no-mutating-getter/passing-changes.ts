import type { Mutation } from "../../behaviour/mutation/mutations.js";
import { groupBy, memoize } from "../../memoize.js";
import { bodyOf, conditionsIn } from "../../structure/body.js";
import { headOf, pathOf } from "../../structure/paths.js";
import { returnedBy, sourcesOf } from "../../structure/results.js";
import { areInOtherArms } from "../../syntax/flow.js";
import {
  accessOn,
  callOf,
  contains,
  enclosingFunction,
  isDiscarded,
  type Node,
  precedes,
  rootOf,
} from "../../syntax/nodes.js";
import { type Variable, variableOf } from "../../syntax/source.js";
import { constantOf, isFalsyConstant } from "../../syntax/values.js";
import { writeTo } from "../../syntax/writes.js";

/** Leaves out the changes that no later code can observe. */
export function withoutPassing(mutations: readonly Mutation[]): Mutation[] {
  const undone = new Set(
    [...groupBy(mutations, ({ path }) => path).values()].filter(isUndone).flat(),
  );
  return mutations.filter(
    (one) => !undone.has(one) && !isRewind(one) && !isRestored(one) && !isScratchWork(one),
  );
}

const INVERSES = new Set([
  "++ --",
  "-- ++",
  "+= -=",
  "-= +=",
  "add delete",
  "delete set",
  "push pop",
  "reverse reverse",
  "set delete",
  "unshift shift",
]);

/** Whether the last change to a place takes back the first, as with a re-entry flag. */
function isUndone(changes: readonly Mutation[]): boolean {
  const [first, last] = [changes[0], changes.at(-1)];
  if (!first || !last || !alwaysFollows(last, first)) return false;
  if (INVERSES.has(`${first.by ?? ""} ${last.by ?? ""}`)) return true;
  if (last.how !== "assign" || !last.value) return false;
  const isPutBack =
    last.value.type === "Identifier" && pathOf(last.member.owner.file, last.value) === last.path;
  const [before, after] = [first, last].map(({ value }) => constantOf(value)?.value);
  const isFlippedBack = typeof before === "boolean" && after === !before;
  return isPutBack || isFlippedBack || (isFalsyConstant(last.value) && isCleanUp(last.node));
}

function alwaysFollows(last: Mutation, first: Mutation): boolean {
  if (!precedes(first.node, last.node) || areInOtherArms(first.node, last.node)) return false;
  return conditionsIn(last.member, last.node).every(
    ({ branch }) => !contains(branch, last.node) || contains(branch, first.node),
  );
}

function isCleanUp(assignment: Node): boolean {
  const block = assignment.parent?.parent;
  return block?.parent?.type === "TryStatement" && block.parent.finalizer === block;
}

/** A change to a canvas context, or the like, between its `save()` and its `restore()`. */
function isRestored({ member, node, path }: Mutation): boolean {
  const callsOf = (method: string): Node[] =>
    bodyOf(member).calls.filter(
      ({ callee }) => pathOf(member.owner.file, callee) === path.replace(/[^.]+$/, method),
    );
  return (
    callsOf("save").some((call) => precedes(call, node)) &&
    callsOf("restore").some((call) => precedes(node, call))
  );
}

/** `pattern.lastIndex = 0` makes a shared regular expression forget earlier reads. */
function isRewind({ path, value }: Mutation): boolean {
  return path.endsWith(".lastIndex") && constantOf(value)?.value === 0;
}

/** A change to a module's buffer that saves an allocation, and that is not handed out. */
function isScratchWork({ member, path, target }: Mutation): boolean {
  const { source } = member.owner.file;
  const variable = variableOf(source, rootOf(target));
  if (variable?.name !== headOf(path) || !isScratch(variable)) return false;
  return sourcesOf(member, returnedBy(member)).every(
    (node) => variableOf(source, node) !== variable,
  );
}

/** Every function that uses the variable overwrites its contents first, and reads them after. */
const isScratch = memoize((variable: Variable): boolean => {
  const [definition] = variable.defs;
  if (definition?.type !== "Variable" || definition.parent.parent.type.startsWith("Export")) {
    return false;
  }
  const mentions = variable.references.filter(({ init }) => !init).map((one) => one.identifier);
  const byFunction = groupBy(mentions, (node) => outermostFunction(node, definition.node) ?? node);
  return [...byFunction.values()].every(
    ([first, ...later]) => first && overwrites(first) && later.some(isRead),
  );
});

function outermostFunction(node: Node, declaration: Node): Node | undefined {
  let outermost: Node | undefined;
  for (let fn = enclosingFunction(node); fn && !contains(fn, declaration);) {
    [outermost, fn] = [fn, enclosingFunction(fn)];
  }
  return outermost;
}

function overwrites(name: Node): boolean {
  const part = accessOn(name);
  if (!part) return false;
  const write = writeTo(part);
  if (write) return write.operator === "=" && (!part.computed || !!constantOf(part.property));
  return !!callOf(part) && part.property.type === "Identifier" && part.property.name === "clear";
}

function isRead(name: Node): boolean {
  const part = accessOn(name);
  const call = part && callOf(part);
  return call ? !isDiscarded(call) : !writeTo(part ?? name);
}
