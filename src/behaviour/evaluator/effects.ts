import { getOrCreate } from "../../memoize.js";
import type { FileModel, Member, Name } from "../../structure/model.js";
import type { Path } from "../../structure/paths.js";
import type { Node } from "../../syntax/nodes.js";
import type { Value } from "./values.js";

/** One function being run. A callback shares all but `code` with the function that it is in. */
export interface Frame {
  /** Equal for the same chain of calls. */
  readonly id: string;
  readonly file: FileModel;
  readonly code: Node;
  /** The member that has this code; none for a function beside the holder. */
  readonly member: Member | undefined;
  readonly caller: Frame | undefined;
  /** The call, or the use of an accessor, in the caller. */
  readonly site: Node | undefined;
  readonly depth: number;
  readonly self: Value | undefined;
  readonly isResultUnused: boolean;
}

interface Step {
  readonly node: Node;
  readonly frame: Frame;
  /** False where ways have been joined, in a loop for one, and only some of them have it. */
  readonly isCertain: boolean;
  /** It is in a callback for later, or past an `await` of a function that the member calls. */
  readonly isDeferred: boolean;
}

interface Access extends Step {
  /** None for a part of an object that the run has made and not stored. */
  readonly path: Path | undefined;
  /** Set for a place of the object whose member is run. */
  readonly own: Name | undefined;
  readonly value: Value;
}

/** A read of one of the object's own places. */
export interface Read extends Access {
  readonly kind: "read";
}

/** A write to anything but a local variable. `node` is the whole assignment. */
export interface Store extends Access {
  readonly kind: "store";
  readonly target: Node;
  readonly object: Value | undefined;
  readonly key: string | undefined;
  readonly previous: Value;
  readonly operator: string;
}

/** A call, `new` aside, or a use of one of the object's accessors. */
export interface Call extends Step {
  readonly kind: "call";
  readonly target: Node;
  /** What is called: `repaint`, `this.#link.close`, `argument 0.on`. */
  readonly path: Path | undefined;
  readonly name: string | undefined;
  readonly receiver: Value | undefined;
  readonly args: readonly Value[];
  /** Set for a member of the holder. */
  readonly callee: Member | undefined;
  /** "followed": its effects come next. "recursive": it is running already. */
  readonly how: "followed" | "recursive" | "unseen";
  readonly isForEffect: boolean;
  /** Unseen code gets hold of the object, which the evaluator trusts it to leave alone. */
  readonly reachesObject: boolean;
}

/** A test that a branch depends on; of `a && b`, each side. For `??` and `?.`, a test for absence. */
export interface Test extends Step {
  readonly kind: "test";
  readonly value: Value;
  readonly outcome: boolean;
  /** It could not have come out otherwise. */
  readonly isForced: boolean;
}

export type Effect = Call | Read | Store | Test;

/** Equal for one piece of code under one chain of calls, on whichever way. */
export function siteOf({ frame, node, kind }: Effect): string {
  return `${frame.id} ${kind} ${node.range[0]} ${node.range[1]}`;
}

/** The frames from the member that is run down to an effect's own. */
export function framesOf({ frame }: Effect): Frame[] {
  const frames: Frame[] = [];
  for (let one: Frame | undefined = frame; one; one = one.caller) frames.unshift(one);
  return frames;
}

/** The code in the member that is run which is an effect, or leads to it. */
export function stepOf(effect: Effect): Node {
  return framesOf(effect)[1]?.site ?? effect.node;
}

function areTwins(first: Effect, second: Effect): boolean {
  if (first.frame.id !== second.frame.id) return false;
  if (first.kind === "test") return second.kind === "test" && first.outcome === second.outcome;
  if (first.kind === "call")
    return second.kind === "call" && first.how === second.how && first.path === second.path;
  return first.kind === second.kind && first.path === second.path;
}

type Either = (first: Value, second: Value) => Value;

/** One effect for the same piece of code on two ways. */
function joinTwins(first: Effect, second: Effect, either: Either): Effect {
  if (first === second) return first;
  const isCertain = first.isCertain && second.isCertain;
  if (first.kind === "call" && second.kind === "call") {
    const args = first.args.map((one, index) => either(one, second.args[index] ?? one));
    return { ...first, args, isCertain };
  }
  if (first.kind === "call" || second.kind === "call") return first;
  const value = either(first.value, second.value);
  return first.kind === "store" && second.kind === "store"
    ? { ...first, value, previous: either(first.previous, second.previous), isCertain }
    : {
        ...first,
        value,
        isCertain,
        ...(first.kind === "test" &&
          second.kind === "test" && { isForced: first.isForced && second.isForced }),
      };
}

export function uncertain(effect: Effect): Effect {
  return effect.isCertain ? { ...effect, isCertain: false } : effect;
}

export function sharedStart(first: readonly Effect[], second: readonly Effect[]): number {
  let length = 0;
  while (length < first.length && first[length] === second[length]) length++;
  return length;
}

/** The effects of two ways in one list, which keeps the order of each. */
export function joinEffects(
  first: readonly Effect[],
  second: readonly Effect[],
  either: Either,
): Effect[] {
  let next = sharedStart(first, second);
  const joined = first.slice(0, next);
  const positions = new Map<Node, number[]>();
  for (let index = next; index < first.length; index++) {
    const { node } = first[index] ?? {};
    if (node) getOrCreate(positions, node, () => []).push(index);
  }
  for (const effect of second.slice(next)) {
    const position = positions
      .get(effect.node)
      ?.find((index) => index >= next && areTwins(first[index] ?? effect, effect));
    const twin = position === undefined ? undefined : first[position];
    if (position !== undefined) {
      for (const skipped of first.slice(next, position)) joined.push(uncertain(skipped));
      next = position + 1;
    }
    joined.push(twin ? joinTwins(twin, effect, either) : uncertain(effect));
  }
  return joined.concat(first.slice(next).map(uncertain));
}
