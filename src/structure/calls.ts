import { memoize } from "../memoize.js";
import { calleeName, isHashKey } from "../syntax/nodes.js";
import { bodyOf, isInvoked, runsNow } from "./body.js";
import { subclassesOf } from "./inheritance.js";
import { isAccessor, isPrivate } from "./members.js";
import type { Holder, Member, Use } from "./model.js";
import { Reachability, transitive } from "./transitive.js";
import { namesClass } from "./uses.js";

/** The getter, setter or method that a use leads to, on an object of the given class. */
export function targetsOf(use: Use, holder: Holder = use.host): Member[] {
  const dispatcher =
    use.receiver === "self" && !isHashKey(use.key) && holder.isA(use.host) && !namesClass(use);
  // The methods of a pair are inherited and overridden one by one.
  const method =
    use.form === "method" && use.node.type === "CallExpression" ? calleeName(use.node) : undefined;
  const name = method ? { key: method, isStatic: use.isStatic } : use;
  const slot =
    use.receiver === "super"
      ? use.host.inherited(name)
      : (dispatcher ? holder : use.host).find(name);
  if (slot?.kind !== "property") return slot?.fn && (method || use.action === "read") ? [slot] : [];
  const { getter, setter } = slot;
  const targets: Member[] = [];
  if (getter && (use.action === "read" || use.action === "update")) targets.push(getter);
  if (setter && (use.action === "write" || use.action === "update")) targets.push(setter);
  return targets;
}

/** The members whose code a use runs on the spot, on the same object. */
export function calleesOf(use: Use, holder: Holder = use.host): Member[] {
  if (use.receiver === "other" || !(use.within?.owner.isA(use.host) ?? false)) return [];
  return targetsOf(use, holder).filter(
    (target) =>
      use.form === "method" ||
      (isAccessor(target) && !target.method) ||
      (!target.fn?.generator && isInvoked(use.file, use.node)),
  );
}

/** Which member runs which before it returns. */
export const callGraphOf = memoize(
  (holder: Holder) =>
    new Reachability<Member>((member) =>
      bodyOf(member).uses.flatMap((use) => {
        const callees = calleesOf(use, holder);
        return callees.length > 0 && runsNow(member, use.node) ? callees : [];
      }),
    ),
);

/** Which member may lead to which: now or later, on this object or on another of its class. */
export const referenceGraphOf = memoize(
  (holder: Holder) =>
    new Reachability<Member>((member) =>
      bodyOf(member).uses.flatMap((use) => (holder.isA(use.host) ? targetsOf(use, holder) : [])),
    ),
);

/** The uses that lead to a method, in its class and in the subclasses of the same file. */
const referencesTo = memoize((method: Member): readonly Use[] => {
  const inSubclasses = isHashKey(method.key)
    ? []
    : subclassesOf(method.owner).flatMap((holder) =>
        holder.usesOf(method).filter((use) => use.host === holder),
      );
  return [...method.owner.usesOf(method), ...inSubclasses];
});

/** More entries than a field can have accessors. */
const MAX_ENTRIES = 16;

function isHelper(member: Member | undefined): member is Member {
  return (
    member?.fn !== undefined &&
    (member.kind === "method" || member.kind === "field") &&
    isPrivate(member) &&
    !member.isDecorated &&
    referencesTo(member).length > 0
  );
}

type Entry = Member | "outside";

const entryGraphOf = memoize<Holder, (member: Entry) => readonly Entry[]>(() =>
  transitive<Entry, readonly Entry[]>(
    (entry) =>
      entry !== "outside" && isHelper(entry)
        ? referencesTo(entry).map((use) => use.within ?? "outside")
        : [],
    (entry) => (entry !== "outside" && isHelper(entry) ? [] : [entry]),
    (first, second) => {
      const entries = [...new Set([...first, ...second])];
      return entries.length > MAX_ENTRIES ? ["outside"] : entries;
    },
  ),
);

/**
 * The members through which control gets to a member: itself, unless it is a private method.
 * "outside" stands for any code at all.
 */
export function entriesOf(member: Member): readonly Entry[] {
  return entryGraphOf(member.owner)(member);
}
