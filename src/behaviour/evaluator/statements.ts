import type { TSESTree } from "@typescript-eslint/utils";
import type { Node } from "../../syntax/nodes.js";
import { lookUp, variableOf } from "../../syntax/source.js";
import { elementsListedIn } from "./access.js";
import { test } from "./conditions.js";
import type { Frame } from "./effects.js";
import { runExpression } from "./expressions.js";
import type { Machine } from "./machine.js";
import { binary } from "./operators.js";
import { repeat } from "./repetition.js";
import { type Exit, joinDownTo, onward, type State } from "./state.js";
import { elementOf, iterated } from "./unseen-calls.js";
import { operatorOf, UNDEFINED, unknown } from "./values.js";

export function runNode(machine: Machine, node: Node, start: State, frame: Frame): State[] {
  switch (node.type) {
    case "ExpressionStatement":
      return machine.run(node.expression, start, frame);
    case "BlockStatement":
    case "StaticBlock":
      return runBlock(machine, node.body, [start], frame);
    case "VariableDeclaration":
      return machine.runAll(node.declarations, [start], frame);
    case "VariableDeclarator":
      if (!node.init && node.parent.kind === "var") return declare(node.id, start, frame);
      return onward(
        node.init ? machine.run(node.init, start, frame) : start.give(UNDEFINED),
        (state) => machine.bind(node.id, state.value, state, frame),
      );
    case "ReturnStatement":
    case "ThrowStatement": {
      const exit: Exit = { kind: node.type === "ReturnStatement" ? "return" : "throw", node };
      return onward(
        node.argument ? machine.run(node.argument, start, frame) : start.give(UNDEFINED),
        (state) => state.leave(exit),
      );
    }
    case "BreakStatement":
    case "ContinueStatement":
      return start.leave({
        kind: node.type === "BreakStatement" ? "break" : "continue",
        node,
        label: node.label?.name,
      });
    case "LabeledStatement":
      return land(machine.run(node.body, start, frame), ({ label }) => label === node.label.name);
    case "IfStatement":
      return test(machine, node.test, start, frame, (state, outcome) => {
        const arm = outcome ? node.consequent : node.alternate;
        return arm ? machine.run(arm, state, frame) : [state];
      });
    case "SwitchStatement":
      return runSwitch(machine, node, start, frame);
    case "TryStatement":
      return runTry(machine, node, start, frame);
    case "DoWhileStatement":
    case "ForInStatement":
    case "ForOfStatement":
    case "ForStatement":
    case "WhileStatement":
      return runLoop(machine, node, start, frame);
    case "ClassDeclaration":
    case "FunctionDeclaration":
      return [start];
    default:
      return runExpression(machine, node, start, frame);
  }
}

/** `var x;` keeps what the variable has. */
function declare(name: Node, state: State, { file }: Frame): State[] {
  const variable = variableOf(file.source, name);
  if (variable && !state.locals.has(variable)) state.locals.set(variable, UNDEFINED);
  return [state];
}

/** All ways take each statement before any takes the next, so that they share the budget. */
export function runBlock(
  machine: Machine,
  statements: readonly Node[],
  states: State[],
  frame: Frame,
): State[] {
  for (const state of states) if (!state.exit) hoistFunctions(machine, statements, state, frame);
  return machine.runAll(statements, states, frame);
}

function hoistFunctions(
  machine: Machine,
  statements: readonly Node[],
  state: State,
  frame: Frame,
): void {
  for (const node of statements) {
    const variable =
      node.type === "FunctionDeclaration" &&
      node.id &&
      lookUp(frame.file.source, node.id.name, node.parent);
    if (!variable) continue;
    runExpression(machine, node, state, frame);
    state.locals.set(variable, state.value);
  }
}

/** Lets the ways that jump here go on. */
function land(states: State[], isTarget: (exit: Exit) => boolean): State[] {
  for (const state of states) if (state.exit && isTarget(state.exit)) state.exit = undefined;
  return states;
}

function isPlainBreak({ kind, label }: Exit): boolean {
  return kind === "break" && label === undefined;
}

