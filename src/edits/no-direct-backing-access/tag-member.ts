import type { TSESTree } from "@typescript-eslint/utils";
import { plainNameOf } from "../../structure/keys.js";
import type { FileModel, Member } from "../../structure/model.js";
import { tagsOf } from "../../structure/tags.js";
import { isIdentifierKey } from "../../syntax/nodes.js";
import { textOf } from "../../syntax/source.js";
import type { Bypass } from "../../verdicts/no-direct-backing-access/verdict.js";
import { docCommentOf, headingOf } from "../doc-comments.js";
import { type Change, type Edit, insertBefore, replace, span } from "../edit.js";
import { indentOf, separatorBefore, startsLine, styleOf, withComments } from "../layout.js";

/** Adds `@bypasses property` to the comment of the member that a bypass is in. */
export function tagMember({ use: { file, within: member }, backing }: Bypass): Edit | undefined {
  const name = plainNameOf(backing.property.key);
  if (!member || !isIdentifierKey(name)) return undefined;
  const listed = addToList(member, name);
  if (listed) return { changes: [listed] };

  const comment = docCommentOf(member);
  if (comment) return { changes: addToComment(file, comment, `@bypasses ${name}`) };
  // Above any other comments, since a directive is about the line below it.
  const place = withComments(file, headingOf(member.node));
  return {
    changes: [insertBefore(place, `/** @bypasses ${name} */${separatorBefore(file, place)}`)],
  };
}

/** A tag that gives a reason is left alone, as the reason may not hold for this name. */
function addToList(member: Member, name: string): Change | undefined {
  const { source } = member.owner.file;
  const tag = tagsOf(member, "bypasses").find(
    ({ names, range, comment }) =>
      names.length > 0 &&
      /^[ \t]*(?:[\r\n]|\*\/)/.test(source.text.slice(range[1], comment.range[1])),
  );
  return tag && replace(tag, `${textOf(source, tag)}, ${name}`);
}

function addToComment(file: FileModel, comment: TSESTree.Comment, tag: string): Change[] {
  const [start, end] = comment.range;
  const body = comment.value.slice(1);
  const ending = span(start + "/**".length + body.trimEnd().length, end - "*/".length);
  const isOneLine = !body.includes("\n");
  if (isOneLine && (!startsLine(file, comment) || body.trim() === "")) {
    return [replace(ending, ` ${tag} `)];
  }
  const margin = `${styleOf(file).eol}${indentOf(file, comment)} `;
  const lastLine = replace(ending, `${margin}* ${tag}${margin}`);
  if (!isOneLine) return [lastLine];
  const opening = span(start + "/**".length, end - "*/".length - body.trimStart().length);
  return [replace(opening, `${margin}* `), lastLine];
}
