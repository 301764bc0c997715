import type { Effect } from "../../behaviour/evaluator/effects.js";
import { type Run, runOf } from "../../behaviour/evaluator/evaluate.js";
import { Kinds } from "../../behaviour/evaluator/shapes.js";
import { placesIn, type Value } from "../../behaviour/evaluator/values.js";
import {
  allEffectsOf,
  comparisonIn,
  INCOMING,
  isAct,
  isAssertion,
  isComplaint,
  isFromIncoming,
} from "../../behaviour/incoming.js";
import { initialConstantOf } from "../../structure/initial-value.js";
import { hasModifier } from "../../structure/members.js";
import type { Member, Property } from "../../structure/model.js";
import { pathTo } from "../../structure/paths.js";
import { type Node, parameterName } from "../../syntax/nodes.js";
import { marksUnused } from "../../vocabulary/accessors.js";
import { actsOnValue, changesTo, fieldShownBy, keepsOldValue, mayDeliver } from "./round-trip.js";
import { changesElsewhere } from "./wiring.js";

/** A setter whose value never gets to the field that the getter returns. */
export interface LostValue {
  readonly cause: "neverStores";
  readonly property: Property;
  readonly node: Node;
  readonly right: Member;
}

export function neverStores(property: Property): LostValue | undefined {
  const { getter, setter } = property;
  if (!getter || !setter || getter.isDecorated || setter.isDecorated) return undefined;
  const field = fieldShownBy(getter);
  const run = field && !mayDeliver(setter, field) && runOf(setter);
  if (!run || refusesWrites(setter, run, field) || !isSlip(setter, run, field)) return undefined;
  return { cause: "neverStores", property, node: setter.nameNode, right: field };
}

/** Whether a setter shows that it meant to store, and nothing else can make up for it. */
function isSlip(setter: Member, run: Run, field: Member): boolean {
  const changes = changesTo(field, run);
  if (changes.length > 0) return changes.every(keepsOldValue);
  if (hasModifier(field, "readonly")) return false;
  const isChecked = allEffectsOf(run).some(checksValue);
  // The value may come back by another way, such as an attribute and its callback.
  return (isChecked && !actsOnValue(setter)) || !changesElsewhere(field, setter);
}

function checksValue(effect: Effect): boolean {
  if (effect.kind === "test") return isFromIncoming(effect.value);
  return isAssertion(effect) && effect.args.some(isFromIncoming);
}

/** A setter that is there only to ignore a write, to warn of it or to throw. */
function refusesWrites(setter: Member, run: Run, field: Member): boolean {
  const effects = allEffectsOf(run);
  const throws = run.endings.map(({ kind }) => kind === "throws");
  if (!throws.includes(false) || acceptsOnlyOldValue(run, field)) return true;
  const complains = effects.some(isComplaint);
  // A call that is not made for its effect may work out the text of a complaint.
  const onlyComplains = effects
    .filter(isAct)
    .every((act) => isComplaint(act) || (complains && act.kind === "call" && !act.isForEffect));
  // A complaint about only some values is a check of those that were meant to be stored.
  if (effects.some(checksValue)) return onlyComplains && acceptsOneValue(run, field);
  // With nothing else to it, `value = this._x` is the store, the wrong way round.
  const readsField = effects.some((one) => one.kind === "read" && one.path === pathTo(field));
  if (onlyComplains) return complains || throws.includes(true) || !readsField;
  const [parameter] = setter.fn?.params ?? [];
  const isUnused = !parameter || marksUnused(parameterName(parameter)?.name);
  return (isUnused && !actsOnValue(setter)) || effects.filter(isAct).every(isAssertion);
}

/** Whether a setter complains of all but one value: a constant, none, or the `true` that it has. */
function acceptsOneValue({ endings }: Run, field: Member): boolean {
  const quiet = endings.filter(
    ({ kind, effects }) => kind === "returns" && !effects.some(isComplaint),
  );
  const accepted = initialConstantOf(field)?.value === true ? Kinds.truthy : Kinds.falsy;
  return (
    quiet.length < endings.length &&
    quiet.every(
      ({ state: { known } }) =>
        known.resolve(INCOMING).kind === "constant" || known.is(INCOMING, accepted) === true,
    )
  );
}

/** Whether a setter throws or complains where the value differs from the field's. */
function acceptsOnlyOldValue({ endings }: Run, field: Member): boolean {
  const involvesOld = (value: Value): boolean =>
    isFromIncoming(value) && placesIn(value).includes(pathTo(field));
  return endings.some(({ kind, effects }) => {
    const last = effects.findLast((effect) => effect.kind === "test");
    const differs = !!last && involvesOld(last.value) && comparisonIn(last)?.areEqual === false;
    return (
      (differs && (kind === "throws" || effects.some(isComplaint))) ||
      effects.some((one) => isAssertion(one) && one.args.some(involvesOld))
    );
  });
}
