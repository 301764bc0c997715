import { basename } from "node:path";
import type { Effect } from "../behaviour/effects.js";
import type { FileModel, Member } from "../structure/model.js";
import { type Node, stringValue } from "../syntax/nodes.js";
import { textOf } from "../syntax/source.js";

const MAX_CODE_LENGTH = 50;
const MAX_EFFECTS = 3;

/** A piece of code, short enough for a message. */
export function excerpt(file: FileModel, node: Node): string {
  const text = textOf(file.source, node).replace(/\s*\n\s*/g, "");
  return text.length > MAX_CODE_LENGTH ? `${text.slice(0, MAX_CODE_LENGTH - 1)}…` : text;
}

/** "line 8", with the file's name where that is not the one being read. */
export function lineOf(node: Node, { owner: { file } }: Member, reading: FileModel): string {
  const line = `line ${node.loc.start.line}`;
  return file.filename === reading.filename ? line : `${basename(file.filename)}, ${line}`;
}

/** "checks the value (line 8) and calls `repaint()` (line 10)" */
export function describeEffects(effects: readonly Effect[], reading: FileModel): string {
  const places = new Map<string, string>();
  for (const effect of effects) {
    const phrase = phraseOf(effect);
    const node = effect.kind === "converts" ? effect.origin : effect.node;
    if (!places.has(phrase)) places.set(phrase, lineOf(node, effect.member, reading));
  }
  const phrases = [...places].map(([phrase, place]) => `${phrase} (${place})`);
  const shown =
    phrases.length > MAX_EFFECTS ? [...phrases.slice(0, MAX_EFFECTS), "does more"] : phrases;
  return [shown.slice(0, -1).join(", "), shown.at(-1)].filter(Boolean).join(" and ");
}

function phraseOf(effect: Effect): string {
  switch (effect.kind) {
    case "checksValue":
      return "checks the value";
    case "checksState":
      return "checks that the write is allowed";
    case "converts":
      return "converts the value";
    case "subscribes":
      return "subscribes to the value";
    case "calls":
      return `calls \`${excerpt(effect.member.owner.file, effect.target)}(${eventOf(effect)})\``;
    case "sets":
      return `sets \`${excerpt(effect.member.owner.file, effect.target)}\``;
  }
}

/** A string as the first argument tells one notification from another. */
function eventOf({ node, member }: Effect): string {
  const [first, ...rest] = node.type === "CallExpression" ? node.arguments : [];
  if (!first || stringValue(first) === undefined) return "";
  return excerpt(member.owner.file, first) + (rest.length > 0 ? ", …" : "");
}
