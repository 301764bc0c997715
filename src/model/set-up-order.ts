import { memoize } from "../memoize.js";
import { contains, type Node, precedes } from "../syntax/nodes.js";
import { bodyOf } from "./body.js";
import { calleesOf, callGraphOf } from "./calls.js";
import { type ClassModel, constructorOf } from "./class.js";
import { baseOf, subclassesOf } from "./inheritance.js";
import { usesOfField } from "./initial-value.js";
import { isInitializer, type Member, type Property } from "./members.js";
import { namelessUsersOf, namelessUsesIn } from "./whole-object.js";

type Place = Pick<Node, "range">;

/** Most initialisers use no member, and so can get to no field. */
const activeInitializersOf = memoize(({ members }: ClassModel) =>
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
  // On an object of a subclass, the same calls may lead to its overrides.
  return [owner, ...subclassesOf(owner)].some((model) => {
    const graph = callGraphOf(model);
    const targets = graph.setOf([...members, ...namelessUsersOf(owner)]);
    return earlier.some((member) => graph.reachesAny(member, targets));
  });
}
