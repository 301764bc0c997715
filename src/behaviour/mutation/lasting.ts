import { collectionKindOf } from "../../structure/collections.js";
import { hasUnknownBase } from "../../structure/inheritance.js";
import type { FileModel } from "../../structure/model.js";
import type { Path } from "../../structure/paths.js";
import { selfUseAt, useAt } from "../../structure/uses.js";
import { type Node, qualifiedCalleeName, receiverOf, soleSpreadIn } from "../../syntax/nodes.js";
import { resolveAlias } from "../../syntax/source.js";
import { ARGUMENT_VIEWS, VIEWS } from "../../vocabulary/mutators.js";
import type { Effect } from "../evaluator/effects.js";
import { alternativesIn, type Value } from "../evaluator/values.js";

interface Origin {
  readonly path: Path;
  /** How many new lists stand round what is kept there: one in a copy, two in a list of pairs. */
  readonly layers: number;
}

const LAYERS = { element: 0, copy: 1, pairs: 2 };
const MAX_LINKS = 32;

/** Where an object was kept before a run with these effects began; nowhere if it may be new. */
export function homeOf(object: Value, effects: readonly Effect[]): Path | undefined {
  const origin = originOf(object, effects, 0);
  return origin?.layers === 0 ? origin.path : undefined;
}

function originOf(value: Value, effects: readonly Effect[], links: number): Origin | undefined {
  const trace = (one: Value | undefined): Origin | undefined =>
    one && links < MAX_LINKS ? originOf(one, effects, links + 1) : undefined;
  const [first, second] = value.inputs;
  switch (value.kind) {
    case "constant":
      return undefined;
    case "creation":
      return value.node.type === "ArrayExpression" && soleSpreadIn(value.node)
        ? trace(first)
        : undefined;
    case "place":
      if (first) return partOf(trace(first), value.path.slice(value.path.lastIndexOf(".") + 1));
      return mayBeInheritedGetter(value, effects) ? undefined : { path: value.path, layers: 0 };
    case "computed":
  }
  const { operator } = value;
  if (operator === "accumulator") return trace(first);
  if (operator === "...") return viewOf(trace(first), "copy");
  if (operator.startsWith(".")) return partOf(trace(first), operator.slice(1));
  if (operator === "either") {
    const [one, ...others] = alternativesIn(value).map(trace);
    return others.every((other) => other && other.layers === one?.layers) ? one : undefined;
  }
  const call = effects.find(
    (effect) =>
      effect.kind === "call" && `${effect.name}()` === operator && effect.receiver === first,
  );
  // The pairs of a map that is iterated come from no call.
  if (call?.node.type !== "CallExpression") {
    return operator === "entries()" ? viewOf(trace(first), "pairs") : undefined;
  }
  const { node, frame } = call;
  const [argument, mapper] = node.arguments;
  const ofArgument = ARGUMENT_VIEWS.get(qualifiedCalleeName(node));
  if (ofArgument && argument && !mapper) {
    const isMap = collectionKindOf(frame.file, argument) === "map";
    return viewOf(trace(second), isMap ? "pairs" : ofArgument);
  }
  const view = VIEWS.get(operator.slice(0, -"()".length));
  const [whole, receiver] = [view && trace(first), receiverOf(node)];
  if (!view || !whole || !receiver) return undefined;
  const kind = collectionKindOf(frame.file, receiver) ?? "other";
  return whole.layers > 0 || kind !== "other" ? viewOf(whole, view) : undefined;
}

function partOf(whole: Origin | undefined, key: string): Origin | undefined {
  if (!whole) return undefined;
  const { path, layers } = whole;
  if (layers === 0) return { path: `${path}.${key}`, layers };
  if (key !== "[]" && Number.isNaN(Number(key))) return undefined;
  return { path: layers === 1 ? `${path}.[]` : path, layers: layers - 1 };
}

function viewOf(whole: Origin | undefined, view: keyof typeof LAYERS): Origin | undefined {
  if (!whole || view === "element") return partOf(whole, "[]");
  return { path: whole.path, layers: Math.max(whole.layers, 1) + LAYERS[view] - 1 };
}

/** An inherited name that cannot be seen may be a getter that makes a copy. */
function mayBeInheritedGetter(value: Value, effects: readonly Effect[]): boolean {
  const read = effects.find((effect) => effect.kind === "read" && effect.value.id === value.id);
  const use = read && useAt(read.frame.file, read.node);
  if (!use || (use.host.find(use) ?? use.host.field(use))) return false;
  return use.file.types?.isGetter(use.node) ?? hasUnknownBase(use.host);
}

/** Whether an object is reached through a getter of another one, which only types can show. */
export function passesForeignGetter(file: FileModel, expression: Node): boolean {
  let node = resolveAlias(file.source, expression);
  for (let link = 0; file.types && link < MAX_LINKS; link++) {
    if (node.type !== "MemberExpression" || selfUseAt(file, node)) break;
    if (file.types.isGetter(node)) return true;
    node = resolveAlias(file.source, node.object);
  }
  return false;
}
