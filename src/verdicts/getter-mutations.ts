import { getOrCreate, groupBy } from "../memoize.js";
import { bodyOf, runsNow } from "../model/body.js";
import { calleesOf } from "../model/calls.js";
import { isAccessor, type Member } from "../model/members.js";
import { type Mutation, mutationsOf, namedMutationsOf } from "../model/mutations.js";
import { originOf } from "../model/origins.js";
import { headOf, pathOf } from "../model/paths.js";
import { transitive } from "../model/transitive.js";
import { areInOtherArms } from "../syntax/flow.js";
import { callOf, precedes } from "../syntax/nodes.js";
import { constantOf } from "../syntax/values.js";
import {
  Caching,
  isRebuilt,
  type MethodCall,
  resultHeadsOf,
  shownBy,
  type Step,
} from "./caching.js";

export interface MutationOptions {
  readonly allowCaching: boolean;
  readonly mutators: readonly string[];
}

export type GetterMutation =
  | { readonly cause: "mutates" | "rewritesResult"; readonly mutation: Mutation }
  | { readonly cause: "callsMutator"; readonly call: MethodCall; readonly mutation: Mutation };

/** What a method changes, itself or further down. */
interface Summary {
  readonly first?: Mutation | undefined;
  /** One that would be no part of filling a cache, even under a guard. */
  readonly lasting?: Mutation | undefined;
}

interface Steps {
  /** Those that are not accounted for as caching, or undone. */
  readonly mutations: readonly Mutation[];
  readonly calls: readonly MethodCall[];
  readonly guarded: ReadonlySet<Step>;
  readonly fills: ReadonlySet<Step>;
}

/** Finds the places where reading a property changes state. */
export class MutationFinder {
  readonly #mutators: ReadonlySet<string>;
  readonly #steps = new Map<Member, Steps>();
  readonly #summaryOf = transitive<Member, Summary>(
    (method) => {
      const { calls, guarded } = this.#stepsOf(method);
      return calls.filter((call) => !guarded.has(call)).map(({ callee }) => callee);
    },
    (method) => this.#ownSummary(method),
    (a, b) => ({ first: a.first ?? b.first, lasting: a.lasting ?? b.lasting }),
  );

  constructor(private readonly options: MutationOptions) {
    this.#mutators = new Set(options.mutators);
  }

  find(getter: Member): GetterMutation[] {
    const { mutations, calls, guarded, fills } = this.#stepsOf(getter);
    const cached = new Set([...fills].flatMap((step) => ("how" in step ? step.path : [])));
    const direct = mutations.map((mutation): GetterMutation => {
      const head = headOf(mutation.path);
      const isInResult =
        head !== mutation.path && cached.has(head) && resultHeadsOf(getter).has(head);
      return { cause: isInResult ? "rewritesResult" : "mutates", mutation };
    });
    const indirect = calls.flatMap((call): GetterMutation[] => {
      const summary = this.#summaryOf(call.callee);
      const mutation =
        (guarded.has(call) ? summary.lasting : summary.first) ?? this.#ofArgument(getter, call);
      return mutation ? [{ cause: "callsMutator", call, mutation }] : [];
    });
    return [...direct, ...indirect];
  }

  #ownSummary(method: Member): Summary {
    const { mutations, calls } = this.#stepsOf(method);
    const own = [
      ...mutations.filter(({ parameter }) => parameter === undefined),
      ...calls.flatMap((call) => this.#ofArgument(method, call) ?? []),
    ];
    const isLasting = (mutation: Mutation): boolean =>
      (mutation.how === "alter" ||
        (mutation.how === "add" && !shownBy(method.owner).has(headOf(mutation.path)))) &&
      !isRebuilt(mutation, mutations);
    return { first: own[0], lasting: own.find(isLasting) };
  }

  /** A change that the callee makes to an argument, where the caller passes state. */
  #ofArgument(caller: Member, { node, callee }: MethodCall): Mutation | undefined {
    if (node.type !== "CallExpression") return undefined;
    return this.#stepsOf(callee).mutations.find(({ parameter }) => {
      const argument = parameter === undefined ? undefined : node.arguments[parameter];
      const origin = argument && originOf(caller, argument);
      return origin && !origin.isCopy && origin.parameter === undefined;
    });
  }

  #stepsOf(member: Member): Steps {
    return getOrCreate(this.#steps, member, () => {
      const builtIn = mutationsOf(member);
      const named = namedMutationsOf(member, this.#mutators).filter(({ node }) =>
        builtIn.every((known) => known.node !== node),
      );
      const mutations = withoutUndone([...builtIn, ...named]);
      const calls = methodCallsIn(member).filter(({ node }) =>
        named.every((known) => known.node !== node),
      );
      const steps = [...mutations, ...calls];
      const { guarded, fills } =
        this.options.allowCaching && steps.length > 0
          ? new Caching(member, steps)
          : { guarded: new Set<Step>(), fills: new Set<Step>() };
      const isLeft = (step: Step): boolean => !fills.has(step);
      return { mutations: mutations.filter(isLeft), calls: calls.filter(isLeft), guarded, fills };
    });
  }
}

/** Another getter that mutates is reported there, not at each read of it. */
function methodCallsIn(member: Member): MethodCall[] {
  return bodyOf(member).uses.flatMap((use) => {
    const [callee] = calleesOf(use);
    return callee && !isAccessor(callee) && runsNow(member, use.node)
      ? { node: callOf(use.node) ?? use.node, use, callee }
      : [];
  });
}

const INVERSES = new Set(["++ --", "-- ++", "+= -=", "push pop", "add delete", "set delete"]);

/** Leaves out what the member takes back before it returns, such as a re-entry flag. */
function withoutUndone(mutations: readonly Mutation[]): Mutation[] {
  return [...groupBy(mutations, ({ path }) => path).values()].flatMap((changes) => {
    const [first, last] = [changes[0], changes.at(-1)];
    return first && last && precedes(first.node, last.node) && undoes(last, first) ? [] : changes;
  });
}

function undoes(last: Mutation, first: Mutation): boolean {
  if (areInOtherArms(first.node, last.node)) return false;
  if (INVERSES.has(`${first.by ?? ""} ${last.by ?? ""}`)) return true;
  if (last.how !== "assign" || !last.value) return false;
  const isRestored =
    last.value.type === "Identifier" && pathOf(last.member.owner.file, last.value) === last.path;
  return (
    isRestored ||
    (constantOf(first.value)?.value === true && constantOf(last.value)?.value === false)
  );
}
