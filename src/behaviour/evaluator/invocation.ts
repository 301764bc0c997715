import { callGraphOf } from "../../structure/calls.js";
import type { Holder, Member, Name } from "../../structure/model.js";
import { isWrite } from "../../structure/uses.js";
import { type FunctionNode, isEmptyFunction, isFunction } from "../../syntax/nodes.js";
import type { Call, Frame } from "./effects.js";
import { BUDGET, type Machine } from "./machine.js";
import { Kinds } from "./shapes.js";
import { joinDownTo, onward, type State } from "./state.js";
import { argument, creation, selfOf, UNDEFINED, unknown, type Value } from "./values.js";

export type CallSite = Pick<
  Call,
  "args" | "frame" | "isForEffect" | "name" | "node" | "path" | "receiver" | "target"
>;

export function recordCall(
  state: State,
  site: CallSite,
  how: Call["how"],
  callee?: Member,
  reachesObject = false,
): void {
  const { node, frame, target, path, name, receiver, args, isForEffect } = site;
  const { isDeferred } = state;
  // Spelled out, since a spread here was the evaluator's largest single cost.
  state.effects.push({
    kind: "call",
    node,
    frame,
    isCertain: true,
    isDeferred,
    target,
    path,
    name,
    receiver,
    args,
    callee,
    how,
    isForEffect,
    reachesObject,
  });
}

/** Runs the code of a frame. The ways that return or throw keep their exit. */
export function enter(
  machine: Machine,
  args: readonly Value[],
  start: State,
  frame: Frame,
): State[] {
  const { code } = frame;
  if (!isFunction(code)) return machine.run(code, start, frame);
  const all = frame.file.source.scopeManager?.acquire(code, true)?.set.get("arguments");
  if (all?.references.length)
    start.locals.set(all, unknown(args.length > 0 || frame.caller ? args : [argument(0)]));
  let states = [start];
  const parameters = code.params.filter((one) => one.type !== "Identifier" || one.name !== "this");
  for (const [index, parameter] of parameters.entries()) {
    const isRest = parameter.type === "RestElement";
    const value = isRest ? creation(parameter, Kinds.array, args.slice(index)) : args[index];
    states = onward(states, (state) => machine.bind(parameter, value ?? UNDEFINED, state, frame));
    states = machine.thin(states, frame);
  }
  return machine.runBody(code.body, states, frame).map((state) => {
    if (!state.exit && code.body.type === "BlockStatement") state.value = UNDEFINED;
    return state;
  });
}

/** Runs a function and comes back. */
export function invoke(
  machine: Machine,
  args: readonly Value[],
  start: State,
  frame: Frame,
): State[] {
  const { code } = frame;
  const isAsync = isFunction(code) && code.async;
  const before = isAsync ? machine.fork(start) : undefined;
  machine.running.add(code);
  const ways = enter(machine, args, start, frame);
  machine.running.delete(code);
  const states = ways.map((state) => {
    if (isAsync || state.exit?.kind === "return") state.exit = undefined;
    if (!before) return state;
    // What comes after an `await` has not happened when the caller goes on.
    const way = state.isDeferred
      ? Object.assign(machine.fork(before), { effects: state.effects })
      : state;
    way.value = creation(code, Kinds.plainObject, args);
    return way;
  });
  const failures = states.filter(({ exit }) => exit);
  const going = states.filter(({ exit }) => !exit);
  return [...joinDownTo(BUDGET.innerWays, failures), ...machine.thin(going, frame)];
}

/** Whether a function is within the budget. An empty one is a hook, which other code fills in. */
export function canFollow(machine: Machine, fn: FunctionNode, frame: Frame): boolean {
  const { range, generator } = fn;
  const isSmall = range[1] - range[0] <= BUDGET.size;
  return (
    !generator &&
    !isEmptyFunction(fn) &&
    isSmall &&
    frame.depth < BUDGET.depth &&
    machine.hasTimeForDetail
  );
}

export function frameFor(
  { frame: caller, node: site, isForEffect: isResultUnused }: CallSite,
  { code, file, member, self }: Pick<Frame, "code" | "file" | "member" | "self">,
): Frame {
  const id = `${caller.id}/${site.range[0]}-${site.range[1]}`;
  return { id, code, member, file, caller, site, depth: caller.depth + 1, self, isResultUnused };
}

/** The frame in which to run a function that the run has made, unless it is running already. */
export function closureFrame(
  machine: Machine,
  fn: Value,
  isResultUnused: boolean,
): Frame | undefined {
  const home = machine.closures.get(fn.id);
  if (!home || fn.kind !== "creation" || !isFunction(fn.node) || fn.node.generator)
    return undefined;
  if (machine.running.has(fn.node)) return undefined;
  const self = fn.node.type === "ArrowFunctionExpression" ? home.self : undefined;
  return { ...home, code: fn.node, self, isResultUnused };
}

/** Runs a method or an accessor of the object. */
export function callMember(
  machine: Machine,
  member: Member,
  site: CallSite,
  state: State,
): State[] {
  const { fn, owner, isStatic } = member;
  const isRecursive = fn !== undefined && machine.running.has(fn);
  if (fn && !isRecursive && canFollow(machine, fn, site.frame)) {
    recordCall(state, site, "followed", member);
    const callee = { code: fn, file: owner.file, member, self: selfOf(isStatic) };
    return invoke(machine, site.args, state, frameFor(site, callee));
  }
  recordCall(state, site, isRecursive ? "recursive" : "unseen", member, !fn);
  state.forget((name) => mayWrite(machine.holder, member, name));
  return state.give(unknown([selfOf(isStatic), ...site.args]));
}

/** Whether running a member may write a place, going by the uses in its code and its callees'. */
export function mayWrite(holder: Holder, member: Member, name: Name): boolean {
  const graph = callGraphOf(holder);
  return [holder, member.owner].some((one) =>
    one.usesOf(name).some((use) => isWrite(use) && graph.reaches(member, use.within)),
  );
}
