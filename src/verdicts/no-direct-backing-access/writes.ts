import type { Effect } from "../../behaviour/evaluator/effects.js";
import { getterBehaviourOf } from "../../behaviour/getter.js";
import { consultsOldValue } from "../../behaviour/setter-parts.js";
import type { SetterEffect } from "../../behaviour/setter-ways.js";
import { actsOnValue, distinct, setterBehaviourOf } from "../../behaviour/setter.js";
import { callGraphOf } from "../../structure/calls.js";
import type { Node } from "../../syntax/nodes.js";
import { findAll, isDeclaredIn, variableOf } from "../../syntax/source.js";
import { isCreation } from "../../syntax/values.js";
import { Coverage } from "./coverage.js";
import { echoesOf } from "./echoes.js";
import { isSweepingReset } from "./habits.js";
import { reasonFor } from "./intent.js";
import { empties, isCopy, isFromCaller, isHandedOn, isResting, isTrusted } from "./provenance.js";
import { isReachedFrom, isSettersOwnWork } from "./re-entry.js";
import { applies, isDerivedState, isFormality, passesOverAbsence } from "./relevance.js";
import { type Scene, sceneOf } from "./scene.js";
import { canTakeOver } from "./take-over.js";
import { judgeTeardown } from "./teardown.js";
import { isEmpty, type Trial, trialsOf, undoes } from "./trial.js";
import { type Bypass, levelOf, LEVELS, type Verdict } from "./verdict.js";

/** Runs the setter with the value of a direct write, in the state that the member has set up. */
export function judgeWrite(bypass: Bypass): Verdict {
  const { use, backing } = bypass;
  if (empties(use) && "cache" in getterBehaviourOf(backing)) return { cause: "reset" };
  if (!backing.property.setter) return { cause: "noSetter" };
  if (isSettersOwnWork(bypass) || isReachedFrom(bypass, "getter")) return { cause: "sharedHelper" };

  const setter = setterBehaviourOf(backing);
  const isIdle =
    setter.kind === "plain" || (setter.kind === "storing" && setter.effects.length === 0);
  if (setter.kind === "nonStoring" || (isIdle && use.action === "delete"))
    return { cause: "setterCannotStore" };
  if (isIdle) return { cause: "plainWrite", isReplaceable: true };
  const scene = sceneOf(use, use.operation);
  const trials = scene && trialsOf(bypass, scene);
  if (!trials) return { cause: "plainWrite" };

  const verdict = worstOf(trials.map((trial) => judgeTrial(trial, bypass, scene)));
  if (verdict.cause !== "skipsSetter") return verdict;
  const atEnd = judgeTeardown(verdict, bypass, scene, trials);
  if (atEnd) return atEnd;
  const cause = reasonFor(verdict, bypass, scene, trials);
  if (cause) return { cause };
  // In the middle of a reset, the setter would find the object half put back.
  return { ...verdict, isReplaceable: verdict.isReplaceable && !isSweepingReset(bypass, scene) };
}

/** A first value needs only what the setter does to the value itself, and only if a caller chose it. */
export function judgeFirstValue(bypass: Bypass): Verdict | undefined {
  const { use, backing } = bypass;
  const { within } = use;
  if (within?.kind !== "constructor" || !backing.property.setter) return undefined;
  const isLocal = (node: Node): boolean =>
    isDeclaredIn(variableOf(use.file.source, node), within.node);
  // A cheap test: an argument takes a variable of the constructor to get there.
  const isOwn =
    use.value &&
    (isCreation(use.value) || findAll(use.file.source, use.value, isLocal).length === 0);
  if (isOwn) return undefined;
  const setter = setterBehaviourOf(backing);
  const scene =
    setter.kind === "storing" && setter.effects.some(actsOnValue)
      ? sceneOf(use, use.operation)
      : undefined;
  if (!scene || scene.after.some((effect) => runsSetter(effect, bypass))) return undefined;
  // A first value has no old one to be checked against.
  const counts = (effect: SetterEffect): boolean =>
    actsOnValue(effect) &&
    !isFormality(effect) &&
    !("check" in effect && consultsOldValue(backing, effect.check));
  const verdicts = trialsOf(bypass, scene)?.map((trial) =>
    isFromCaller(trial.written)
      ? judgeTrial(trial, bypass, scene, (one) => counts(one) && !passesOverAbsence(one, trial))
      : undefined,
  );
  const verdict = worstOf((verdicts ?? []).filter((one) => one !== undefined));
  return verdict.cause === "skipsSetter" ? { ...verdict, cause: "argumentSkipsSetter" } : undefined;
}

