import { backingsOfField } from "../../behaviour/backings.js";
import { State } from "../../behaviour/evaluator/state.js";
import { hasWorkingSetter } from "../../behaviour/setter.js";
import { runsNow } from "../../structure/body.js";
import { referenceGraphOf } from "../../structure/calls.js";
import { writesAfterSetUp } from "../../structure/initial-value.js";
import type { Use } from "../../structure/model.js";
import { isChosen, isResting } from "./provenance.js";
import { ownStepsOf, type Scene } from "./scene.js";
import type { Bypass } from "./verdict.js";

/** From this many other fields on, a member puts the object back as a whole. */
const SWEEP = 3;

export function isSweepingReset({ use, backing }: Bypass, scene: Scene): boolean {
  if (!scene.visits.every(({ value, state }) => isResting(value, backing.field, state)))
    return false;
  const state = new State();
  const others = ownStepsOf(scene).flatMap((one) => {
    const field = one.kind === "store" && one.own && use.host.field(one.own);
    return field && field !== backing.field && isResting(one.value, field, state) ? field : [];
  });
  return new Set(others).size >= SWEEP;
}

/**
 * Whether a member gives constants to several fields that have working setters, and uses no setter.
 * One such write may be an oversight, but not all of them.
 */
export function isResetByHand({ use, backing }: Bypass, scene: Scene): boolean {
  const steps = ownStepsOf(scene);
  const usesSetter = steps.some((one) => one.kind === "call" && one.callee?.kind === "setter");
  if (usesSetter || !scene.visits.every(({ value }) => isChosen(value))) return false;
  const others = steps
    .flatMap((one) =>
      one.kind === "store" && one.own && isChosen(one.value)
        ? backingsOfField(use.host, one.own)
        : [],
    )
    .filter((other) => other.field !== backing.field && hasWorkingSetter(other));
  return new Set(others).size >= SWEEP;
}

/** From this many direct writes on, a holder's private code is the field's second keeper. */
const HABIT = 3;

export function isKeptByHand({ use, backing: { field, property } }: Bypass): boolean {
  const isInternal = ({ within, node }: Use): boolean =>
    !!within &&
    (within.visibility !== "public" || !runsNow(within, node)) &&
    !referenceGraphOf(property.owner).reaches(property.setter, within);
  const writes = isInternal(use) ? writesAfterSetUp(field).filter(isInternal) : [];
  // A lone write in a member may still be the odd one out.
  return (
    writes.length >= HABIT && writes.some((other) => other !== use && other.within === use.within)
  );
}
