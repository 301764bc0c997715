import { groupBy, memoize } from "../../memoize.js";
import { bodyOf } from "../../structure/body.js";
import { constructorOf } from "../../structure/holder.js";
import { subclassesOf } from "../../structure/inheritance.js";
import { isFirstStore, usesOfField } from "../../structure/initial-value.js";
import {
  accessibilityOf,
  declaredTypeOf,
  halvesOf,
  hasModifier,
  isDeclared,
} from "../../structure/members.js";
import type { FileModel, Holder, Member, Property, Use } from "../../structure/model.js";
import type { Backing } from "../../structure/pairing.js";
import { isUsedBefore } from "../../structure/set-up-order.js";
import { isWrite, usesOfKey } from "../../structure/uses.js";
import { isCopied } from "../../structure/whole-object.js";
import {
  consumerOf,
  isHashKey,
  isIdentifierKey,
  type Node,
  precedes,
  qualifiedCalleeName,
} from "../../syntax/nodes.js";
import { textOf } from "../../syntax/source.js";
import { isSelfContained } from "../backing-field-naming/rename-field.js";
import { allOf, type Change, type Edit, insertBefore, replace, span } from "../edit.js";
import { isManaged } from "../frameworks.js";
import {
  indentOf,
  leadingComments,
  reindent,
  separatorBefore,
  startsLine,
  trailingComment,
  withComments,
} from "../layout.js";
import { toDeclaredField } from "../parameter-property.js";
import { renameUse } from "../rename-use.js";
import { removeMembers } from "./remove-members.js";

/** Folds a field, its getter and its setter into `accessor x`, or in JavaScript a plain field. */
export function foldIntoOne(backing: Backing): Edit | undefined {
  const { property, field } = backing;
  const halves = halvesOf(property);
  const [half] = halves;
  const uses = usesOfField(field).filter(
    ({ node, within }) =>
      node.type !== "TSParameterProperty" && !(within && halves.includes(within)),
  );
  if (!half || !canFold(backing, half, uses)) return undefined;
  const changes = allOf([
    ...(homeOf(field)
      ? [...declare(field, half, halves), ...removeMembers(halves)]
      : replacePair(field, half, halves.slice(1))),
    ...uses.map((use) => renameUse(use, property.key)),
  ]);
  return changes && { changes };
}

function canFold(backing: Backing, half: Member, uses: readonly Use[]): boolean {
  const { property, field } = backing;
  const { owner, key } = property;
  if (!isIdentifierKey(key) || !isSelfContained(field) || isManaged(property)) return false;
  // Through a subclass, a static `accessor` throws and a static field is shadowed.
  if (field.isStatic && subclassesOf(owner).length > 0) return false;
  if (uses.some(({ action }) => action === "delete")) return false;
  const { isTypeScript } = owner.file;
  if (isTypeScript ? reliesOnGetter(backing, uses) : needsAccessor(property)) return false;
  // Only `accessor` in place of a `#field` leaves the own properties as they are.
  if (!(isTypeScript && isHashKey(field.key)) && isCopied(owner)) return false;
  const isHidden = half.visibility === "private" || half.visibility === "protected";
  return !isHidden || uses.every(({ within }) => within?.owner === owner);
}

/**
 * The compiler follows the assignments to one name, and not to a field behind a getter. With one
 * name, it could find a comparison impossible, or a read too early.
 */
function reliesOnGetter({ property, field }: Backing, uses: readonly Use[]): boolean {
  const fieldUses = groupBy(uses, ({ within }) => within);
  const isWide = declaredTypeOf(field)?.every((type) => /^(?:number|string)$/.test(type));
  return property.owner.usesOf(property).some((use) => {
    const neighbours = (use.within && fieldUses.get(use.within)) ?? [];
    const isEarly = neighbours.some((one) => isFirstStore(one) && precedes(use.node, one.node));
    const mayNarrow = !isWide && neighbours.length > 0 && [use, ...neighbours].some(isCompared);
    return mayNarrow || (isEarly && !isWrite(use) && !field.initializer);
  });
}

function isCompared({ node }: Use): boolean {
  const consumer = consumerOf(node);
  if (consumer?.type === "SwitchStatement") return true;
  return consumer?.type === "BinaryExpression" && /^[!=]=/.test(consumer.operator);
}

