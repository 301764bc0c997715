import { memoize } from "../memoize.js";
import { isHashKey, type Node, unwrap } from "../syntax/nodes.js";
import { type Constant, constantOf } from "../syntax/values.js";
import { conditionsIn, isOwnCode } from "./body.js";
import { callGraphOf } from "./calls.js";
import { hasUnknownBase, isExposed, subclassesOf } from "./inheritance.js";
import { hasModifier, isDeclared, isInitializer } from "./members.js";
import type { Member, Use } from "./model.js";
import { isWrite, usesOfKey } from "./uses.js";
import { mayBeWrittenNamelessly } from "./whole-object.js";

/** The uses of a field in its own file: on its class, its bases and its subclasses. */
export const usesOfField = memoize((field: Member): readonly Use[] => {
  const { owner, key, isStatic } = field;
  const inSubclasses = subclassesOf(owner).flatMap((holder) =>
    isHashKey(key) ? [] : usesOfKey(owner.file, key).on(holder),
  );
  return [...owner.usesOf(field), ...inSubclasses.filter((use) => use.isStatic === isStatic)];
});

/** Whether `usesOfField` is all there is: no other file, and no unknown object, can use it. */
export function areAllUsesKnown(field: Member): boolean {
  const { owner, key, visibility } = field;
  // A record can be replaced, or changed, as a whole.
  if (
    field.form === "record" ||
    field.isDecorated ||
    usesOfKey(owner.file, key).unresolved.length > 0
  )
    return false;
  if (!isDeclared(field) && hasUnknownBase(owner)) return false;
  return (visibility === "private" || !isExposed(owner)) && !mayBeWrittenNamelessly(field);
}

/** The same, trusting that other files keep away from a field with an underscore. */
export function areAllWritesKnown(field: Member): boolean {
  if (field.visibility !== "internal" || field.form !== "name") return areAllUsesKnown(field);
  const { owner, key } = field;
  const isResolved = usesOfKey(owner.file, key).unresolved.length === 0;
  return isResolved && !hasUnknownBase(owner) && !mayBeWrittenNamelessly(field);
}

/** Whether a subclass in the same file declares the field again. */
export function isRedeclared(field: Member): boolean {
  return !isHashKey(field.key) && subclassesOf(field.owner).some((holder) => holder.own(field));
}

/** The expression that a field holds once its object is set up; "none" if it is never given one. */
export const firstValueOf: (field: Member) => Node | "none" | undefined = memoize((field) => {
  const isSetElsewhere =
    field.node.type === "TSParameterProperty" ||
    hasModifier(field, "declare") ||
    isRedeclared(field) ||
    startsUnseen(field);
  const first = isSetElsewhere ? undefined : lastSetUpOf(field);
  const start = first === "none" ? { value: undefined } : storedConstant(first);
  const changesStart = ({ action, value }: Use): boolean => {
    const constant = action === "write" ? storedConstant(value) : undefined;
    return !start || !constant || constant.value !== start.value;
  };
  return writesOfHelpers(field).some(changesStart) ? undefined : first;
});

/** Whether a field may get its first value from code that is no member of its holder. */
function startsUnseen(field: Member): boolean {
  const { form, node, initializer, owner } = field;
  if (form === "record") return !initializer;
  if (form === "variable") {
    return (
      node.type !== "VariableDeclarator" ||
      usesOfField(field).some((use) => isWrite(use) && !use.within)
    );
  }
  return owner.isOpen && !isDeclared(field) && !usesOfField(field).some(isFirstStore);
}

function lastSetUpOf(field: Member): Node | "none" | undefined {
  const last = usesOfField(field).findLast(isFirstStore);
  if (!last?.within) return field.initializer ?? "none";
  const isCertain =
    last.host === field.owner && conditionsIn(last.within, last.operation).length === 0;
  return isCertain ? last.value : undefined;
}

/** The writes in methods and setters that run while the object is set up. */
function writesOfHelpers(field: Member): Use[] {
  const { owner, isStatic } = field;
  const initializers = owner.members.filter(
    (one) => isInitializer(one) && one.isStatic === isStatic,
  );
  const isHelper = (member: Member | undefined): boolean =>
    member !== undefined &&
    member.kind !== "getter" &&
    !isInitializer(member) &&
    initializers.some((initializer) => callGraphOf(owner).reaches(initializer, member));
  return usesOfField(field).filter((use) => isWrite(use) && isHelper(use.within));
}

/** The constant that a field starts as, if it is one. */
export function initialConstantOf(field: Member): Constant | undefined {
  const first = firstValueOf(field);
  return first === "none" ? { value: undefined } : storedConstant(first);
}

/** The constant on the right of an assignment, or at the end of a chain: `a = b = null`. */
export function storedConstant(value: Node | undefined): Constant | undefined {
  const node = value && unwrap(value);
  const isChain = node?.type === "AssignmentExpression" && node.operator === "=";
  return isChain ? storedConstant(node.right) : constantOf(node);
}

/** Whether a use is among the statements that set up its own object, or its own class. */
export function isInInitializer({ node, within, isStatic, receiver }: Use): boolean {
  return (
    within !== undefined &&
    receiver === "self" &&
    within.isStatic === isStatic &&
    isInitializer(within) &&
    isOwnCode(within, node)
  );
}

/** Whether a write gives a field its value while its object is set up. */
export function isFirstStore(use: Use): boolean {
  return use.action === "write" && isInInitializer(use);
}

/** The writes that can change a field once its object is set up. */
export function writesAfterSetUp(field: Member): Use[] {
  return usesOfField(field).filter((use) => isWrite(use) && !isFirstStore(use));
}
