import { memoize } from "../../memoize.js";
import { bodyOf, runsNow } from "../../structure/body.js";
import { calleesOf, callGraphOf } from "../../structure/calls.js";
import { subclassesOf } from "../../structure/inheritance.js";
import { isFirstStore, isInInitializer } from "../../structure/initial-value.js";
import { isInitializer, isSameName } from "../../structure/members.js";
import type { Holder, Member, Use } from "../../structure/model.js";
import { plainlyStored } from "../../structure/plain-accessors.js";
import { comesTooEarly } from "../../structure/set-up-order.js";
import { namesClass } from "../../structure/uses.js";
import { isHashKey, precedes } from "../../syntax/nodes.js";
import type { Bypass } from "../../verdicts/no-direct-backing-access/verdict.js";

/** Whether a getter or setter, or an override of it, would run before it can or inside itself. */
export function runsAtWrongTime(half: Member, { use, backing }: Bypass): boolean {
  if (half.kind === "setter" && !plainlyStored(half) && comesTooEarly(use, backing)) return true;
  const overrides = overridesOf(half, use.host);
  const others = usesOf(half).filter((one) => !isSameName(one, use));
  const needsClassName =
    half.owner.node.type === "ClassExpression" && usesOf(half).some(namesClass);
  // Most accessors use nothing but their field, which spares a search of the set-up.
  if (overrides.length === 0 && others.length === 0 && !needsClassName) return false;
  const steps = setUpStepsTo(use);
  // The fields of a subclass do not exist until its base is set up.
  const spoils = (override: Member): boolean =>
    steps.length > 0 || callGraphOf(override.owner).reaches(override, use.within);
  return (
    overrides.some(spoils) ||
    steps.some((step) => needsClassName || others.some((one) => isMissingAt(one, step)))
  );
}

function overridesOf(half: Member, host: Holder): Member[] {
  return (isHashKey(half.key) ? [] : subclassesOf(host)).flatMap((subclass) => {
    const slot = subclass.own(half);
    if (slot?.kind !== "property") return [];
    return (half.kind === "getter" ? slot.getter : slot.setter) ?? [];
  });
}

/** The code in the set-up of an object that is a use, or that calls the member around it. */
function setUpStepsTo(use: Use): readonly Use[] {
  if (use.receiver !== "self" || !use.within) return [];
  return isInInitializer(use) ? [use] : stepsCalling(use.within);
}

const stepsCalling = memoize((member: Member) =>
  callingStepsOf(member.owner).filter((step) =>
    calleesOf(step).some((callee) => callGraphOf(member.owner).reaches(callee, member)),
  ),
);

const callingStepsOf = memoize(({ members }: Holder) =>
  members
    .filter(isInitializer)
    .flatMap((member) => bodyOf(member).uses)
    .filter((use) => isInInitializer(use) && calleesOf(use).length > 0),
);

/** The uses of its own object that a member makes before it returns, through others too. */
const usesOf = memoize((first: Member) => {
  const members = new Set([first]);
  const uses: Use[] = [];
  for (const member of members) {
    for (const use of bodyOf(member).uses) {
      if (use.receiver !== "self" || !runsNow(member, use.node)) continue;
      uses.push(use);
      for (const callee of calleesOf(use)) members.add(callee);
    }
  }
  return uses;
});

/** Whether a use needs a field that gets its first value only after a step of the set-up. */
function isMissingAt(use: Use, { within, node }: Use): boolean {
  const field = use.host.field(use);
  if (!field || field.owner !== within?.owner || field.isStatic !== within.isStatic) return false;
  const isInConstructor = within.kind === "constructor";
  if (field.initializer) return !isInConstructor && !precedes(field.node, node);
  const store = use.action === "write" ? undefined : use.host.usesOf(field).find(isFirstStore);
  return !!store && (!isInConstructor || !precedes(store.operation, node));
}
