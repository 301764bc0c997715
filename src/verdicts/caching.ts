import { getOrCreate, groupBy, memoize } from "../memoize.js";
import { bodyOf, conditionsIn } from "../model/body.js";
import { calleesOf, callGraphOf } from "../model/calls.js";
import type { ClassModel } from "../model/class.js";
import type { Member } from "../model/members.js";
import type { Mutation } from "../model/mutations.js";
import { headOf, isWithin, type Path, pathsReadBy, pathTo } from "../model/paths.js";
import { returnedBy, returnedFields } from "../model/results.js";
import { isWrite, selfUseAt, type Use } from "../model/uses.js";
import { contains, type Node } from "../syntax/nodes.js";
import { isFalsyConstant } from "../syntax/values.js";

/** A place where a member runs a method of its class. */
export interface MethodCall {
  readonly node: Node;
  readonly use: Use;
  readonly callee: Member;
}

export type Step = MethodCall | Mutation;

/** The steps that run under one outcome of one test. */
interface Region {
  readonly watched: readonly Path[];
  readonly steps: Step[];
}

/** The fields and variables that a member's result is made from. */
export const resultHeadsOf = memoize(
  (member: Member): ReadonlySet<Path> =>
    new Set([
      ...returnedBy(member).flatMap((node) => pathsReadBy(member, node).map(headOf)),
      ...returnedFields(member).map(pathTo),
    ]),
);

/** What any getter of the class shows. */
export const shownBy = memoize(
  ({ properties }: ClassModel): ReadonlySet<Path> =>
    new Set(properties.flatMap(({ getter }) => (getter ? [...resultHeadsOf(getter)] : []))),
);

/** Tells which of a member's steps fill or refresh a cache under a guard. */
export class Caching {
  /** The steps that run only while a cache is being filled. */
  readonly guarded = new Set<Step>();
  /** Of those, the ones that belong to the filling, along with the flags' updates. */
  readonly fills = new Set<Step>();
  readonly #results: ReadonlySet<Path>;

