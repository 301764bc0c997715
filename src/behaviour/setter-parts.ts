import { memoize } from "../memoize.js";
import { isSameName } from "../structure/members.js";
import type { Backing } from "../structure/pairing.js";
import { isWithin, pathTo } from "../structure/paths.js";
import { type Effect, siteOf } from "./evaluator/effects.js";
import { runOf } from "./evaluator/evaluate.js";
import { effectsIn } from "./evaluator/guards.js";
import { mayWrite } from "./evaluator/invocation.js";
import { argument, dependsOn, operatorOf, placesIn } from "./evaluator/values.js";

/** "progress" compares the size of the value with that of the old one. */
export type Question = "change" | "progress" | "state" | "value";

/** What each test and call of a setter asks about. With a constant for a value, that no longer shows. */
export const questionsOf = memoize(
  ({ property: { setter }, field }: Backing): ReadonlyMap<string, Question> => {
    const run = setter && runOf(setter);
    const questions = new Map<string, Question>();
    for (const effect of run ? effectsIn(run) : []) {
      const values = effect.kind === "call" ? effect.args : [effect.value];
      if (!values.some((value) => dependsOn(value, argument(0)))) continue;
      const isOrdering = values.some((value) => operatorOf(value)?.startsWith("<"));
      const readsOld = values.flatMap(placesIn).some((path) => isWithin(path, pathTo(field)));
      const compares = readsOld && effect.kind === "test";
      questions.set(siteOf(effect), compares ? (isOrdering ? "progress" : "change") : "value");
    }
    return questions;
  },
);

/** The tests that can go either way while nothing is known. */
export const openTestsOf = memoize(({ property: { setter } }: Backing): ReadonlySet<string> => {
  const effects = new Set((setter && runOf(setter))?.endings.flatMap((ending) => ending.effects));
  return new Set([...effects].filter((one) => one.kind === "test" && !one.isForced).map(siteOf));
});

/** Whether an effect of a setter has to do with the value that comes in. */
export function concernsValue(backing: Backing, effect: Effect): boolean {
  return questionsOf(backing).has(siteOf(effect));
}

export function consultsOldValue(backing: Backing, effect: Effect): boolean {
  const question = questionsOf(backing).get(siteOf(effect));
  return question === "change" || question === "progress";
}

/** Where a setter stores. What its other work does to the field on the way, as in a fallback, is no store. */
export const storesOf = memoize((backing: Backing): ReadonlySet<string> => {
  const {
    field,
    property: { owner, setter },
  } = backing;
  const run = setter && runOf(setter);
  const writes = (run ? effectsIn(run) : []).filter((effect) => {
    if (effect.isDeferred) return false;
    if (effect.kind === "store") return effect.own !== undefined && isSameName(effect.own, field);
    const callee = effect.kind === "call" && effect.how !== "followed" ? effect.callee : undefined;
    return !!callee && concernsValue(backing, effect) && mayWrite(owner, callee, field);
  });
  const direct = writes.filter(
    (effect) => effect.frame.depth === 0 || concernsValue(backing, effect),
  );
  return new Set((direct.length > 0 ? direct : writes).map(siteOf));
});
