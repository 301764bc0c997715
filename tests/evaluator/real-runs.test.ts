import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { setOwn, valueIn } from "../../src/behaviour/evaluator/access.js";
import { evaluate } from "../../src/behaviour/evaluator/evaluate.js";
import { shapeOfConstant } from "../../src/behaviour/evaluator/shapes.js";
import { State } from "../../src/behaviour/evaluator/state.js";
import { constant } from "../../src/behaviour/evaluator/values.js";
import { inspectClass, memberOf } from "../model/model.js";
import { FIELDS, generatedAccessors, primitives } from "./generated-accessors.js";

const nameOf = (key) => ({ key, isStatic: false });

function runForReal(body, kind, given) {
  const steps = [];
  const log = (value) => steps.push({ path: "log", value });
  const defined = (value) => value !== undefined && value !== null;
  const Subject = new Function("log", "defined", `return class { ${body} }`)(log, defined);
  const fields = Object.assign(new Subject(), given.fields);
  const object = new Proxy(fields, {
    set(target, key, value, receiver) {
      if (key !== "x") steps.push({ path: `this.${key}`, value });
      return Reflect.set(target, key, value, receiver);
    },
  });
  try {
    const result = kind === "getter" ? object.x : (object.x = given.argument);
    return { kind: "returns", result, steps, fields };
  } catch {
    return { kind: "throws", steps, fields };
  }
}

/** Whether a real value is all that the evaluator says of it. */
function fits(real, value, { known }, given) {
  const claimed = known.resolve(value);
  if (claimed.kind === "constant") return claimed.value === real;
  const starts = {
    "argument 0": given.argument,
    "this.p": given.fields.p,
    "this.q": given.fields.q,
  };
  if (claimed.id in starts && starts[claimed.id] !== real) return false;
  const { kinds, min, max, ones, zeros } = known.shapeOf(claimed);
  const isOutside = Number(real) < min || Number(real) > max;
  const hasBits = (real & ones) === ones && (real & zeros) === 0;
  return (kinds & shapeOfConstant(real).kinds) !== 0 && !isOutside && hasBits;
}

/** The certain effects happen, in order, and nothing happens that is not among the effects. */
function hasSteps({ effects, state }, steps, given) {
  const claimed = effects.filter(({ kind, path }) => kind === "store" || path === "log");
  const matches = (effect, { path, value }) =>
    effect.path === path &&
    (!effect.isCertain || fits(value, effect.value ?? effect.args[0], state, given));
  const pending = claimed.filter(({ isCertain }) => isCertain);
  for (const step of steps) {
    if (pending[0] && matches(pending[0], step)) pending.shift();
    else if (!claimed.some((effect) => !effect.isCertain && matches(effect, step))) return false;
  }
  return pending.length === 0;
}

function agrees(ending, real, kind, given) {
  const { state } = ending;
  return (
    ending.kind === real.kind &&
    (kind !== "getter" ||
      real.kind === "throws" ||
      fits(real.result, ending.value, state, given)) &&
    FIELDS.every((key) => fits(real.fields[key], valueIn(state, nameOf(key)), state, given)) &&
    hasSteps(ending, real.steps, given)
  );
}

/** Past its budget, the evaluator says which helpers it has not followed. */
function isComplete(run) {
  return run?.endings.every(
    ({ effects }) => !effects.some((one) => one.callee && one.how === "unseen"),
  );
}

function startOf(given) {
  const state = new State();
  for (const key of FIELDS) setOwn(state, nameOf(key), constant(given.fields[key]));
  return { state, args: [constant(given.argument)] };
}

const inputs = fc.record({
  argument: primitives,
  fields: fc.record({ p: primitives, q: primitives }),
});

describe.each(["getter", "setter"])("a generated %s, run for real,", (kind) => {
  it.each([
    ["nothing", () => ({})],
    ["its argument and fields", startOf],
  ])("ends in a way that the evaluator foretold, knowing %s", (_, know) => {
    let told = 0;
    const numRuns = 150;
    const check = (body, samples) => {
      const runs = inspectClass(
        body,
        (holder) => samples.map((given) => evaluate(memberOf(holder, "x", kind), know(given))),
        { filename: "file.js" },
      );
      if (runs.every(isComplete)) told++;
      return samples.every((given, index) => {
        const real = runForReal(body, kind, given);
        return (
          !isComplete(runs[index]) ||
          runs[index].endings.some((ending) => agrees(ending, real, kind, given))
        );
      });
    };
    fc.assert(
      fc.property(generatedAccessors, fc.array(inputs, { minLength: 4, maxLength: 4 }), check),
      { seed: 8, endOnFailure: true, numRuns },
    );
    expect(told).toBeGreaterThan(0.7 * numRuns);
  });
});
