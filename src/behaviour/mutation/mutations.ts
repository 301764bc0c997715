import { collectionKindOf } from "../../structure/collections.js";
import type { FileModel } from "../../structure/model.js";
import { isWithin, type Path } from "../../structure/paths.js";
import {
  type Call as CallNode,
  isForEffect,
  type Node,
  qualifiedCalleeName,
  receiverOf,
} from "../../syntax/nodes.js";
import { isMutatorName, isMutatorOf, storesByKey } from "../../vocabulary/built-ins.js";
import { changesArgument, worksInPlace } from "../../vocabulary/mutators.js";
import type { Call, Effect, Store } from "../evaluator/effects.js";
import type { Ending } from "../evaluator/evaluate.js";
import { isSelfValue, type Value } from "../evaluator/values.js";
import { homeOf, passesForeignGetter } from "./lasting.js";

/** A change to state that was there before a member ran. */
export interface Mutation {
  /** A write, a use of a setter, or a call of a mutator. */
  readonly effect: Call | Store;
  readonly node: Node;
  /** The expression that is changed. */
  readonly target: Node;
  readonly path: Path;
  /** Where the object is kept that is changed in place; none if a place gets a new value. */
  readonly inside: Path | undefined;
  /** The operator, or the name of the method. */
  readonly by: string;
  /** What is assigned. */
  readonly value?: Value | undefined;
}

/** What one way changes before it ends. `mutators` names methods that count beside the built-in ones. */
export function mutationsIn({ effects }: Ending, mutators: readonly string[] = []): Mutation[] {
  return effects.flatMap((effect) => {
    if (effect.isDeferred || effect.kind === "read" || effect.kind === "test") return [];
    return (
      (effect.kind === "store" ? byStore(effect, effects) : byCall(effect, effects, mutators)) ?? []
    );
  });
}

/** A write of the value that its place has already, as `x = x ?? make()` is on a later read. */
export function keepsValue(effect: Effect): boolean {
  return effect.kind === "store" && effect.value.id === effect.previous.id;
}

function byStore(effect: Store, effects: readonly Effect[]): Mutation | undefined {
  const { node, target, object, key = "[]", value, operator: by, frame } = effect;
  if (keepsValue(effect)) return undefined;
  const inside = object && homeOf(object, effects);
  const path = object ? inside && `${inside}.${key}` : effect.path;
  if (!path) return undefined;
  // The evaluator takes `Object.assign(target, { a, b })` for a write of each.
  const merge = node.type === "Property" ? node.parent.parent : undefined;
  if (merge?.type === "CallExpression") {
    return { effect, node: merge, target: merge.arguments[0] ?? node, path, inside, by: "assign" };
  }
  const isCopy =
    inside && target.type === "MemberExpression" && passesForeignGetter(frame.file, target.object);
  return isCopy ? undefined : { effect, node, target, path, inside, by, value };
}

function byCall(
  effect: Call,
  effects: readonly Effect[],
  mutators: readonly string[],
): Mutation | undefined {
  const { node, frame, callee, name: by = "", args, receiver } = effect;
  if (callee?.kind === "setter" || node.type !== "CallExpression") {
    const { target, path } = effect;
    const [value] = args;
    return path && value
      ? { effect, node, target, path, inside: undefined, by: "=", value }
      : undefined;
  }
  const inPlace = (target: Node | undefined, object: Value | undefined): Mutation | undefined => {
    const path = target && object && homeOf(object, effects);
    if (!path || passesForeignGetter(frame.file, target)) return undefined;
    return { effect, node, target, path, inside: path, by };
  };
  const name = qualifiedCalleeName(node);
  if (changesArgument(name) || storesByKey(name)) return inPlace(node.arguments[0], args[0]);
  const isMutator =
    mutators.includes(by) || (!callee && isBuiltInMutator(frame.file, node, effect));
  return isMutator ? inPlace(receiverOf(node), receiver) : undefined;
}

function isBuiltInMutator(file: FileModel, call: CallNode, { name = "", receiver }: Call): boolean {
  const object = receiverOf(call);
  if (!object || !isMutatorName(name)) return false;
  const kind = collectionKindOf(file, object);
  if (kind) return isMutatorOf(kind, name);
  return !isSelfValue(receiver) && worksInPlace(name) && isForEffect(call);
}

/** Whether one of two places is the other, or a part of it. */
export function overlap(first: Path, second: Path): boolean {
  return isWithin(first, second) || isWithin(second, first);
}
