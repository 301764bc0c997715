import { type GetterBehaviour, getterBehaviourOf } from "../../behaviour/getter.js";
import { type SetterBehaviour, setterBehaviourOf } from "../../behaviour/setter.js";
import type { Backing } from "../../structure/pairing.js";
import { describeEffects } from "../../verdicts/no-direct-backing-access/describe-effects.js";

const GETTERS: Record<GetterBehaviour["kind"], string> = {
  none: "none",
  plain: "only returns the field",
  conditional: "returns the field on some paths, or after other work",
  partial: "does not return the field itself",
  lazy: "fills the field on first use",
  refreshing: "brings the field up to date",
};

const SETTERS: Record<SetterBehaviour["kind"], string> = {
  none: "none",
  plain: "only stores the value",
  nonStoring: "never stores the value in the field",
  unknown: "has no code, or too much to follow",
  storing: "stores the value",
};

export function describeGetter(backing: Backing): string {
  return GETTERS[getterBehaviourOf(backing).kind];
}

export function describeSetter(backing: Backing): string {
  const behaviour = setterBehaviourOf(backing);
  const effects = behaviour.kind === "storing" ? behaviour.effects : [];
  // A message would count all but the first few.
  const phrases = new Set(
    effects.map((one) => describeEffects([one], backing.property.owner.file)),
  );
  return [SETTERS[behaviour.kind], ...phrases].join("; ");
}
