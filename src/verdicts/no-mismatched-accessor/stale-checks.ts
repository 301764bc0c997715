import { backingOf } from "../../behaviour/backings.js";
import { type Effect, siteOf, stepOf } from "../../behaviour/evaluator/effects.js";
import { type Ending, type Run, runOf } from "../../behaviour/evaluator/evaluate.js";
import { placesIn } from "../../behaviour/evaluator/values.js";
import {
  comparisonIn,
  isAssertion,
  isFromIncoming,
  storesOfIncoming,
} from "../../behaviour/incoming.js";
import { bodyOf } from "../../structure/body.js";
import { isSameName } from "../../structure/members.js";
import type { Member, Property, Use } from "../../structure/model.js";
import { pathTo } from "../../structure/paths.js";
import { consumerOf, contains, type Node } from "../../syntax/nodes.js";
import { textOf } from "../../syntax/source.js";
import { blamesState } from "../../vocabulary/validation.js";
import { type Refusal, validates } from "./validation.js";

/** A setter that validates the value that it is about to replace, and never the new one. */
export interface StaleCheck {
  readonly cause: "checksOldValue";
  readonly property: Property;
  readonly node: Node;
  /** The reads that mean the incoming value. */
  readonly uses: readonly Use[];
  readonly right: Member;
}

/** A test of state (write-once, closed, locked) rightly reads the old value, and is left alone. */
export function checksOldValue(property: Property): StaleCheck | undefined {
  const { setter } = property;
  const field = setter && backingOf(property)?.field;
  if (!field) return undefined;
  const reads = bodyOf(setter).uses.filter(
    (use) =>
      use.receiver === "self" &&
      use.action === "read" &&
      (isSameName(use, field) || isSameName(use, property)),
  );
  const run = reads.length > 0 && runOf(setter);
  const stores = run && storesOfIncoming(setter).filter(({ path }) => path === pathTo(field));
  if (!stores) return undefined;
  const refusals = refusalsIn(run, new Set(stores));
  if (refusals.some((refusal) => asksOfValue(refusal, field))) return undefined;

  const stale = refusals
    .filter((refusal) => !blamesObject(refusal) && validates(refusal, setter, field))
    .map(({ effect }) => wholeCondition(stepOf(effect)))
    .filter((condition) => !comparesValue(run, condition));
  const uses = reads.filter(({ node }) => stale.some((condition) => contains(condition, node)));
  return uses[0] && { cause: "checksOldValue", property, node: uses[0].node, uses, right: field };
}

/** The tests that keep a setter from its stores, and the assertions on the way to them. */
function refusalsIn({ endings }: Run, stores: ReadonlySet<Effect>): Refusal[] {
  const refusing: Ending[] = [];
  const passed = new Set<Effect>();
  for (const ending of endings) {
    const index = ending.effects.findIndex((effect) => stores.has(effect));
    if (index < 0) refusing.push(ending);
    else for (const effect of ending.effects.slice(0, index)) passed.add(effect);
  }
  const outcomes = new Set(
    [...passed].flatMap((one) => (one.kind === "test" ? `${siteOf(one)} ${one.outcome}` : [])),
  );
  const tested = refusing.flatMap(({ kind, node, effects }): Refusal[] => {
    const effect = effects.findLast((one) => one.kind === "test");
    if (!effect || !outcomes.has(`${siteOf(effect)} ${!effect.outcome}`)) return [];
    const error = kind === "throws" ? node : undefined;
    return [{ effect, value: effect.value, outcome: effect.outcome, error }];
  });
  const asserted = [...passed]
    .filter(isAssertion)
    .flatMap((effect) =>
      effect.args.map((value): Refusal => ({ effect, value, outcome: false, error: effect.node })),
    );
  return [...tested, ...asserted];
}

/** Whether the value has changed is no check of it. */
function asksOfValue({ effect, value }: Refusal, field: Member): boolean {
  const other = comparisonIn(effect)?.other;
  return isFromIncoming(value) && !(other && placesIn(other).includes(pathTo(field)));
}

/** The error says that it is the object that is at fault, and not the value. */
function blamesObject({ effect, error }: Refusal): boolean {
  const text = error && textOf(effect.frame.file.source, error);
  return blamesState(text && /["'`][^]*/.exec(text)?.[0]);
}

function wholeCondition(part: Node): Node {
  const consumer = consumerOf(part);
  const goesOn = consumer?.type === "LogicalExpression" || consumer?.type === "UnaryExpression";
  return goesOn ? wholeCondition(consumer) : part;
}

function comparesValue({ endings }: Run, condition: Node): boolean {
  return endings.some(({ effects }) =>
    effects.some(
      (one) => one.kind === "test" && contains(condition, stepOf(one)) && isFromIncoming(one.value),
    ),
  );
}
