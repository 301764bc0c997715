import { bodyOf } from "../model/body.js";
import { referenceGraphOf } from "../model/calls.js";
import { isAssertion, namesBoundBy, readsAny } from "../model/checks.js";
import type { ClassModel } from "../model/class.js";
import {
  areAllUsesKnown,
  areAllWritesKnown,
  isFirstStore,
  usesOfField,
} from "../model/initial-value.js";
import { isSameName, type Member, type Property } from "../model/members.js";
import { backingsOfField, conventionalFields, isClaimedBy } from "../model/pairing.js";
import { isWithin, pathOf, pathTo } from "../model/paths.js";
import { plainlyReturned, returnedBy, returnedFields } from "../model/results.js";
import { isStore, isWrite, selfUseAt, type Use } from "../model/uses.js";
import { actionsOf } from "../model/actions.js";
import { changesInPlace } from "../model/getter.js";
import { calleeName, type Node, unwrap } from "../syntax/nodes.js";
import { findAll, resolveAlias } from "../syntax/source.js";
import { staleChecksOf } from "./stale-checks.js";

export type Mismatch = { readonly property: Property | Member; readonly node: Node } & (
  | {
      readonly cause: "differentFields" | "othersField";
      /** The uses of the wrong field, the reported one first. */
      readonly uses: readonly Use[];
      readonly wrong: Member;
      readonly right: Member;
      readonly other?: Property;
    }
  | { readonly cause: "checksOldValue"; readonly uses: readonly Use[]; readonly right: Member }
  | { readonly cause: "neverStores" | "unusedField"; readonly right: Member }
);

export function mismatchesIn(model: ClassModel): Mismatch[] {
  return [...model.properties.flatMap(mismatchesOf), ...model.members.flatMap(unusedFields)];
}

function mismatchesOf(property: Property): Mismatch[] {
  const { getter, setter } = property;
  const crossed = [getter, setter].flatMap((half) => (half && othersField(property, half)) ?? []);
  if (crossed.length > 0 || !setter) return crossed;
  const found =
    differentFields(property, setter) ??
    neverStores(property, setter) ??
    checksOldValue(property, setter);
  return found ? [found] : [];
}

/** Whether an accessor gets to a use of a field, itself or through the class. */
function touches(half: Member, field: Member, counts: (use: Use) => boolean = () => true): boolean {
  const users = half.owner.usesOf(field).filter(counts);
  if (users.some(({ within }) => within === half)) return true;
  const graph = referenceGraphOf(half.owner);
  return users.some(({ within }) => graph.reaches(half, within));
}

/** The one field that a setter gives its parameter to. */
function storeIn(setter: Member): Use | undefined {
  const value = namesBoundBy(setter, setter.fn?.params[0]);
  const stores = bodyOf(setter).uses.filter(
    (use) =>
      use.receiver === "self" &&
      isStore(use) &&
      use.value &&
      use.host.field(use) &&
      readsAny(setter, use.value, value),
  );
  const [first] = stores;
  return first && stores.every((use) => isSameName(use, first)) ? first : undefined;
}

/** The one field that a getter returns, or the `this._x` of `return this._x.part`. */
function shownIn(getter: Member): { use: Use; part: string } | undefined {
  const { file } = getter.owner;
  const [returned, ...others] = returnedBy(getter);
  const whole = returnedFields(getter).filter(({ within }) => within === getter);
  const [first] = whole;
  if (first)
    return whole.every((use) => isSameName(use, first)) ? { use: first, part: "" } : undefined;
  const path = returned && others.length === 0 ? pathOf(file, returned) : undefined;
  const use =
    path &&
    bodyOf(getter).uses.find((one) => one.receiver === "self" && isWithin(path, pathTo(one)));
  return use ? { use, part: path.slice(pathTo(use).length) } : undefined;
}

function usesIn(half: Member, reported: Use): Use[] {
  const rest = bodyOf(half).uses.filter(
    (use) => use !== reported && use.receiver === "self" && isSameName(use, reported),
  );
  return [reported, ...rest];
}

function othersField(property: Property, half: Member): Mismatch | undefined {
  const [right, ...alike] = conventionalFields(property);
  if (!right || [right, ...alike].some((field) => touches(half, field))) return undefined;
  const shown = half.kind === "getter" ? shownIn(half) : undefined;
  const use = half.kind === "getter" ? shown?.use : storeIn(half);
  const wrong = use && property.owner.field(use);
  if (!wrong || isClaimedBy(wrong, property)) return undefined;
  if (backingsOfField(property.owner, right).some((backing) => backing.property !== property))
    return;

  const other = backingsOfField(property.owner, wrong).find(
    (backing) => backing.property !== property,
  )?.property;
  if (!other) return undefined;
  // A slip of copy and paste reads like its sibling; another view of the same field does not.
  const isLikeSibling = shown
    ? shown.part === (other.getter && shownIn(other.getter)?.part)
    : !!use.value &&
      (isParameterOf(half, use.value) ||
        (!!other.setter && !isParameterOf(other.setter, storeIn(other.setter)?.value)));
  return isLikeSibling
    ? {
        cause: "othersField",
        property,
        node: use.node,
        uses: usesIn(half, use),
        wrong,
        right,
        other,
      }
    : undefined;
}

function isParameterOf(setter: Member, value: Node | undefined): boolean {
  const node = value && resolveAlias(setter.owner.file.source, value);
  return (
    node?.type === "Identifier" && namesBoundBy(setter, setter.fn?.params[0]).includes(node.name)
  );
}

