import { basename } from "node:path";
import type { FileModel, Member } from "../structure/model.js";
import type { Node } from "../syntax/nodes.js";
import { textOf } from "../syntax/source.js";

const MAX_CODE_LENGTH = 50;

/** A piece of code, short enough for a message. */
export function excerpt(file: FileModel, node: Node): string {
  const text = textOf(file.source, node).replace(/\s*\n\s*/g, "");
  return text.length > MAX_CODE_LENGTH ? `${text.slice(0, MAX_CODE_LENGTH - 1)}…` : text;
}

/** "line 8", with the file's name where that is not the one being read. */
export function lineIn(file: FileModel, node: Node, reading: FileModel): string {
  const line = `line ${node.loc.start.line}`;
  return file.filename === reading.filename ? line : `${basename(file.filename)}, ${line}`;
}

export function lineOf(node: Node, member: Member, reading: FileModel): string {
  return lineIn(member.owner.file, node, reading);
}
