import { type Action, actionsOf } from "../../behaviour/actions.js";
import { checksOf, isAssertion, questionsOf, readsAny } from "../../behaviour/checks.js";
import { bodyOf, conditionsIn } from "../../structure/body.js";
import { firstValueOf } from "../../structure/initial-value.js";
import { hasModifier, isSameName } from "../../structure/members.js";
import type { Member, Property } from "../../structure/model.js";
import { pathTo } from "../../structure/paths.js";
import { plainlyReturned } from "../../structure/plain-accessors.js";
import { isWrite } from "../../structure/uses.js";
import { contains, type Node } from "../../syntax/nodes.js";
import { findAll } from "../../syntax/source.js";
import { complains } from "../../vocabulary/validation.js";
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
  const usesValue = statementsOf(setter).some(
    (statement) => !isVoided(statement) && readsAny(setter, statement, value),
  );
  if (isReadOnlyByDesign(setter, usesValue) || refusesChange(setter, property, field)) return;
  // The value may come back by another way, such as an attribute and its callback.
  const handsOn = actionsOf(setter).some(
    ({ node }) => !isAssertionCall(node) && readsAny(setter, node, value),
  );
  if ((handsOn || !usesValue) && changesElsewhere(field, setter)) return undefined;
  if (hasModifier(field, "readonly") || (handsOn && isLiveView(field))) return undefined;
  return { cause: "neverStores", property, node: setter.nameNode, right: field };
}

/** A field that is made from `this` may show what the setter puts elsewhere. */
function isLiveView(field: Member): boolean {
  const first = firstValueOf(field);
  const isThis = ({ type }: Node): boolean => type === "ThisExpression";
  return typeof first === "object" && findAll(field.owner.file.source, first, isThis).length > 0;
}

/** A setter that is there only to ignore a write, to warn of it or to throw. */
function isReadOnlyByDesign(setter: Member, usesValue: boolean): boolean {
  if (alwaysThrows(setter)) return true;
  const actions = actionsOf(setter);
  const onlyComplains = actions.every(isComplaint);
  if (usesValue) {
    // A complaint about only some values is a check of those that were meant to be stored.
    const isCheck = ({ node }: Action): boolean =>
      conditionsIn(setter, node).some(({ test }) => readsAny(setter, test, valueOf(setter)));
    return actions.length > 0 && onlyComplains && !actions.some(isCheck);
  }
  return (
    onlyComplains ||
    actions.every(({ node }) => isAssertionCall(node)) ||
    valueOf(setter).every((name) => name.startsWith("_"))
  );
}

function statementsOf({ fn }: Member): readonly Node[] {
  return fn?.body.type === "BlockStatement" ? fn.body.body : [];
}

/** `void value;` says that a parameter is unused on purpose. */
function isVoided(statement: Node): boolean {
  const node = statement.type === "ExpressionStatement" ? statement.expression : undefined;
  return node?.type === "UnaryExpression" && node.argument.type === "Identifier";
}

function alwaysThrows(member: Member): boolean {
  return statementsOf(member).some(({ type }) => type === "ThrowStatement");
}

function isComplaint({ kind, path, callees }: Action): boolean {
  return kind === "calls" && (complains(path) || callees.some(alwaysThrows));
}

/** A setter that accepts only the value that the field has already. */
function refusesChange(setter: Member, property: Property, field: Member): boolean {
  const oldValue = [pathTo(field), pathTo(property)];
  const complaints = actionsOf(setter).filter(isComplaint);
  const tests = [
    ...checksOf(setter).map(({ tests: [nearest] }) => nearest),
    ...complaints.map(
      ({ node }) => conditionsIn(setter, node).find(({ branch }) => contains(branch, node))?.test,
    ),
  ];
  return tests.some(
    (test) => test && questionsOf(setter, test, valueOf(setter), oldValue).includes("change"),
  );
}

function isAssertionCall(node: Node): boolean {
  return node.type === "CallExpression" && isAssertion(node);
}
