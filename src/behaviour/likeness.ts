import { memoize } from "../memoize.js";
import { bodyOf } from "../structure/body.js";
import { callGraphOf } from "../structure/calls.js";
import { baseOf } from "../structure/inheritance.js";
import type { Holder, Member } from "../structure/model.js";
import { headOf, isWithin } from "../structure/paths.js";
import { accessedKey, calleeName, type Node, stringValue, templateOf } from "../syntax/nodes.js";
import { handlesListener, unsubscribes } from "../vocabulary/effects.js";
import { notifies } from "../vocabulary/notifications.js";
import type { Call, Store } from "./evaluator/effects.js";
import { mayWrite } from "./evaluator/invocation.js";
import { operatorOf } from "./evaluator/values.js";

/** Whether two effects do the same, as far as can be told. */
export function areAlike(
  first: Call | Store,
  second: Call | Store,
  isOnAnyObject: boolean,
): boolean {
  if (differInDetail(first, second)) return false;
  if (nameOf(first) !== nameOf(second)) return areOnOneEntry(first, second);
  const [head, otherHead] = [first, second].map(({ path = "" }) =>
    isWithin(path, "this") ? headOf(path) : undefined,
  );
  const mayBeSame =
    (isVague(first) || isVague(second)) && (!head || !otherHead || head === otherHead);
  return isOnAnyObject || first.path === second.path || mayBeSame;
}

/** Two listeners, two event objects, or two bits of a mask. */
function differInDetail(first: Call | Store, second: Call | Store): boolean {
  const [mask, otherMask] = [first, second].map(maskOf);
  if (mask && otherMask) return (mask & otherMask) === 0;
  return [listenerOf, eventTypeOf].some((detailOf) => {
    const [one, other] = [first, second].map(detailOf);
    return one !== undefined && other !== undefined && one !== other;
  });
}

/** `classList.remove("open")` for `classList.toggle("open", false)`, and `removeListener` for `off`. */
function areOnOneEntry(first: Call | Store, second: Call | Store): boolean {
  if (first.kind === "store" || second.kind === "store" || first.callee || second.callee)
    return false;
  if (first.receiver === undefined || first.receiver.id !== second.receiver?.id) return false;
  const [event, otherEvent] = [first, second].map(eventOf);
  if (unsubscribes(first.name) && unsubscribes(second.name))
    return event === otherEvent || [first, second].some(({ args }) => args.length === 0);
  const isOfEvent = ({ name }: Call): boolean => handlesListener(name) || notifies(name);
  return event !== "" && event === otherEvent && ![first, second].some(isOfEvent);
}

/** Whether a member that the evaluator has not followed may have an effect, going by its code. */
export function mayDo(holder: Holder, member: Member, effect: Call | Store): boolean {
  const graph = callGraphOf(holder);
  if (effect.kind === "call" && effect.callee) return graph.reaches(member, effect.callee);
  if (effect.kind === "store" && effect.own) return mayWrite(holder, member, effect.own);
  const key = listenerOf(effect);
  const listenerUses = key && holder.usesOf({ key, isStatic: member.isStatic });
  if (listenerUses && !listenerUses.some(({ within }) => graph.reaches(member, within)))
    return false;
  return graph.reachesAny(member, performersIn(holder).get(nameOf(effect)) ?? 0n);
}

/** The same for effects that do alike, be it to another object: `on(change)`, `dirty=`. */
function nameOf(effect: Call | Store): string {
  if (effect.kind === "store") return `${effect.key ?? effect.path ?? ""}=`;
  return effect.callee?.kind === "setter"
    ? `${effect.callee.key}=`
    : `${effect.name ?? ""}(${eventOf(effect)})`;
}

/** `change` in `emit("change", value)`, which tells one notification from another. */
function eventOf({ args: [first] }: Call): string {
  if (first?.kind === "constant") return typeof first.value === "string" ? first.value : "";
  const operator = first && operatorOf(first);
  return operator?.startsWith("`") ? operator : "";
}

/** The same, going by the code alone. */
function eventIn(first: Node | undefined): string {
  if (!first) return "";
  return stringValue(first) ?? (first.type === "TemplateLiteral" ? templateOf(first) : "");
}

/** `change` in `dispatchEvent(new Event("change"))`. */
function eventTypeOf(effect: Call | Store): string | undefined {
  const [event] = effect.kind === "call" && notifies(effect.name) ? effect.args : [];
  const isNew = event?.kind === "creation" && event.node.type === "NewExpression";
  const type = isNew ? event.inputs[0] : undefined;
  return type?.kind === "constant" && typeof type.value === "string" ? type.value : undefined;
}

/** `4` in `flags |= 4`. */
function maskOf(effect: Call | Store): number | undefined {
  const mask =
    effect.kind === "store" && operatorOf(effect.value) === "|"
      ? effect.value.inputs[1]
      : undefined;
  return mask?.kind === "constant" && typeof mask.value === "number" ? mask.value : undefined;
}

/** `onLoad` in `image.off("load", this.onLoad)`, which tells one subscription from another. */
function listenerOf(effect: Call | Store): string | undefined {
  if (effect.kind === "store" || !handlesListener(effect.name)) return undefined;
  const paths = effect.args.flatMap((one) => (one.kind === "place" ? one.path : []));
  const own = paths.findLast((path) => path.startsWith("this.") && path === headOf(path));
  return own?.slice("this.".length);
}

function isVague({ path }: Call | Store): boolean {
  return path === undefined || path.includes("[]") || path.startsWith("argument ");
}

/** By the name of an effect, the members of a holder and its bases that have one in their code. */
const performersIn = memoize((holder: Holder) => {
  const graph = callGraphOf(holder);
  const performers = new Map<string, bigint>();
  for (let owner: Holder | undefined = holder; owner; owner = baseOf(owner)) {
    for (const member of owner.members) {
      const { calls, writes } = bodyOf(member);
      const names = [
        ...calls.map((call) => `${calleeName(call) ?? ""}(${eventIn(call.arguments[0])})`),
        ...writes.map(
          ({ target }) =>
            `${(target.type === "MemberExpression" ? accessedKey(target) : undefined) ?? ""}=`,
        ),
      ];
      const bit = graph.setOf([member]);
      for (const name of names) performers.set(name, (performers.get(name) ?? 0n) | bit);
    }
  }
  return performers;
});
