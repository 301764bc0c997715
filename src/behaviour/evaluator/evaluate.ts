import { memoize } from "../../memoize.js";
import { codeOf } from "../../structure/members.js";
import type { FileModel, Holder, Member } from "../../structure/model.js";
import { type FunctionNode, isFunction, type Node, parameterName } from "../../syntax/nodes.js";
import type { Effect, Frame } from "./effects.js";
import { enter } from "./invocation.js";
import { BUDGET, Machine, OverBudget, type Visit } from "./machine.js";
import { bind } from "./patterns.js";
import { Kinds, kindsOfType, ofKinds } from "./shapes.js";
import { joinDownTo, State } from "./state.js";
import { runBlock, runNode } from "./statements.js";
import { argument, selfOf, type Value } from "./values.js";

/** What is known when a run starts. */
export interface Start {
  /** By default, any values that the annotations allow. */
  readonly args?: readonly Value[];
  /** By default nothing is known. The state of an ending, or of a visit, goes on from there. */
  readonly state?: State | undefined;
  /** The holder of the object, where that is a subclass of the member's. */
  readonly holder?: Holder;
  /** A function inside the member, to run in its place. */
  readonly code?: Node | undefined;
  /** Picks the member's own reads (by their node) and writes (by their assignment) to keep visits of. */
  readonly watches?: (node: Node) => boolean;
}

/** One way in which a member can end. */
export interface Ending {
  readonly kind: "returns" | "throws";
  /** The `return`, or what throws; none at the end of the code. */
  readonly node: Node | undefined;
  /** What is returned or thrown. */
  readonly value: Value;
  /** In the order in which they happen. */
  readonly effects: readonly Effect[];
  readonly state: State;
}

export interface Run {
  /** Every real run goes one of these ways, unless unseen code throws or changes the object. */
  readonly endings: readonly Ending[];
  readonly visits: ReadonlyMap<Node, readonly Visit[]>;
}

const LANGUAGE = { run: runNode, runBlock, bind };

/** Runs a member on paper. `undefined` means "cannot tell": it has no code, or is over the budget. */
export function evaluate(member: Member, start: Start = {}): Run | undefined {
  const code = start.code ?? codeOf(member);
  if (!code) return undefined;
  const isOwnThis = code === codeOf(member) || code.type === "ArrowFunctionExpression";
  const self = isOwnThis ? selfOf(member.isStatic) : undefined;
  return runCode(
    { code, member, file: member.owner.file, self },
    start.holder ?? member.owner,
    start,
  );
}

/** Runs a function that is no member, and has to do with the objects of a holder. */
export function evaluateFunction(
  code: FunctionNode,
  file: FileModel,
  holder: Holder,
  start: Pick<Start, "watches">,
): Run | undefined {
  return runCode({ code, member: undefined, file, self: undefined }, holder, start);
}

function runCode(
  { code, file, member, self }: Pick<Frame, "code" | "file" | "member" | "self">,
  holder: Holder,
  start: Start,
): Run | undefined {
  const frame: Frame = {
    id: "",
    code,
    member,
    file,
    caller: undefined,
    site: undefined,
    depth: 0,
    self,
    isResultUnused: member?.kind !== "getter",
  };
  const machine = new Machine(holder, code, LANGUAGE, start.watches);
  machine.running.add(code);
  const state = Object.assign(start.state?.fork() ?? new State(), {
    effects: [],
    stack: [],
    exit: undefined,
    isDeferred: false,
  });
  state.locals.clear();
  try {
    const states = enter(machine, start.args ?? declaredArguments(code), state, frame);
    const endings = (["returns", "throws"] as const).flatMap((kind) => {
      const ways = states.filter(({ exit }) => (exit?.kind === "throw") === (kind === "throws"));
      return joinDownTo(2 * BUDGET.ways, ways).map((way): Ending => ({
        kind,
        node: way.exit?.node,
        value: way.value,
        effects: way.effects,
        state: way,
      }));
    });
    return { endings, visits: machine.visits };
  } catch (error) {
    if (error instanceof OverBudget) return undefined;
    throw error;
  }
}

function declaredArguments(code: Node): Value[] {
  const parameters = isFunction(code) ? code.params : [];
  return parameters
    .filter((one) => parameterName(one)?.name !== "this")
    .map((parameter, index) => {
      const name = parameterName(parameter);
      const isOptional = !!name?.optional || name?.parent.type === "AssignmentPattern";
      const kinds = kindsOfType(name?.typeAnnotation?.typeAnnotation);
      return argument(index, ofKinds(kinds | (isOptional ? Kinds.undefined : 0)));
    });
}

/** The run of a member of which nothing is known, not even the types of its arguments. */
export const runOf = memoize((member: Member): Run | undefined =>
  evaluate(member, { args: (member.fn?.params ?? []).map((_, index) => argument(index)) }),
);
