import { type Action, actionsBySignature, actionsOf, leadsTo } from "../../behaviour/actions.js";
import { checksOf, isPresenceTest, questionsOf, readsAny } from "../../behaviour/checks.js";
import type { Effect, SetterAction } from "../../behaviour/effects.js";
import { memoize, type Modelled } from "../../memoize.js";
import { bodyOf, conditionsIn, runsNow } from "../../structure/body.js";
import { calleesOf, callGraphOf } from "../../structure/calls.js";
import type { Member, Use } from "../../structure/model.js";
import type { Backing } from "../../structure/pairing.js";
import {
  headOf,
  isWithin,
  type Path,
  pathOf,
  pathsReadBy,
  pathTo,
  walkInputs,
} from "../../structure/paths.js";
import { areExclusive, areInOtherArms, canFollow } from "../../syntax/flow.js";
import {
  calleeName,
  contains,
  enclosingFunction,
  isFunction,
  type Node,
  precedes,
  rootOf,
} from "../../syntax/nodes.js";
import { isDeclaredIn, variableOf } from "../../syntax/source.js";

/** A write inside a member. */
interface Site extends Modelled {
  readonly write: Use;
  readonly member: Member;
  readonly backing: Backing;
}

function siteOf(write: Use, member: Member, backing: Backing): Site {
  return { write, member, backing, facts: member.facts };
}

/** The effects of a setter that the member around a direct write does not bring about itself. */
export function skippedEffects(write: Use, backing: Backing, effects: readonly Effect[]): Effect[] {
  const member = write.within;
  const site = member && siteOf(write, member, backing);
  return effects.filter((effect) => !site || !isRepeated(site, effect));
}

function isRepeated(site: Site, effect: Effect): boolean {
  switch (effect.kind) {
    case "checksValue":
      return checksValue(
        site,
        effect.tests.every((test) => isPresenceTest(effect.member, test)),
      );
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
      return (
        isEcho(site, effect) ||
        isSourceOfValue(site, effect) ||
        takesAction(site, effect, effect, 2)
      );
  }
}

/** By the hook that brings a value in, the calls that would send it straight back. */
const ECHOES = new Map([
  ["attributeChangedCallback", /^this\.(?:remove|set|toggle)Attribute$/],
  // Angular's `ControlValueAccessor`.
  ["writeValue", /(?:changed?(?:Callback|Fn)?|touched)(?:\.emit)?$/i],
]);

function isEcho({ member }: Site, { path = "" }: Action): boolean {
  return ECHOES.get(member.key)?.test(path) ?? false;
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

/**
 * The calls of members of the class that run in the same go as the write. One that runs the setter
 * does not count: it has the setter's effects for a value of its own.
 */
const companionsOf = memoize((site: Site): { node: Node; callee: Member }[] => {
  const { member, backing } = site;
  const graph = callGraphOf(member.owner);
  return callsIn(member)
    .filter(({ node }) => accompanies(site, node))
    .flatMap((use) =>
      calleesOf(use, member.owner).map((callee) => ({ node: use.operation, callee })),
    )
    .filter(({ callee }) => !graph.reaches(callee, backing.property.setter));
});

/** `this._on = this.input.checked` has no need of the setter's `this.input.checked = on`. */
function isSourceOfValue({ write }: Site, { member, node }: Action): boolean {
  const source = write.value && pathOf(write.file, write.value);
  const { file } = member.owner;
  const targets = bodyOf(member).writes.filter(({ target }) => contains(node, target));
  return (
    source !== undefined &&
    targets.length > 0 &&
    targets.every(({ target }) => {
      const path = pathOf(file, target);
      if (path === source) return true;
      // `this._gain = this.voices[0].gain` reads back what the setter gives to each `voice`.
      const isOnLocal = isDeclaredIn(variableOf(file.source, rootOf(target)), member.node);
      const part = isOnLocal && path?.slice(headOf(path).length);
      return (
        !!part && isWithin(source, "this") && source.slice(headOf(source).length).endsWith(part)
      );
    })
  );
}

/** Whether the member takes an action that is, or is a part of, one of the setter's. */
function takesAction(site: Site, effect: SetterAction, action: Action, depth: number): boolean {
  const { write, member, backing } = site;
  // A call that announces the new value is no use before the write.
  const mustFollow = action.kind === "calls" && effect.followsStore;
  const isInTime = (node: Node): boolean => !mustFollow || canFollow(node, write.node);
  const subject = action === effect ? effect.subject : undefined;
  const values = [pathTo(backing.field), (write.value && pathOf(write.file, write.value)) ?? ""];
  const isAlike = ({ path = "", signature, looseSignature }: Action): boolean =>
    !subject || signature === looseSignature || values.some((value) => isWithin(path, value));

  const own =
    actionsBySignature(member).get(subject ? action.looseSignature : action.signature) ?? [];
  if (own.some((one) => isAlike(one) && isInTime(one.node) && accompanies(site, one.node)))
    return true;
  const companions = companionsOf(site).filter(({ node }) => isInTime(node));
  if (companions.some(({ callee }) => leadsTo(member.owner, callee, action.signature))) return true;
  // The member may spell out what the setter leaves to a method.
  const hasCallback =
    action.node.type === "CallExpression" && action.node.arguments.some(isFunction);
  const parts = depth > 0 && !hasCallback ? action.callees.flatMap(actionsOf) : [];
  return parts.length > 0 && parts.every((part) => takesAction(site, effect, part, depth - 1));
}

function makesCall(site: Site, name: string | undefined): boolean {
  const hasCall = (member: Member, counts: (call: Node) => boolean): boolean =>
    bodyOf(member).calls.some((call) => calleeName(call) === name && counts(call));
  return (
    hasCall(site.member, (call) => accompanies(site, call)) ||
    companionsOf(site).some(({ callee }) => hasCall(callee, () => true))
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

function checksValue(site: Site, isPresenceEnough = false): boolean {
  const { write, member, backing } = site;
  const field = pathTo(backing.field);
  const inputs = write.value ? pathsReadBy(member, write.value) : [];
  const value = write.action === "update" ? [...inputs, field] : inputs;
  const oldValue = value.includes(field) ? [] : [field, pathTo(backing.property)];
  return testsAround(site).some(({ test, isGuard }) =>
    isGuard
      ? (isPresenceEnough || !isPresenceTest(member, test)) &&
        questionsOf(member, test, value, oldValue).includes("value")
      : readsAny(member, test, precedes(write.operation, test) ? [...value, field] : value),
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
      const name = calleeName(node) ?? "call";
      if (node !== store) steps.add(/^(?:concat|from|slice)$/.test(name) ? "copy" : name);
    } else if (node.type === "LogicalExpression" || node.type === "AssignmentPattern")
      steps.add("default");
    else if (node.type === "SpreadElement") steps.add("copy");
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
      accompanies(siteOf(write, member, backing), use.node),
  );
}
