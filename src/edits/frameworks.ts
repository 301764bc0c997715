import { getOrCreate, memoize } from "../memoize.js";
import { runsNow } from "../structure/body.js";
import { callGraphOf } from "../structure/calls.js";
import { entriesOf } from "../structure/holders/descriptors.js";
import { familyOf } from "../structure/inheritance.js";
import { codeOf, halvesOf, isInitializer } from "../structure/members.js";
import type { Holder, Member, Property } from "../structure/model.js";
import { enclosingMember } from "../structure/receivers.js";
import { isSelf, useAt } from "../structure/uses.js";
import {
  type Call,
  calleeName,
  consumerOf,
  contains,
  isDiscarded,
  isHashKey,
  keyOf,
  type Node,
  outermost,
  qualifiedCalleeName,
  receiverOf,
  stringValue,
  unwrap,
} from "../syntax/nodes.js";
import { findAll, resolveAlias, textOf } from "../syntax/source.js";
import { makesSignal, observesObject } from "../vocabulary/frameworks.js";
import { choosesThis, definesField, leavesAccessors } from "../vocabulary/objects.js";
import { appearancesOf, callStartingWith } from "./appearances.js";
import { addsNamedMembers } from "./overrides.js";

/** Whether code that the file does not show may put something of its own in an accessor's place. */
export const mayBeWrapped = memoize(
  (property: Property): boolean =>
    isManaged(property) || familyOf(property.owner).some((holder) => handOutsOf(holder).length > 0),
);

/** Whether a framework is seen to take charge of a property, or of the whole object. */
export function isManaged(property: Property): boolean {
  const halves = halvesOf(property);
  return (
    halves.some(({ isDecorated }) => isDecorated) ||
    familyOf(property.owner).some(
      (holder) => isDecorated(holder) || isObservedWhole(holder) || isListed(holder, halves),
    )
  );
}

/** Whether a framework may depend on the name of a field, or on the kind of value in it. */
export function isObserved(field: Member): boolean {
  const first = field.initializer && unwrap(field.initializer);
  if (first?.type === "CallExpression" && makesSignal(nameOf(first))) return true;
  return (
    !isHashKey(field.key) &&
    familyOf(field.owner).some(
      (holder) => isDecorated(holder) || isObservedWhole(holder) || isListed(holder, [field]),
    )
  );
}

function nameOf(call: Call): string | undefined {
  return qualifiedCalleeName(call) ?? calleeName(call);
}

function isDecorated({ classNode }: Holder): boolean {
  return !!(classNode?.decorators as readonly Node[] | undefined)?.length;
}

/** Under any name, a statement `observe(this)` in the set-up is there for what it does to the object. */
const isObservedWhole = memoize(
  (holder: Holder): boolean =>
    appearancesOf(holder).some((node) => {
      const call = callStartingWith(node);
      return !!call && observesObject(calleeName(call));
    }) ||
    handOutsOf(holder).some((node) => {
      const call = callStartingWith(node);
      return !!call && !receiverOf(call) && isDiscarded(call);
    }),
);

/** Whether a table names some members: a static one, or one that a call gets with their object. */
function isListed(holder: Holder, members: readonly Member[]): boolean {
  const declares = (listing: Node, { kind, node }: Member): boolean =>
    contains(listing, node) ||
    (kind === "field" && listing.type === "CallExpression" && definesField(calleeName(listing)));
  return (listingsIn(holder).get(members[0]?.key ?? "") ?? []).some(
    (listing) => !members.some((member) => declares(listing, member)),
  );
}

const listingsIn = memoize((holder: Holder) => {
  const listings = new Map<string, Node[]>();
  const add = (keys: readonly (string | undefined)[], listing: Node): void => {
    for (const key of keys) if (key) getOrCreate(listings, key, () => []).push(listing);
  };
  const { source } = holder.file;
  for (const member of holder.members) {
    const code = member.isStatic && member.kind !== "method" ? codeOf(member) : undefined;
    for (const node of code ? findAll(source, code, isName) : []) {
      add(textOf(source, node).split(/[^$\p{ID_Continue}]+/u), node);
    }
  }
  for (const node of appearancesOf(holder)) {
    const call = consumerOf(node);
    if (call?.type !== "CallExpression" || leavesAccessors(nameOf(call))) continue;
    const next = call.arguments[call.arguments.findIndex((one) => one === outermost(node)) + 1];
    if (!next || runsAsThis(call)) continue;
    const table = resolveAlias(source, next);
    add([stringValue(table), ...entriesOf(table).map((one) => keyOf(one.key, one.computed))], call);
  }
  return listings;
});

function isName(node: Node): boolean {
  const { type, parent } = node;
  const isKey = parent?.type === "Property" && parent.key === node;
  return isKey || type === "TemplateElement" || stringValue(node) !== undefined;
}

/** Where `this` goes to other code while its object, or its class, is set up. */
const handOutsOf = memoize((holder: Holder): readonly Node[] => {
  const { file, members } = holder;
  const initializers = members.filter(isInitializer);
  return appearancesOf(holder).filter((node) => {
    const within =
      isSelf(file, node) && isGivenAway(holder, node) && enclosingMember(file, node, holder);
    return (
      !!within &&
      runsNow(within, node) &&
      initializers.some((one) => one === within || callGraphOf(holder).reaches(one, within))
    );
  });
});

function isGivenAway(holder: Holder, node: Node): boolean {
  const consumer = consumerOf(node);
  switch (consumer?.type) {
    case "CallExpression":
      return callStartingWith(node) ? !isUnderstood(holder, consumer) : true;
    case "ArrayExpression":
    case "NewExpression":
    case "Property":
      return true;
    default:
      return false;
  }
}

/** Whether it is known what a call does with its first argument. */
function isUnderstood({ file }: Holder, call: Call): boolean {
  return (
    runsAsThis(call) ||
    leavesAccessors(nameOf(call)) ||
    addsNamedMembers(call) ||
    !!useAt(file, call)
  );
}

/** `Base.call(this)` is a `super()`, and `this.run.bind(this)` an arrow function. */
function runsAsThis(call: Call): boolean {
  return !!receiverOf(call) && choosesThis(calleeName(call));
}
