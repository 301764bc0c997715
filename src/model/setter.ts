import { memoize } from "../memoize.js";
import {
  type Call,
  calleeName,
  contains,
  isFunction,
  type Node,
  precedes,
  qualifiedCalleeName,
  unwrap,
} from "../syntax/nodes.js";
import { assignedValues, resolveAlias, variableOf } from "../syntax/source.js";
import { isEmptyValue } from "../syntax/values.js";
import { type Action, actionsOf } from "./actions.js";
import { bodyOf, conditionsIn, runsNow } from "./body.js";
import { calleesOf, callGraphOf } from "./calls.js";
import { checksOf, namesBoundBy, questionsOf, readsAny } from "./checks.js";
import { isSameName, type Member } from "./members.js";
import type { Backing } from "./pairing.js";
import { isWithin, type Path, pathOf, pathTo } from "./paths.js";
import { plainlyStored } from "./results.js";
import { isWrite, type Use } from "./uses.js";

interface Located {
  readonly member: Member;
  readonly node: Node;
}

/** One thing that a setter does beside storing the value. */
export type Effect =
  | (Located & { readonly kind: "checksState"; readonly tests: readonly Node[] })
  | (Located & { readonly kind: "checksValue" })
  | (Located & { readonly kind: "converts" })
  | (Located & { readonly kind: "subscribes" })
  | Action;

export type SetterBehaviour =
  | { readonly kind: "none" }
  /** It is just `this._x = value`. */
  | { readonly kind: "plain" }
  /** It never gives the field the value. */
  | { readonly kind: "nonStoring" }
  /** It stores the value. With no effects, it at most skips an unchanged one. */
  | { readonly kind: "storing"; readonly effects: readonly Effect[] };

/** The setter, or a method that stores for it, with the variables that hold the value there. */
interface Frame {
  readonly member: Member;
  readonly value: readonly Path[];
}

/** How many methods that pass the value on are read as a part of the setter. */
const MAX_FRAMES = 6;

export const setterBehaviourOf = memoize((backing: Backing): SetterBehaviour => {
  const { setter } = backing.property;
  if (!setter) return { kind: "none" };
  const plain = plainlyStored(setter);
  if (plain && isSameName(plain, backing.field)) return { kind: "plain" };

  const effects: Effect[] = [];
  const frames: Frame[] = [{ member: setter, value: namesBoundBy(setter, setter.fn?.params[0]) }];
  let stores = false;
  for (const frame of frames) {
    const handOvers = handOversIn(frame, backing)
      .filter(({ to }) => frames.every(({ member }) => member !== to.member))
      .slice(0, MAX_FRAMES - frames.length);
    frames.push(...handOvers.map(({ to }) => to));
    const writes = bodyOf(frame.member).uses.filter(
      (use) => isWrite(use) && use.receiver === "self" && isSameName(use, backing.field),
    );
    stores ||= writes.some((write) => dependsOnValue(frame, write));
    const sinks = [
      ...writes.map(({ operation, value }) => ({ node: operation, value })),
      ...handOvers,
    ];
    effects.push(...effectsIn(frame, sinks, backing));
  }
  // Past the limit, a method that is reached and writes the field is taken to store the value.
  stores ||= frames.length === MAX_FRAMES;
  return stores ? { kind: "storing", effects } : { kind: "nonStoring" };
});

/** A store of the field, or a call that leads to one. */
interface Sink {
  readonly node: Node;
  readonly value: Node | undefined;
}

function handOversIn(
  { member, value }: Frame,
  { property, field }: Backing,
): (Sink & { to: Frame })[] {
  const graph = callGraphOf(property.owner);
  const { uses, calls } = bodyOf(member);
  const callsByCallee = new Map(calls.map((call) => [unwrap(call.callee), call]));
  return uses.flatMap((use) => {
    const call = callsByCallee.get(use.node);
    const passed: readonly Node[] = call?.arguments ?? (use.value ? [use.value] : []);
    const callee = passed.length > 0 ? calleesOf(use, property.owner).at(-1) : undefined;
    const index = callee ? passed.findIndex((node) => readsAny(member, node, value)) : -1;
    if (!callee || index < 0) return [];
    const writes = property.owner.usesOf(field).filter(isWrite);
    if (!writes.some(({ within }) => graph.reaches(callee, within))) return [];
    const to = { member: callee, value: namesBoundBy(callee, callee.fn?.params[index]) };
    return { node: call ?? use.operation, value: passed[index], to };
  });
}

function dependsOnValue({ member, value }: Frame, write: Use): boolean {
  const inputs = [
    write.value ?? write.operation.parent,
    ...conditionsIn(member, write.operation).map(({ test }) => test),
  ];
  return !write.value || inputs.some((node) => node && readsAny(member, node, value));
}