/** Whether anything but the setter and the constructor can change the field. */
function changesElsewhere(field: Member, setter: Member): boolean {
  return (
    !areAllWritesKnown(field) ||
    usesOfField(field).some((use) => use.within !== setter && isWrite(use) && !isFirstStore(use))
  );
}

function differentFields(property: Property, setter: Member): Mismatch | undefined {
  const { getter, owner } = property;
  const read = getter && plainlyReturned(getter);
  const shown = read && owner.field(read);
  if (!getter || !shown || touches(setter, shown, (use) => isWrite(use) || changesInPlace(use)))
    return;
  const store = storeIn(setter);
  const stored = store && owner.field(store);
  if (!stored || !isParameterOf(setter, store.value)) return undefined;
  // Other code may carry a requested value over to the field that the getter shows.
  const isRead =
    !areAllWritesKnown(stored) ||
    usesOfField(stored).some((use) => !isWrite(use) && use.within !== setter);
  if (isRead && changesElsewhere(shown, setter)) return undefined;

  const blamesGetter = conventionalFields(property).includes(stored);
  const [half, use, wrong, right] = blamesGetter
    ? [getter, read, shown, stored]
    : [setter, store, stored, shown];
  return {
    cause: "differentFields",
    property,
    node: use.node,
    uses: usesIn(half, use),
    wrong,
    right,
  };
}

const COMPLAINT = /warn|error|deprecat|throw|fail|log|noop|read_?only|unsupported|notSupported/i;

function neverStores(property: Property, setter: Member): Mismatch | undefined {
  const { getter, owner } = property;
  const read = getter && plainlyReturned(getter);
  const field = read && owner.field(read);
  const statements = setter.fn?.body.type === "BlockStatement" ? setter.fn.body.body : [];
  if (!field || statements.some(({ type }) => type === "ThrowStatement")) return undefined;
  const { uses, calls } = bodyOf(setter);
  // `this.x = value` is a recursion; `super.x = value` and `this[key] = value` may well store.
  if (uses.some((use) => isSameName(use, property) && isWrite(use))) return undefined;

  const value = namesBoundBy(setter, setter.fn?.params[0]);
  const isSelfAssignment = (use: Use): boolean =>
    use.within === setter &&
    !!use.value &&
    [pathTo(field), pathTo(property)].includes(pathOf(owner.file, use.value) ?? "");
  if (
    touches(setter, field, (use) => (isWrite(use) && !isSelfAssignment(use)) || changesInPlace(use))
  )
    return;
  if (letsObjectEscape(setter, field)) return undefined;

  const usesValue = statements.some((statement) => readsAny(setter, statement, value));
  const isReadOnly =
    !usesValue && (value.every((name) => name.startsWith("_")) || actionsOf(setter).length === 0);
  const complains =
    actionsOf(setter).length > 0 &&
    bodyOf(setter).throws.length === 0 &&
    actionsOf(setter).every(({ path }) => COMPLAINT.test(path ?? ""));
  if (
    isReadOnly ||
    (complains &&
      statements.length === calls.filter((call) => COMPLAINT.test(calleeName(call) ?? "")).length)
  )
    return;
  const handsOn = actionsOf(setter).some(
    ({ node }) => !isAssertionNode(node) && readsAny(setter, node, value),
  );
  if ((handsOn || !usesValue) && changesElsewhere(field, setter)) return undefined;
  return { cause: "neverStores", property, node: setter.nameNode, right: field };
}

function isAssertionNode(node: Node): boolean {
  return node.type === "CallExpression" && isAssertion(node);
}

/** Whether the setter may store in a way that cannot be followed. */
function letsObjectEscape(setter: Member, field: Member): boolean {
  const { file } = setter.owner;
  const { calls, uses } = bodyOf(setter);
  const isHash = field.key.startsWith("#");
  return (
    calls.some((call) => call.arguments.some((one) => selfUseAt(file, one)?.key === field.key)) ||
    (!isHash &&
      (uses.some(
        (use) => use.receiver !== "other" && !use.host.find(use) && !use.host.field(use),
      ) ||
        calls.some((call) => call.arguments.some((one) => unwrap(one).type === "ThisExpression")) ||
        findAll(
          file.source,
          setter.owner.node,
          (node) =>
            node.type === "MemberExpression" &&
            node.computed &&
            unwrap(node.object).type === "ThisExpression" &&
            node.property.type !== "Literal",
        ).length > 0))
  );
}

function checksOldValue(property: Property, setter: Member): Mismatch | undefined {
  const store = storeIn(setter);
  const field = store && property.owner.field(store);
  if (
    !field ||
    !backingsOfField(property.owner, field).some((backing) => backing.property === property)
  )
    return;
  const uses = staleChecksOf(setter, property, store, changesElsewhere(field, setter));
  return uses[0] && { cause: "checksOldValue", property, node: uses[0].node, uses, right: field };
}

function unusedFields(accessor: Member): Mismatch[] {
  if (accessor.kind !== "autoAccessor") return [];
  return conventionalFields(accessor)
    .filter((field) => field.owner === accessor.owner && areAllUsesKnown(field))
    .filter((field) => usesOfField(field).every((use) => use.node === field.node))
    .map((field) => ({
      cause: "unusedField",
      property: accessor,
      node: field.nameNode,
      right: field,
    }));
}
