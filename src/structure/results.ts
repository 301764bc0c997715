import { memoize } from "../memoize.js";
import { outcomesOf } from "../syntax/flow.js";
import { callOf, type Node, unwrap } from "../syntax/nodes.js";
import { assignedValues, isDeclaredIn, variableOf } from "../syntax/source.js";
import { bodyOf } from "./body.js";
import { targetsOf } from "./calls.js";
import type { Member, Use } from "./model.js";
import { isStore, useAt } from "./uses.js";

/** The expressions after a member's `return`s, or the body of its arrow function. */
export function returnedBy(member: Member): Node[] {
  if (member.fn && member.fn.body.type !== "BlockStatement") return [member.fn.body];
  return bodyOf(member).returns.flatMap(({ argument }) => argument ?? []);
}

/** Where the value of an expression may come from, through branches, assignments and locals. */
export function sourcesOf(member: Member, expressions: readonly Node[]): Node[] {
  const { file } = member.owner;
  const sources: Node[] = [];
  const pending = new Set(expressions.flatMap(outcomesOf));
  const follow = (node: Node | undefined): void => {
    for (const outcome of node ? outcomesOf(node) : []) pending.add(outcome);
  };
  for (const node of pending) {
    if (node.type === "AssignmentExpression") {
      follow(node.left);
      continue;
    }
    sources.push(node);
    const variable = variableOf(file.source, node);
    if (!isDeclaredIn(variable, member.node)) continue;
    assignedValues(variable).forEach(follow);
    // `const { _x } = this`
    const holder = variable.defs[0]?.name.parent;
    if (holder?.type === "Property") pending.add(holder);
  }
  return sources;
}

const MAX_DELEGATION = 3;

/** The uses of fields whose whole value a member returns, be it through a method or `super`. */
export const returnedFields = memoize((member: Member): readonly Use[] =>
  fieldsReturnedBy(member, 0),
);

function fieldsReturnedBy(member: Member, depth: number): Use[] {
  const { file } = member.owner;
  const sources = sourcesOf(member, returnedBy(member));
  const direct = sources.flatMap((node) => {
    const use =
      useAt(file, node) ?? (node.type === "CallExpression" ? useAt(file, node.callee) : undefined);
    if (!use || use.receiver === "other") return [];
    const isCalled = use.form === "method" || callOf(use.node) !== undefined;
    if (!isCalled && use.receiver === "self") return use.host.field(use) ? [use] : [];
    const [callee] = targetsOf(use);
    return callee && depth < MAX_DELEGATION ? fieldsReturnedBy(callee, depth + 1) : [];
  });
  // `const made = make(); this._x = made; return made;`
  const locals = new Set(sources.map((node) => variableOf(file.source, node)));
  locals.delete(undefined);
  if (locals.size === 0) return direct;
  const stored = bodyOf(member).uses.filter(
    (use) =>
      use.receiver === "self" &&
      isStore(use) &&
      use.value &&
      locals.has(variableOf(file.source, unwrap(use.value))),
  );
  return [...direct, ...stored];
}
