import { memoize } from "../../memoize.js";
import { type Call, calleeName, receiverOf as mapOf, type Node } from "../../syntax/nodes.js";
import { weakMapKey } from "../keys.js";
import type { FileModel } from "../model.js";
import { receiverOf } from "../receivers.js";
import { weakMapAt } from "./constants.js";
import { type Action, reading, type Spelling, writing } from "./spelling.js";

const mayHaveWeakMaps = memoize(({ source }: FileModel) => source.text.includes("WeakMap"));

/** `levels.get(this)`, `levels.set(this, level)` and `levels.delete(this)`. */
export function readWeakMap(file: FileModel, node: Node): Spelling | undefined {
  if (node.type !== "CallExpression" || !mayHaveWeakMaps(file)) return undefined;
  const [object] = node.arguments;
  const action = actionOf(node);
  const named = action && mapOf(node);
  const map = named && weakMapAt(file.source, named);
  if (!map || !object) return undefined;
  const key = weakMapKey(map);
  return { form: "weakMap", key, object, target: receiverOf(file, object, key), ...action };
}

function actionOf(call: Call): Action | undefined {
  switch (calleeName(call)) {
    case "get":
      return reading(call);
    case "set":
      return writing(call, call.arguments[1]);
    case "delete":
      return { action: "delete", operation: call, operator: "delete", value: undefined };
    default:
      return undefined;
  }
}
