import { baseOf } from "../model/inheritance.js";
import { isFirstStore, usesOfField } from "../model/initial-value.js";
import {
  accessibilityOf,
  halvesOf,
  hasModifier,
  isDeclared,
  type Member,
} from "../model/members.js";
import type { Backing } from "../model/pairing.js";
import { declaredTypeOf } from "../model/members.js";
import { isIdentifierKey } from "../syntax/nodes.js";
import { textOf } from "../syntax/source.js";
import { allOf, type Change, type Edit, insertBefore, replace, span } from "./edit.js";
import {
  leadingComments,
  remove,
  separatorBefore,
  startsLine,
  styleOf,
  withComments,
} from "./layout.js";
import { isSelfContained } from "./rename-field.js";
import { renameUse } from "./rename-use.js";
import { isUsedBefore } from "./wrapper-field.js";

/** Folds a field, its getter and its setter into `accessor x`, or in JavaScript a plain field. */
export function foldIntoOne({ property, field }: Backing): Edit | undefined {
  const { owner, key } = property;
  const { file } = owner;
  const halves = halvesOf(property);
  const uses = usesOfField(field).filter(({ within }) => !within || !halves.includes(within));
  const anchor = isDeclared(field) ? field.node : uses.find(isFirstStore)?.operation.parent;
  if (
    !anchor ||
    field.node.type === "TSParameterProperty" ||
    !isIdentifierKey(key) ||
    !isSelfContained(field)
  )
    return;
  if (!isDeclared(field) && (file.isTypeScript || key.startsWith("#"))) return undefined;
  // The new member has no storage until its declaration has run, and is as hidden as the pair was.
  const isHidden = halves[0]?.visibility !== "public" && halves[0]?.visibility !== "internal";
  if (
    isDeclared(field) &&
    (baseOf(owner) || field.node !== owner.members[0]?.node) &&
    isUsedBefore(field, anchor)
  )
    return;
  if (isHidden && uses.some(({ within }) => within?.owner !== owner)) return undefined;

  const comments = halves
    .flatMap(({ node }) => leadingComments(file, node))
    .map((comment) => textOf(file.source, comment));
  if (comments.length > 0 && !startsLine(file, anchor)) return undefined;
  const changes = allOf([
    insertBefore(anchor, comments.map((text) => text + separatorBefore(file, anchor)).join("")),
    ...(isDeclared(field) ? declare(field, halves) : []),
    ...removeAll(halves),
    ...uses.map((use) => renameUse(use, key)),
  ]);
  return changes && { changes };
}

function declare(field: Member, [half]: readonly Member[]): (Change | undefined)[] {
  const { node, nameNode, owner, annotation } = field;
  if (!half || hasModifier(field, "computed")) return [undefined];
  const { isTypeScript } = owner.file;
  const words = [
    accessibilityOf(half.node),
    half.isStatic && "static",
    isTypeScript && "accessor",
    half.key,
  ];
  const head = replace(span(node.range[0], nameNode.range[1]), words.filter(Boolean).join(" "));
  if (!hasModifier(field, "optional")) return [head];
  // `accessor x?: T` is not allowed.
  const type = declaredTypeOf(field)?.join(" | ");
  return [
    head,
    annotation && type
      ? replace(span(nameNode.range[1], annotation.range[1]), `: ${type}`)
      : undefined,
  ];
}

/** Removes members with their comments, and a blank line that would be left over. */
function removeAll(members: readonly Member[]): Change[] {
  let reached = 0;
  return members.map(({ owner: { file }, node }) => {
    const {
      range: [start, end],
    } = remove(file, withComments(file, node));
    const { eol } = styleOf(file);
    const followsBlank =
      file.source.text.endsWith(eol + eol, start) && file.source.text.endsWith(eol, end);
    const from = Math.max(reached, followsBlank ? start - eol.length : start);
    reached = end;
    return replace(span(from, end), "");
  });
}
