import { accessedKey, callOf, type Node, unwrap } from "../syntax/nodes.js";
import { isDeclaredIn, resolveAlias, type Variable, variableOf, walk } from "../syntax/source.js";
import { unpackedFrom } from "../syntax/writes.js";
import type { FileModel, Member, Name } from "./model.js";
import { isSelf, selfUseAt } from "./uses.js";

/**
 * A path names a place in one spelling, so that places can be compared: `this._rows.[]` for both
 * `self._rows![0]` and `rows[i]` after `const rows = this._rows`.
 */
export type Path = string;

const MAX_LINKS = 32;

export function pathOf(file: FileModel, expression: Node): Path | undefined {
  let suffix = "";
  let node = unwrap(expression);
  for (let link = 0; link < MAX_LINKS; link++) {
    const use = selfUseAt(file, node);
    if (use) return pathTo(use) + suffix;
    if (node.type === "MemberExpression") {
      suffix = `.${accessedKey(node) ?? "[]"}${suffix}`;
      node = unwrap(node.object);
    } else if (node.type === "CallExpression") {
      suffix = `.()${suffix}`;
      node = unwrap(node.callee);
    } else if (node.type === "Identifier") {
      const target = aliasedPlace(file, node);
      if (!target) return node.name + suffix;
      node = target;
    } else {
      return node.type === "Super" || isSelf(file, node) ? `this${suffix}` : undefined;
    }
  }
  return undefined;
}

function aliasedPlace(file: FileModel, name: Node): Node | undefined {
  const target = resolveAlias(file.source, name);
  if (target.type === "MemberExpression" || target.type === "ThisExpression") return target;
  if (target.type === "CallExpression" && selfUseAt(file, target)) return target;
  const holder = variableOf(file.source, target)?.defs[0]?.name.parent;
  if (holder?.type === "Property" && selfUseAt(file, holder)) return holder;
  return target.type === "Identifier" && target !== name ? target : undefined;
}

export function pathTo({ key }: Name): Path {
  return `this.${key}`;
}

/** Whether `path` is `outer` or a part of it. */
export function isWithin(path: Path, outer: Path): boolean {
  return path.startsWith(outer) && (path.length === outer.length || path[outer.length] === ".");
}

/** The variable or the member of `this` that a path starts at. */
export function headOf(path: Path): Path {
  return path.split(".", path.startsWith("this.") ? 2 : 1).join(".");
}

/** Whether a path leads into a member of `this`, as `this.view.width` does. */
export function isInsideMember(path: Path): boolean {
  return isWithin(path, "this") && path !== headOf(path);
}

/** Visits an expression, and the expressions that its local variables got their values from. */
function walkInputs(member: Member, expression: Node, visit: (node: Node) => unknown): void {
  const { source } = member.owner.file;
  const pending = new Set([expression]);
  const seen = new Set<Variable>();
  for (const root of pending) {
    walk(source, root, (node) => {
      const descend = visit(node);
      const variable = isReference(node) ? variableOf(source, node) : undefined;
      if (isDeclaredIn(variable, member.node) && !seen.has(variable)) {
        seen.add(variable);
        for (const reference of variable.references) {
          const value = reference.isWrite() && unpackedFrom(reference.identifier);
          if (value) pending.add(value);
        }
      }
      return descend;
    });
  }
}

/** An identifier that stands for a variable, where others name a member. */
export function isReference(node: Node): boolean {
  const { parent } = node;
  if (node.type !== "Identifier" || !parent) return false;
  if (parent.type === "MemberExpression") return parent.computed || parent.object === node;
  return parent.type !== "Property" || parent.computed || parent.value === node;
}

/** The places that an expression reads, its local variables followed. */
export function pathsReadBy(member: Member, expression: Node): Path[] {
  const { file } = member.owner;
  const paths: Path[] = [];
  const parts = new Set([expression]);
  for (const part of parts) {
    walkInputs(member, part, (node) => {
      if (node.type !== "MemberExpression" && !isReference(node) && !selfUseAt(file, node))
        return true;
      const path = node.type === "Identifier" && callOf(node) ? undefined : pathOf(file, node);
      if (path === undefined) return true;
      paths.push(path);
      // `a.b[i]` and `a.b(i).c` read `i` too, but not `a` as a whole.
      let link = unwrap(node);
      while (link.type === "MemberExpression") {
        if (link.computed) parts.add(link.property);
        link = unwrap(link.object);
      }
      if (link.type === "CallExpression" && link !== node) parts.add(link);
      return false;
    });
  }
  return paths;
}

/** Whether an expression reads a place, or a part of it. */
export function reads(member: Member, expression: Node, place: Path): boolean {
  return pathsReadBy(member, expression).some((path) => isWithin(path, place));
}
