import type { TSESTree } from "@typescript-eslint/utils";
import { groupBy, memoize } from "../memoize.js";
import { contains, type Node, precedes, unwrap } from "../syntax/nodes.js";
import { childrenOf, firstEndingAfter, type Source } from "../syntax/source.js";
import { constructorOf } from "./holder.js";
import type { FileModel, Member } from "./model.js";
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

/** Not the start of a longer tag, a package, a decorator's call or a domain. */
const KEYWORD = String.raw`@(?:${TAG_KINDS.join("|")})(?![$\p{ID_Continue}/(\-]|\.\w)`;
const NAME = String.raw`(?:this\.)?#?[$_\p{ID_Start}][$\p{ID_Continue}]*(?:-[$\p{ID_Continue}]+)*`;
const ANY_TAG = new RegExp(KEYWORD, "iu");
const TAG = new RegExp(
  String.raw`(?<=[\s*])(${KEYWORD})(?:[ \t]+${NAME}(?:[ \t]*,[\s*]*${NAME})*)?`,
  "giu",
);
const QUOTED_CODE = /```[^]*?```|`[^`\n]*`/g;

const TAG_START = /@(?:back|notback|bypass)/i;

/** A quick test, since most files have none. */
export function mayHaveTags({ source: { text } }: FileModel): boolean {
  return text.includes("@") && TAG_START.test(text);
}

/** Every tag of this plugin in a file's JSDoc comments. */
export const tagsIn = memoize((file: FileModel): readonly Tag[] => {
  if (!mayHaveTags(file)) return [];
  return (file.source.ast.comments ?? [])
    .filter(({ type, value }) => type === "Block" && value.startsWith("*") && ANY_TAG.test(value))
    .flatMap((comment) => readTags(file, comment));
});

function readTags(file: FileModel, comment: TSESTree.Comment): Tag[] {
  const prose = comment.value.replace(QUOTED_CODE, (code) => "`".repeat(code.length));
  const subject = subjectOf(file.source, comment);
  const declared = subject && declaredBy(file, subject);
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
    // A statement can introduce a field, but only a whole member can be allowed to bypass.
    const assigned = subject && kind !== "bypasses" ? assignedBy(file, subject) : undefined;
    const member = declared ?? assigned;
    return { kind, keyword, names, range, comment, member };
  });
}

const sortedChildren = memoize((source: Source) =>
  memoize((node: Node) => childrenOf(source, node).sort((a, b) => a.range[0] - b.range[0])),
);

/** The node that a comment stands before. */
function subjectOf(source: Source, comment: TSESTree.Comment): Node | undefined {
  let around: Node = source.ast;
  for (;;) {
    const next = firstEndingAfter(sortedChildren(source)(around), comment.range[0]);
    if (next && contains(next, comment)) around = next;
    // Between a decorator or a modifier and the name, the comment is inside the member.
    else if (around.type === "TSParameterProperty") return around;
    else if (around.parent?.type !== "ClassBody") return next;
    else return "key" in around && precedes(comment, around.key) ? around : next;
  }
}

/** The member that a node declares. The signature of an overload stands for the implementation. */
function declaredBy(file: FileModel, node: Node): Member | undefined {
  if (node.type === "TSParameterProperty") return assignedBy(file, node);
  const member = file.memberAt(node);
  if (member?.kind === "constructor") return constructorOf(member.owner) ?? member;
  const implementation = member?.kind === "method" ? member.owner.own(member) : undefined;
  return implementation?.kind === "method" ? implementation : member;
}

/** The field of a parameter property, or of a statement `this._x = …`. */
function assignedBy(file: FileModel, node: Node): Member | undefined {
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