function effectsIn(frame: Frame, sinks: readonly Sink[], backing: Backing): Effect[] {
  const { member } = frame;
  const checks = checksIn(frame, sinks, backing);
  const kept = sinks.filter(({ value }) => value && isUnchanged(frame, value));
  const conversions = sinks
    .filter((sink) => !kept.includes(sink) || isCompound(sink.node))
    .filter(({ value }) => kept.length === 0 || !isEmptyValue(value))
    .map(({ node }): Effect => ({ kind: "converts", member, node }));
  const accounted = new Set([...sinks, ...checks].map(({ node }) => node));
  const actions = actionsOf(member)
    .filter(({ node }) => !accounted.has(node) && runsNow(member, node) && !isLogging(node))
    .filter(({ node }) => !sinks.some((sink) => contains(sink.node, node)));
  const subscriptions = bodyOf(member)
    .calls.filter((call) => runsNow(member, call) && subscribes(frame, call, sinks, backing))
    .map((node): Effect => ({ kind: "subscribes", member, node }));
  return [
    ...checks,
    ...conversions.slice(0, 1),
    ...subscriptions,
    ...actions.filter(({ node }) => !subscriptions.some((one) => contains(node, one.node))),
  ].sort((first, second) => first.node.range[0] - second.node.range[0]);
}

function checksIn({ member, value }: Frame, sinks: readonly Sink[], backing: Backing): Effect[] {
  const oldValue = [pathTo(backing.field), pathTo(backing.property)];
  const checks = new Map<Node, Effect>();
  const add = (node: Node, tests: readonly Node[], isGuard: boolean): void => {
    const questions = tests.flatMap((test) =>
      questionsOf(member, test, value, isGuard ? oldValue : []),
    );
    if (checks.has(node)) return;
    if (questions.includes("value")) checks.set(node, { kind: "checksValue", member, node });
    else if (!questions.includes("change"))
      checks.set(node, { kind: "checksState", member, node, tests });
  };
  for (const { node, tests, conditions } of checksOf(member)) {
    add(node, tests, conditions.length > 1);
  }
  // With a store in each of several branches, the tests choose a conversion and refuse nothing.
  const [sink, ...others] = sinks;
  for (const { test, branch } of sink && others.length === 0
    ? conditionsIn(member, sink.node)
    : []) {
    add(branch, [test], true);
  }
  if (sink?.node.type === "AssignmentExpression" && /^(?:\?\?|\|\|)=$/.test(sink.node.operator)) {
    add(sink.node, [sink.node.left], true);
  }
  return [...checks.values()];
}

function isUnchanged({ member, value }: Frame, stored: Node): boolean {
  const { source } = member.owner.file;
  const variable = variableOf(source, resolveAlias(source, stored));
  return (
    variable !== undefined &&
    value.length === 1 &&
    variable.name === value[0] &&
    variable.references.every(({ identifier }) => identifier.parent.type !== "UpdateExpression") &&
    assignedValues(variable).length === 0
  );
}

function isCompound(node: Node): boolean {
  return node.type === "AssignmentExpression" && !/^(?:\?\?|\|\|)?=$/.test(node.operator);
}

/** Nothing depends on a log line, such as the warning of a deprecated setter. */
function isLogging(node: Node): boolean {
  return node.type === "CallExpression" && !!qualifiedCalleeName(node)?.startsWith("console.");
}

const SUBSCRIPTION =
  /^[#_]*(?:add\w*Listener|connect|listen|observe|on|once|subscribe|watch)(?![a-z])/;

/** `value.on(…)`, a callback handed to the value, or the value handed to `listen(…)`. */
function subscribes(frame: Frame, call: Call, sinks: readonly Sink[], { field }: Backing): boolean {
  const { file } = frame.member.owner;
  const isStored = sinks.some(({ node }) => precedes(node, call));
  const places = isStored ? [...frame.value, pathTo(field)] : frame.value;
  const name = calleeName(call) ?? "";
  const path = pathOf(file, call.callee);
  if (places.some((place) => path !== place && isWithin(path ?? "", place))) {
    return SUBSCRIPTION.test(name) && call.arguments.length > 0;
  }
  const [first] = call.arguments;
  return (
    first !== undefined &&
    places.includes(pathOf(file, first) ?? "") &&
    (/^[#_]*(?:listen|observe|subscribe|watch)(?![a-z])/.test(name) ||
      (SUBSCRIPTION.test(name) && call.arguments.some(isFunction)))
  );
}

/** Whether an effect is something done to the value, which even a first value needs. */
export function actsOnValue({ kind }: Effect): boolean {
  return kind === "checksValue" || kind === "converts" || kind === "subscribes";
}
