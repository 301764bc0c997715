import { memoize } from "../../memoize.js";
import { bodyOf } from "../../structure/body.js";
import { referenceGraphOf, targetsOf } from "../../structure/calls.js";
import type { Holder, Member, Use } from "../../structure/model.js";
import { Reachability } from "../../structure/transitive.js";
import { isWrite } from "../../structure/uses.js";
import { calleeName, contains } from "../../syntax/nodes.js";
import { handlesListener } from "../../vocabulary/effects.js";
import type { Bypass } from "./verdict.js";

function holderOf({ use: { within }, backing: { property } }: Bypass): Holder {
  return within?.owner.isA(property.owner) ? within.owner : property.owner;
}

/** Whether the accessor may lead to the member around a use: now or later, on this object or another. */
export function isReachedFrom(bypass: Bypass, half: "getter" | "setter"): boolean {
  const { use, backing } = bypass;
  return referenceGraphOf(holderOf(bypass)).reaches(backing.property[half], use.within);
}

/** Whether a write is in a method that the setter runs or schedules, or is its only way to store. */
export function isSettersOwnWork(bypass: Bypass): boolean {
  if (!isReachedFrom(bypass, "setter")) return false;
  const { use, backing } = bypass;
  const { owner, setter } = backing.property;
  const isHelper = (member: Member | undefined): boolean =>
    helperGraphOf(holderOf(bypass)).reaches(setter, member);
  return (
    isHelper(use.within) ||
    !owner.usesOf(backing.field).some((one) => isWrite(one) && isHelper(one.within))
  );
}

/** Which member has which do a part of its work. A listener, or another setter, has work of its own. */
const helperGraphOf = memoize(
  (holder: Holder) =>
    new Reachability<Member>((member) => {
      const { uses, calls } = bodyOf(member);
      const listeners = calls
        .filter((call) => handlesListener(calleeName(call)))
        .flatMap((call) => call.arguments);
      const isOwn = ({ host, node }: Use): boolean =>
        holder.isA(host) && !listeners.some((listener) => contains(listener, node));
      return uses
        .filter(isOwn)
        .flatMap((use) => targetsOf(use, holder))
        .filter(({ kind }) => kind !== "setter");
    }),
);