/** A write is harmful if it is on some way, and gets an edit only if that suits all. */
function worstOf(verdicts: readonly Verdict[]): Verdict {
  const rank = (verdict: Verdict): number =>
    verdict.cause === "plainWrite" ? LEVELS.length : LEVELS.indexOf(levelOf(verdict));
  const undoing = verdicts.find(({ cause }) => cause === "setterUndoes");
  const [worst = { cause: "plainWrite" }] = verdicts.toSorted((a, b) => rank(a) - rank(b));
  return (
    undoing ?? {
      cause: worst.cause,
      skipped: distinct(verdicts.flatMap(({ skipped = [] }) => skipped)),
      isReplaceable: verdicts.every(({ isReplaceable }) => isReplaceable),
    }
  );
}

function judgeTrial(
  trial: Trial,
  bypass: Bypass,
  scene: Scene,
  counts: (effect: SetterEffect) => boolean = () => true,
): Verdict {
  const { ways, value, written, state } = trial;
  const { use, backing } = bypass;
  // To empty the field is not to ask for what the setter does in place of storing.
  const isGone = isEmpty(value, state);
  const all = ways.flatMap((way) => (isGone && way.kind === "diverts" ? [] : way.effects));
  const effects = all.filter(counts);
  const isRefused =
    ways.some(({ kind }) => kind === "refuses") &&
    ways.every(({ kind }) => kind === "refuses" || kind === "skips");
  if (isRefused) {
    const skipped = effects.filter(({ kind }) => kind === "checksValue");
    const isShut =
      skipped.length === 0 ||
      ways.some((way) => way.effects.some(({ kind }) => kind === "checksState"));
    const isMeant = isShut || isResting(value, backing.field, state, use);
    return isMeant ? { cause: "setterCannotStore" } : { cause: "skipsSetter", skipped };
  }
  if (isGone && ways.every(({ kind }) => kind === "diverts" || kind === "refuses"))
    return { cause: "setterCannotStore" };
  const undoing = undoes(trial, bypass, scene);
  if (undoing === true) return { cause: "setterUndoes" };

  const isCopied = isCopy(written, bypass);
  const isEcho = echoesOf(use, scene, all);
  const comesBack = effects.some(
    (one) => "deeds" in one && [one.at, ...one.deeds.map(({ effect }) => effect)].some(isEcho),
  );
  const isVetted =
    isCopied || (comesBack && scene.callback !== undefined) || isTrusted(trial, bypass);
  const applicable = effects.filter((effect) => applies(effect, trial, isVetted));
  const skipped = new Coverage(bypass, scene, written, isEcho)
    .rest(applicable)
    .filter((effect) => !isHandedOn(effect, trial, bypass, scene))
    .filter((effect) => !isCopied || isDerivedState(effect, bypass));
  const isReplaceable =
    !undoing &&
    !isReachedFrom(bypass, "setter") &&
    canTakeOver(
      trial,
      bypass,
      scene,
      all,
      [...skipped, ...all.filter((one) => !counts(one))],
      isEcho,
    );
  if (skipped.length > 0) return { cause: "skipsSetter", skipped, isReplaceable };
  return {
    cause: isCopied ? "copy" : applicable.length > 0 ? "repeatsSetter" : "plainWrite",
    isReplaceable,
  };
}

function runsSetter(effect: Effect, { use, backing }: Bypass): boolean {
  const callee = effect.kind === "call" && !effect.isDeferred ? effect.callee : undefined;
  const property = use.host.find(backing.property);
  return (
    !!callee &&
    property?.kind === "property" &&
    callGraphOf(use.host).reaches(callee, property.setter)
  );
}
