import { bodyOf, runsNow } from "../model/body.js";
import { computedValues, type LazyFill } from "../model/lazy.js";
import { isSameName } from "../model/members.js";
import { isReference } from "../model/paths.js";
import {
  contains,
  isIdentifierKey,
  type Node,
  outermost,
  precedes,
  unwrap,
} from "../syntax/nodes.js";
import { findAll, textOf, variableOf } from "../syntax/source.js";
import { type Change, commentsIn, insertBefore, replace, span, textAfter } from "./edit.js";
import { asOperand, indentOf, indentUnitOf, reindent, remove, styleOf } from "./layout.js";
import type { Skeleton } from "./lazy-skeleton.js";

interface Destination {
  /** The indentation of the line that the arrow function starts on. */
  readonly indent: string;
  readonly type: string | undefined;
  /** Changes to uses of the field in callbacks, which move along with the code. */
  readonly changes: readonly Change[];
}

/** The body of the function that computes a lazy value: one expression, or a block. */
export function computeBodyOf(
  fill: LazyFill,
  skeleton: Skeleton,
  to: Destination,
): string | undefined {
  const { file } = fill.store;
  const value = soleExpressionOf(fill, skeleton);
  const isCommented = commentsIn(file, skeleton.regionSpan).some(
    (comment) => !value || !contains(value, comment),
  );
  if (value && !isCommented) {
    return asOperand(
      value,
      reindent(textAfter(file, value, to.changes), indentOf(file, value), to.indent),
    );
  }
  const [first] = skeleton.region;
  const block = blockChangesOf(fill, skeleton, to.type);
  if (!first || !block) return undefined;
  const { eol } = styleOf(file);
  const inner = to.indent + indentUnitOf(fill.getter);
  const code = textAfter(file, skeleton.regionSpan, [...block.changes, ...to.changes]).trim();
  const lines = [reindent(code, indentOf(file, first), inner), ...block.ending];
  return `{${lines.map((line) => eol + inner + line).join("")}${eol}${to.indent}}`;
}

/** The expression that makes the value, where the rest of the region only passes it along. */
export function soleExpressionOf(fill: LazyFill, { region }: Skeleton): Node | undefined {
  const [value, ...others] = computedValues(fill.getter, fill.value);
  if (!value || others.length > 0) return undefined;
  const passesAlong = (node: Node | null | undefined): boolean => {
    const inner = node && unwrap(node);
    if (inner?.type !== "AssignmentExpression")
      return inner === unwrap(value) || inner?.type === "Identifier";
    const isLocal =
      inner.left.type === "Identifier" &&
      contains(
        fill.getter.node,
        variableOf(fill.store.file.source, inner.left)?.defs[0]?.name ?? fill.getter.owner.node,
      );
    return (isLocal || inner === fill.store.operation) && passesAlong(inner.right);
  };
  const isBookkeeping = (statement: Node): boolean => {
    if (statement.type === "ReturnStatement") return true;
    if (statement.type === "VariableDeclaration") {
      return statement.declarations.every(
        ({ id, init }) => id.type === "Identifier" && !id.typeAnnotation && passesAlong(init),
      );
    }
    return (
      statement.type === "ExpressionStatement" &&
      (statement.expression === fill.flagStore?.operation || passesAlong(statement.expression))
    );
  };
  const isInside =
    region.length === 0
      ? value === fill.value
      : region.some((statement) => contains(statement, value));
  return isInside && region.every(isBookkeeping) ? value : undefined;
}

