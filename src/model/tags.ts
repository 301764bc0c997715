import type { TSESTree } from "@typescript-eslint/utils";
import { groupBy, memoize } from "../memoize.js";
import { type Node, precedes, unwrap } from "../syntax/nodes.js";
import { childrenOf, nodeAt } from "../syntax/source.js";
import type { FileModel } from "./file.js";
import type { Member } from "./members.js";
import { selfUseAt } from "./uses.js";

const TAG_KINDS = ["backedBy", "backing", "bypasses", "notBacking"] as const;

export type TagKind = (typeof TAG_KINDS)[number];

export interface Word {
  readonly text: string;
  readonly range: TSESTree.Range;
}

export interface Tag {
  readonly kind: TagKind;
  /** The tag's name as it is written. With the wrong capitals it has no effect. */
  readonly keyword: Word;
  readonly names: readonly Word[];
  /** From the `@` to the end of the last name. */
  readonly range: TSESTree.Range;
  readonly comment: TSESTree.Comment;
  /** The member that the comment documents. */
  readonly member: Member | undefined;
}

const KEYWORD = `@(?:${TAG_KINDS.join("|")})(?![\\w-]|\\.\\w)`;
const NAME = String.raw`(?:this\.)?#?[$_\p{ID_Start}][$\p{ID_Continue}]*`;
const ANY_TAG = new RegExp(KEYWORD, "i");
const TAG = new RegExp(
  String.raw`(?<=[\s*])(${KEYWORD})(?:[ \t]+${NAME}(?:[ \t]*,[\s*]*${NAME})*)?`,
  "giu",
);
const QUOTED_CODE = /```[^]*?```|`[^`\n]*`/g;

/** Every tag of this plugin in a file's JSDoc comments. */
export const tagsIn = memoize((file: FileModel): readonly Tag[] => {
  const { text, ast } = file.source;
  if (!ANY_TAG.test(text)) return [];
  return (ast.comments ?? [])
    .filter(({ type, value }) => type === "Block" && value.startsWith("*") && ANY_TAG.test(value))
    .flatMap((comment) => readTags(file, comment));
});

function readTags(file: FileModel, comment: TSESTree.Comment): Tag[] {
  const prose = comment.value.replace(QUOTED_CODE, (code) => "`".repeat(code.length));
  const member = documentedMember(file, comment);
  const word = (text: string, start: number): Word => ({
    text,
    range: [start, start + text.length],
  });
  return [...prose.matchAll(TAG)].flatMap(({ 0: whole, 1: written = "", index }) => {
    const kind = TAG_KINDS.find((known) => `@${known.toLowerCase()}` === written.toLowerCase());
    if (!kind) return [];
    const keyword = word(written, comment.range[0] + "/*".length + index);
    const list = kind === "notBacking" ? "" : whole.slice(written.length);
    const names = [...list.matchAll(new RegExp(NAME, "gu"))].map((match) => {
      const name = match[0].replace(/^this\./, "");
      return word(name, keyword.range[1] + match.index + match[0].length - name.length);
    });
    const range: TSESTree.Range = [keyword.range[0], (names.at(-1) ?? keyword).range[1]];
    return { kind, keyword, names, range, comment, member };
  });
}

function documentedMember(file: FileModel, comment: TSESTree.Comment): Member | undefined {
  const around = nodeAt(file.source, comment.range[0]);
  // Between a decorator and the name, the comment is inside the member.
  const inside = file.memberAt(around);
  if (inside) return precedes(comment, inside.nameNode) ? inside : undefined;
  const next = childrenOf(file.source, around).find((child) => precedes(comment, child));
  return next && (file.memberAt(next) ?? fieldIntroducedBy(file, next));
}

/** The field of a parameter property, or of a statement `this._x = …`. */
function fieldIntroducedBy(file: FileModel, node: Node): Member | undefined {
  const expression = node.type === "ExpressionStatement" ? unwrap(node.expression) : node;
  const use = selfUseAt(
    file,
    expression.type === "AssignmentExpression" ? expression.left : expression,
  );
  return use?.host.field(use);
}

export function isWellSpelled({ kind, keyword }: Tag): boolean {
  return keyword.text === `@${kind}`;
}

const tagsByMember = memoize((file: FileModel) =>
  groupBy(tagsIn(file).filter(isWellSpelled), (tag) => tag.member),
);

export function tagsOf(member: Member, kind: TagKind): readonly Tag[] {
  const { file } = member.owner;
  if (tagsIn(file).length === 0) return [];
  return (tagsByMember(file).get(member) ?? []).filter((tag) => tag.kind === kind);
}

/** Whether a member has a tag that lists this name. */
export function isTaggedWith(member: Member, kind: TagKind, key: string): boolean {
  return tagsOf(member, kind).some(({ names }) => names.some(({ text }) => text === key));
}
