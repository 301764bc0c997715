import { groupBy, memoize } from "../../memoize.js";
import { isExposed, isInherited, isOverridden, subclassesOf } from "../../structure/inheritance.js";
import { usesOfField } from "../../structure/initial-value.js";
import {
  accessibilityOf,
  hasModifier,
  isClassSyntax,
  isDeclared,
} from "../../structure/members.js";
import { mentionsOf } from "../../structure/mentions.js";
import type { FileModel, Member, Name } from "../../structure/model.js";
import { isUsedBefore } from "../../structure/set-up-order.js";
import { tagsIn } from "../../structure/tags.js";
import { mayRunForSubclass, usesOfKey } from "../../structure/uses.js";
import { isCopied } from "../../structure/whole-object.js";
import { contains, isHashKey } from "../../syntax/nodes.js";
import { lookUp, textOf } from "../../syntax/source.js";
import { allOf, type Change, type Edit, insertBefore, replace, span } from "../edit.js";
import { declareBefore } from "../layout.js";
import { toDeclaredField } from "../parameter-property.js";
import { renameUse } from "../rename-use.js";
import { canRewriteStorage } from "../storage.js";

/** Whether nothing beyond the uses in this file depends on a field's name. */
export function isSelfContained(field: Member): boolean {
  const { owner, key, visibility } = field;
  const { file, node } = owner;
  const isDefinedElsewhere =
    hasModifier(field, "declare") || field.node.type === "TSAbstractPropertyDefinition";
  if (!isClassSyntax(field) || field.isDecorated || isDefinedElsewhere) return false;
  if (usesOfKey(file, key).unresolved.length > 0 || !canRewriteStorage(field)) return false;
  if (visibility === "private") return true;
  const isRedeclared =
    isInherited(owner, field) !== false || subclassesOf(owner).some((holder) => holder.own(field));
  const mayBeInInterface =
    visibility === "public" && !!(owner.classNode?.implements as unknown[] | undefined)?.length;
  if (isRedeclared || mayBeInInterface) return false;
  return !isExposed(owner) || file.types?.isNamedElsewhere(node, key) === false;
}

function isUsedOnlyInClass(field: Member): boolean {
  return usesOfField(field).every(
    ({ node, host }) => host === field.owner && contains(host.node, node),
  );
}

/** The `private` or `public` of a declaration, with the space after it. */
function accessibilitySpan({ node, nameNode, owner }: Member): ReturnType<typeof span> | undefined {
  const head = textOf(owner.file.source, span(node.range[0], nameNode.range[0]));
  const match = accessibilityOf(node) && /\b(?:private|protected|public)\s+/.exec(head);
  return match
    ? span(node.range[0] + match.index, node.range[0] + match.index + match[0].length)
    : undefined;
}

export function makePrivate(field: Member): Edit | undefined {
  if (!isDeclared(field) || !isSelfContained(field) || !isUsedOnlyInClass(field)) return undefined;
  const written = accessibilitySpan(field);
  return {
    changes: [written ? replace(written, "private ") : insertBefore(field.node, "private ")],
  };
}

function isFree({ owner }: Member, name: Name): boolean {
  const isTaken = [owner, ...subclassesOf(owner)].some(
    (holder) => holder.find(name) ?? holder.field(name),
  );
  const isOtherSide = isHashKey(name.key) && owner.own({ ...name, isStatic: !name.isStatic });
  const isShadowing = mentionsOf(owner.file, name.key).some((node) => contains(owner.node, node));
  const isInFamily = isInherited(owner, name) === true || isOverridden(owner, name);
  return !isTaken && !isOtherSide && !isShadowing && !isInFamily;
}

/** A `#field` is missing on a subclass's static side, and until its declaration has run. */
function canBeHash(field: Member): boolean {
  const { owner } = field;
  if (!isUsedOnlyInClass(field) || usesOfField(field).some(mayRunForSubclass)) return false;
  const classStart = span(owner.node.range[0], owner.node.range[0]);
  return !isUsedBefore(field, field.node.type === "PropertyDefinition" ? field.node : classStart);
}

const tagsByName = memoize((file: FileModel) =>
  groupBy(
    tagsIn(file)
      .filter(({ kind }) => kind === "backedBy")
      .flatMap(({ member, names }) => names.map((name) => ({ member, name }))),
    ({ name }) => name.text,
  ),
);

/** Renames a field in its declaration, its uses and the tags that name it. */
export function renameField(field: Member, key: string): Edit | undefined {
  const { owner } = field;
  if (!isSelfContained(field) || !isFree(field, { key, isStatic: field.isStatic }))
    return undefined;
  if (isHashKey(key) && !isHashKey(field.key) && !canBeHash(field)) return undefined;
  if (!(isHashKey(key) && isHashKey(field.key)) && isCopied(owner)) return undefined;
  const uses = usesOfField(field).filter(({ node }) => node.type !== "TSParameterProperty");
  const tagged = (tagsByName(owner.file).get(field.key) ?? [])
    .filter(({ member }) => member?.owner.isA(owner))
    .map(({ name }) => name);
  const changes = allOf([
    ...declarationChanges(field, key),
    ...uses.map((use) => renameUse(use, key)),
    ...tagged.map((name) => replace(name, key)),
  ]);
  return changes && { changes };
}

function declarationChanges(field: Member, key: string): (Change | undefined)[] {
  const { owner, node, nameNode } = field;
  if (node.type === "TSParameterProperty") {
    const head = hasModifier(field, "readonly") ? `readonly ${key}` : key;
    return isHashKey(key) ? toDeclaredField(field, head, key) : parameterChanges(field, key);
  }
  if (!isDeclared(field)) {
    const [first] = owner.members;
    return isHashKey(key)
      ? [first && declareBefore(first, (field.isStatic ? "static " : "") + key)]
      : [];
  }
  if (hasModifier(field, "computed")) return [undefined];
  const written = accessibilitySpan(field);
  if (isHashKey(key)) return [...(written ? [replace(written, "")] : []), replace(nameNode, key)];
  const staysPrivate = owner.file.isTypeScript && isHashKey(field.key);
  const hiding = owner.file.isTypeScript && field.visibility === "public" && makePrivate(field);
  return [
    ...(staysPrivate ? [insertBefore(node, "private ")] : []),
    ...(hiding ? hiding.changes : []),
    replace(nameNode, key),
  ];
}

/** A parameter property is also a variable of the constructor. */
function parameterChanges(
  { owner, nameNode, key: old }: Member,
  key: string,
): (Change | undefined)[] {
  const { source } = owner.file;
  const references = lookUp(source, old, nameNode)?.references ?? [];
  const names = references.map(({ identifier }) => identifier).filter((name) => name !== nameNode);
  if ([nameNode, ...names].some((name) => lookUp(source, key, name))) return [undefined];
  return [
    replace(span(nameNode.range[0], nameNode.range[0] + old.length), key),
    ...[...new Set(names)].map((name) =>
      replace(
        name,
        name.parent.type === "Property" && name.parent.shorthand ? `${old}: ${key}` : key,
      ),
    ),
  ];
}
