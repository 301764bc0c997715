import { backingOf } from "../../behaviour/backings.js";
import {
  type Call,
  type Effect,
  framesOf,
  type Read,
  siteOf,
  stepOf,
  type Store,
} from "../../behaviour/evaluator/effects.js";
import { runOf } from "../../behaviour/evaluator/evaluate.js";
import type { Value } from "../../behaviour/evaluator/values.js";
import { isAct, isComplaint, storesOfIncoming } from "../../behaviour/incoming.js";
import { memoize } from "../../memoize.js";
import { entriesOf } from "../../structure/calls.js";
import { isDeclared } from "../../structure/members.js";
import type { Member, Property } from "../../structure/model.js";
import type { Node } from "../../syntax/nodes.js";
import { meansChange } from "../../vocabulary/accessors.js";
import { mismatchesOf } from "../no-mismatched-accessor/mismatches.js";
import {
  actsOnlyIf,
  type Guard,
  guardsIn,
  keepsValue,
  type Passage,
  throwsIf,
} from "./change-guards.js";
import { otherPropertyIn } from "./other-property.js";
import { mayHaveBrokenGuard } from "./suspects.js";

type Fault =
  | { readonly cause: "afterStore"; readonly store: Store; readonly read: Read }
  | { readonly cause: "inverted" }
  | { readonly cause: "otherProperty"; readonly store: Store; readonly other: Property };

/** A setter's test for a change that does not tell whether there is one. */
export type BrokenGuard = Fault & {
  readonly property: Property;
  readonly guard: Guard;
  /** The test; where other code shares the helper that has it, the call of that. */
  readonly node: Node;
};

export const brokenGuardOf = memoize((property: Property): BrokenGuard | undefined => {
  const { setter } = property;
  if (!setter || property.isMethodPair || !mayHaveBrokenGuard(setter)) return undefined;
  for (const guard of guardsIn(setter)) {
    const fault =
      afterStore(guard, property) ?? inverted(guard) ?? otherPropertyIn(guard, property);
    if (!fault) continue;
    // A setter on the wrong field has its report.
    if (mismatchesOf(property).length > 0) return undefined;
    const node = isOwnCode(guard.test, setter) ? guard.test.node : stepOf(guard.test);
    return { ...fault, property, guard, node };
  }
  return undefined;
});

/** Whether an effect is in a setter, or in a private helper that nothing else leads to. */
function isOwnCode({ frame: { member } }: Effect, setter: Member): boolean {
  return member?.owner === setter.owner && entriesOf(member).every((entry) => entry === setter);
}

/** On each way, the value is compared with what has just been stored and read back. */
function afterStore(guard: Guard, property: Property): Fault | undefined {
  const faults = guard.passages.map((passage) => readBack(guard, passage));
  const [fault] = faults;
  if (!fault || faults.includes(undefined)) return undefined;
  const { store, read } = fault;
  // Any other place may be an accessor that converts what it is given.
  const field = store.own && property.owner.field(store.own);
  const isPlain = field && (isDeclared(field) || field === backingOf(property)?.field);
  // A helper that serves other callers too may well ask what this one knows.
  const isMeant =
    isOwnCode(guard.test, guard.setter) ||
    framesOf(store).some(({ id }) => id === guard.test.frame.id) ||
    read.frame.depth === 0;
  return isPlain && !field.isDecorated && isMeant ? { cause: "afterStore", ...fault } : undefined;
}

function readBack(
  guard: Guard,
  { incoming, other, before }: Passage,
): { store: Store; read: Read } | undefined {
  if (incoming.id !== other.id) return undefined;
  const read = before
    .filter((effect) => effect.kind === "read")
    .findLast(({ value }) => value.id === other.id);
  const earlier = read ? before.slice(0, before.indexOf(read)) : [];
  const store = earlier
    .filter((effect) => keepsValue(guard, effect))
    .findLast(({ path }) => path === read?.path);
  if (!read || !store) return undefined;
  // A listener may have set the property again, and the test may be there to find that out.
  const between = earlier.slice(earlier.indexOf(store) + 1).filter(isAct);
  return between.every((act) => act.kind === "store" && act.own) ? { store, read } : undefined;
}

/** All that a setter does for a change, it does only where there is none. */
function inverted(guard: Guard): Fault | undefined {
  const { other, setter } = guard;
  const store = storesOfIncoming(setter).find(({ previous }) => previous.id === other.id);
  // A field that holds the opposite of the value, or some other form of it, may rightly equal it.
  if (store?.value.id !== guard.incoming.id) return undefined;
  if (throwsIf(guard, false) || actsOnlyIf(guard, false).length > 0) return undefined;
  const acts = actsOnlyIf(guard, true);
  const isClear = guard.passages.every(({ test }) => test.isCertain);
  const isInverted = storesOnlyBy(acts, guard, store) || (isClear && acts.some(tellsOfChange));
  return isInverted ? { cause: "inverted" } : undefined;
}

/** Whether a setter's value gets to a place only past a guard, and by some acts. */
function storesOnlyBy(acts: readonly Effect[], guard: Guard, { path }: Store): boolean {
  const sites = new Set(acts.map(siteOf));
  const isStore = (effect: Effect): boolean => keepsValue(guard, effect) && effect.path === path;
  const tested = new Set(
    guard.passages.filter(({ before }) => !before.some(isStore)).map(({ ending }) => ending),
  );
  return !!runOf(guard.setter)?.endings.every((ending) =>
    ending.effects.filter(isStore).every((store) => tested.has(ending) && sites.has(siteOf(store))),
  );
}

/** `emit("change")`, `this.invalidate()`, `this.#isDirty = true`. */
function tellsOfChange(act: Call | Store): boolean {
  const constantIn = (value: Value | undefined): unknown =>
    value?.kind === "constant" && value.value;
  if (act.kind === "store") return constantIn(act.value) === true && meansChange(act.key);
  const event = constantIn(act.args[0]);
  return !isComplaint(act) && meansChange(typeof event === "string" ? event : act.name);
}
