import {
  type Call,
  calleeName,
  consumerOf,
  isForEffect,
  isFunction,
  keyOf,
  type Node,
  qualifiedCalleeName,
  unwrap,
} from "../../syntax/nodes.js";
import { invokesFunction } from "../../vocabulary/built-ins.js";
import { read, write } from "./access.js";
import { functionOf } from "./constants.js";
import type { Frame } from "./effects.js";
import {
  callMember,
  type CallSite,
  canFollow,
  closureFrame,
  frameFor,
  invoke,
  recordCall,
} from "./invocation.js";
import { resultByName, resultOnConstants } from "./known-functions.js";
import {
  locate,
  type Location,
  locationOfUse,
  memberOf,
  methodAt,
  ownUseAt,
  pastAbsence,
  pathAt,
} from "./locations.js";
import type { Machine } from "./machine.js";
import { onward, type State } from "./state.js";
import { callUnseen } from "./unseen-calls.js";
import { isSelfValue, selfOf, UNDEFINED, unknown, type Value } from "./values.js";

export function runCall(machine: Machine, node: Call, start: State, frame: Frame): State[] {
  // `levels.set(this, level)` and `this.setLevel(level)` are uses too.
  const use = ownUseAt(machine, node, frame);
  if (use) {
    const location = locationOfUse(machine, use);
    if (use.action === "read") return read(machine, location, start, frame);
    return machine.withValues(
      use.value ? [use.value] : [],
      start,
      frame,
      (state, [value = UNDEFINED]) =>
        write(machine, location, { node, operator: use.operator ?? "=", value }, state, frame),
    );
  }
  const callee = unwrap(node.callee);
  const isBorrowed =
    callee.type === "MemberExpression" &&
    isBorrowing(node, unwrap(callee.object)) &&
    !ownUseAt(machine, callee, frame);
  const target = isBorrowed ? unwrap(callee.object) : callee;
  const withArguments = (
    state: State,
    location: Location | undefined,
    fn: Value | undefined,
  ): State[] =>
    machine.withValues(node.arguments, state, frame, (way, values) => {
      const own = location?.kind === "own" ? location.name : undefined;
      const object = location?.kind === "part" ? location.object : own && selfOf(own.isStatic);
      const isSpread =
        node.arguments.some(({ type }) => type === "SpreadElement") ||
        (isBorrowed && calleeName(node) === "apply");
      const given = isBorrowed ? values.slice(1) : values;
      const site: CallSite = {
        node,
        frame,
        target,
        name: isBorrowed ? nameOf(location) : (nameOf(location) ?? calleeName(node)),
        path: (fn?.kind === "place" ? fn.path : undefined) ?? (location && pathAt(location, way)),
        receiver: isBorrowed ? values[0] : object,
        args: isSpread ? Array.from({ length: MAX_SPREAD }, () => unknown(given)) : given,
        isForEffect: isResultUnused(node, frame),
      };
      return dispatch(machine, node, site, location, fn, way);
    });

  if (target.type !== "Identifier" && target.type !== "MemberExpression") {
    return onward(machine.run(target, start, frame), (state) =>
      withArguments(state, undefined, state.value),
    );
  }
  return locate(machine, target, start, frame, (state, location) => {
    const isMethod = location.kind === "own" && methodAt(machine, location);
    if (isMethod || (location.kind === "part" && !node.optional))
      return withArguments(state, location, undefined);
    return onward(read(machine, location, state, frame), (way) => {
      const fn = way.value;
      return pastAbsence(machine, node, fn, way, frame, (present) =>
        withArguments(present, location, fn),
      );
    });
  });
}

/** `fn.call(self, …)`, where `this.apply(…)` and `Debug.call(() => …)` are methods of that name. */
function isBorrowing(node: Call, fn: Node): boolean {
  const [self] = node.arguments;
  return (
    invokesFunction(calleeName(node)) && fn.type !== "ThisExpression" && !(self && isFunction(self))
  );
}

/** How many parameters a spread argument is taken to fill. */
const MAX_SPREAD = 6;

function nameOf(location: Location | undefined): string | undefined {
  if (location?.kind === "own") return location.name.key;
  if (location?.kind === "part") return location.key;
  return location?.kind === "outer" ? location.name : location?.variable.name;
}

function isResultUnused(node: Call, frame: Frame): boolean {
  const consumer = consumerOf(node);
  const isResult = consumer === frame.code || consumer?.type === "ReturnStatement";
  return isResult ? frame.isResultUnused : isForEffect(node);
}

function dispatch(
  machine: Machine,
  node: Call,
  site: CallSite,
  location: Location | undefined,
  fn: Value | undefined,
  state: State,
): State[] {
  const { frame, args, receiver } = site;
  const method = location?.kind === "own" && isSelfValue(receiver) && methodAt(machine, location);
  if (method) return callMember(machine, method, site, state);
  const closure = fn && closureFrame(machine, fn, site.isForEffect);
  if (closure) return invoke(machine, args, state, closure);
  const code = location?.kind === "outer" ? functionOf(location.variable) : undefined;
  if (code && !machine.running.has(code) && canFollow(machine, code, frame)) {
    recordCall(state, site, "followed");
    const self = code.type === "ArrowFunctionExpression" ? frame.self : (receiver ?? unknown());
    return invoke(
      machine,
      args,
      state,
      frameFor(site, { code, file: frame.file, member: undefined, self }),
    );
  }
  const qualifiedName = qualifiedCalleeName(node) ?? site.name;
  const result =
    resultOnConstants(site, state.known) ??
    resultByName(site.name, qualifiedName, args, state.known);
  if (result) return state.give(result);
  return qualifiedName === "Object.assign" && node.arguments.slice(1).every(isPlainLiteral)
    ? assignAll(machine, node, site, state)
    : callUnseen(machine, node, site, state);
}

function isPlainLiteral(node: Node): boolean {
  return (
    node.type === "ObjectExpression" &&
    node.properties.every((one) => one.type === "Property" && !one.computed)
  );
}

/** `Object.assign(target, { a, b })` is a write of each. */
function assignAll(machine: Machine, node: Call, { args, frame }: CallSite, start: State): State[] {
  const [target = UNDEFINED] = args;
  let states = [start];
  for (const [index, literal] of node.arguments.entries()) {
    for (const property of index > 0 && literal.type === "ObjectExpression"
      ? literal.properties
      : []) {
      const key = property.type === "Property" ? keyOf(property.key, false) : undefined;
      const from = memberOf(machine, args[index] ?? UNDEFINED, key, literal);
      const to = memberOf(machine, target, key, property);
      states = onward(
        onward(states, (state) => read(machine, from, state, frame)),
        (state) =>
          write(machine, to, { node: property, operator: "=", value: state.value }, state, frame),
      );
      states = machine.thin(states, frame);
    }
  }
  return onward(states, (state) => state.give(target));
}
