import { groupBy, memoize } from "../memoize.js";
import { accessOn, callOf, consumerOf, isFunction, type Node, unwrap } from "../syntax/nodes.js";
import { variableOf } from "../syntax/source.js";
import { isWellSpelled, type TagKind } from "../tag-syntax.js";
import { halfNamedBy } from "../vocabulary/forms.js";
import { constructorOf } from "./holder.js";
import { methodPairKey, plainNameOf } from "./keys.js";
import type { FileModel, Member } from "./model.js";
import { type PlacedTag, placedTagsIn } from "./placed-tags.js";
import { spellingAt } from "./uses.js";

export interface Tag extends PlacedTag {
  /** The member that the comment documents. */
  readonly member: Member | undefined;
}

/** Every tag of this plugin in a file, with the member that it is on. */
export const tagsIn = memoize((file: FileModel): readonly Tag[] =>
  placedTagsIn(file).map((tag) => {
    const { kind, subject } = tag;
    // A statement can introduce a field, but only a whole member can be allowed to bypass.
    const field = subject && kind !== "bypasses" ? assignedBy(file, subject) : undefined;
    return { ...tag, member: (subject && declaredBy(file, subject)) ?? field };
  }),
);

/** The member that a node declares. The signature of an overload stands for the implementation. */
function declaredBy(file: FileModel, node: Node): Member | undefined {
  if (node.type === "TSParameterProperty") return assignedBy(file, node);
  const value = node.type === "VariableDeclarator" ? node.init : undefined;
  const member = file.memberAt(value && isFunction(value) ? value : node);
  if (member?.kind === "constructor") return constructorOf(member.owner) ?? member;
  const implementation = member?.kind === "method" ? member.owner.own(member) : undefined;
  return implementation && implementation.kind !== "property" && implementation.fn
    ? implementation
    : member;
}

/** The field of a parameter property, of a statement `this._x = …`, or of a variable. */
function assignedBy(file: FileModel, node: Node): Member | undefined {
  const spellings =
    node.type === "VariableDeclarator"
      ? spellingsThrough(file, node.id)
      : [node.type === "AssignmentExpression" ? node.left : node];
  for (const spelling of spellings) {
    const { key, target } = spellingAt(file, unwrap(spelling)) ?? {};
    if (key && target?.receiver === "self")
      return target.host.field({ key, isStatic: target.isStatic });
  }
  return undefined;
}

/** Where a variable may be a place itself, the symbol of one, or the `WeakMap` of one. */
function spellingsThrough({ source }: FileModel, name: Node): Node[] {
  return (variableOf(source, name)?.references ?? []).flatMap(({ identifier }) => {
    const method = accessOn(identifier);
    const consumer = consumerOf(identifier);
    const around = method
      ? callOf(method)
      : consumer?.type === "MemberExpression"
        ? consumer
        : undefined;
    return around ? [identifier, around] : [identifier];
  });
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
  return tagsOf(member, kind).some(({ names }) => names.some(({ text }) => standsFor(text, key)));
}

/** Whether a name in a tag means a key. For a method pair, the name of either method will do. */
export function standsFor(text: string, key: string): boolean {
  const half = halfNamedBy(text);
  return text === key || text === plainNameOf(key) || (!!half && methodPairKey(half.name) === key);
}
