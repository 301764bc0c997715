import type * as TypeScript from "typescript";
import { getOrCreate, groupBy } from "../memoize.js";
import { isWellSpelled, parseTags, type TagKind } from "../tag-syntax.js";

/** The server's own compiler: node kinds and flags differ between versions. */
export type Compiler = typeof TypeScript;

type Node = TypeScript.Node;

/** The members of the class or object literal that a node is a member of. */
export function siblingsOf(ts: Compiler, { parent }: Node): readonly Node[] {
  if (ts.isClassLike(parent)) return parent.members;
  return ts.isObjectLiteralExpression(parent) ? parent.properties : [];
}

export function nameOf(ts: Compiler, member: Node): string | undefined {
  const { name } = member as TypeScript.NamedDeclaration;
  return name && (ts.isMemberName(name) || ts.isStringLiteral(name)) ? name.text : undefined;
}

export function isPrivate(ts: Compiler, member: Node): boolean {
  const flags = ts.getCombinedModifierFlags(member as TypeScript.Declaration);
  // JavaScript has only the convention.
  const prefix = /\.[cm]?jsx?$/.test(member.getSourceFile().fileName) ? /^[#_]/ : /^#/;
  return (flags & ts.ModifierFlags.Private) !== 0 || prefix.test(nameOf(ts, member) ?? "");
}

export function isStatic(ts: Compiler, member: Node): boolean {
  const flags = ts.getCombinedModifierFlags(member as TypeScript.Declaration);
  return (flags & ts.ModifierFlags.Static) !== 0 || ts.isClassStaticBlockDeclaration(member);
}

/** The names that each tag of a kind lists, in the comments of some declarations. */
export function tagsOn(ts: Compiler, declarations: readonly Node[], kind: TagKind): string[][] {
  return declarations.flatMap((declaration) => {
    const { text } = declaration.getSourceFile();
    // After a decorator, the comment is inside the declaration.
    const { name } = declaration as TypeScript.NamedDeclaration;
    const modifiers = ts.canHaveModifiers(declaration) ? (declaration.modifiers ?? []) : [];
    const starts = new Set([declaration, ...modifiers, name ?? declaration].map(({ pos }) => pos));
    return [...starts]
      .flatMap((start) => [
        // TypeScript gives a comment on the line of the token before it to that token.
        ...(ts.getTrailingCommentRanges(text, start) ?? []),
        ...(ts.getLeadingCommentRanges(text, start) ?? []),
      ])
      .flatMap(({ pos, end }) => parseTags(text, [pos, end]))
      .filter((tag) => tag.kind === kind && isWellSpelled(tag))
      .map(({ names }) => names.map((word) => word.text));
  });
}

/** A node and all that it holds. */
export function nodesIn(root: Node): Node[] {
  const nodes = [root];
  for (const node of nodes) node.forEachChild((child) => void nodes.push(child));
  return nodes;
}

/** The name in `this.name` or `this["name"]`, also on an alias of `this` or on the class. */
export function accessedName(ts: Compiler, node: Node): string | undefined {
  if (!ts.isPropertyAccessExpression(node) && !ts.isElementAccessExpression(node)) return;
  if (ts.isPropertyAccessExpression(node.expression)) return undefined;
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  return ts.isStringLiteralLike(node.argumentExpression) ? node.argumentExpression.text : undefined;
}

// The server makes new nodes for all that holds an edit, so these cannot go stale.
const mentions = new WeakMap<Node, ReadonlySet<string>>();
const membersByName = new WeakMap<Node, ReadonlyMap<string, Node[]>>();

export function namesUsedBy(ts: Compiler, code: Node): ReadonlySet<string> {
  return getOrCreate(
    mentions,
    code,
    () => new Set(nodesIn(code).flatMap((node) => accessedName(ts, node) ?? [])),
  );
}

export function siblingsNamed(ts: Compiler, member: Node, name: string): readonly Node[] {
  const byName = getOrCreate(membersByName, member.parent, () =>
    groupBy(siblingsOf(ts, member), (one) => nameOf(ts, one)),
  );
  return byName.get(name) ?? [];
}

/** Whether some members use a name, directly or through the other members beside them. */
export function reaches(ts: Compiler, members: readonly Node[], name: string): boolean {
  const reached = new Set(members);
  for (const member of reached) {
    const used = namesUsedBy(ts, member);
    if (used.has(name)) return true;
    for (const next of used) for (const one of siblingsNamed(ts, member, next)) reached.add(one);
  }
  return false;
}
