import { type Node, unwrap } from "../../syntax/nodes.js";
import { halfNamedBy } from "../../vocabulary/forms.js";
import { mayHaveMethodPairs } from "../holders/method-pairs.js";
import type { FileModel } from "../model.js";
import { readName } from "./names.js";
import { reading, type Spelling, writing } from "./spelling.js";

/** `this.getLevel()` and `this.setLevel(level)`, where these methods make a property. */
export function readMethodCall(file: FileModel, node: Node): Spelling | undefined {
  if (node.type !== "CallExpression" || !mayHaveMethodPairs(file)) return undefined;
  const [value, ...others] = node.arguments;
  if (others.length > 0 || value?.type === "SpreadElement") return undefined;
  const callee = readName(file, unwrap(node.callee));
  if (!callee?.target || !halfNamedBy(callee.key)) return undefined;
  const { host, isStatic, receiver } = callee.target;
  const name = { key: callee.key, isStatic };
  const half = receiver === "super" ? host.inherited(name) : host.find(name);
  if (half?.kind !== (value ? "setter" : "getter")) return undefined;
  return {
    ...callee,
    form: "method",
    key: half.key,
    ...(value ? writing(node, value) : reading(node)),
  };
}
