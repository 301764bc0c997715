import type { Ending } from "../../behaviour/evaluator/evaluate.js";
import { placesIn } from "../../behaviour/evaluator/values.js";
import type { Mutation } from "../../behaviour/mutation/mutations.js";
import { groupBy, memoize } from "../../memoize.js";
import { headOf, isWithin, type Path } from "../../structure/paths.js";
import {
  accessedKey,
  accessOn,
  callOf,
  contains,
  enclosingFunction,
  isDiscarded,
  type Node,
  rootOf,
} from "../../syntax/nodes.js";
import { resolveAlias, type Variable, variableOf } from "../../syntax/source.js";
import { constantOf } from "../../syntax/values.js";
import { writeTo } from "../../syntax/writes.js";
import { overwrites } from "../../vocabulary/mutators.js";

/** Where the objects are kept that a way returns, itself or as the parts of a new one. */
function handedOut({ value }: Ending): Path[] {
  const parts = new Set([value]);
  for (const part of parts) {
    const isWrapper =
      part.kind === "creation" || (part.kind === "computed" && part.operator === "either");
    if (isWrapper) for (const input of part.inputs) parts.add(input);
  }
  return [...parts].flatMap((part) =>
    part.kind === "place" && part.path !== "this" ? part.path : [],
  );
}

/** The changes of a way that fill the object which it returns, whatever that held before. */
export function refillsIn(ending: Ending, mutations: readonly Mutation[]): Mutation[] {
  return handedOut(ending).flatMap((buffer) => {
    let isEmptied = false;
    return mutations.filter(({ effect, inside, path, by, value }) => {
      if (!inside || !isWithin(inside, buffer)) return false;
      isEmptied ||= by === "clear" || (path === `${buffer}.length` && value?.kind === "constant");
      if (isEmptied || effect.kind === "call") return isEmptied || overwrites(by);
      return !!value && by !== "delete" && !placesIn(value).includes(path);
    });
  });
}

/** A change to a module's buffer that saves an allocation, and that is not handed out. */
export function isScratchWork({ effect, path, target }: Mutation, ending: Ending): boolean {
  const { source } = effect.frame.file;
  const root = rootOf(target);
  const variable = [root, resolveAlias(source, root)]
    .map((node) => variableOf(source, node))
    .find((one) => one?.name === headOf(path));
  return !!variable && isScratch(variable) && !handedOut(ending).includes(variable.name);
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
    ([first, ...later]) => first && startsAfresh(first) && later.some(isRead),
  );
});

function outermostFunction(node: Node, declaration: Node): Node | undefined {
  let outermost: Node | undefined;
  for (let fn = enclosingFunction(node); fn && !contains(fn, declaration);) {
    [outermost, fn] = [fn, enclosingFunction(fn)];
  }
  return outermost;
}

function startsAfresh(name: Node): boolean {
  const part = accessOn(name);
  if (!part) return false;
  const write = writeTo(part);
  if (write) return write.operator === "=" && (!part.computed || !!constantOf(part.property));
  return !!callOf(part) && overwrites(accessedKey(part));
}

function isRead(name: Node): boolean {
  const part = accessOn(name);
  const call = part && callOf(part);
  return call ? !isDiscarded(call) : !writeTo(part ?? name);
}
