import { type Action, actionsOf } from "../model/actions.js";
import { bodyOf } from "../model/body.js";
import { checksOf, isAssertion, questionsOf, readsAny } from "../model/checks.js";
import { hasModifier, isSameName, type Member, type Property } from "../model/members.js";
import { pathTo } from "../model/paths.js";
import { plainlyReturned } from "../model/results.js";
import { isWrite } from "../model/uses.js";
import type { Node } from "../syntax/nodes.js";
import { changesElsewhere, mayChange, valueOf } from "./wiring.js";

/** A setter whose value never gets to the field that the getter returns. */
export interface LostValue {
  readonly cause: "neverStores";
  readonly property: Property;
  readonly node: Node;
  readonly right: Member;
}

export function neverStores(property: Property): LostValue | undefined {
  const { getter, setter, owner } = property;
  const read = getter && plainlyReturned(getter);
  const field = read && owner.field(read);
  if (!field || !setter?.fn || setter.isDecorated || getter.isDecorated) return undefined;
  // `this.x = value` is a recursion, and `super.x = value` may well store.
  if (bodyOf(setter).uses.some((use) => isWrite(use) && isSameName(use, property))) return;
  if (mayChange(setter, property, field)) return undefined;

  const value = valueOf(setter);
  const usesValue = readsAny(setter, setter.fn.body, value);
  if (isReadOnlyByDesign(setter, usesValue) || refusesChange(setter, property, field)) return;
  // The value may come back by another way, such as an attribute and its callback.
  const handsOn = actionsOf(setter).some(
    ({ node }) => !isAssertionCall(node) && readsAny(setter, node, value),
  );
  if ((handsOn || !usesValue) && changesElsewhere(field, setter)) return undefined;
  if (hasModifier(field, "readonly") && !usesValue) return undefined;
  return { cause: "neverStores", property, node: setter.nameNode, right: field };
}

/** A setter that is there only to ignore a write, to warn of it or to throw. */
function isReadOnlyByDesign(setter: Member, usesValue: boolean): boolean {
  if (alwaysThrows(setter)) return true;
  const actions = actionsOf(setter);
  const onlyComplains = actions.every(isComplaint);
  if (usesValue) return actions.length > 0 && onlyComplains && bodyOf(setter).throws.length === 0;
  return (
    onlyComplains ||
    actions.every(({ node }) => isAssertionCall(node)) ||
    valueOf(setter).every((name) => name.startsWith("_"))
  );
}

function alwaysThrows({ fn }: Member): boolean {
  return (
    fn?.body.type === "BlockStatement" && fn.body.body.some(({ type }) => type === "ThrowStatement")
  );
}

const COMPLAINT =
  /warn|error|deprecat|throw|fail|log|noop|ignore|read_?only|immutable|(?:un|not_?)(?:supported|implemented|reachable|allowed)/i;

function isComplaint({ kind, path, callees }: Action): boolean {
  return kind === "calls" && (COMPLAINT.test(path ?? "") || callees.some(alwaysThrows));
}

/** A setter that accepts only the value that the field has already. */
function refusesChange(setter: Member, property: Property, field: Member): boolean {
  const oldValue = [pathTo(field), pathTo(property)];
  return checksOf(setter).some(({ tests: [nearest] }) =>
    nearest ? questionsOf(setter, nearest, valueOf(setter), oldValue).includes("change") : false,
  );
}

function isAssertionCall(node: Node): boolean {
  return node.type === "CallExpression" && isAssertion(node);
}
