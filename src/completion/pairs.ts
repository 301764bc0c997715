import type * as TypeScript from "typescript";
import { groupBy } from "../memoize.js";
import { DEFAULT_NAMING, fieldNamesFor } from "../naming.js";
import { halfNamedBy } from "../vocabulary/forms.js";
import { isRuntimeWrapper } from "../vocabulary/wrappers.js";
import {
  accessedName,
  type Compiler,
  isStatic,
  namesUsedBy,
  nodesIn,
  reaches,
  tagsOn,
} from "./members.js";

type Node = TypeScript.Node;

export interface Context {
  readonly ts: Compiler;
  readonly checker: TypeScript.TypeChecker;
  readonly naming: readonly string[];
}

export interface Pair {
  readonly property: string;
  /** The members to use in place of the field: `level`, or `getLevel` and `setLevel`. */
  readonly members: readonly string[];
  readonly hasSetter: boolean;
  /** Its getters and setters, with those that they override. */
  readonly halves: readonly Node[];
  readonly field: Field;
}

interface Field {
  readonly name: string;
  readonly declarations: readonly Node[];
  /** The names in each of its `@backing` tags. */
  readonly claims: readonly string[][];
}

/** The pairs that tags and names make among the members of an object. */
export function pairsAmong(context: Context, members: readonly TypeScript.Symbol[]): Pair[] {
  const { ts } = context;
  const fields = new Map<string, Field>();
  for (const { name, flags, declarations = [] } of members) {
    if (!(flags & ts.SymbolFlags.Property)) continue;
    if (tagsOn(ts, declarations, "notBacking").length > 0) continue;
    fields.set(name, { name, declarations, claims: tagsOn(ts, declarations, "backing") });
  }
  const claimants = [...fields.values()].filter(({ claims }) => claims.length > 0);

  const ofAccessors = members.flatMap((member) => {
    const property = member.name;
    const halves = halvesOf(context, member);
    if (halves.length === 0) return [];
    const named = (names: readonly (string | undefined)[]): Field[] =>
      names.flatMap((name) => fields.get(name ?? "") ?? []);
    const field =
      claimants.find((one) => isClaiming(context, one, property)) ??
      named(tagsOn(ts, halves, "backedBy").map(([name]) => name))[0] ??
      usedOneOf(ts, named(fieldNamesFor(property, context.naming)), halves);
    const hasSetter = halves.some(ts.isSetAccessor);
    return field ? { property, members: [property], hasSetter, halves, field } : [];
  });
  return [...ofAccessors, ...methodPairsAmong(ts, members, fields)];
}

/** `getLevel()` and `setLevel(value)` are a property where one of them has `@backedBy`. */
function methodPairsAmong(
  ts: Compiler,
  members: readonly TypeScript.Symbol[],
  fields: ReadonlyMap<string, Field>,
): Pair[] {
  const methods = members.filter(({ flags }) => flags & ts.SymbolFlags.Method);
  const byProperty = groupBy(methods, ({ name }) => halfNamedBy(name)?.name);
  return [...byProperty].flatMap(([property, symbols]) => {
    const halves = symbols.flatMap(({ declarations = [] }) => declarations);
    const field = fields.get(tagsOn(ts, halves, "backedBy")[0]?.[0] ?? "");
    const names = symbols.map(({ name }) => name);
    const hasSetter = names.some((name) => halfNamedBy(name)?.kind === "setter");
    return field ? { property, members: names, hasSetter, halves, field } : [];
  });
}

function halvesOf({ ts, checker }: Context, member: TypeScript.Symbol): Node[] {
  const halves = new Set<Node>(member.declarations?.filter(ts.isAccessor));
  for (const half of halves) {
    const clauses = ts.isClassLike(half.parent) ? half.parent.heritageClauses : undefined;
    const base = clauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
    const type = base && checker.getTypeAtLocation(isStatic(ts, half) ? base.expression : base);
    for (const inherited of type?.getProperty(member.name)?.declarations ?? []) {
      if (ts.isAccessor(inherited)) halves.add(inherited);
    }
  }
  return [...halves];
}

/** A bare `@backing` pairs by any convention. */
function isClaiming({ naming }: Context, { name, claims }: Field, property: string): boolean {
  return claims.some((names) =>
    names.length > 0
      ? names.includes(property)
      : fieldNamesFor(property, [...naming, ...DEFAULT_NAMING]).includes(name),
  );
}

/** Of the well-named fields that the accessors use, the one that the getter returns. */
function usedOneOf(ts: Compiler, candidates: Field[], halves: Node[]): Field | undefined {
  if (candidates.length === 0) return undefined;
  // A declaration file does not show what they use.
  const isDeclared = halves.some((half) => half.getSourceFile().isDeclarationFile);
  const isVisible = ({ name, declarations }: Field): boolean =>
    !name.startsWith("#") || halves.some(({ parent }) => parent === declarations[0]?.parent);
  const used = candidates.filter(
    (field) =>
      isVisible(field) &&
      (isDeclared || reaches(ts, halves, field.name)) &&
      !holdsWrapper(ts, field),
  );
  const returns = halves.flatMap(nodesIn).filter(ts.isReturnStatement);
  return used.find(({ name }) => returns.some((one) => namesUsedBy(ts, one).has(name))) ?? used[0];
}

/** A wrapper is one of the runtime's, or is made from a function without parameters. */
function holdsWrapper(ts: Compiler, { declarations }: Field): boolean {
  return declarations.some((declaration) => {
    const value = ts.isBinaryExpression(declaration)
      ? declaration.right
      : (declaration as Partial<TypeScript.PropertyDeclaration>).initializer;
    if (!value || !ts.isCallOrNewExpression(value)) return false;
    const callee = value.expression;
    if (isRuntimeWrapper(ts.isIdentifier(callee) ? callee.text : accessedName(ts, callee)))
      return true;
    const compute = value.arguments?.[0];
    return compute !== undefined && ts.isFunctionLike(compute) && compute.parameters.length === 0;
  });
}

/** Whether code outside the accessors has no way to write the field but directly. */
export function isWrittenOnlyDirectly(ts: Compiler, { hasSetter, halves, field }: Pair): boolean {
  const stores = (node: Node): boolean =>
    ts.isBinaryExpression(node) &&
    node.operatorToken.kind >= ts.SyntaxKind.FirstAssignment &&
    node.operatorToken.kind <= ts.SyntaxKind.LastAssignment &&
    accessedName(ts, node.left) === field.name;
  return !hasSetter && !halves.flatMap(nodesIn).some(stores);
}