/** Unlike a plain field, an accessor works through `super` and on a frozen object. */
function needsAccessor({ owner, key }: Property): boolean {
  return isFrozen(owner) || usesOfKey(owner.file, key).all.some((use) => use.receiver === "super");
}

const isFrozen = memoize((holder: Holder) => {
  const constructor = constructorOf(holder);
  const calls = constructor ? bodyOf(constructor).calls : [];
  return calls.some((call) => qualifiedCalleeName(call) === "Object.freeze");
});

/** A field's declaration, or the statement that gives it its first value. */
function homeOf(field: Member): Node | undefined {
  return isDeclared(field) ? field.node : usesOfField(field).find(isFirstStore)?.operation.parent;
}

/** Declares the field in the place of the first half, where nothing else introduces it. */
function replacePair(
  field: Member,
  first: Member,
  rest: readonly Member[],
): (Change | undefined)[] {
  const { file } = field.owner;
  if (file.isTypeScript || isUsedBefore(field, first.node)) return [undefined];
  return [replace(first.node, `${headOf(first)};`), ...removeMembers(rest)];
}

function headOf({ node, key, isStatic, owner }: Member): string {
  const words = [
    accessibilityOf(node),
    isStatic && "static",
    owner.file.isTypeScript && "accessor",
    key,
  ];
  return words.filter(Boolean).join(" ");
}

/** Makes the field's declaration that of the new member, with the comments of the pair. */
function declare(field: Member, half: Member, halves: readonly Member[]): (Change | undefined)[] {
  const { owner, node } = field;
  const { file } = owner;
  const head = headOf(half);
  if (node.type === "TSParameterProperty") {
    const place = constructorOf(owner)?.node ?? node;
    const comments = commentsFor(file, halves, place)?.join("");
    const start = withComments(file, place);
    return [
      comments === undefined ? undefined : insertBefore(start, comments),
      ...toDeclaredField(field, head, half.key),
    ];
  }
  const anchor = homeOf(field);
  const comments = anchor && !isMarkedHidden(file, anchor) && commentsFor(file, halves, anchor);
  if (!comments) return [undefined];
  const moved = insertBefore(anchor, comments.join(""));
  if (isDeclared(field)) return [moved, ...redeclareAs(field, head)];
  return file.isTypeScript || isHashKey(half.key) ? [undefined] : [moved];
}

function redeclareAs(field: Member, head: string): (Change | undefined)[] {
  const { node, nameNode, annotation } = field;
  // The new member has no storage until its declaration has run.
  if (hasModifier(field, "computed") || isUsedBefore(field, node)) return [undefined];
  // Alone on a line, these words would be modifiers of the next member.
  const isBare = node.range[1] === nameNode.range[1];
  if (isBare && /\b(?:get|set|static)$/.test(head)) return [undefined];
  const renamed = replace(span(node.range[0], nameNode.range[1]), head);
  if (!hasModifier(field, "optional")) return [renamed];
  // `accessor x?: T` is not allowed.
  const type = `: ${declaredTypeOf(field)?.join(" | ") ?? ""}`;
  return [renamed, annotation && replace(span(nameNode.range[1], annotation.range[1]), type)];
}

/** Such a tag would now hide the property from the docs or the declaration file. */
function isMarkedHidden(file: FileModel, node: Node): boolean {
  return leadingComments(file, node).some(({ value }) =>
    /@(?:hidden|ignore|internal|private|protected)\b/.test(value),
  );
}

/** The comments above the pair, each once, as lines to put in front of a place. */
function commentsFor(
  file: FileModel,
  halves: readonly Member[],
  place: Node,
): string[] | undefined {
  const comments = halves.flatMap(({ node }) =>
    [...leadingComments(file, node), trailingComment(file, node) ?? []].flat(),
  );
  if (comments.length === 0) return [];
  // A directive is about the line below it.
  const hasDirective = comments.some(({ value }) => /@ts-|eslint-|-ignore\b/.test(value));
  if (hasDirective || !startsLine(file, place)) return undefined;
  const texts = comments.map((comment) =>
    reindent(textOf(file.source, comment), indentOf(file, comment), indentOf(file, place)),
  );
  return [...new Set(texts)].map((text) => text + separatorBefore(file, place));
}