  constructor(
    private readonly member: Member,
    steps: readonly Step[],
  ) {
    this.#results = resultHeadsOf(member);
    for (const region of this.#regions(steps)) {
      if (!this.#isCacheGuard(region)) continue;
      for (const step of region.steps) {
        this.guarded.add(step);
        if (this.#belongs(step, region)) this.fills.add(step);
      }
      // The flag may be cleared, or the key remembered, after the `if`.
      for (const step of steps) {
        const isFlag =
          "how" in step && !this.#results.has(headOf(step.path)) && disables(step, region);
        if (isFlag) this.fills.add(step);
      }
    }
    // Whatever it takes to compute the cached value is part of filling it.
    const computations = [...this.fills].flatMap((step) =>
      "how" in step ? (step.value ?? []) : [],
    );
    for (const step of steps) {
      if (computations.some((value) => contains(value, step.node))) this.fills.add(step);
    }
  }

  #regions(steps: readonly Step[]): Region[] {
    const regions: Region[] = [];
    const byTest = new Map<Node, Map<string, Region>>();
    for (const step of steps) {
      if ("how" in step && step.how === "fill")
        regions.push({ watched: [step.path], steps: [step] });
      for (const { test, when, otherwiseThrows } of conditionsIn(this.member, step.node)) {
        if (otherwiseThrows) continue;
        const region = getOrCreate(
          getOrCreate(byTest, test, () => new Map<string, Region>()),
          when,
          () => {
            const created = { watched: this.#watchedBy(test), steps: [] };
            regions.push(created);
            return created;
          },
        );
        region.steps.push(step);
      }
    }
    return regions;
  }

  /** What a test reads, itself or through `this.isStale()`. */
  #watchedBy(test: Node): Path[] {
    const consulted = bodyOf(this.member)
      .uses.filter(({ node }) => contains(test, node))
      .flatMap((use) => calleesOf(use))
      .flatMap((callee) => bodyOf(callee).uses.map(pathTo));
    return [...pathsReadBy(this.member, test), ...consulted];
  }

  #isCacheGuard(region: Region): boolean {
    const { steps } = region;
    if (steps.some((step) => this.#storesResult(step))) return true;
    const switches = steps.filter((step) => this.#disables(step, region));
    // A flag that is flipped with nothing to show for it is a one-time effect, not a cache.
    return switches.some(
      (step) =>
        steps.length > 1 ||
        "callee" in step ||
        step.how === "fill" ||
        (this.#isResult(step) && !isFalsyConstant(step.value)) ||
        (this.member.kind !== "getter" && !isFalsyConstant(step.value)),
    );
  }

  #isResult({ path }: Mutation): boolean {
    return this.#results.has(headOf(path));
  }

  #storesResult(step: Step): boolean {
    if (this.#writesThrough(step, this.#results)) return true;
    return (
      "how" in step &&
      step.how === "assign" &&
      step.path === headOf(step.path) &&
      this.#isResult(step) &&
      !isFalsyConstant(step.value)
    );
  }

  #disables(step: Step, region: Region): boolean {
    return (
      ("how" in step && disables(step, region)) ||
      this.#writesThrough(step, region.watched.map(headOf))
    );
  }

  /** Whether a method, or a setter, goes on to store one of these fields. */
  #writesThrough(step: Step, heads: Iterable<Path>): boolean {
    const { owner } = this.member;
    const use = "use" in step ? step.use : selfUseAt(owner.file, step.target);
    const callees = use ? calleesOf(use) : [];
    if (callees.length === 0) return false;
    const graph = callGraphOf(owner);
    return [...heads].some((head) =>
      [false, true]
        .flatMap((isStatic) => owner.usesOf({ key: head.slice("this.".length), isStatic }))
        .some(
          (write) =>
            isWrite(write) &&
            /^(?:\?\?|\|\|)?=$/.test(write.operator ?? "") &&
            callees.some((callee) => graph.reaches(callee, write.within)),
        ),
    );
  }

  #belongs(step: Step, region: Region): boolean {
    if (this.#disables(step, region) || this.#storesResult(step) || this.#takesResult(step))
      return true;
    if ("callee" in step) return false;
    const head = headOf(step.path);
    if (this.#isResult(step) || isRebuilt(step, region.steps)) return true;
    if (this.member.kind !== "getter")
      return step.how !== "alter" || shownBy(this.member.owner).has(head);
    // One refresh may fill the caches of several getters.
    const use = selfUseAt(this.member.owner.file, step.target);
    const isHidden = use !== undefined && use.host.field(use)?.visibility !== "public";
    return step.how === "add"
      ? shownBy(this.member.owner).has(head)
      : step.how !== "alter" && isHidden && step.path === head;
  }

  /** `this.#children.push(this.#child)` and `this.adopt(this.#child)` set up the new object. */
  #takesResult({ node }: Step): boolean {
    return (
      node.type === "CallExpression" &&
      node.arguments.some((one) =>
        pathsReadBy(this.member, one).some((path) => this.#results.has(path)),
      )
    );
  }
}

/** Whether a mutation changes what the guard looks at, so that the next read skips the region. */
function disables({ how, path }: Mutation, { watched }: Region): boolean {
  if (how === "alter") return false;
  const collection = path.endsWith(".[]") ? path.slice(0, -".[]".length) : undefined;
  return watched.some(
    (seen) => (isWithin(seen, path) && (how !== "add" || seen !== path)) || seen === collection,
  );
}

/** Whether the same steps also start the changed object afresh. */
export function isRebuilt(mutation: Mutation, steps: readonly Step[]): boolean {
  const head = headOf(mutation.path);
  return (startsIn(steps).get(head) ?? []).some((start) => start !== mutation);
}

const startsIn = memoize((steps: readonly Step[]) =>
  groupBy(steps, (step) => {
    if (!("how" in step)) return undefined;
    const head = headOf(step.path);
    const isStart =
      step.by === "clear" ||
      (step.how === "assign" && [head, `${head}.length`].includes(step.path));
    return isStart ? head : undefined;
  }),
);
