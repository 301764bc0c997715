import type { FileModel } from "../structure/model.js";
import type { Node } from "../syntax/nodes.js";
import { type Span, span } from "./edit.js";

/** Some code with the comments that follow it on its last line. */
export function withTrailingComments({ source }: FileModel, { range: [start, end] }: Span): Span {
  const comments = /(?:[ \t]*\/\*.*?\*\/)*(?:[ \t]*\/\/.*)?/y;
  comments.lastIndex = end;
  return span(start, end + (comments.exec(source.text)?.[0].length ?? 0));
}

/** An expression with the parentheses that group it; those of a call or an `if` are not its own. */
export function withParentheses({ source: { text } }: FileModel, node: Node): Span {
  const [start, end] = node.range;
  const { parent } = node;
  const mayGroup =
    parent?.range[0] === start - 1 ||
    /^(?:ArrowFunctionExpression|AssignmentExpression|ReturnStatement|VariableDeclarator)$/.test(
      parent?.type ?? "",
    );
  return mayGroup && text[start - 1] === "(" && text[end] === ")" ? span(start - 1, end + 1) : node;
}
