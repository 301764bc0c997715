import { getOrCreate, memoize } from "../memoize.js";
import { contains, type Node, precedes } from "../syntax/nodes.js";
import { bodyOf, runsNow } from "./body.js";
import { calleesOf, callGraphOf } from "./calls.js";
import { constructorOf } from "./holder.js";
import { baseOf, subclassesOf } from "./inheritance.js";
import { isFirstStore, usesOfField } from "./initial-value.js";
import { isInitializer } from "./members.js";
import type { Holder, Member, Property, Use } from "./model.js";
import type { Backing } from "./pairing.js";
import { isStore } from "./uses.js";
import { namelessUsersOf, namelessUsesIn } from "./whole-object.js";

type Place = Pick<Node, "range">;

/** Most initialisers use no member, and so can get to no field. */
const activeInitializersOf = memoize(({ members }: Holder) =>
  members.filter(
    (member) =>
      isInitializer(member) && bodyOf(member).uses.length + namelessUsesIn(member).length > 0,
  ),
);

/** Whether code that runs before a place in the set-up of an object gets to the field. */
export function isUsedBefore(field: Member, place: Place): boolean {
  const users = usesOfField(field).flatMap(({ within }) => within ?? []);
  return mayRunBefore(field, users, place);
}

/** Whether one of some members may run before a place in the set-up of the subject's object. */
export function mayRunBefore(
  { owner, isStatic }: Member | Property,
  members: readonly Member[],
  place: Place,
): boolean {
  const constructor = isStatic ? undefined : constructorOf(owner);
  const isInConstructor = constructor !== undefined && contains(constructor.node, place);
  const earlier = activeInitializersOf(owner).filter(
    (member) =>
      member !== constructor &&
      member.isStatic === isStatic &&
      (isInConstructor || precedes(member.node, place)),
  );
  for (let base = baseOf(owner); base && !isStatic; base = baseOf(base)) {
    earlier.push(...activeInitializersOf(base).filter((member) => !member.isStatic));
  }
  if (isInConstructor) {
    const isEarlier = ({ node }: { node: Node }): boolean => precedes(node, place);
    if (namelessUsesIn(constructor).some(isEarlier)) return true;
    const statements = bodyOf(constructor).uses.filter(isEarlier);
    earlier.push(...statements.flatMap((use) => calleesOf(use)));
  }
  if (earlier.length === 0) return false;
  const users = [...members, ...namelessUsersOf(owner)];
  // On an object of a subclass, the same calls may lead to its overrides.
  return [owner, ...subclassesOf(owner)].some((holder) => {
    const graph = callGraphOf(holder);
    const targets = graph.setOf(users);
    return earlier.some((member) => graph.reachesAny(member, targets));
  });
}

/** The uses that a constructor makes before it returns. */
const stepsOf = memoize((holder: Holder) => {
  const constructor = constructorOf(holder);
  return constructor
    ? bodyOf(constructor).uses.filter(({ node }) => runsNow(constructor, node))
    : [];
});

/** The step of the constructor that first runs a member. */
const stepRunning = memoize((member: Member) =>
  stepsOf(member.owner).find((step) => runs(step, member)),
);

function runs(step: Use, member: Member): boolean {
  return calleesOf(step).some((callee) => callGraphOf(step.host).reaches(callee, member));
}

const laterUsersByStep = memoize<Holder, Map<Use, Map<Member, bigint>>>(() => new Map());

/** Whether a write is part of the set-up, at a point where the setter lacks a field that it uses. */
export function comesTooEarly(use: Use, { field, property }: Backing): boolean {
  const { within, host } = use;
  const { setter } = property;
  if (!within || !setter || use.receiver !== "self") return false;
  const step = stepsOf(host).includes(use) ? use : stepRunning(within);
  if (!step) return false;
  return [...getOrCreate(laterUsersByStep(host), step, usersOfLaterFields)].some(
    ([other, users]) => other !== field && callGraphOf(step.host).reachesAny(setter, users),
  );
}

/** The fields that get their value after a step of the constructor, with the members that use them. */
function usersOfLaterFields({ host, operation }: Use): Map<Member, bigint> {
  const later = stepsOf(host).filter(({ node }) => precedes(operation, node));
  const calls = later.filter((step) => calleesOf(step).length > 0);
  const inHelpers = host.members
    .filter((member) => member.kind === "method" && calls.some((step) => runs(step, member)))
    .flatMap((member) => bodyOf(member).uses)
    .filter((use) => isStore(use) && use.receiver === "self" && !host.field(use)?.initializer);
  const fields = [...later.filter(isFirstStore), ...inHelpers].flatMap(
    (use) => host.field(use) ?? [],
  );
  const usersOf = (field: Member): bigint =>
    callGraphOf(host).setOf(host.usesOf(field).flatMap(({ within }) => within ?? []));
  return new Map([...new Set(fields)].map((field) => [field, usersOf(field)]));
}
