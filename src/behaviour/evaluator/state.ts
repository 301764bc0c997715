import type { Name } from "../../structure/model.js";
import type { Path } from "../../structure/paths.js";
import type { Node } from "../../syntax/nodes.js";
import type { Variable } from "../../syntax/source.js";
import { type Effect, joinEffects, sharedStart } from "./effects.js";
import { ForkableMap } from "./forkable-map.js";
import { Knowledge } from "./knowledge.js";
import { eitherShape } from "./shapes.js";
import { computed, freshId, UNDEFINED, type Value } from "./values.js";

/** How a way leaves the statements that it is in. */
export interface Exit {
  readonly kind: "break" | "continue" | "return" | "throw";
  readonly node: Node;
  readonly label?: string | undefined;
}

interface Cell {
  readonly value: Value;
  /** What the place holds on a way that has not written it. */
  readonly first: Value;
  readonly own: Name | undefined;
}

/** Code that ran unseen, and may have written some of the object's places. */
interface Gap {
  readonly id: string;
  readonly mayWrite: (name: Name) => boolean;
}

/** All that is known on one way through the code. */
export class State {
  /** The result of the last expression. */
  value: Value;
  exit: Exit | undefined;
  /** Operands that wait for the rest of their expression. */
  stack: Value[];
  effects: Effect[];
  isDeferred: boolean;
  known: Knowledge;
  readonly locals: ForkableMap<Variable, Value>;
  /** By id, the places that have been written. */
  readonly cells: ForkableMap<string, Cell>;
  /** By id, where the objects that the run has made are kept. */
  readonly homes: ForkableMap<string, Path>;
  /** By id, a mark for each object that has been changed in ways that are not tracked. */
  readonly versions: ForkableMap<string, string>;
  gaps: readonly Gap[];

  /** A copy of another way, or else one on which nothing is known. */
  constructor(from?: State) {
    this.value = from?.value ?? UNDEFINED;
    this.exit = from?.exit;
    this.stack = from?.stack.slice() ?? [];
    this.effects = from?.effects.slice() ?? [];
    this.isDeferred = from?.isDeferred ?? false;
    this.known = from?.known.copy() ?? new Knowledge();
    this.locals = new ForkableMap(from?.locals);
    this.cells = new ForkableMap(from?.cells);
    this.homes = new ForkableMap(from?.homes);
    this.versions = new ForkableMap(from?.versions);
    this.gaps = from?.gaps ?? [];
  }

  /** Sets the result. */
  give(value: Value): State[] {
    this.value = value;
    return [this];
  }

  leave(exit: Exit): State[] {
    this.exit = exit;
    return [this];
  }

  fork(): State {
    return new State(this);
  }

  /** Forgets what is known of those of the object's places that unseen code may have written. */
  forget(mayWrite: (name: Name) => boolean): void {
    this.cells.forEach(({ own }, id) => {
      if (own && mayWrite(own)) this.cells.delete(id);
    });
    this.gaps = [...this.gaps, { id: freshId(), mayWrite }];
  }

  /** Forgets every place, as time passes. */
  forgetAll(): void {
    this.cells.clear();
    this.forget(() => true);
  }

  /** Forgets what is known of the parts of an object. */
  touch({ id }: Value): void {
    this.versions.set(id, freshId());
  }

  /** The id of an object as it is now, which the ids of its parts start with. */
  versionOf({ id }: Value): string {
    return id + (this.versions.get(id) ?? "");
  }

  /** The place that an object is kept in. */
  pathOf(value: Value): Path | undefined {
    return value.kind === "place" ? value.path : this.homes.get(value.id);
  }

  /** Becomes a way that stands for both this one and another. */
  join(other: State): this {
    const either = (a: Value, b: Value): Value => {
      if (a === b) return a;
      const shape = eitherShape(this.known.shapeOf(a), other.known.shapeOf(b));
      if (a.id !== b.id) return computed("either", [a, b], shape, freshId());
      return a.kind === "computed" ? { ...a, shape } : a;
    };
    this.value = either(this.value, other.value);
    this.stack = this.stack.map((value, index) => either(value, other.stack[index] ?? value));
    other.locals.forEach((value, variable) => {
      this.locals.set(variable, either(this.locals.get(variable) ?? UNDEFINED, value));
    });
    this.cells.forEach(({ value: mine, first, own }, id) => {
      const value = either(mine, other.cells.get(id)?.value ?? first);
      if (value !== mine) this.cells.set(id, { value, first, own });
    });
    other.cells.forEach(({ value, first, own }, id) => {
      if (!this.cells.has(id)) this.cells.set(id, { value: either(first, value), first, own });
    });
    other.homes.forEach((path, id) => {
      this.homes.set(id, path);
    });
    other.versions.forEach((version, id) => {
      if (this.versions.get(id) !== version) this.versions.set(id, freshId());
    });
    for (const gap of other.gaps) if (!this.gaps.includes(gap)) this.forget(gap.mayWrite);
    this.effects = joinEffects(this.effects, other.effects, either);
    this.known = this.known.sharedWith(other.known);
    return this;
  }
}

/** Goes on with the ways that have not left. */
export function onward(states: State[], next: (state: State) => State[]): State[] {
  const only = states.length === 1 ? states[0] : undefined;
  if (only) return only.exit ? states : next(only);
  // A loop, since `flatMap` takes several times as long.
  const ways: State[] = [];
  for (const state of states) {
    if (state.exit) ways.push(state);
    else for (const way of next(state)) ways.push(way);
  }
  return ways;
}

/** Joins the neighbours that parted last until few enough ways are left, so that the first test is the last to be lost. */
export function joinDownTo(limit: number, states: readonly State[]): State[] {
  const ways = [...states];
  if (ways.length <= limit) return ways;
  // How many effects each way shares with the next.
  const shared = ways
    .slice(1)
    .map((way, index) => sharedStart(ways[index]?.effects ?? [], way.effects));
  while (ways.length > limit) {
    const index = shared.lastIndexOf(Math.max(...shared));
    const [next] = ways.splice(index + 1, 1);
    shared.splice(index, 1);
    if (next) ways[index]?.join(next);
  }
  return ways;
}
