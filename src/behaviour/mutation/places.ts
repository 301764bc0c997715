import { memoize } from "../../memoize.js";
import type { Holder, Member } from "../../structure/model.js";
import {
  headOf,
  isReference,
  type Path,
  pathOf,
  pathTo,
  walkInputs,
} from "../../structure/paths.js";
import { returnedBy, returnedFields } from "../../structure/results.js";
import { selfUseAt } from "../../structure/uses.js";
import { accessedKey, accessOn, callOf, consumerOf, type Node } from "../../syntax/nodes.js";
import { isSize } from "../../vocabulary/built-ins.js";
import { originOf } from "./origins.js";

/**
 * The places that the value of an expression depends on, each as it is spelled and as a mutation
 * of it would be named. A look into a collection (`xs.length`, `xs.has(k)`, `k in xs`) is `xs.[]`.
 */
export function placesReadBy(member: Member, expression: Node): Path[] {
  const { file } = member.owner;
  const places: Path[] = [];
  walkInputs(member, expression, (node) => {
    if (node.type !== "MemberExpression" && !isReference(node)) return;
    const isInspected = isLookedInto(node);
    if ((accessOn(node) && !isInspected) || (callOf(node) && !selfUseAt(file, node))) return;
    for (const path of [pathOf(file, node), originOf(member, node)?.path]) {
      if (path !== undefined && path !== "this") places.push(isInspected ? `${path}.[]` : path);
    }
  });
  return places;
}

function isLookedInto(node: Node): boolean {
  const access = accessOn(node);
  if (access) return !!callOf(access) || isSize(accessedKey(access));
  const consumer = consumerOf(node);
  if (consumer?.type === "CallExpression") return !callOf(node);
  return consumer?.type === "BinaryExpression" && consumer.operator === "in";
}

/** The fields and variables that a member's result is made from. */
export const resultHeadsOf = memoize(
  (member: Member): ReadonlySet<Path> =>
    new Set([
      ...returnedBy(member).flatMap((node) => placesReadBy(member, node).map(headOf)),
      ...returnedFields(member).map(pathTo),
    ]),
);

/** The fields and variables that any getter of a class shows. */
export const shownBy = memoize(
  ({ properties }: Holder): ReadonlySet<Path> =>
    new Set(properties.flatMap(({ getter }) => (getter ? [...resultHeadsOf(getter)] : []))),
);