/** Turns the region into a function body: the field becomes a local, which is returned. */
function blockChangesOf(
  fill: LazyFill,
  { region, regionSpan, copy }: Skeleton,
  type: string | undefined,
): { changes: Change[]; ending: string[] } | undefined {
  const { getter, field, store, flagStore, value } = fill;
  const { file } = store;
  const { semicolon } = styleOf(file);
  const holder = outermost(store.operation).parent;
  const statement = region.find((one) => one === holder || one === holder?.parent);
  const flag = flagStore && region.find((one) => one === flagStore.operation.parent);
  if (!statement || (flagStore && !flag) || store.operator !== "=") return undefined;
  const changes = flag ? [remove(file, flag)] : [];
  const last = region.at(-1);
  if (last?.type === "ReturnStatement" && last !== statement) changes.push(replace(last, ""));

  const reads = bodyOf(getter).uses.filter(
    (use) =>
      use !== store &&
      isSameName(use, field) &&
      contains(regionSpan, use.node) &&
      runsNow(getter, use.node) &&
      !(last?.type === "ReturnStatement" && contains(last, use.node)),
  );
  if (reads.some(({ node }) => node.type !== "MemberExpression" || !precedes(statement, node)))
    return;
  const annotation = type ? `: ${type}` : "";
  const target = span(store.operation.range[0], startOf(value, store.operation, file.source.text));

  if (copy) {
    const [, assignment, ...more] = copy.references.filter((one) => one.isWrite());
    const place = assignment?.identifier.parent;
    const isTopLevel =
      place?.type === "AssignmentExpression" &&
      place.operator === "=" &&
      region.some((one) => one === place.parent);
    const isReadEarlier = copy.references.some(
      ({ identifier }) =>
        identifier !== assignment?.identifier &&
        contains(regionSpan, identifier) &&
        place &&
        identifier.range[0] < place.range[1],
    );
    if (
      assignment
        ? !isTopLevel || more.length > 0 || isReadEarlier || contains(place, store.node)
        : isReadIn(copy, regionSpan)
    )
      return;
    if (assignment) changes.push(insertBefore(assignment.identifier, "const "));
  }

  let name: string;
  const stored = variableOf(file.source, unwrap(value));
  if (holder?.type === "VariableDeclarator" && holder.id.type === "Identifier") {
    name = holder.id.name;
    changes.push(replace(target, ""));
  } else if (holder !== statement) {
    return undefined;
  } else if (statement.type === "ReturnStatement") {
    return { changes: [...changes, replace(target, "")], ending: [] };
  } else if (stored && (stored === copy || region.some((one) => one === stored.defs[0]?.parent))) {
    name = stored.name;
    changes.push(remove(file, statement));
  } else if (
    region.every(
      (one) => !precedes(statement, one) || one === flag || one.type === "ReturnStatement",
    )
  ) {
    return { changes: [...changes, replace(target, "return ")], ending: [] };
  } else {
    name = freshName(fill);
    changes.push(replace(target, `const ${name}${annotation} = `));
  }
  changes.push(...reads.map(({ node }) => replace(node, name)));
  return { changes, ending: [`return ${name}${semicolon}`] };
}

function isReadIn(
  { references }: NonNullable<Skeleton["copy"]>,
  region: Skeleton["regionSpan"],
): boolean {
  return references.some(({ identifier }) => contains(region, identifier));
}

/** Where the right side of an assignment starts, with any parentheses and comments before it. */
function startOf(value: Node, assignment: Node, text: string): number {
  const left = assignment.type === "AssignmentExpression" ? assignment.left : value;
  const gap = text.slice(left.range[1], value.range[0]);
  return left.range[1] + (/^[^=]*=\s*/.exec(gap)?.[0].length ?? 0);
}

const RESERVED =
  /^(?:arguments|await|break|case|catch|class|const|continue|debugger|default|delete|do|else|enum|eval|export|extends|false|finally|for|function|if|implements|import|in|instanceof|interface|let|new|null|package|private|protected|public|return|static|super|switch|this|throw|true|try|typeof|var|void|while|with|yield)$/;

function freshName({ getter }: LazyFill): string {
  const { source } = getter.owner.file;
  const taken = new Set(
    findAll(source, getter.fn ?? getter.node, isReference).map((node) => textOf(source, node)),
  );
  const own = getter.key.replace(/^#/, "");
  let name = isIdentifierKey(own) && !RESERVED.test(own) && !taken.has(own) ? own : "value";
  while (taken.has(name)) name += "_";
  return name;
}
