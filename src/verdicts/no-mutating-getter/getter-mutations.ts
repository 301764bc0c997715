import { functionOf } from "../../behaviour/evaluator/constants.js";
import { type Frame, framesOf, siteOf } from "../../behaviour/evaluator/effects.js";
import { type Ending, runOf } from "../../behaviour/evaluator/evaluate.js";
import { isSelfValue } from "../../behaviour/evaluator/values.js";
import { type Mutation, mutationsIn } from "../../behaviour/mutation/mutations.js";
import { getOrCreate } from "../../memoize.js";
import { bodyOf } from "../../structure/body.js";
import { calleesOf } from "../../structure/calls.js";
import { isAccessor } from "../../structure/members.js";
import type { Member } from "../../structure/model.js";
import { headOf, isWithin, pathTo } from "../../structure/paths.js";
import { returnedBy, returnedFields } from "../../structure/results.js";
import { calleeName, type Node, qualifiedCalleeName } from "../../syntax/nodes.js";
import { isDeclaredIn, textOf, variableOf } from "../../syntax/source.js";
import { isMutatorName, storesByKey } from "../../vocabulary/built-ins.js";
import { changesArgument } from "../../vocabulary/mutators.js";
import { memoizes } from "../../vocabulary/wrappers.js";
import { refillsIn } from "./buffers.js";
import { passingIn } from "./passing-changes.js";
import { upkeepIn } from "./upkeep.js";

export interface MutationOptions {
  readonly allowCaching: boolean;
  readonly allowReusedResult: boolean;
  readonly mutators: readonly string[];
}

export interface GetterMutation {
  readonly cause: "callsMutator" | "mutates" | "rewritesResult";
  /** The code in the getter that makes the change, or leads to it. */
  readonly node: Node;
  /** What the getter calls there. */
  readonly callee: string | undefined;
  readonly mutation: Mutation;
}

/** The places where reading a property changes state. */
export function mutationsBy(getter: Member, options: MutationOptions): GetterMutation[] {
  const { allowCaching, allowReusedResult, mutators } = options;
  // One that gives nothing is there for its effect, as in a test of whether an option is read.
  if (returnedBy(getter).length === 0) return [];
  if (!mayMutate(getter, mutators) || (allowCaching && isMemoized(getter))) return [];
  const run = runOf(getter);
  const ways = run?.endings.filter(({ kind }) => kind === "returns") ?? [];
  if (!run || (allowCaching && ways.some((way) => replacesItself(getter, way)))) return [];

  // A change counts if it lasts on some way, and no way shows that it is allowed.
  const lasting = new Map<string, Mutation>();
  const allowed = new Set<string>();
  const allow = (mutations: readonly Mutation[]): void => {
    for (const { effect } of mutations) allowed.add(siteOf(effect));
  };
  for (const way of ways) {
    const all = mutationsIn(way, mutators);
    const passing = new Set(passingIn(way, all));
    const left = all.filter((one) => !passing.has(one));
    const own = left.filter(
      (one) => isGettersOwn(one) && !movesCursor(getter, one) && !isProbe(one, way),
    );
    for (const mutation of own) getOrCreate(lasting, siteOf(mutation.effect), () => mutation);
    if (allowReusedResult) allow(refillsIn(way, own));
    if (allowCaching && own.some(({ effect }) => !allowed.has(siteOf(effect)))) {
      allow(upkeepIn(getter, run, way, left));
    }
  }
  const findings = new Map<Node, GetterMutation>();
  for (const [site, mutation] of lasting) {
    const finding = allowed.has(site) ? undefined : findingOf(getter, mutation);
    if (finding && !findings.has(finding.node)) findings.set(finding.node, finding);
  }
  return [...findings.values()];
}

/** A cheap test, which spares most getters a run. */
function mayMutate(getter: Member, mutators: readonly string[]): boolean {
  const { writes, calls, uses } = bodyOf(getter);
  const { source } = getter.owner.file;
  return (
    writes.some(({ target }) => !isDeclaredIn(variableOf(source, target), getter.node)) ||
    calls.some((call) => {
      const [name = "", qualified] = [calleeName(call), qualifiedCalleeName(call)];
      const isHelper = call.arguments.length > 0 && functionOf(variableOf(source, call.callee));
      return (
        isMutatorName(name) ||
        mutators.includes(name) ||
        changesArgument(qualified) ||
        storesByKey(qualified) ||
        isHelper
      );
    }) ||
    uses.some((use) => calleesOf(use).some((callee) => !isAccessor(callee)))
  );
}

/** `@lazy`, `@memoize()` and their like are a guard round the whole getter. */
function isMemoized({ node, isDecorated }: Member): boolean {
  const decorators = isDecorated && "decorators" in node ? node.decorators : [];
  return decorators.some(({ expression }) => {
    const plainName = expression.type === "Identifier" ? expression.name : undefined;
    return memoizes(expression.type === "CallExpression" ? calleeName(expression) : plainName);
  });
}

/** `delete this.x`, or `define(this, "x", value)` by any name, in `get x`. There is no second read. */
function replacesItself(getter: Member, { effects }: Ending): boolean {
  return effects.some((effect) => {
    const isOwnKey = (key: Node | undefined): boolean =>
      !!key && `[${textOf(effect.frame.file.source, key)}]` === getter.key;
    if (effect.kind === "store") {
      const { operator, key, target } = effect;
      const isOwn =
        key === getter.key || (target.type === "MemberExpression" && isOwnKey(target.property));
      return operator === "delete" && isOwn && (!!effect.own || isSelfValue(effect.object));
    }
    if (effect.kind !== "call" || effect.node.type !== "CallExpression") return false;
    const [object, key, value] = effect.args;
    const isOwn =
      key?.kind === "constant" ? key.value === getter.key : isOwnKey(effect.node.arguments[1]);
    return (
      isOwn && !!value && (isSelfValue(object) || storesByKey(qualifiedCalleeName(effect.node)))
    );
  });
}

/**
 * Another getter is reported itself, and a setter where it is used. What a function beside the holder
 * does to the variables of its module is its own business.
 */
function isGettersOwn({ effect, path }: Mutation): boolean {
  const isAnswerable = ({ member }: Frame): boolean =>
    member ? !isAccessor(member) : isWithin(path, "this");
  return framesOf(effect).slice(1).every(isAnswerable);
}

/** A position that one getter counts up and another down is moved by reading on purpose. */
function movesCursor(getter: Member, { effect }: Mutation): boolean {
  if (effect.kind !== "store" || !effect.own) return false;
  const moves = getter.owner.usesOf(effect.own).filter(({ within }) => within?.kind === "getter");
  const [up, down] = ["++", "--"].map((step) => moves.find(({ operator }) => operator === step));
  return !!up && !!down && up.within !== down.within;
}

/** `get passive() { isSupported = true; return false; }` is there to tell whether it is read. */
function isProbe({ target, value }: Mutation, way: Ending): boolean {
  const isRaised = value?.kind === "constant" && value.value === true;
  return isRaised && target.type === "Identifier" && way.value.kind === "constant";
}

function findingOf(getter: Member, mutation: Mutation): GetterMutation {
  const [, called] = framesOf(mutation.effect);
  if (called?.site) {
    const { site: node, member } = called;
    const callee = member?.key ?? (node.type === "CallExpression" ? calleeName(node) : undefined);
    return { cause: "callsMutator", node, callee, mutation };
  }
  const { node, inside } = mutation;
  const isResult = inside && returnedFields(getter).some((use) => pathTo(use) === headOf(inside));
  return { cause: isResult ? "rewritesResult" : "mutates", node, callee: undefined, mutation };
}
