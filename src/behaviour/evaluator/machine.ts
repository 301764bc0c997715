import type { Holder } from "../../structure/model.js";
import type { Node } from "../../syntax/nodes.js";
import type { Frame } from "./effects.js";
import { joinDownTo, onward, type State } from "./state.js";
import type { Value } from "./values.js";

/** The limits of one run. They are stated in docs/how-it-works.md. */
export const BUDGET = {
  /** Past this many steps, no further call is followed, and few ways are kept apart. */
  detail: 1200,
  /** Past this many, the answer is "cannot tell". */
  steps: 40_000,
  /** The same for expressions and statements inside each other. */
  nesting: 250,
  /** How many calls deep the evaluator goes. */
  depth: 4,
  /** How many characters a function may have to be followed. */
  size: 4000,
  /** How many ways are kept apart in the member itself, and in what it calls. */
  ways: 16,
  innerWays: 6,
};

export class OverBudget extends Error {}

/** The state just before a watched use, and for a write its value. */
export interface Visit {
  readonly state: State;
  readonly value: Value;
}

type Visits = Map<Node, Visit[]>;
type Functions = Set<Node>;

/** What each kind of node does. */
export interface Language {
  run(machine: Machine, node: Node, state: State, frame: Frame): State[];
  runBlock(machine: Machine, statements: readonly Node[], states: State[], frame: Frame): State[];
  bind(machine: Machine, pattern: Node, value: Value, state: State, frame: Frame): State[];
}

/** One run: its budget, and the steps that all kinds of code are made of. */
export class Machine {
  readonly visits: Visits = new Map();
  /** By id, the frame that each function was made in. */
  readonly closures = new Map<string, Frame>();
  readonly running: Functions = new Set();
  #steps = 0;
  #nesting = 0;

  constructor(
    readonly holder: Holder,
    /** The code that the run starts with. */
    readonly root: Node,
    private readonly language: Language,
    private readonly watches: ((node: Node) => boolean) | undefined,
  ) {}

  get hasTimeForDetail(): boolean {
    return this.#steps < BUDGET.detail;
  }

  /** Runs an expression or a statement, and gives the ways that it can go. */
  run(node: Node, state: State, frame: Frame): State[] {
    if (++this.#steps > BUDGET.steps || ++this.#nesting > BUDGET.nesting) throw new OverBudget();
    const states = this.language.run(this, node, state, frame);
    this.#nesting--;
    return states;
  }

  /** Runs the body of a function, on the ways that its parameters have opened. */
  runBody(body: Node, states: State[], frame: Frame): State[] {
    return body.type === "BlockStatement"
      ? this.language.runBlock(this, body.body, states, frame)
      : this.runAll([body], states, frame);
  }

  /** Gives a value to a name, a member or a pattern. */
  bind(pattern: Node, value: Value, state: State, frame: Frame): State[] {
    return this.language.bind(this, pattern, value, state, frame);
  }

  /** Runs some code one after the other. */
  runAll(nodes: readonly Node[], start: State[], frame: Frame): State[] {
    let states = start;
    for (const node of nodes) {
      states = this.thin(
        onward(states, (state) => this.run(node, state, frame)),
        frame,
      );
    }
    return states;
  }

  /** Runs expressions, and goes on with their values. */
  withValues(
    nodes: readonly Node[],
    start: State,
    frame: Frame,
    next: (state: State, values: Value[]) => State[],
  ): State[] {
    const height = start.stack.length;
    let states = [start];
    for (const node of nodes) {
      states = onward(states, (state) => this.run(node, state, frame));
      for (const state of states) if (!state.exit) state.stack.push(state.value);
      states = this.thin(states, frame);
    }
    for (const state of states) if (state.exit) state.stack.splice(height);
    return onward(states, (state) => next(state, state.stack.splice(height)));
  }

  fork(state: State): State {
    // A long way takes longer to copy.
    this.#steps += state.effects.length >> 4;
    return state.fork();
  }

  /** Sends a way down the arm that a value chooses, or down both. */
  branch(
    value: Value,
    node: Node,
    state: State,
    frame: Frame,
    next: (state: State, outcome: boolean) => State[],
  ): State[] {
    const truth = state.known.truthOf(value);
    const isForced = truth !== undefined;
    const take = (way: State, outcome: boolean): State[] => {
      const { isDeferred } = way;
      if (!isForced) way.known.assume(value, outcome);
      way.effects.push({
        kind: "test",
        node,
        frame,
        value,
        outcome,
        isForced,
        isCertain: true,
        isDeferred,
      });
      return next(way, outcome);
    };
    return isForced ? take(state, truth) : take(this.fork(state), true).concat(take(state, false));
  }

  /** Keeps the number of ways within the budget. */
  thin(states: State[], { depth }: Frame): State[] {
    const ways = depth === 0 ? BUDGET.ways : BUDGET.innerWays;
    const limit = this.hasTimeForDetail ? ways : depth === 0 ? 2 : 1;
    if (states.length <= limit) return states;
    const going = states.filter(({ exit }) => !exit);
    return [...states.filter(({ exit }) => exit), ...joinDownTo(limit, going)];
  }

  visit(node: Node, state: State, frame: Frame, value: Value): void {
    if (frame.depth > 0 || state.isDeferred || !this.watches?.(node)) return;
    const visits = this.visits.get(node) ?? [];
    visits.push({ state: this.fork(state), value });
    this.visits.set(node, visits);
  }
}
