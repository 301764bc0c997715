import { type Mutation, mutationsOf } from "../../behaviour/mutation/mutations.js";
import { originOf } from "../../behaviour/mutation/origins.js";
import {
  isMethodCall,
  isMutation,
  type MethodCall,
  methodCallsIn,
  type Step,
} from "../../behaviour/mutation/steps.js";
import { getsTo, switchesOf } from "../../behaviour/mutation/switches.js";
import { memoize } from "../../memoize.js";
import { bodyOf } from "../../structure/body.js";
import type { Member } from "../../structure/model.js";
import { headOf, pathTo } from "../../structure/paths.js";
import { returnedFields } from "../../structure/results.js";
import { transitive } from "../../structure/transitive.js";
import { cachingIn, NO_CACHING } from "./caching.js";
import { withoutPassing } from "./passing-changes.js";
import { isCount, isRebuilt, isShown } from "./roles.js";

export interface MutationOptions {
  readonly allowCaching: boolean;
  readonly mutators: readonly string[];
}

export type GetterMutation =
  | { readonly cause: "mutates" | "rewritesResult"; readonly mutation: Mutation }
  | { readonly cause: "callsMutator"; readonly call: MethodCall; readonly mutation: Mutation };

/** What a method changes, itself or further down. */
interface Summary {
  readonly first: Mutation | undefined;
  /** One that would be no part of filling a cache, even under a guard. */
  readonly cumulative: Mutation | undefined;
}

/** What a member does beside caching. */
interface Effects {
  readonly steps: readonly Step[];
  /** The steps that run only while a cache is being filled. */
  readonly guarded: ReadonlySet<Step>;
  /** The steps that count for every caller. */
  readonly always: readonly Step[];
  /** The steps that change an argument, or that an argument turns on. */
  readonly perCall: readonly Step[];
}

/** Finds the places where reading a property changes state. */
export class MutationFinder {
  readonly #mutators: ReadonlySet<string>;
  readonly #allowCaching: boolean;
  readonly #effectsOf = memoize((member: Member) => this.#readEffects(member));

  /** A call leads to its method, which is summed up once, and to what its arguments add. */
  readonly #summaryOf = transitive<Member | MethodCall, Summary>(
    (vertex) => [
      ...("callee" in vertex ? [vertex.callee] : []),
      ...this.#stepsOf(vertex).filter(isMethodCall),
    ],
    (vertex) => {
      const mutations = this.#stepsOf(vertex).filter(isMutation);
      return { first: mutations[0], cumulative: mutations.find((one) => this.#accumulates(one)) };
    },
    (a, b) => ({ first: a.first ?? b.first, cumulative: a.cumulative ?? b.cumulative }),
  );

  constructor({ allowCaching, mutators }: MutationOptions) {
    this.#allowCaching = allowCaching;
    this.#mutators = new Set(mutators);
  }

  /** Another getter that mutates is reported there, not at each read of it. */
  find(getter: Member): GetterMutation[] {
    const { writes, calls } = bodyOf(getter);
    if (writes.length === 0 && calls.length === 0) return [];
    const { steps, guarded } = this.#effectsOf(getter);
    return steps.flatMap((step): GetterMutation[] => {
      if (isMutation(step)) {
        return [{ cause: rewritesResult(step) ? "rewritesResult" : "mutates", mutation: step }];
      }
      const { first, cumulative } = this.#summaryOf(step);
      const mutation = guarded.has(step) ? cumulative : first;
      return mutation ? [{ cause: "callsMutator", call: step, mutation }] : [];
    });
  }

  #stepsOf(vertex: Member | MethodCall): readonly Step[] {
    if (!("callee" in vertex)) return this.#effectsOf(vertex).always;
    return this.#effectsOf(vertex.callee).perCall.filter(
      (step) => getsTo(vertex, step) && !changesFreshArgument(vertex, step),
    );
  }

  #accumulates(mutation: Mutation): boolean {
    const addsUp = isShown(mutation) ? isCount(mutation) : /^(?:add|alter)$/.test(mutation.how);
    return addsUp && !isRebuilt(mutation, this.#effectsOf(mutation.member).steps);
  }

  #readEffects(member: Member): Effects {
    const mutations = mutationsOf(member, this.#mutators);
    const named = new Set(mutations.map(({ node }) => node));
    const calls = methodCallsIn(member).filter(({ node }) => !named.has(node));
    const all = [...withoutPassing(mutations), ...calls];
    const { guarded, fills } =
      this.#allowCaching && all.length > 0 ? cachingIn(member, all) : NO_CACHING;
    const steps = all.filter((step) => !fills.has(step));
    const counted = steps.filter((step) => isMutation(step) || !guarded.has(step));
    const always = counted.filter((step) => !dependsOnCall(step));
    return { steps, guarded, always, perCall: counted.filter(dependsOnCall) };
  }
}

function dependsOnCall(step: Step): boolean {
  return (isMutation(step) && step.parameter !== undefined) || switchesOf(step).length > 0;
}

/** Whether a step changes an argument that is not known to be the caller's state. */
function changesFreshArgument({ member, node }: MethodCall, step: Step): boolean {
  if (!isMutation(step) || step.parameter === undefined) return false;
  const argument = node.type === "CallExpression" ? node.arguments[step.parameter] : undefined;
  const origin = argument && originOf(member, argument);
  return !origin || origin.isCopy === true || origin.parameter !== undefined;
}

/** Whether a mutation changes, in place, the very object that the getter returns. */
function rewritesResult({ member, node, path }: Mutation): boolean {
  const head = headOf(path);
  const isInPlace = path !== head || node.type === "CallExpression";
  return isInPlace && returnedFields(member).some((use) => pathTo(use) === head);
}
