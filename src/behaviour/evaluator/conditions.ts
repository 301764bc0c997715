import type { TSESTree } from "@typescript-eslint/utils";
import { shortCircuit } from "../../syntax/flow.js";
import { type Node, unwrap } from "../../syntax/nodes.js";
import type { Frame } from "./effects.js";
import { BUDGET, type Machine, OverBudget } from "./machine.js";
import { Kinds } from "./shapes.js";
import { onward, type State } from "./state.js";
import { kindTest } from "./values.js";

/** Runs a condition, one operand at a time, and goes on with each of its outcomes. */
export function test(
  machine: Machine,
  condition: Node,
  start: State,
  frame: Frame,
  next: (state: State, outcome: boolean) => State[],
): State[] {
  const [passed, failed, left] = decide(machine, condition, [start], frame);
  const go = (states: State[], outcome: boolean): State[] =>
    onward(machine.thin(states, frame), (state) => next(state, outcome));
  return [...left, ...go(passed, true), ...go(failed, false)];
}

type Outcomes = [passed: State[], failed: State[], thrown: State[]];

function decide(
  machine: Machine,
  condition: Node,
  states: State[],
  frame: Frame,
  depth = 0,
): Outcomes {
  const node = unwrap(condition);
  if (depth > BUDGET.nesting) throw new OverBudget();
  if (node.type === "UnaryExpression" && node.operator === "!") {
    const [passed, failed, thrown] = decide(machine, node.argument, states, frame, depth + 1);
    return [failed, passed, thrown];
  }
  if (node.type === "LogicalExpression" && node.operator !== "??") {
    const [passed, failed, thrown] = decide(machine, node.left, states, frame, depth + 1);
    const isAnd = node.operator === "&&";
    const right = decide(
      machine,
      node.right,
      machine.thin(isAnd ? passed : failed, frame),
      frame,
      depth + 1,
    );
    return [
      isAnd ? right[0] : [...passed, ...right[0]],
      isAnd ? [...right[1], ...failed] : right[1],
      [...thrown, ...right[2]],
    ];
  }
  const outcomes: Outcomes = [[], [], []];
  outcomes[2] = onward(
    onward(states, (state) => machine.run(node, state, frame)),
    (state) =>
      machine.branch(state.value, node, state, frame, (way, outcome) => {
        outcomes[outcome ? 0 : 1].push(way);
        return [];
      }),
  );
  return outcomes;
}

/** With the left side of `&&`, `||`, `??` or their assignments as the last result, runs the right. */
export function goOnFrom(
  machine: Machine,
  { left, operator }: TSESTree.AssignmentExpression | TSESTree.LogicalExpression,
  start: State,
  frame: Frame,
  right: (state: State) => State[],
): State[] {
  const when = shortCircuit(operator);
  const tested = when === "nullish" ? kindTest(start.value, Kinds.nullish) : start.value;
  return machine.branch(tested, unwrap(left), start, frame, (state, outcome) =>
    outcome === (when !== "falsy") ? right(state) : [state],
  );
}
