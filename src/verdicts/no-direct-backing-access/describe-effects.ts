import type { SetterEffect } from "../../behaviour/setter-ways.js";
import type { FileModel } from "../../structure/model.js";
import { type Node, stringValue } from "../../syntax/nodes.js";
import { excerpt, lineIn } from "../describe.js";

const MAX_EFFECTS = 3;

/** "checks the value (line 8) and calls `repaint()` (line 10)" */
export function describeEffects(effects: readonly SetterEffect[], reading: FileModel): string {
  const places = new Map<string, string>();
  for (const effect of effects) {
    const phrase = phraseOf(effect);
    if (!places.has(phrase))
      places.set(phrase, lineIn(effect.at.frame.file, effect.at.node, reading));
  }
  const phrases = [...places].map(([phrase, place]) => `${phrase} (${place})`);
  const more = phrases.splice(MAX_EFFECTS).length;
  if (more > 0) phrases.push(`does ${more} more thing${more > 1 ? "s" : ""}`);
  return [phrases.slice(0, -1).join(", "), phrases.at(-1)].filter(Boolean).join(" and ");
}

function phraseOf(effect: SetterEffect): string {
  const { file } = effect.at.frame;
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
      return `calls \`${excerpt(file, effect.at.target)}(${eventOf(file, effect.at.node)})\``;
    case "sets":
      return `sets \`${excerpt(file, effect.at.target)}\``;
  }
}

/** A string as the first argument tells one notification from another. */
function eventOf(file: FileModel, node: Node): string {
  const [first, ...rest] = node.type === "CallExpression" ? node.arguments : [];
  if (!first || stringValue(first) === undefined) return "";
  return excerpt(file, first) + (rest.length > 0 ? ", …" : "");
}
