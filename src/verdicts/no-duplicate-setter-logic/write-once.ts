import { evaluate } from "../../behaviour/evaluator/evaluate.js";
import { Kinds, ofKinds } from "../../behaviour/evaluator/shapes.js";
import { argument, unknown } from "../../behaviour/evaluator/values.js";
import { type SetterWay, waysOf } from "../../behaviour/setter-ways.js";
import { setterBehaviourOf } from "../../behaviour/setter.js";
import { bodyOf } from "../../structure/body.js";
import { calleeName, qualifiedCalleeName } from "../../syntax/nodes.js";
import { asserts } from "../../vocabulary/validation.js";
import type { StoringBacking } from "./duplicate-setters.js";

/** Whether a second write would be refused with an error, after a first that has stored `value`. */
export function refusesSecondWrite(backing: StoringBacking, kinds: number): boolean {
  const { setter } = backing;
  const value = argument(0, ofKinds(kinds));
  const first = evaluate(setter, { args: [value] });
  const stored = first ? waysOf(backing, first, value).filter(({ kind }) => kind === "stores") : [];
  const refuses = ({ ending: { state } }: SetterWay): boolean => {
    const next = unknown();
    const second = evaluate(setter, { args: [next], state });
    return !!second && waysOf(backing, second, next).every(isError);
  };
  return stored.length > 0 && stored.every(refuses);
}

/** A `throw`, or an assertion that fails. */
function isError({ kind, ending, effects }: SetterWay): boolean {
  const fails = effects.some(
    (effect) =>
      "check" in effect &&
      effect.check.kind === "call" &&
      effect.check.args.slice(0, 1).some((one) => ending.state.known.truthOf(one) === false),
  );
  return fails || (kind === "refuses" && ending.kind === "throws");
}

/** Whether a setter throws if there is a value already, stores otherwise, and does no more. */
export function isWriteOnce(backing: StoringBacking): boolean {
  const { throws, calls } = bodyOf(backing.setter);
  const mayRefuse =
    throws.length > 0 ||
    calls.some((call) => [calleeName(call), qualifiedCalleeName(call)].some(asserts));
  if (!mayRefuse) return false;
  const behaviour = setterBehaviourOf(backing);
  const effects = behaviour.kind === "storing" ? behaviour.effects : [];
  const checks = effects.filter(({ kind }) => kind === "checksState");
  const flags = effects.filter(
    ({ at }) => at.kind === "store" && at.own && at.value.shape.kinds === Kinds.true,
  );
  const isBare = checks.length === 1 && flags.length <= 1 && effects.length === 1 + flags.length;
  return isBare && refusesSecondWrite(backing, Kinds.object);
}
