import { type Node, parameterName } from "../../syntax/nodes.js";
import { symbolKey } from "../keys.js";
import { isMention, mentionedKey, objectOf } from "../mentions.js";
import type { FileModel, Mention } from "../model.js";
import { receiverOf, selfAt } from "../receivers.js";
import { symbolAt } from "./constants.js";
import { type Action, actionOn, reading, type Spelling, writing } from "./spelling.js";

/** `this._level`, `const { _level } = this`, and the other ways to spell out a name. */
export function readName(file: FileModel, node: Node): Spelling | undefined {
  if (!isMention(node)) return undefined;
  const key = mentionedKey(node);
  if (key === undefined) return undefined;
  const object = objectOf(node);
  const target = object ? receiverOf(file, object, key) : selfAt(file, node, "self");
  return { form: "name", key, object, target, ...actionOf(node) };
}

/** `this[kLevel]`, in the same spellings. */
export function readSymbol(file: FileModel, node: Node): Spelling | undefined {
  if (!isMention(node) || node.type === "TSParameterProperty" || !node.computed) return undefined;
  const symbol = symbolAt(file.source, node.type === "Property" ? node.key : node.property);
  const object = objectOf(node);
  if (!symbol || !object) return undefined;
  const key = symbolKey(symbol);
  return { form: "symbol", key, object, target: receiverOf(file, object, key), ...actionOf(node) };
}

function actionOf(node: Mention): Action {
  if (node.type === "MemberExpression") return actionOn(node);
  if (node.type === "TSParameterProperty") return writing(node, parameterName(node));
  return node.parent.type === "ObjectExpression" ? writing(node, node.value) : reading(node);
}
