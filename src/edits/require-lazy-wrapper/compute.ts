import { bodyOf, runsNow } from "../../structure/body.js";
import { isSameName } from "../../structure/members.js";
import type { Use } from "../../structure/model.js";
import { isReference } from "../../structure/paths.js";
import { isWrite } from "../../structure/uses.js";
import { contains, isIdentifierKey, type Node, outermost, precedes } from "../../syntax/nodes.js";
import { findAll, isDeclaredIn, textOf, variableOf } from "../../syntax/source.js";
import { isEmptyValue } from "../../syntax/values.js";
import { writeTo } from "../../syntax/writes.js";
import {
  type Change,
  commentsIn,
  insertAfter,
  replace,
  type Span,
  span,
  textAfter,
} from "../edit.js";
import { asOperand, indentOf, indentUnitOf, reindent, remove, styleOf } from "../layout.js";
import { withParentheses } from "../surroundings.js";
import { forkOf, producedValues, type WrittenFill } from "../written-fill.js";
import type { Skeleton } from "./skeleton.js";

interface Destination {
  /** The indentation of the line that the arrow function starts on. */
  readonly indent: string;
  readonly type: string | undefined;
  /** Changes to uses of the field in callbacks, which move along with the code. */
  readonly changes: readonly Change[];
}

