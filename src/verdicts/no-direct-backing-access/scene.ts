import { backingsOfField } from "../../behaviour/backings.js";
import { type Effect, stepOf } from "../../behaviour/evaluator/effects.js";
import { evaluate, evaluateFunction, type Run } from "../../behaviour/evaluator/evaluate.js";
import type { Visit } from "../../behaviour/evaluator/machine.js";
import type { Value } from "../../behaviour/evaluator/values.js";
import { getOrCreate, memoize } from "../../memoize.js";
import { bodyOf, isInvoked, runsNow } from "../../structure/body.js";
import { codeOf } from "../../structure/members.js";
import type { FileModel, Holder, Member, Use } from "../../structure/model.js";
import { useAt } from "../../structure/uses.js";
import { conditionsOf, isLoop } from "../../syntax/flow.js";
import {
  contains,
  enclosingFunction,
  type FunctionNode,
  isFunction,
  type Node,
} from "../../syntax/nodes.js";
import { walk } from "../../syntax/source.js";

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

type Runs = Map<Node, Run | undefined>;

const runsOf = memoize<Member, Runs>(() => new Map());

/** The runs of the functions that are no members, by the holder whose field they use. */
const runsIn = memoize<FileModel, Map<Holder, Runs>>(() => new Map());

/** Picks the uses of backing fields, and the assignments to them. */
function watching(uses: readonly Use[]): (node: Node) => boolean {
  const watched = new Set<Node>(
    uses
      .filter((use) => backingsOfField(use.host, use).length > 0)
      .flatMap(({ node, operation }) => [node, operation]),
  );
  return (node) => watched.has(node);
}

const watchesOf = memoize((member: Member) => watching(bodyOf(member).uses));

/** The innermost function around a node that is not run on the spot, up to a limit. */
function functionAround(file: FileModel, node: Node, limit?: Node): FunctionNode | undefined {
  let fn = enclosingFunction(node);
  while (fn && fn !== limit && isInvoked(file, fn)) fn = enclosingFunction(fn);
  return fn;
}

/** `undefined` if the code is over the evaluator's budget. */
export function sceneOf(use: Use, node: Node): Scene | undefined {
  const { within, file, host } = use;
  const own = within && codeOf(within);
  if (own) {
    const callback = runsNow(within, node) ? undefined : functionAround(file, node, own);
    const run = getOrCreate(runsOf(within), callback ?? own, (code) =>
      evaluate(within, { code, watches: watchesOf(within) }),
    );
    return run && sceneIn(run, node, callback);
  }
  const fn = within ? undefined : functionAround(file, node);
  if (!fn) return NO_SCENE;
  const runs = getOrCreate(runsIn(file), host, (): Runs => new Map());
  const run = getOrCreate(runs, fn, () => {
    const uses: Use[] = [];
    walk(file.source, fn, (one) => {
      const found = useAt(file, one);
      if (found) uses.push(found);
    });
    return evaluateFunction(fn, file, host, { watches: watching(uses) });
  });
  return run && sceneIn(run, node, undefined);
}

/** What the code around a use does itself, without what happens in the functions that it calls. */
export function ownStepsOf({ before, after }: Scene): Effect[] {
  return [...before, ...after].filter(({ frame }) => frame.depth === 0);
}

function sceneIn(run: Run, node: Node, callback: Node | undefined): Scene {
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
