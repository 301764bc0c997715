import { isInvoked } from "../../structure/body.js";
import { collectionKindOf } from "../../structure/collections.js";
import type { Member } from "../../structure/model.js";
import { pathTo } from "../../structure/paths.js";
import type { Call, Node } from "../../syntax/nodes.js";
import { folds, isMutatorName, iterates } from "../../vocabulary/built-ins.js";
import { unsubscribes } from "../../vocabulary/effects.js";
import { varies } from "../../vocabulary/functions.js";
import { elementsListedIn } from "./access.js";
import type { Frame } from "./effects.js";
import { callMember, type CallSite, closureFrame, invoke, recordCall } from "./invocation.js";
import type { Machine } from "./machine.js";
import { defer, repeat } from "./repetition.js";
import { onward, type State } from "./state.js";
import {
  computed,
  freshId,
  idOf,
  isSelfValue,
  operatorOf,
  place,
  selfOf,
  unknown,
  type Value,
} from "./values.js";

/** Code that cannot be seen may run its callbacks and change new objects, and is trusted with the rest. */
export function callUnseen(machine: Machine, node: Call, site: CallSite, start: State): State[] {
  const { args, receiver, name = "", path, frame } = site;
  const inputs = receiver ? [receiver, ...args] : args;
  recordCall(
    start,
    site,
    "unseen",
    undefined,
    node.callee.type === "Super" || inputs.some(isSelfValue),
  );
  const runsNoCallback =
    unsubscribes(name) || (iterates(name) && elementsListedIn(receiver, start)?.length === 0);
  const changes = isMutatorName(name);
  // The same question gets the same answer.
  const isQuestion = !changes && !varies(name) && inputs.some(({ kind }) => kind !== "constant");
  const id = isQuestion
    ? idOf(`${path ?? ""} ${receiver ? start.versionOf(receiver) : ""} ${name}`, args)
    : freshId();
  const result = computed(`${name}()`, inputs, undefined, id);
  for (const input of inputs) {
    if (input.kind === "creation" || (changes && input === receiver && !isSelfValue(input)))
      start.touch(input);
  }
  if (runsNoCallback) return start.give(result);
  let states = [start];
  for (const [index, argument] of args.entries()) {
    const closure = closureFrame(machine, argument, name === "forEach" || site.isForEffect);
    const written = node.arguments[index];
    const runsNow = written !== undefined && isInvoked(frame.file, written);
    const element = (state: State): Value => elementOf(runsNow ? receiver : undefined, state);
    const run = (state: State): State[] => {
      const given = folds(name)
        ? [
            computed("accumulator", [args[1] ?? element(state)], undefined, freshId()),
            element(state),
          ]
        : [element(state), unknown()];
      if (closure) return invoke(machine, [...given, unknown(), unknown()], state, closure);
      return handOver(machine, argument, site, element(state), state);
    };
    if (!closure && !methodIn(machine, argument)) continue;
    states = onward(states, (state) => {
      if (runsNow) return repeat(machine, state, run);
      if (machine.hasTimeForDetail) defer(machine, state, run);
      return [state];
    });
  }
  return onward(states, (state) => state.give(result));
}

/** Any one element of a collection. */
export function elementOf(collection: Value | undefined, state: State): Value {
  const path = collection && state.pathOf(collection);
  const inputs = collection ? [collection] : [];
  return path
    ? place(`${path}.[]`, freshId(), undefined, inputs)
    : computed(".[]", inputs, undefined, freshId());
}

/** What a loop or a spread goes through. For a map, that is new pairs. */
export function iterated(collection: Value, node: Node, { file }: Frame): Value {
  return collectionKindOf(file, node) === "map" ? computed("entries()", [collection]) : collection;
}

/** The method in `this.draw` or `this.draw.bind(this)`, handed on as a callback. */
function methodIn(machine: Machine, value: Value): Member | undefined {
  const method = operatorOf(value) === "bind()" ? value.inputs[0] : value;
  if (method?.kind !== "place" || !method.path.startsWith("this.")) return undefined;
  const slot = machine.holder.find({
    key: method.path.slice("this.".length),
    isStatic: method.id.startsWith("static"),
  });
  return slot?.kind !== "property" && slot?.fn ? slot : undefined;
}

/** A method that is run later is noted, and not followed: it is mostly a listener. */
function handOver(
  machine: Machine,
  value: Value,
  site: CallSite,
  element: Value,
  state: State,
): State[] {
  const method = methodIn(machine, value);
  if (!method) return [state];
  const call = {
    ...site,
    name: method.key,
    path: pathTo(method),
    receiver: selfOf(method.isStatic),
    args: [element, unknown(), unknown()],
  };
  if (!state.isDeferred) return callMember(machine, method, call, state);
  recordCall(state, call, "unseen", method);
  return [state];
}