function runSwitch(
  machine: Machine,
  node: TSESTree.SwitchStatement,
  start: State,
  frame: Frame,
): State[] {
  return onward(machine.run(node.discriminant, start, frame), (decided) => {
    const subject = decided.value;
    const entries = new Map<Node, State[]>();
    let unmatched = [decided];
    for (const clause of node.cases) {
      const { test: label } = clause;
      if (!label) continue;
      const matched: State[] = [];
      entries.set(clause, matched);
      unmatched = onward(machine.runAll([label], unmatched, frame), (state) =>
        machine.branch(
          binary("===", subject, state.value, state.known),
          label,
          state,
          frame,
          (way, isMatch) => {
            if (isMatch) matched.push(way);
            return isMatch ? [] : [way];
          },
        ),
      );
    }
    let states: State[] = [];
    for (const clause of node.cases) {
      const entering = clause.test ? (entries.get(clause) ?? []) : unmatched.splice(0);
      states = machine.runAll(clause.consequent, [...states, ...entering], frame);
    }
    return land([...states, ...unmatched], isPlainBreak);
  });
}

function runTry(
  machine: Machine,
  { block, handler, finalizer }: TSESTree.TryStatement,
  start: State,
  frame: Frame,
): State[] {
  const before = handler && machine.fork(start);
  let states = machine.run(block, start, frame);
  if (before) {
    const isThrown = ({ exit }: State): boolean => exit?.kind === "throw";
    const passed = states.filter((state) => !isThrown(state));
    // Anything in the block may throw, at any point.
    const midway = passed.length > 0 ? [before, ...passed.map((state) => machine.fork(state))] : [];
    const caught = [...states.filter(isThrown), ...joinDownTo(1, midway).map(withDoubt)];
    states = passed.concat(
      onward(
        land(caught, () => true),
        (state) =>
          onward(
            handler.param ? machine.bind(handler.param, unknown(), state, frame) : [state],
            (way) => machine.run(handler.body, way, frame),
          ),
      ),
    );
  }
  if (!finalizer) return states;
  return states.flatMap((state) => {
    const { exit, value } = state;
    state.exit = undefined;
    return onward(machine.run(finalizer, state, frame), (way) => [
      Object.assign(way, { exit, value }),
    ]);
  });
}

/** A block that is broken off may have left its places with any of the values that it gave them. */
function withDoubt(state: State): State {
  state.cells.forEach((cell, id) => {
    if (operatorOf(cell.value) === "either")
      state.cells.set(id, { ...cell, value: unknown([cell.value]) });
  });
  return state;
}

type Loop =
  | TSESTree.DoWhileStatement
  | TSESTree.ForInStatement
  | TSESTree.ForOfStatement
  | TSESTree.ForStatement
  | TSESTree.WhileStatement;

function runLoop(machine: Machine, node: Loop, start: State, frame: Frame): State[] {
  const label = node.parent.type === "LabeledStatement" ? node.parent.label.name : undefined;
  const continues = (exit: Exit): boolean =>
    exit.kind === "continue" && (exit.label ?? label) === label;
  const body = (state: State): State[] => {
    const states = land(machine.run(node.body, state, frame), continues);
    return "update" in node && node.update ? machine.runAll([node.update], states, frame) : states;
  };
  const head = "right" in node ? node.right : "init" in node ? node.init : undefined;
  const entered = head
    ? machine.run(head, start, frame)
    : node.type === "DoWhileStatement"
      ? body(start)
      : [start];
  const states = onward(entered, (before) => {
    const collection = before.value;
    if ("right" in node && elementsListedIn(collection, before)?.length === 0) return [before];
    return repeat(machine, before, (state) => {
      if (!("right" in node)) {
        return node.test
          ? test(machine, node.test, state, frame, (way, goesOn) => (goesOn ? body(way) : [way]))
          : body(state);
      }
      const element =
        node.type === "ForOfStatement"
          ? elementOf(iterated(collection, node.right, frame), state)
          : unknown([collection]);
      return onward(machine.bind(node.left, element, state, frame), body);
    });
  });
  return land(states, isPlainBreak);
}
