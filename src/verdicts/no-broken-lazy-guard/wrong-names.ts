import { type Call, type Effect, stepOf } from "../../behaviour/evaluator/effects.js";
import { type Ending, runOf } from "../../behaviour/evaluator/evaluate.js";
import { isSelfValue, type Value } from "../../behaviour/evaluator/values.js";
import { isInOtherGetter } from "../../behaviour/fills.js";
import { bodyOf } from "../../structure/body.js";
import { mentionsOf } from "../../structure/mentions.js";
import type { Member } from "../../structure/model.js";
import { stringValue } from "../../syntax/nodes.js";
import { redefines } from "../../vocabulary/built-ins.js";
import { replacesGetter } from "../../vocabulary/wrappers.js";
import type { Fault } from "./faults.js";

/** Finds a getter that means to put its result in its own place, and names another. */
export function wrongNameIn(getter: Member): Fault | undefined {
  const { owner, isStatic } = getter;
  const names = bodyOf(getter).calls.flatMap((call) =>
    call.arguments.length > 1 ? call.arguments.filter((one) => stringValue(one) !== undefined) : [],
  );
  const endings = names.length > 0 ? (runOf(getter)?.endings ?? []) : [];
  const [first, ...others] = endings
    .filter(({ kind }) => kind === "returns")
    .map((ending) => definitionOn(getter, ending));
  const key = first && keyIn(first);
  if (!first || key === undefined || key === getter.key) return undefined;
  if (!others.every((one) => one && keyIn(one) === key)) return undefined;
  // Unless it is another property's, a name that is used is meant.
  const isMeant =
    owner.find({ key, isStatic })?.kind !== "property" && mentionsOf(owner.file, key).length > 0;
  const node = names.find((one) => one.parent === stepOf(first) && stringValue(one) === key);
  return node && !isMeant ? { cause: "wrongName", getter, node, value: key } : undefined;
}

/** The one definition of a property that a way makes on the object, if it is of the result. */
function definitionOn(getter: Member, { effects, value }: Ending): Call | undefined {
  const isOwner = (object: Value | undefined): boolean =>
    isSelfValue(object) ||
    (getter.isStatic &&
      object?.kind === "place" &&
      object.path === getter.owner.classNode?.id?.name);
  const [call, ...others] = effects.filter(
    (one: Effect): one is Call =>
      one.kind === "call" &&
      one.how === "unseen" &&
      (redefines(one.path) || replacesGetter(one.name)) &&
      isOwner(one.args[0]) &&
      !isInOtherGetter(getter, one),
  );
  if (!call?.isCertain || others.length > 0) return undefined;
  const isOfResult = replacesGetter(call.name)
    ? value.inputs.at(-1) === call.args.at(-1)
    : call.args[2]?.inputs.includes(value);
  return isOfResult ? call : undefined;
}

function keyIn({ args: [, key] }: Call): string | undefined {
  return key?.kind === "constant" && typeof key.value === "string" ? key.value : undefined;
}
