import type * as TypeScript from "typescript";
import { type Compiler, isStatic, siblingsOf } from "./members.js";
import type { Context } from "./pairs.js";

type Node = TypeScript.Node;

/** The nodes that hold the last character before the cursor, outermost first. */
export function pathTo(file: TypeScript.SourceFile, position: number): Node[] {
  const end = file.text.slice(0, position).trimEnd().length;
  const path: Node[] = [file];
  for (const node of path) {
    const inner = node.forEachChild((child) =>
      child.getStart(file) < end && end <= child.end ? child : undefined,
    );
    if (inner) path.push(inner);
  }
  return path;
}

export function membersOn(ts: Compiler, path: readonly Node[]): Node[] {
  return path.slice(1).filter((node) => siblingsOf(ts, node).includes(node));
}

/**
 * The members of the object that is being completed: after a dot, in brackets or in a pattern.
 * For a bare word, TypeScript also offers those of `this`.
 */
export function symbolsAt(
  context: Context,
  path: readonly Node[],
  isBare: boolean,
): TypeScript.Symbol[] {
  const { ts, checker } = context;
  const type = isBare ? typeOfThis(context, path) : typeOfObject(context, path);
  const symbols = type ? checker.getApparentType(type.getNonNullableType()).getProperties() : [];
  // A base class may have a `#name` of its own.
  return symbols.filter(
    ({ name, valueDeclaration }) =>
      !name.startsWith("#") ||
      path.some((node) => ts.isClassLike(node) && node === valueDeclaration?.parent),
  );
}

function typeOfObject(
  { ts, checker }: Context,
  path: readonly Node[],
): TypeScript.Type | undefined {
  // The innermost node may be the half-typed name, and the next a part of a pattern.
  for (const node of path.slice(-3).reverse()) {
    if (ts.isObjectBindingPattern(node)) return checker.getTypeAtLocation(node);
    if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) {
      return checker.getTypeAtLocation(node.expression);
    }
    if (ts.isObjectLiteralExpression(node)) break;
  }
  return undefined;
}

function typeOfThis({ ts, checker }: Context, path: readonly Node[]): TypeScript.Type | undefined {
  const member = membersOn(ts, path).at(-1);
  const holder = member && checker.getTypeAtLocation(member.parent);
  if (!holder || !ts.isClassLike(member.parent)) return holder;
  return isStatic(ts, member)
    ? checker.getTypeOfSymbol(holder.symbol)
    : checker.getDeclaredTypeOfSymbol(holder.symbol);
}
