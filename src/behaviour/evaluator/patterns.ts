import { keyOf, type Node, unwrap } from "../../syntax/nodes.js";
import { elementsListedIn, read, write } from "./access.js";
import type { Frame } from "./effects.js";
import { locate, locationOfUse, memberOf, ownUseAt } from "./locations.js";
import type { Machine } from "./machine.js";
import { Kinds } from "./shapes.js";
import { onward, type State } from "./state.js";
import { elementOf } from "./unseen-calls.js";
import { creation, kindTest, UNDEFINED, type Value } from "./values.js";

/** Gives a value to a parameter, to the left of `=`, or to a part of either. */
export function bind(
  machine: Machine,
  pattern: Node,
  value: Value,
  start: State,
  frame: Frame,
): State[] {
  const node = unwrap(pattern);
  switch (node.type) {
    case "TSParameterProperty":
      return bind(machine, node.parameter, value, start, frame);
    case "RestElement":
      return bind(machine, node.argument, value, start, frame);
    case "VariableDeclaration":
      return node.declarations.flatMap(({ id }) => bind(machine, id, value, start, frame));
    case "AssignmentPattern":
      return machine.branch(
        kindTest(value, Kinds.undefined),
        node,
        start,
        frame,
        (state, isMissing) =>
          onward(isMissing ? machine.run(node.right, state, frame) : state.give(value), (way) =>
            bind(machine, node.left, way.value, way, frame),
          ),
      );
    case "ArrayPattern":
    case "ObjectPattern": {
      if (start.known.is(value, Kinds.nullish)) return start.leave({ kind: "throw", node });
      let states = [start];
      const listed = node.type === "ArrayPattern" ? elementsListedIn(value, start) : undefined;
      for (const [index, part] of (node.type === "ArrayPattern"
        ? node.elements
        : node.properties
      ).entries()) {
        if (!part) continue;
        const next = (state: State): State[] =>
          listed && part.type !== "RestElement"
            ? bind(machine, part, listed[index] ?? UNDEFINED, state, frame)
            : bindPart(machine, part, value, state, frame);
        states = machine.thin(onward(states, next), frame);
      }
      return states;
    }
    default:
      return locate(machine, node, start, frame, (state, location) =>
        write(machine, location, { node: pattern, operator: "=", value }, state, frame),
      );
  }
}

function bindPart(machine: Machine, part: Node, whole: Value, start: State, frame: Frame): State[] {
  if (part.type === "RestElement")
    return bind(machine, part, creation(part, Kinds.object, [whole]), start, frame);
  if (part.type !== "Property") return bind(machine, part, elementOf(whole, start), start, frame);
  const use = ownUseAt(machine, part, frame);
  const location = use
    ? locationOfUse(machine, use)
    : memberOf(machine, whole, keyOf(part.key, part.computed), part);
  return onward(read(machine, location, start, frame), (state) =>
    bind(machine, part.value, state.value, state, frame),
  );
}
