import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { contains, type Node, unwrap } from "./nodes.js";

export type Variable = TSESLint.Scope.Variable;

/** Parsed code: ESLint's `SourceCode`, or a class of another file. */
export interface Source {
  readonly text: string;
  readonly ast: TSESTree.Program;
  readonly scopeManager: TSESLint.Scope.ScopeManager | null;
  readonly visitorKeys: TSESLint.SourceCode.VisitorKeys;
}

export function textOf(source: Source, { range }: Pick<Node, "range">): string {
  return source.text.slice(range[0], range[1]);
}

type Children = Record<string, Node | (Node | null)[] | null | undefined>;

/**
 * Visits a subtree in source order, without recursion. Returning `false` skips the children. For
 * speed, the annotation of a variable or a parameter is left out.
 */
export function walk(source: Source, root: Node, visit: (node: Node) => unknown): void {
  const { visitorKeys } = source;
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false || node.type === "Identifier") continue;
    const keys = visitorKeys[node.type] ?? [];
    for (let k = keys.length - 1; k >= 0; k--) {
      const child = (node as unknown as Children)[keys[k] ?? ""];
      if (!child) continue;
      if (!Array.isArray(child)) pending.push(child);
      else {
        for (let i = child.length - 1; i >= 0; i--) {
          const element = child[i];
          if (element) pending.push(element);
        }
      }
    }
  }
}

export function childrenOf(source: Source, node: Node): Node[] {
  const children: Node[] = [];
  for (const key of source.visitorKeys[node.type] ?? []) {
    const value = (node as unknown as Children)[key];
    for (const child of Array.isArray(value) ? value : [value]) if (child) children.push(child);
  }
  return children;
}

export function findAll(source: Source, root: Node, matches: (node: Node) => boolean): Node[] {
  const found: Node[] = [];
  walk(source, root, (node) => {
    if (matches(node)) found.push(node);
  });
  return found;
}

export function offsetsOf({ text }: Source, part: string): number[] {
  const offsets: number[] = [];
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1)) offsets.push(at);
  return offsets;
}

const WORD_CHARACTER = /[$\w]/;

/** Whether a word stands at an offset, and is not part of a longer one. */
export function wordAt({ text }: Source, offset: number, word: string): boolean {
  const isInWord = (at: number): boolean => WORD_CHARACTER.test(text.charAt(at));
  return (
    text.startsWith(word, offset) &&
    !isInWord(offset + word.length) &&
    (word.startsWith("#") || !isInWord(offset - 1))
  );
}

/** The innermost node around an offset. */
export function nodeAt(source: Source, offset: number): Node {
  let node: Node = source.ast;
  for (let child = childAt(source, node, offset); child; child = childAt(source, node, offset))
    node = child;
  return node;
}

function childAt({ visitorKeys }: Source, node: Node, offset: number): Node | undefined {
  for (const key of visitorKeys[node.type] ?? []) {
    const value = (node as unknown as Children)[key];
    const child = Array.isArray(value) ? firstEndingAfter(value, offset) : value;
    if (child && child.range[0] <= offset && offset < child.range[1]) return child;
  }
  return undefined;
}

/** A binary search of nodes in source order. */
export function firstEndingAfter(
  nodes: readonly (Node | null)[],
  offset: number,
): Node | undefined {
  let low = 0;
  let high = nodes.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    const node = nodes[middle];
    // An array with holes is rare, and short.
    if (!node) return nodes.find((one) => one && one.range[1] > offset) ?? undefined;
    if (node.range[1] <= offset) low = middle + 1;
    else high = middle;
  }
  return nodes[low] ?? undefined;
}

function scopeAt(source: Source, node: Node): TSESLint.Scope.Scope | undefined {
  for (let outer: Node | undefined = node; outer; outer = outer.parent) {
    const scope = source.scopeManager?.acquire(outer, true);
    if (scope) return scope;
  }
  return undefined;
}

export function lookUp(source: Source, name: string, at: Node): Variable | undefined {
  for (let scope = scopeAt(source, at); scope; scope = scope.upper ?? undefined) {
    const variable = scope.set.get(name);
    if (variable) return variable;
  }
  return undefined;
}

export function variableOf(source: Source, node: Node): Variable | undefined {
  return node.type === "Identifier" ? lookUp(source, node.name, node) : undefined;
}

/** Whether a variable lives no longer than one run of some code. */
export function isDeclaredIn(variable: Variable | undefined, code: Node): variable is Variable {
  return variable !== undefined && contains(code, variable.defs[0]?.name ?? variable.scope.block);
}

/** The expressions assigned to a variable as a whole; `undefined` stands for any other write. */
export function assignedValues(variable: Variable): (Node | undefined)[] {
  return variable.references
    .filter((reference) => reference.isWrite())
    .map(({ identifier }) => {
      const { parent } = identifier;
      if (parent.type === "VariableDeclarator") return parent.init ?? undefined;
      return parent.type === "AssignmentExpression" && parent.operator === "="
        ? parent.right
        : undefined;
    });
}

const MAX_ALIASES = 8;

/** Follows variables that are assigned once to the expression that they stand for. */
export function resolveAlias(source: Source, node: Node): Node {
  let current = unwrap(node);
  for (let step = 0; step < MAX_ALIASES; step++) {
    const variable = variableOf(source, current);
    if (variable?.defs[0]?.type !== "Variable") break;
    const [value, ...later] = assignedValues(variable);
    if (!value || later.length > 0) break;
    current = unwrap(value);
  }
  return current;
}
