import { evaluate } from "../../src/behaviour/evaluator/evaluate.js";
import { constant } from "../../src/behaviour/evaluator/values.js";
import { inspect, memberOf } from "../model/model.js";

/** Gives `query` the method `run` of a class with this body, which stands after `before`. */
export function withMember(body, query, before = "") {
  return inspect(`${before}\nclass A { ${body} }`, (file) =>
    query(memberOf(file.classAt(file.classNodes.at(-1)), "run")),
  );
}

function show(value, state) {
  const known = state.known.resolve(value);
  if (known.kind === "constant") return JSON.stringify(known.value) ?? "undefined";
  return known.kind === "place" ? known.path : known.kind === "creation" ? "new" : "?";
}

/** An ending in words: its stores and unseen calls, then how it ends. `~` is "maybe", `…` "later". */
export function tell({ kind, value, effects, state }) {
  const steps = effects.flatMap((effect) => {
    const mark = effect.isDeferred ? "…" : effect.isCertain ? "" : "~";
    if (effect.kind === "store") return `${mark}${effect.path} = ${show(effect.value, state)}`;
    return effect.kind === "call" && effect.how !== "followed" ? `${mark}${effect.path}()` : [];
  });
  const result = show(value, state);
  const end = kind === "throws" ? "throw" : result === "undefined" ? [] : `return ${result}`;
  return [...steps, end].flat().join("; ");
}

/** The ways in which `run` can end, sorted; with `args`, for those constants. */
export function endingsOf(body, { args, before } = {}) {
  const start = args && { args: args.map(constant) };
  return withMember(body, (member) => evaluate(member, start)?.endings.map(tell).sort(), before);
}
