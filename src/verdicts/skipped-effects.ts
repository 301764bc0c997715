import { type Action, actionsBySignature, actionsOf, leadsTo } from "../model/actions.js";
import { bodyOf, conditionsIn, runsNow } from "../model/body.js";
import { calleesOf, callGraphOf } from "../model/calls.js";
import { checksOf, questionsOf, readsAny } from "../model/checks.js";
import { isSameName, type Member } from "../model/members.js";
import type { Backing } from "../model/pairing.js";
import { isWithin, type Path, pathsReadBy, pathTo, walkInputs } from "../model/paths.js";
import type { Effect } from "../model/setter.js";
import type { Use } from "../model/uses.js";
import { memoize } from "../memoize.js";
import { areExclusive, areInOtherArms } from "../syntax/flow.js";
import { calleeName, contains, enclosingFunction, type Node, precedes } from "../syntax/nodes.js";

/** A write inside a member. */
interface Site {
  readonly write: Use;
  readonly member: Member;
  readonly backing: Backing;
}

/** The effects of a setter that the member around a direct write does not bring about itself. */
export function skippedEffects(write: Use, backing: Backing, effects: readonly Effect[]): Effect[] {
  const member = write.within;
  return effects.filter((effect) => !member || !isRepeated({ write, member, backing }, effect));
}

function isRepeated(site: Site, effect: Effect): boolean {
  switch (effect.kind) {
    case "checksValue":
      return checksValue(site);
    case "checksState":
      return checksState(
        site,
        effect.tests.flatMap((test) => pathsReadBy(effect.member, test)),
      );
    case "converts":
      return convertsAlike(site, effect.member, effect.node);
    case "subscribes":
      return effect.node.type === "CallExpression" && makesCall(site, calleeName(effect.node));
    default:
      return takesAction(site, effect, 2);
  }
}

/** Whether a piece of the member's code can run in the same go as the write. */
function accompanies({ write, member }: Site, node: Node): boolean {
  const own = enclosingFunction(write.node);
  const isTogether = runsNow(member, write.node)
    ? runsNow(member, node)
    : !!own && contains(own, node);
  return (
    isTogether &&
    !areInOtherArms(write.node, node) &&
    !areExclusive(conditionsIn(member, write.operation), conditionsIn(member, node))
  );
}

const callsIn = memoize((member: Member) =>
  bodyOf(member).uses.filter((use) => calleesOf(use).length > 0),
);

/** The members of the class that run in the same go as the write, other than the setter. */
const companionsOf = memoize((site: Site): Member[] => [
  ...new Set(
    callsIn(site.member)
      .filter((use) => !isSameName(use, site.backing.property) && accompanies(site, use.node))
      .flatMap((use) => calleesOf(use, site.member.owner)),
  ),
]);

function takesAction(site: Site, action: Action, depth: number): boolean {
  const { member, backing } = site;
  const isOnField = action.path !== undefined && isWithin(action.path, pathTo(backing.field));
  const signature = isOnField ? action.looseSignature : action.signature;
  const own = actionsBySignature(member).get(signature) ?? [];
  if (own.some(({ node }) => accompanies(site, node))) return true;
  if (companionsOf(site).some((callee) => leadsTo(member.owner, callee, signature))) return true;
  // The member may spell out what the setter leaves to a method.
  const parts = depth > 0 ? action.callees.flatMap(actionsOf) : [];
  return parts.length > 0 && parts.every((part) => takesAction(site, part, depth - 1));
}

function makesCall(site: Site, name: string | undefined): boolean {
  const hasCall = (member: Member, counts: (call: Node) => boolean): boolean =>
    bodyOf(member).calls.some((call) => calleeName(call) === name && counts(call));
  return (
    hasCall(site.member, (call) => accompanies(site, call)) ||
    companionsOf(site).some((callee) => hasCall(callee, () => true))
  );
}

/** The tests that can stop the write, or fail the member around it. */
function testsAround(site: Site): { test: Node; isGuard: boolean }[] {
  const { write, member } = site;
  return [
    ...conditionsIn(member, write.operation).map(({ test }) => ({ test, isGuard: true })),
    ...checksOf(member)
      .filter(({ node }) => accompanies(site, node))
      .flatMap(({ tests }) => tests.map((test) => ({ test, isGuard: false }))),
  ];
}

function checksValue(site: Site): boolean {
  const { write, member, backing } = site;
  const field = pathTo(backing.field);
  const inputs = write.value ? pathsReadBy(member, write.value) : [];
  const value = write.action === "update" ? [...inputs, field] : inputs;
  const oldValue = value.includes(field) ? [] : [field, pathTo(backing.property)];
  return testsAround(site).some(({ test, isGuard }) =>
    isGuard
      ? !isPresenceOnly(test) && questionsOf(member, test, value, oldValue).includes("value")
      : readsAny(member, test, precedes(write.operation, test) ? [...value, field] : value),
  );
}

/** `if (options.x !== undefined)` asks whether there is a value, not whether it is a good one. */
function isPresenceOnly(test: Node): boolean {
  if (test.type !== "BinaryExpression") return false;
  return [test.left, test.right].some(
    (side) => side.type === "Identifier" && side.name === "undefined",
  );
}

function checksState(site: Site, state: readonly Path[]): boolean {
  return testsAround(site).some(({ test }) => readsAny(site.member, test, state));
}

function convertsAlike(site: Site, converter: Member, conversion: Node): boolean {
  const { write, member } = site;
  const steps = stepsOf(converter, conversion);
  if (steps.size === 0) return checksValue(site);
  const taken = stepsOf(member, write.operation);
  return [...steps].every((step) => taken.has(step));
}

/** The functions and operators that go into the value of a store. */
function stepsOf(member: Member, store: Node): Set<string> {
  const steps = new Set<string>();
  walkInputs(member, store, (node) => {
    if (node.type === "CallExpression" || node.type === "NewExpression") {
      if (node !== store) steps.add(calleeName(node) ?? "call");
    } else if (node.type === "LogicalExpression" || node.type === "AssignmentPattern")
      steps.add("default");
    else if (node.type === "SpreadElement") steps.add("...");
    else if ("operator" in node && node.operator !== "=" && node.type !== "TSTypeOperator") {
      steps.add(node.operator.replace(/^([^=!<>]+)=$/, "$1"));
    }
  });
  return steps;
}

/** Whether the member goes on to run the setter, after the write. */
export function runsSetterLater(write: Use, backing: Backing): Use | undefined {
  const member = write.within;
  if (!member) return undefined;
  const graph = callGraphOf(member.owner);
  const setter = member.owner.find(backing.property);
  return callsIn(member).find(
    (use) =>
      precedes(write.node, use.node) &&
      calleesOf(use, member.owner).some(
        (callee) => setter?.kind === "property" && graph.reaches(callee, setter.setter),
      ) &&
      accompanies({ write, member, backing }, use.node),
  );
}