/** The body of the function that computes a lazy value: one expression, or a block. */
export function computeBodyOf(
  fill: WrittenFill,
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
  const block = blockOf(fill, skeleton, to.type);
  if (!first || !block) return undefined;
  const { eol } = styleOf(file);
  const inner = to.indent + indentUnitOf(fill.getter);
  const code = textAfter(file, skeleton.regionSpan, [...block.changes, ...to.changes]).trim();
  // `return` before a line break returns nothing.
  if (/\breturn \/[/*]/.test(code)) return undefined;
  const lines = [reindent(code, indentOf(file, first), inner)];
  if (block.result) lines.push(`return ${block.result}${skeleton.semicolon}`);
  return `{${lines.map((line) => eol + inner + line).join("")}${eol}${to.indent}}`;
}

/** The expression that makes the value, where the rest of the region only passes it along. */
function soleExpressionOf(fill: WrittenFill, { region }: Skeleton): Node | undefined {
  const { getter, store, flagStore } = fill;
  const { source } = store.file;
  const [value, ...others] = region.length === 0 ? [fill.value] : producedValues(fill);
  if (!value || others.length > 0) return undefined;
  const isLocal = (node: Node): boolean => {
    const variable = variableOf(source, node);
    return isDeclaredIn(variable, getter.node) && !isDeclaredIn(variable, value);
  };
  const passesAlong = (node: Node | null): boolean => {
    if (!node) return false;
    if (node === value || isLocal(node)) return true;
    if (node.type !== "AssignmentExpression") return false;
    return (isLocal(node.left) || node === store.operation) && passesAlong(node.right);
  };
  const isBookkeeping = (statement: Node): boolean => {
    switch (statement.type) {
      case "ReturnStatement":
        return !contains(statement, store.node) || passesAlong(statement.argument);
      case "VariableDeclaration":
        return statement.declarations.every(
          ({ id, init }) => id.type === "Identifier" && !id.typeAnnotation && passesAlong(init),
        );
      case "ExpressionStatement":
        return statement.expression === flagStore?.operation || passesAlong(statement.expression);
      default:
        return false;
    }
  };
  const needsLocal = findAll(source, value, isReference).some(isLocal);
  return !needsLocal && region.every(isBookkeeping) ? value : undefined;
}

interface Block {
  readonly changes: readonly Change[];
  /** The local to return at the end, unless the changes return the value themselves. */
  readonly result?: string;
}

/** Turns the region into a function body: the field becomes a local, which is returned. */
function blockOf(
  fill: WrittenFill,
  skeleton: Skeleton,
  type: string | undefined,
): Block | undefined {
  const { getter, field, store, stores, flagStore } = fill;
  const { region, regionSpan } = skeleton;
  const flag = flagStore && region.find((one) => one === flagStore.operation.parent);
  const filling = region.find((one) => contains(one, store.node));
  if (!filling || (flagStore && !flag) || store.operator !== "=") return undefined;
  const ending = region.find((one) => one.type === "ReturnStatement" && one !== filling);
  const bookkeeping = [
    ...(flag ? [remove(store.file, flag)] : []),
    ...(ending ? [replace(ending, "")] : []),
  ];

  const reads = bodyOf(getter).uses.filter(
    (use) =>
      !stores.includes(use) &&
      isSameName(use, field) &&
      contains(regionSpan, use.node) &&
      runsNow(getter, use.node) &&
      !(ending && contains(ending, use.node)),
  );
  const canReadLocal = (use: Use): boolean =>
    use.node.type === "MemberExpression" &&
    use.receiver === "self" &&
    !isWrite(use) &&
    precedes(filling, use.node);
  if (!reads.every(canReadLocal)) return undefined;

  const isLast = region.every((one) => !precedes(filling, one) || one === flag || one === ending);
  const declared = declareCopy(fill, skeleton, type);
  const block = declared && storeAsLocal(fill, skeleton, filling, isLast, type);
  const isReassigned = bodyOf(getter).writes.some(
    ({ target }) =>
      target.type === "Identifier" && target.name === block?.result && precedes(filling, target),
  );
  if (!block || isReassigned) return undefined;
  const renamed = reads.map(({ node }) => replace(node, block.result ?? ""));
  return { ...block, changes: [...bookkeeping, ...declared, ...block.changes, ...renamed] };
}

/** Declares the local copy where the region assigns it, since its declaration is left behind. */
function declareCopy(
  { store }: WrittenFill,
  { region, regionSpan, copy }: Skeleton,
  type: string | undefined,
): Change[] | undefined {
  const [first, ...later] =
    copy?.references.filter(({ identifier }) => contains(regionSpan, identifier)) ?? [];
  if (!first) return [];
  const { identifier } = first;
  const assignment = writeTo(identifier);
  if (assignment?.operator !== "=" || !region.some((one) => one === assignment.operation.parent)) {
    return undefined;
  }
  const isReadTooSoon = later.some((one) => contains(assignment.operation, one.identifier));
  if (isReadTooSoon) return undefined;
  const keyword = later.some((one) => one.isWrite()) ? "let" : "const";
  const name = textOf(store.file.source, identifier);
  return [replace(identifier, `${keyword} ${name}${annotationOf(type)}`)];
}

/** Rewrites the statement that fills the field. */
function storeAsLocal(
  fill: WrittenFill,
  { region, copy }: Skeleton,
  filling: Node,
  isLast: boolean,
  type: string | undefined,
): Block | undefined {
  const { store, stores, value } = fill;
  const { file, operation } = store;
  const holder = operation.parent;
  const returning = { changes: stores.map((one) => replace(targetOf(one), "return ")) };
  if (filling === forkOf(stores)) return isLast ? returning : undefined;
  const grouped = withParentheses(file, operation);
  const unstored = [
    replace(span(grouped.range[0], targetOf(store).range[1]), ""),
    replace(span(operation.range[1], grouped.range[1]), ""),
  ];

  // `const link = (this.#link = open());` and `link = this.#link = open();`
  if (holder?.type === "VariableDeclarator" && holder.parent === filling) {
    const { id } = holder;
    if (id.type !== "Identifier") return undefined;
    // An empty collection took its type from the field.
    const needsType = !id.typeAnnotation && isEmptyValue(value);
    const annotation = insertAfter(id, needsType ? annotationOf(type) : "");
    return { changes: [annotation, ...unstored], result: id.name };
  }
  if (holder?.type === "AssignmentExpression" && holder.parent === filling) {
    const isCopy = copy !== undefined && variableOf(file.source, holder.left) === copy;
    return isCopy ? { changes: unstored, result: copy.name } : undefined;
  }
  if (holder !== filling) return undefined;
  if (filling.type === "ReturnStatement") return { changes: unstored };

  const stored = variableOf(file.source, value);
  if (stored && (stored === copy || region.some((one) => one === stored.defs[0]?.parent))) {
    return { changes: [remove(file, filling)], result: stored.name };
  }
  if (isLast) return returning;
  const result = freshName(fill);
  return { changes: [replace(targetOf(store), `const ${result}${annotationOf(type)} = `)], result };
}

export function annotationOf(type: string | undefined): string {
  return type === undefined ? "" : `: ${type}`;
}

/** An assignment up to its right side, which starts with any parentheses and comments. */
function targetOf({ file, node, operation }: Use): Span {
  const [, end] = outermost(node).range;
  const rest = file.source.text.slice(end, operation.range[1]);
  return span(operation.range[0], end + (/^[^=]*=\s*/.exec(rest)?.[0].length ?? 0));
}

const RESERVED =
  /^(?:arguments|await|break|case|catch|class|const|continue|debugger|default|delete|do|else|enum|eval|export|extends|false|finally|for|function|if|implements|import|in|instanceof|interface|let|new|null|package|private|protected|public|return|static|super|switch|this|throw|true|try|typeof|var|void|while|with|yield)$/;

function freshName({ getter }: WrittenFill): string {
  const { source } = getter.owner.file;
  const taken = new Set(
    findAll(source, getter.fn ?? getter.node, isReference).map((node) => textOf(source, node)),
  );
  const own = getter.key.replace(/^#/, "");
  let name = isIdentifierKey(own) && !RESERVED.test(own) && !taken.has(own) ? own : "value";
  while (taken.has(name)) name += "_";
  return name;
}
