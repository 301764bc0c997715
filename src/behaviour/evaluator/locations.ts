import type { Member, Name, Slot, Use } from "../../structure/model.js";
import { type Path, pathTo } from "../../structure/paths.js";
import { isSelf, namesClass, useAt } from "../../structure/uses.js";
import { isOptional } from "../../syntax/flow.js";
import { accessedKey, isHashKey, type Node, unwrap } from "../../syntax/nodes.js";
import { isDeclaredIn, type Variable, variableOf } from "../../syntax/source.js";
import type { Frame } from "./effects.js";
import type { Machine } from "./machine.js";
import { Kinds } from "./shapes.js";
import { onward, type State } from "./state.js";
import { isSelfValue, kindTest, selfOf, UNDEFINED, unknown, type Value } from "./values.js";

/** Something that can be read and written. */
export type Location = { readonly node: Node } & (
  | { readonly kind: "local"; readonly variable: Variable }
  /** A variable of the module or of an enclosing function, or a global. */
  | { readonly kind: "outer"; readonly name: string; readonly variable: Variable | undefined }
  | Own
  | Part
);

/** A member of the object whose code is run. */
export interface Own {
  readonly kind: "own";
  readonly name: Name;
  readonly slot: Slot | undefined;
  readonly isSuper: boolean;
}

/** A member of any other object. */
export interface Part {
  readonly kind: "part";
  readonly object: Value;
  readonly key: string | undefined;
  /** Stands for the key where that is not known. */
  readonly index?: Value | undefined;
}

export function pathAt(location: Location, state: State): Path | undefined {
  if (location.kind === "own") return pathTo(location.name);
  if (location.kind === "outer") return location.name;
  if (location.kind === "local") return undefined;
  const path = state.pathOf(location.object);
  const isElement = location.index && !state.known.is(location.index, Kinds.string);
  return path && `${path}.${(isElement ? undefined : location.key) ?? "[]"}`;
}

/** The use that a node is, if it is one on the object whose code is run. */
export function ownUseAt({ holder }: Machine, node: Node, { file }: Frame): Use | undefined {
  const use = useAt(file, node);
  const isOwn = use && use.receiver !== "other" && (use.host === holder || holder.isA(use.host));
  return isOwn ? use : undefined;
}

export function locationOfUse({ holder }: Machine, use: Use): Location {
  const { node, host, key, isStatic } = use;
  const isSuper = use.receiver === "super";
  const dispatcher = isHashKey(key) || namesClass(use) ? host : holder;
  const slot = isSuper ? host.inherited(use) : dispatcher.find(use);
  return { kind: "own", node, name: { key, isStatic }, slot, isSuper };
}

/** The member of an object, which may turn out to be the one whose code is run. */
export function memberOf(
  machine: Machine,
  object: Value,
  key: string | undefined,
  node: Node,
  index?: Value,
): Location {
  if (!isSelfValue(object) || key === undefined) return { kind: "part", node, object, key, index };
  const name = { key, isStatic: object === selfOf(true) };
  return { kind: "own", node, name, slot: machine.holder.find(name), isSuper: false };
}

/** The method that a call of a member runs, unless other code may have put another there. */
export function methodAt({ holder }: Machine, { slot, name }: Own): Member | undefined {
  if (slot?.kind === "method") return slot;
  const isArrow = slot?.kind === "field" && slot.fn !== undefined;
  return isArrow && holder.usesOf(name).every(({ action }) => action === "read") ? slot : undefined;
}

export function thisAt(node: Node, { self, file, member }: Frame): Value {
  return self ?? (member && isSelf(file, node) ? selfOf(member.isStatic) : unknown());
}

/** Works out what a name or a member expression stands for. A `?.` on nothing skips `next`. */
export function locate(
  machine: Machine,
  expression: Node,
  start: State,
  frame: Frame,
  next: (state: State, location: Location) => State[],
): State[] {
  const node = unwrap(expression);
  const variable = variableOf(frame.file.source, node);
  if (variable && (start.locals.has(variable) || isDeclaredIn(variable, frame.code))) {
    return next(start, { kind: "local", node, variable });
  }
  const use = ownUseAt(machine, node, frame);
  if (use) return next(start, locationOfUse(machine, use));
  if (node.type === "Identifier")
    return next(start, { kind: "outer", node, name: node.name, variable });
  if (node.type !== "MemberExpression") {
    return onward(machine.run(node, start, frame), (state) =>
      next(state, { kind: "part", node, object: unknown([state.value]), key: undefined }),
    );
  }
  const key = accessedKey(node);
  return onward(machine.run(node.object, start, frame), (reached) => {
    const object = reached.value;
    return pastAbsence(machine, node, object, reached, frame, (present) => {
      if (key !== undefined) return next(present, memberOf(machine, object, key, node));
      return machine.withValues([node.property], present, frame, (state, [index]) => {
        const name = index?.kind === "constant" ? String(index.value) : undefined;
        return next(state, memberOf(machine, object, name, node, index));
      });
    });
  });
}

/** Goes on where a member access or a call has a subject. Without one, it throws or gives `undefined`. */
export function pastAbsence(
  machine: Machine,
  node: Node & { readonly optional: boolean },
  subject: Value,
  start: State,
  frame: Frame,
  next: (state: State) => State[],
): State[] {
  if (node.optional) {
    const tested = "object" in node ? node.object : "callee" in node ? node.callee : node;
    return machine.branch(
      kindTest(subject, Kinds.nullish),
      tested,
      start,
      frame,
      (state, isAbsent) => (isAbsent ? state.give(UNDEFINED) : next(state)),
    );
  }
  if (!start.known.is(subject, Kinds.nullish)) return next(start);
  return isOptional(node) ? start.give(UNDEFINED) : start.leave({ kind: "throw", node });
}
