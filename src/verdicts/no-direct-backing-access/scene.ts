import { backingsOfField } from "../../behaviour/backings.js";
import { type Effect, stepOf } from "../../behaviour/evaluator/effects.js";
import { evaluate, type Run } from "../../behaviour/evaluator/evaluate.js";
import type { Visit } from "../../behaviour/evaluator/machine.js";
import type { Value } from "../../behaviour/evaluator/values.js";
import { getOrCreate, memoize } from "../../memoize.js";
import { bodyOf, isInvoked, runsNow } from "../../structure/body.js";
import { codeOf } from "../../structure/members.js";
import type { Member, Use } from "../../structure/model.js";
import { conditionsOf, isLoop } from "../../syntax/flow.js";
import { contains, enclosingFunction, isFunction, type Node } from "../../syntax/nodes.js";

/** What the code around a use does, on the ways that go through it. */
export interface Scene {
  /** The states in which the use is reached. */
  readonly visits: readonly Visit[];
  readonly before: readonly Effect[];
  readonly after: readonly Effect[];
  /** For each way, its effects after the use. */
  readonly sequels: readonly (readonly Effect[])[];
  /** What the code returns on those ways. */
  readonly results: readonly Value[];
  /** The function that the use runs in, where that is not run by the member at once. */
  readonly callback: Node | undefined;
}

const NO_SCENE: Scene = {
  visits: [],
  before: [],
  after: [],
  sequels: [],
  results: [],
  callback: undefined,
};

const runsOf = memoize<Member, Map<Node, Run | undefined>>(() => new Map());

const watchedIn = memoize(
  (member: Member) =>
    new Set<Node>(
      bodyOf(member)
        .uses.filter((use) => backingsOfField(use.host, use).length > 0)
        .flatMap(({ node, operation }) => [node, operation]),
    ),
);

/** `undefined` if the member is over the evaluator's budget. */
export function sceneOf(use: Use, node: Node): Scene | undefined {
  const { within, file } = use;
  const own = within && codeOf(within);
  if (!own) return NO_SCENE;
  let callback: Node | undefined = runsNow(within, node) ? undefined : enclosingFunction(node);
  while (callback && callback !== own && isInvoked(file, callback))
    callback = enclosingFunction(callback);
  const run = getOrCreate(runsOf(within), callback ?? own, (code) => {
    const watched = watchedIn(within);
    return evaluate(within, { code, watches: (one) => watched.has(one) });
  });
  if (!run) return undefined;

  const loop = enclosingLoop(node);
  // A way that has been joined with another also has the effects of the arms that it did not take.
  const otherArms = armsBeside(node, loop);
  const isOnWay = (effect: Effect): boolean =>
    effect.isCertain || !otherArms.some((arm) => contains(arm, stepOf(effect)));
  const ways = run.endings.flatMap(({ effects, value, kind }) => {
    const isUse = (one: Effect): boolean =>
      one.node === node && one.kind !== "test" && one.frame.depth === 0;
    // Where ways have been joined, the use may stand more than once.
    const [index, last] = [effects.findIndex(isUse), effects.findLastIndex(isUse)];
    if (index < 0) return [];
    // In a loop, what comes before the use also comes after it.
    const again = loop ? effects.slice(0, index).filter((one) => contains(loop, stepOf(one))) : [];
    return {
      before: effects.slice(0, last).filter((one) => !isUse(one) && isOnWay(one)),
      after: [...effects.slice(index + 1).filter(isOnWay), ...again],
      value,
      kind,
    };
  });
  const returning = ways.filter(({ kind }) => kind === "returns");
  return {
    visits: run.visits.get(node) ?? [],
    before: [...new Set(ways.flatMap(({ before }) => before))],
    after: [...new Set(ways.flatMap(({ after }) => after))],
    sequels: returning.map(({ after }) => after),
    results: returning.map(({ value }) => value),
    callback,
  };
}

/** The code that does not run if a node does. */
function armsBeside(node: Node, loop: Node | undefined): Node[] {
  if (loop) return armsBeside(loop, enclosingLoop(loop));
  return conditionsOf(node, enclosingFunction(node) ?? node).flatMap(({ branch, when }) => {
    const hasArms = branch.type === "IfStatement" || branch.type === "ConditionalExpression";
    if (!hasArms || when === "unknown") return [];
    return (when === "truthy" ? branch.alternate : branch.consequent) ?? [];
  });
}

function enclosingLoop(node: Node): Node | undefined {
  let outer = node.parent;
  while (outer && !isFunction(outer) && !isLoop(outer)) outer = outer.parent;
  return outer && isLoop(outer) ? outer : undefined;
}
