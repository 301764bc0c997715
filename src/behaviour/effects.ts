import { bodyOf, conditionsIn, runsNow } from "../structure/body.js";
import type { Member } from "../structure/model.js";
import type { Backing } from "../structure/pairing.js";
import { isWithin, pathOf, pathTo } from "../structure/paths.js";
import { blockOf, conjunctsOf, finalExit } from "../syntax/flow.js";
import {
  type Call,
  calleeName,
  contains,
  isFunction,
  type Node,
  precedes,
  qualifiedCalleeName,
} from "../syntax/nodes.js";
import { type PresenceTest, presenceTestOf } from "../syntax/presence.js";
import { type Action, actionsOf } from "./actions.js";
import { checksOf, questionsOf } from "./checks.js";
import { type Conversion, conversionIn, type Frame, type Sink } from "./conversion.js";

interface Located {
  readonly member: Member;
  readonly node: Node;
}

export interface SetterAction extends Action {
  readonly followsStore: boolean;
  /** Set for an action on the value that comes in, or on the one that it replaces. */
  readonly subject: "newValue" | "oldValue" | undefined;
  /** The tests of the incoming value that it waits for: `if (value) …`. */
  readonly valueTests: readonly PresenceTest[];
  /** Set where it runs only if the value moves one way: `if (value > this._x) …`. */
  readonly direction: Direction | undefined;
}

export type Direction = "down" | "up";

/** One thing that a setter does beside storing the value. */
export type Effect =
  | (Located & { readonly kind: "checksState" | "checksValue"; readonly tests: readonly Node[] })
  | (Located & { readonly kind: "subscribes" })
  | Conversion
  | SetterAction;

/** What a setter, or a method that stores for it, does around its stores. */
export function effectsIn(frame: Frame, sinks: readonly Sink[], backing: Backing): Effect[] {
  const { member } = frame;
  const checks = checksIn(frame, sinks, backing);
  const conversion = conversionIn(frame, sinks);
  const accounted = new Set([...sinks, ...checks].map(({ node }) => node));
  const actions = actionsOf(member)
    .filter(({ node }) => !accounted.has(node) && runsNow(member, node) && !isLogging(node))
    .filter(({ node }) => !sinks.some((sink) => contains(sink.node, node)));
  const subscriptions = bodyOf(member)
    .calls.filter((call) => runsNow(member, call) && subscribes(frame, call, sinks, backing))
    .map((node): Effect => ({ kind: "subscribes", member, node }));
  return [
    ...checks,
    ...(conversion ? [conversion] : []),
    ...subscriptions,
    ...actions
      .filter(({ node }) => !subscriptions.some((one) => contains(node, one.node)))
      .map((action) => inSetter(action, frame, sinks, backing)),
  ].sort((first, second) => first.node.range[0] - second.node.range[0]);
}

function inSetter(
  action: Action,
  { member, value }: Frame,
  sinks: readonly Sink[],
  { field }: Backing,
): SetterAction {
  const { file } = member.owner;
  const { node, path = "" } = action;
  const followsStore = sinks.some((sink) => precedes(sink.node, node));
  const isOnField = isWithin(path, pathTo(field));
  const isOnNewValue = (isOnField && followsStore) || value.some((name) => isWithin(path, name));
  const subject = isOnNewValue ? "newValue" : isOnField ? "oldValue" : undefined;
  const conditions = conditionsIn(member, node).flatMap(conjunctsOf);
  const isValue = (part: Node): boolean => value.includes(pathOf(file, part) ?? "");
  const valueTests = conditions
    .flatMap((condition) => presenceTestOf(file.source, condition) ?? [])
    .filter((test) => isValue(test.subject));
  const [direction] = conditions.flatMap(({ test, when }): Direction[] => {
    const isOrdering = test.type === "BinaryExpression" && /^[<>]=?$/.test(test.operator);
    if (!isOrdering || (when !== "truthy" && when !== "falsy")) return [];
    const isValueLeft = isValue(test.left);
    const [incoming, old] = isValueLeft ? [test.left, test.right] : [test.right, test.left];
    if (!isValue(incoming) || pathOf(file, old) !== pathTo(field)) return [];
    const isLeftLarger = test.operator.startsWith(">") === (when === "truthy");
    return [isLeftLarger === isValueLeft ? "up" : "down"];
  });
  return { ...action, followsStore, subject, valueTests, direction };
}

function checksIn({ member, value }: Frame, sinks: readonly Sink[], backing: Backing): Effect[] {
  const oldValue = [pathTo(backing.field), pathTo(backing.property)];
  const checks = new Map<Node, Effect>();
  const add = (node: Node, tests: readonly Node[], isGuard: boolean): void => {
    const questions = tests.flatMap((test) =>
      questionsOf(member, test, value, isGuard ? oldValue : []),
    );
    if (checks.has(node)) return;
    if (questions.includes("value")) checks.set(node, { kind: "checksValue", member, node, tests });
    else if (!questions.includes("change"))
      checks.set(node, { kind: "checksState", member, node, tests });
  };
  for (const { node, tests, conditions } of checksOf(member)) {
    // A `default: throw` after the store only marks the end of a `switch`.
    const isExhaustive =
      node.type === "SwitchStatement" && sinks.some((one) => precedes(one.node, node));
    if (!isExhaustive) add(node, tests, conditions.length > 1);
  }
  // With a store in each of several branches, the tests choose a conversion and refuse nothing.
  const [sink, ...others] = sinks;
  for (const { test, branch } of sink && others.length === 0
    ? conditionsIn(member, sink.node)
    : []) {
    if (!isChoice(branch)) add(branch, [test], true);
  }
  if (sink?.node.type === "AssignmentExpression" && /^(?:\?\?|\|\|)=$/.test(sink.node.operator)) {
    add(sink.node, [sink.node.left], true);
  }
  return [...checks.values()];
}

/** An `if` whose arms both get on with the work, so that neither is a refusal. */
function isChoice(branch: Node): boolean {
  if (branch.type !== "IfStatement" || !branch.alternate) return false;
  return [branch.consequent, branch.alternate].every((arm) =>
    blockOf(arm).some(
      (statement) =>
        !finalExit(statement) &&
        !(statement.type === "ExpressionStatement" && isLogging(statement.expression)),
    ),
  );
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
