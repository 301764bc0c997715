import type { Effect } from "../../behaviour/evaluator/effects.js";
import { runOf } from "../../behaviour/evaluator/evaluate.js";
import { placesIn } from "../../behaviour/evaluator/values.js";
import { getterBehaviourOf } from "../../behaviour/getter.js";
import { bodyOf } from "../../structure/body.js";
import { isSameName } from "../../structure/members.js";
import type { Use } from "../../structure/model.js";
import { headOf, isWithin, type Path, pathTo } from "../../structure/paths.js";
import { consumerOf, contains, precedes } from "../../syntax/nodes.js";
import { variableOf } from "../../syntax/source.js";
import { ownStepsOf, type Scene } from "./scene.js";
import type { Trial } from "./trial.js";
import type { Bypass } from "./verdict.js";

/** The places that the code around a write counts on, and that the setter could get in the way of. */
interface Stakes {
  /** What the value is made from, what the member has gone by, and the getter's other inputs. */
  readonly sources: readonly Path[];
  /** The collaborators that the value was worked out from. */
  readonly suppliers: readonly Path[];
  /** The objects that the member replaces, changes or calls in a way of its own. */
  readonly handled: readonly Path[];
  readonly notYetStored: readonly Path[];
}

export function stakesOf({ written }: Trial, { use, backing }: Bypass, scene: Scene): Stakes {
  const field = pathTo(backing.field);
  const pathsOf = (all: readonly Effect[], kind: "read" | "store"): Path[] =>
    all.flatMap((one) => (one.kind === kind && one.path !== field ? (one.path ?? []) : []));
  const headsOf = (paths: readonly Path[]): Path[] =>
    paths.filter((path) => !isWithin(path, field)).map(headOf);
  const { getter } = backing.property;
  const shown =
    getter && getterBehaviourOf(backing).kind === "conditional"
      ? runOf(getter)?.endings
      : undefined;
  const steps = ownStepsOf(scene);
  const called = steps.flatMap((one) =>
    one.kind === "call" && one.isForEffect && !one.callee ? (one.path ?? []) : [],
  );
  return {
    sources: [
      ...pathsOf(
        scene.before.filter(({ node }) => use.value && contains(use.value, node)),
        "read",
      ),
      ...scene.before.flatMap((one) =>
        one.kind === "test" && one.frame.depth === 0 ? placesIn(one.value) : [],
      ),
      ...pathsOf(shown?.flatMap((ending) => ending.effects) ?? [], "read"),
    ],
    suppliers: headsOf(placesIn(written).filter((path) => isWithin(path, "this"))),
    handled: headsOf([...pathsOf(steps, "store"), ...called]),
    notYetStored: pathsOf(scene.after, "store"),
  };
}

/** Whether the member gets to the value in steps, or puts the old one aside. The setter would act halfway. */
export function isInterim({ use }: Bypass, scene: Scene): boolean {
  const { within, operation, file } = use;
  const isRewrite = (one: Effect): boolean =>
    one.kind === "store" && one.frame.depth === 0 && !!one.own && isSameName(one.own, use);
  const isPutAside = (other: Use): boolean => {
    const holder =
      isSameName(other, use) && precedes(other.node, operation)
        ? consumerOf(other.node)
        : undefined;
    const variable =
      holder?.type === "VariableDeclarator" ? variableOf(file.source, holder.id) : undefined;
    return (
      !!variable && variable.references.some(({ identifier }) => precedes(operation, identifier))
    );
  };
  return (
    [...scene.before, ...scene.after].some(isRewrite) ||
    (!!within && bodyOf(within).uses.some(isPutAside))
  );
}
