import { type Call, type Effect, framesOf } from "../../behaviour/evaluator/effects.js";
import { type Ending, evaluate, type Run } from "../../behaviour/evaluator/evaluate.js";
import { isSelfValue } from "../../behaviour/evaluator/values.js";
import { memoize } from "../../memoize.js";
import { callGraphOf } from "../../structure/calls.js";
import { isOverridden, mayBeOverridden } from "../../structure/inheritance.js";
import { isAccessor } from "../../structure/members.js";
import type { Holder, Member } from "../../structure/model.js";
import { Reachability } from "../../structure/transitive.js";
import { isWrite, useAt, usesOfKey } from "../../structure/uses.js";
import { contains } from "../../syntax/nodes.js";
import { redefines } from "../../vocabulary/built-ins.js";

/** A call of an accessor from within itself. */
export interface Lap {
  readonly call: Call;
  /** All that has happened up to it. */
  readonly before: readonly Effect[];
}

function isReentry(accessor: Member, effect: Effect): effect is Call {
  if (effect.kind !== "call" || effect.how === "followed" || !effect.callee) return false;
  const { owner } = accessor;
  return (
    effect.callee === accessor ||
    (effect.how === "unseen" &&
      callGraphOf(owner).reaches(effect.callee, accessor) &&
      sureCallsOf(owner).reaches(effect.callee, accessor))
  );
}

/** Past the depth of one run, a cycle is followed by the members that each calls on all its ways. */
const sureCallsOf = memoize(
  (holder: Holder) =>
    new Reachability<Member>((member) => {
      const endings = member.fn?.async ? [] : (evaluate(member, { holder })?.endings ?? []);
      const [first = [], ...others] = endings
        .filter(({ kind }) => kind === "returns")
        .map(({ effects }) => (effects.some((one) => mayRedefine(member, one)) ? [] : effects))
        .map((effects) =>
          effects.flatMap((one) => {
            const isSure =
              one.kind === "call" && !one.frame.caller && one.isCertain && !one.isDeferred;
            return isSure && one.callee && !mayBeReplaced(one, holder) ? one.callee : [];
          }),
        );
      return first.filter((callee) => others.every((callees) => callees.includes(callee)));
    }),
);

/** The laps that one way through an accessor is sure to make. */
export function lapsOn(accessor: Member, { effects }: Ending): Lap[] {
  const laps: Lap[] = [];
  for (const [index, call] of effects.entries()) {
    if (mayRedefine(accessor, call)) break;
    if (!isReentry(accessor, call) || !call.isCertain || call.isDeferred) continue;
    const lap = { call, before: effects.slice(0, index) };
    const links = linksOf(lap);
    const isBroken =
      (links.length > 0 || call.callee !== accessor) &&
      [...links, call].some((link) => mayBeReplaced(link, accessor.owner));
    if (!isBroken) laps.push(lap);
  }
  return laps;
}

/** The first lap on each way through a run; `undefined` if some way returns without one. */
export function firstLapsOf(accessor: Member, { endings }: Run): Lap[] | undefined {
  const laps: Lap[] = [];
  for (const ending of endings) {
    const [lap] = lapsOn(accessor, ending);
    if (lap) laps.push(lap);
    else if (ending.kind === "returns" && !catchesOverflow(accessor, ending)) return undefined;
  }
  return laps.length > 0 ? laps : undefined;
}

/** A `catch` around the recursion is no way out: it runs when the stack has overflowed. */
function catchesOverflow(accessor: Member, { effects }: Ending): boolean {
  return effects.some((effect) => {
    let statement = isReentry(accessor, effect) ? effect.node.parent?.parent : undefined;
    if (statement?.type === "BlockStatement") statement = statement.parent;
    return statement?.type === "TryStatement" && contains(statement.block, effect.node);
  });
}

/** The calls that lead from the accessor to the member that calls it back. */
export function linksOf({ call, before }: Lap): Call[] {
  return framesOf(call).flatMap(
    ({ site }) =>
      before.findLast((one): one is Call => one.kind === "call" && one.node === site) ?? [],
  );
}

/** A subclass, a decorator or an assignment may put other code in the place of what a call runs. */
export function mayBeReplaced({ callee, frame, target }: Call, holder: Holder): boolean {
  if (!callee || useAt(frame.file, target)?.receiver === "super") return false;
  // An abstract class may define two members by each other, for a subclass to supply either.
  const isOpen = !!holder.classNode?.abstract && mayBeOverridden(holder, callee);
  return isOpen || callee.isDecorated || isOverridden(holder, callee) || isReassigned(callee);
}

const isReassigned = memoize(
  (link: Member) => !isAccessor(link) && usesOfKey(link.owner.file, link.key).all.some(isWrite),
);

/** `delete this.x`, `Object.defineProperty(…)`, or an unseen helper such as `pin(this, "x", 1)`. */
function mayRedefine({ key, kind, owner, isStatic }: Member, effect: Effect): boolean {
  if (effect.kind === "store") return effect.operator === "delete" && effect.key === key;
  if (effect.kind !== "call" || effect.how !== "unseen") return false;
  const { args, path } = effect;
  const isNamed = args.some((one) => one.kind === "constant" && one.value === key);
  const [, defined] = args;
  const addsOther =
    defined?.kind === "constant" && !owner.find({ key: String(defined.value), isStatic });
  return (
    (redefines(path) && !addsOther) || (kind === "getter" && isNamed && args.some(isSelfValue))
  );
}
