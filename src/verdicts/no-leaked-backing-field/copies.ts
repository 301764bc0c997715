import { functionBehind, operatorOf, type Value } from "../../behaviour/evaluator/values.js";
import { INCOMING } from "../../behaviour/incoming.js";
import { calleeName } from "../../syntax/nodes.js";
import {
  copiesArgument,
  copiesReceiver,
  isMutableType,
  readsWholeDate,
} from "../../vocabulary/accessors.js";
import { type CollectionKind, kindOfBuiltIn, makesArray } from "../../vocabulary/built-ins.js";

/** A new collection with the contents of the incoming one. */
export interface Copy {
  readonly kind: Exclude<CollectionKind, "other">;
  /** It is made by `slice()`, as a typed array can be. */
  readonly isSliced?: boolean;
}

/** The copy that a value is. Where the code does not show of what, `kindOfField` is asked. */
export function copyIn(
  value: Value,
  kindOfField: () => CollectionKind | undefined,
): Copy | undefined {
  const kind = value.kind === "creation" ? kindCreated(value) : kindCloned(value, kindOfField);
  if (!kind || kind === "other") return undefined;
  return { kind, isSliced: copiesReceiver(functionBehind(value)) };
}

/** `[...value]`, `new Map(value)`, `new Date(value.getTime())`. */
function kindCreated({ node, inputs }: Value & { kind: "creation" }): CollectionKind | undefined {
  const [only, ...others] = inputs;
  if (!only || others.length > 0) return undefined;
  const isOfIncoming = only.inputs[0]?.id === INCOMING.id;
  if (node.type === "ArrayExpression") {
    return operatorOf(only) === "..." && isOfIncoming ? "array" : undefined;
  }
  const name = node.type === "NewExpression" ? calleeName(node) : undefined;
  const kind = isMutableType(name) ? kindOfBuiltIn(name) : undefined;
  const isWhole = only.id === INCOMING.id || (isOfIncoming && readsWholeDate(functionBehind(only)));
  return isWhole && kind !== "array" ? kind : undefined;
}

/** `value.slice()`, `Array.from(value)`, `structuredClone(value)`. */
function kindCloned(
  value: Value,
  kindOfField: () => CollectionKind | undefined,
): CollectionKind | undefined {
  const name = functionBehind(value);
  const [first, ...rest] = value.inputs;
  if (copiesReceiver(name)) {
    const isWhole = rest.every((one) => one.kind === "constant" && one.value === 0);
    return first?.id === INCOMING.id && isWhole && rest.length <= 1 ? "array" : undefined;
  }
  if (value.inputs.at(-1)?.id !== INCOMING.id) return undefined;
  const qualifiedName = first?.kind === "place" && rest.length > 0 ? `${first.path}.${name}` : name;
  if (!copiesArgument(qualifiedName)) return undefined;
  return makesArray(qualifiedName) ? "array" : kindOfField();
}
