import type { Member, Name } from "../../structure/model.js";
import { pathTo } from "../../structure/paths.js";
import type { Node } from "../../syntax/nodes.js";
import { isSize } from "../../vocabulary/built-ins.js";
import { constantAt, constantIn, holdsObject, isSelfAlias } from "./constants.js";
import type { Frame } from "./effects.js";
import { callMember, type CallSite, recordCall } from "./invocation.js";
import { type Location, type Part, pathAt } from "./locations.js";
import type { Machine } from "./machine.js";
import { between } from "./operators.js";
import { ANYTHING, Kinds, ofKinds } from "./shapes.js";
import { onward, type State } from "./state.js";
import { computed, constant, place, selfOf, UNDEFINED, unknown, type Value } from "./values.js";

type Lasting = Exclude<Location, { kind: "local" }>;

function ownId({ key, isStatic }: Name): string {
  return `${selfOf(isStatic).id}.${key}`;
}

function cellId(location: Lasting, state: State): string {
  if (location.kind === "own") return ownId(location.name);
  if (location.kind === "outer")
    return `${location.name}@${location.variable?.defs[0]?.name.range[0] ?? ""}`;
  return `${state.versionOf(location.object)}.${location.key ?? `[${location.index?.id ?? ""}]`}`;
}

/** What one of the object's own places holds on a way. */
export function valueIn(state: State, name: Name): Value {
  const id = ownId(name);
  const cell = state.cells.get(id);
  if (cell) return cell.value;
  return place(
    pathTo(name),
    id + (state.gaps.findLast(({ mayWrite }) => mayWrite(name))?.id ?? ""),
  );
}

/** Sets one of the object's own places, as code before the run would have. */
export function setOwn(state: State, name: Name, value: Value): void {
  const id = ownId(name);
  state.cells.set(id, {
    value,
    first: state.cells.get(id)?.first ?? valueIn(state, name),
    own: name,
  });
}

function held(location: Lasting, state: State, { file, self }: Frame): Value {
  if (location.kind === "own") {
    const { slot, name } = location;
    return (slot?.kind === "field" ? constantIn(slot) : undefined) ?? valueIn(state, name);
  }
  const id = cellId(location, state);
  const known = state.cells.get(id)?.value ?? constantAt(file, location.node);
  if (known) return known;
  if (location.kind === "part") return partOf(location, id, state);
  const { name, variable } = location;
  if (self && isSelfAlias(file, variable)) return self;
  return place(name, id, holdsObject(variable) ? ofKinds(Kinds.object) : ANYTHING);
}

/** The elements of an array that the run has written out in full, and that nothing can have changed. */
export function elementsListedIn(
  list: Value | undefined,
  state: State,
): readonly Value[] | undefined {
  if (list?.kind !== "creation" || list.node.type !== "ArrayExpression") return undefined;
  const isWhole = list.node.elements.every((one) => one && one.type !== "SpreadElement");
  const mayHaveChanged =
    state.versions.has(list.id) || (state.homes.has(list.id) && state.gaps.length > 0);
  return isWhole && !mayHaveChanged ? list.inputs : undefined;
}

const SIZE = between(0, Infinity, Kinds.zero | Kinds.nonzero);

function partOf(location: Part & Lasting, id: string, state: State): Value {
  const { object, key, index } = location;
  const literal = object.kind === "creation" && !state.versions.has(object.id) && object.node;
  const isEmptyList = elementsListedIn(object, state)?.length === 0;
  if (key === "length" && (isEmptyList || state.known.is(object, Kinds.emptyText)))
    return constant(0);
  if (literal && key !== undefined && !(key in {}) && listsAllKeys(literal)) return UNDEFINED;
  const shape = isSize(key) && state.known.is(object, Kinds.array | Kinds.string) ? SIZE : ANYTHING;
  const inputs = index ? [object, index] : [object];
  const path = pathAt(location, state);
  return path ? place(path, id, shape, inputs) : computed(`.${key ?? "[]"}`, inputs, shape, id);
}

function listsAllKeys(node: Node): boolean {
  return (
    node.type === "ObjectExpression" &&
    node.properties.every((one) => one.type === "Property" && !one.computed && one.kind === "init")
  );
}

function accessorSite(
  location: Lasting & { kind: "own" },
  node: Node,
  args: Value[],
  frame: Frame,
): CallSite {
  const { name, node: target } = location;
  const [path, receiver] = [pathTo(name), selfOf(name.isStatic)];
  return {
    node,
    target,
    frame,
    path,
    name: name.key,
    receiver,
    args,
    isForEffect: args.length > 0,
  };
}

function halfAt(location: Location, half: "getter" | "setter"): Member | undefined {
  return location.kind === "own" && location.slot?.kind === "property"
    ? location.slot[half]
    : undefined;
}

export function read(machine: Machine, location: Location, state: State, frame: Frame): State[] {
  if (location.kind === "local")
    return state.give(state.locals.get(location.variable) ?? unknown());
  const { node } = location;
  const getter = halfAt(location, "getter");
  if (getter && location.kind === "own") {
    return callMember(machine, getter, accessorSite(location, node, [], frame), state);
  }
  const value = held(location, state, frame);
  machine.visit(node, state, frame, value);
  if (location.kind === "own") {
    const { name: own } = location;
    const { isDeferred } = state;
    state.effects.push({
      kind: "read",
      node,
      frame,
      path: pathTo(own),
      own,
      value,
      isCertain: true,
      isDeferred,
    });
  }
  return state.give(value);
}

export interface Assignment {
  readonly node: Node;
  readonly operator: string;
  readonly value: Value;
}

export function write(
  machine: Machine,
  location: Location,
  assignment: Assignment,
  state: State,
  frame: Frame,
): State[] {
  const { node, operator, value } = assignment;
  if (location.kind === "local") {
    state.locals.set(location.variable, value);
    return state.give(value);
  }
  if (location.kind === "own" && operator !== "delete") {
    const setter = halfAt(location, "setter");
    const site = accessorSite(location, node, [value], frame);
    if (setter) return onward(callMember(machine, setter, site, state), (way) => way.give(value));
    if (location.isSuper) {
      recordCall(state, site, "unseen", undefined, true);
      return state.give(value);
    }
  }
  machine.visit(node, state, frame, value);
  const path = pathAt(location, state);
  const own = location.kind === "own" ? location.name : undefined;
  const part = location.kind === "part" ? location : undefined;
  const previous = held(location, state, frame);
  // Under a key that is not known, a write may replace any other part. In a list it may add one.
  if (part && (part.key === undefined || elementsListedIn(part.object, state)))
    state.touch(part.object);
  // The places in a record go with it.
  if (own && value.kind === "creation" && value.node.type === "ObjectExpression") {
    state.forget(({ key }) => key.startsWith(`${own.key}.`));
  }
  const id = cellId(location, state);
  state.cells.set(id, { value, first: state.cells.get(id)?.first ?? previous, own });
  if (path && value.kind !== "constant" && !state.pathOf(value)) state.homes.set(value.id, path);
  state.effects.push({
    kind: "store",
    node,
    frame,
    path,
    own,
    value,
    previous,
    operator,
    target: location.node,
    object: part?.object,
    key: part?.key ?? own?.key,
    isCertain: true,
    isDeferred: state.isDeferred,
  });
  return state.give(value);
}

/** Gives a new object one of its properties. */
export function setPart(state: State, object: Value, key: string, value: Value): void {
  state.cells.set(`${state.versionOf(object)}.${key}`, { value, first: value, own: undefined });
}
