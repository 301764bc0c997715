import type { Effect } from "../../behaviour/evaluator/effects.js";
import type { Ending } from "../../behaviour/evaluator/evaluate.js";
import { Kinds } from "../../behaviour/evaluator/shapes.js";
import { isSelfValue, operatorOf, partsOf, type Value } from "../../behaviour/evaluator/values.js";
import { isExposed } from "../../structure/inheritance.js";
import { isFirstStore } from "../../structure/initial-value.js";
import { codeOf, isInitializer, isPrivate } from "../../structure/members.js";
import type { Member, Use } from "../../structure/model.js";
import { isWithin } from "../../structure/paths.js";
import { isWrite } from "../../structure/uses.js";
import { accessOn, isHashKey, precedes } from "../../syntax/nodes.js";
import { iterates } from "../../vocabulary/built-ins.js";
import type { Claim } from "../autofix.js";
import { leadingComments } from "../layout.js";
import type { WrittenFill } from "../written-fill.js";
import { dependsOnSubclass, selvesIn } from "./safety.js";
import type { Skeleton } from "./skeleton.js";
import { lazyTypeOf } from "./type.js";

/** The claim that a class does the same with a wrapper, if its file shows that. */
export function claimOf(
  fill: WrittenFill,
  skeleton: Skeleton,
  outside: readonly Use[],
): Claim | undefined {
  const { getter, field, tested, behaviour } = fill;
  const { file } = getter.owner;
  const keepsType = file.isTypeScript
    ? lazyTypeOf(fill, skeleton) !== undefined
    : !leadingComments(file, field.node).some((comment) => comment.value.includes("@type"));
  const isPlainUse = (use: Use): boolean =>
    isWrite(use) ? use.within !== getter : accessOn(use.node)?.optional === true;
  const isSame =
    tested === field &&
    isHidden(field) &&
    keepsType &&
    behaviour.ways.every((way) => makesValueInOneGo(fill, way)) &&
    !dependsOnSubclass(fill) &&
    outside.every(isPlainUse) &&
    !isHandedOutEarlier(field, outside);
  return isSame ? { field, uses: outside, accessors: [] } : undefined;
}

/** Any other field shows what it holds to `JSON.stringify`, a spread, and a test for deep equality. */
function isHidden(field: Member): boolean {
  const { key, isStatic, owner } = field;
  if (isHashKey(key)) return true;
  const isLeftAlone = !isExposed(owner) || owner.file.settings.autofix === "assumeNoOverrides";
  return isStatic && isPrivate(field) && isLeftAlone;
}

/**
 * A wrapper keeps any result, where the guard would have another go at a missing one. It has none
 * until its function returns, and throws if it is read before.
 */
function makesValueInOneGo({ behaviour, test }: WrittenFill, way: Ending): boolean {
  const store = behaviour.storeOn(way);
  if (!store) return false;
  const missing = test.absence === "falsy" ? Kinds.falsy : Kinds.nullish;
  const effects = way.effects.filter(({ isDeferred }) => !isDeferred);
  const values = effects.flatMap((effect) => (effect.kind === "call" ? effect.args : effect.value));
  return (
    way.state.known.is(store.value, missing) === false &&
    !effects.some(mayComeBack) &&
    !values.flatMap(partsOf).some(handsObjectToConstructor) &&
    // If one of these threw, the field would be left with its value.
    !effects.slice(effects.indexOf(store)).some(({ kind }) => kind === "call")
  );
}

/** Code that is given the object or a callback, or that the object keeps, may read the getter. */
function mayComeBack(effect: Effect): boolean {
  if (effect.kind !== "call" || effect.how === "followed") return false;
  const { callee, reachesObject, name, path, args } = effect;
  if (callee || reachesObject) return true;
  // The evaluator has run the callbacks of these.
  if (iterates(name)) return false;
  return path === undefined || isWithin(path, "this") || args.some(leadsToObject);
}

function handsObjectToConstructor(value: Value): boolean {
  const isNew = value.kind === "creation" && value.node.type === "NewExpression";
  return isNew && value.inputs.some(leadsToObject);
}

function leadsToObject(value: Value): boolean {
  if (value.kind !== "creation") return isSelfValue(value) || operatorOf(value) === "bind()";
  return value.shape.kinds === Kinds.function || value.inputs.some(leadsToObject);
}

/** Whether other code gets the object before its field is set up. */
function isHandedOutEarlier(field: Member, outside: readonly Use[]): boolean {
  const { members, file } = field.owner;
  const setUp = [field.node, ...outside.filter(isFirstStore).map(({ node }) => node)];
  return members
    .filter((one) => isInitializer(one) && (one.kind !== "constructor" || setUp.length > 1))
    .flatMap((member) => selvesIn(file.source, codeOf(member)))
    .some((self) => !accessOn(self) && setUp.some((node) => precedes(self, node)));
}
