import type { TSESTree } from "@typescript-eslint/utils";
import { shortCircuit } from "../../syntax/flow.js";
import { keyOf, type Node, templateOf, unwrap } from "../../syntax/nodes.js";
import { childrenOf, textOf } from "../../syntax/source.js";
import { constantOf } from "../../syntax/values.js";
import { read, setPart, write } from "./access.js";
import { runCall } from "./calls.js";
import { goOnFrom, test } from "./conditions.js";
import type { Frame } from "./effects.js";
import { locate, thisAt } from "./locations.js";
import type { Machine } from "./machine.js";
import { binary, unary } from "./operators.js";
import { Kinds, ofKinds } from "./shapes.js";
import { onward, type State } from "./state.js";
import { iterated } from "./unseen-calls.js";
import { computed, constant, creation, UNDEFINED, unknown, type Value } from "./values.js";

export function runExpression(
  machine: Machine,
  expression: Node,
  start: State,
  frame: Frame,
): State[] {
  const node = unwrap(expression);
  const literal = constantOf(node);
  if (literal) return start.give(constant(literal.value));
  const from = (parts: readonly Node[], make: (values: Value[], state: State) => Value): State[] =>
    machine.withValues(parts, start, frame, (state, values) => state.give(make(values, state)));

  switch (node.type) {
    case "Identifier":
    case "MemberExpression":
      return locate(machine, node, start, frame, (state, location) =>
        read(machine, location, state, frame),
      );
    case "ThisExpression":
      return start.give(thisAt(node, frame));
    case "CallExpression":
      return runCall(machine, node, start, frame);
    case "AssignmentExpression":
      return assign(machine, node, start, frame);
    case "UpdateExpression":
      return count(machine, node, start, frame);
    case "UnaryExpression":
      if (node.operator === "delete") return remove(machine, node, start, frame);
      return from([node.argument], ([operand = UNDEFINED], { known }) =>
        unary(node.operator, operand, known),
      );
    case "BinaryExpression":
      // `x !== x` asks for `NaN`.
      if (isSameName(node, frame))
        return from([node.left], (values) => computed("isNaN()", values));
      return from([node.left, node.right], ([left = UNDEFINED, right = UNDEFINED], { known }) =>
        binary(node.operator, left, right, known),
      );
    case "LogicalExpression":
      return onward(machine.run(node.left, start, frame), (state) =>
        goOnFrom(machine, node, state, frame, (way) => machine.run(node.right, way, frame)),
      );
    case "ConditionalExpression":
      return test(machine, node.test, start, frame, (state, outcome) =>
        machine.run(outcome ? node.consequent : node.alternate, state, frame),
      );
    case "SequenceExpression":
      return machine.runAll(node.expressions, [start], frame);
    case "TemplateLiteral": {
      const kinds = node.quasis.some(({ value }) => value.cooked) ? Kinds.text : Kinds.string;
      return from(node.expressions, (values) => computed(templateOf(node), values, ofKinds(kinds)));
    }
    case "ArrayExpression":
      return from(
        node.elements.filter((one) => one !== null),
        (values) => creation(node, Kinds.array, values),
      );
    case "ObjectExpression":
      return from(
        node.properties.map((one) => (one.type === "Property" ? one.value : one)),
        (values, state) => objectOf(node, values, state),
      );
    case "NewExpression":
      return from(node.arguments, (values) => creation(node, Kinds.object, values));
    case "ArrowFunctionExpression":
    case "ClassExpression":
    case "FunctionDeclaration":
    case "FunctionExpression": {
      const made = creation(node, Kinds.function);
      machine.closures.set(made.id, frame);
      return start.give(made);
    }
    case "Literal":
      return start.give(creation(node, Kinds.plainObject));
    case "SpreadElement":
      return from([node.argument], ([all = UNDEFINED]) =>
        computed("...", [iterated(all, node.argument, frame)]),
      );
    case "AwaitExpression":
    case "YieldExpression":
      return from(node.argument ? [node.argument] : [], (values, state) => {
        state.forgetAll();
        state.isDeferred ||= frame.code !== machine.root;
        return unknown(values);
      });
    default:
      // JSX, a tagged template, or a node of some other language.
      return from(node.type.startsWith("TS") ? [] : childrenOf(frame.file.source, node), (values) =>
        unknown(values),
      );
  }
}

function isSameName(
  { left, right, operator }: TSESTree.BinaryExpression,
  { file }: Frame,
): boolean {
  return (
    operator.endsWith("==") &&
    left.type === "Identifier" &&
    left.name === textOf(file.source, right)
  );
}

function objectOf(node: TSESTree.ObjectExpression, values: Value[], state: State): Value {
  const object = creation(node, Kinds.plainObject, values);
  for (const [index, property] of node.properties.entries()) {
    const key =
      property.type === "Property" && property.kind === "init"
        ? keyOf(property.key, property.computed)
        : undefined;
    if (key === undefined) state.touch(object);
    else setPart(state, object, key, values[index] ?? UNDEFINED);
  }
  return object;
}

function assign(
  machine: Machine,
  node: TSESTree.AssignmentExpression,
  start: State,
  frame: Frame,
): State[] {
  const { left, right, operator } = node;
  if (left.type === "ArrayPattern" || left.type === "ObjectPattern") {
    return onward(machine.run(right, start, frame), (state) => {
      const { value } = state;
      return onward(machine.bind(left, value, state, frame), (way) => way.give(value));
    });
  }
  return locate(machine, left, start, frame, (located, location) => {
    const store = (state: State, old?: Value): State[] =>
      onward(machine.run(right, state, frame), (way) => {
        const value = old ? binary(operator.slice(0, -1), old, way.value, way.known) : way.value;
        return write(machine, location, { node, operator, value }, way, frame);
      });
    if (operator === "=") return store(located);
    return onward(read(machine, location, located, frame), (state) =>
      shortCircuit(operator)
        ? goOnFrom(machine, node, state, frame, (way) => store(way))
        : store(state, state.value),
    );
  });
}

function count(
  machine: Machine,
  node: TSESTree.UpdateExpression,
  start: State,
  frame: Frame,
): State[] {
  const { operator, prefix } = node;
  return locate(machine, node.argument, start, frame, (located, location) =>
    onward(read(machine, location, located, frame), (state) => {
      const old = state.value;
      const value = binary("-", old, constant(operator === "++" ? -1 : 1), state.known);
      return onward(write(machine, location, { node, operator, value }, state, frame), (way) =>
        way.give(prefix ? value : unary("+", old, way.known)),
      );
    }),
  );
}

function remove(
  machine: Machine,
  node: TSESTree.UnaryExpression,
  start: State,
  frame: Frame,
): State[] {
  const assignment = { node, operator: "delete", value: UNDEFINED };
  return locate(machine, node.argument, start, frame, (state, location) =>
    onward(write(machine, location, assignment, state, frame), (way) => way.give(constant(true))),
  );
}
