import { getOrCreate, groupBy, memoize } from "../memoize.js";
import { isIdentifierKey, type Node, unwrap } from "../syntax/nodes.js";
import { resolveAlias, walk } from "../syntax/source.js";
import { isThis } from "./holders/definitions.js";
import { classNamedBy, isExposed, subclassesOf } from "./inheritance.js";
import { mentionsOf } from "./mentions.js";
import type { FileModel, Holder, Member, Use } from "./model.js";
import { readMethodCall } from "./places/method-calls.js";
import { readName, readSymbol } from "./places/names.js";
import { readRecord } from "./places/records.js";
import type { Spelling } from "./places/spelling.js";
import { readVariable } from "./places/variables.js";
import { readWeakMap } from "./places/weak-maps.js";
import { enclosingMember, selfAt } from "./receivers.js";

/** Reads the forms whose key is not written out in the code. */
function readPlace(file: FileModel, node: Node): Spelling | undefined {
  switch (node.type) {
    case "Identifier":
      return readVariable(file, node);
    case "CallExpression":
      return readWeakMap(file, node) ?? readMethodCall(file, node);
    default:
      return readRecord(file, node) ?? readSymbol(file, node);
  }
}

/** The member or place that a node names, in whatever form. */
export function spellingAt(file: FileModel, node: Node): Spelling | undefined {
  return readPlace(file, node) ?? readName(file, node);
}

const resolved = memoize<FileModel, Map<Node, Use | null>>(() => new Map());

/** The use that an expression is, if it names a member or a place of a known holder. */
export function useAt(file: FileModel, expression: Node): Use | undefined {
  const node = unwrap(expression);
  const uses = resolved(file);
  const known = uses.get(node);
  if (known !== undefined) return known ?? undefined;
  const spelling = spellingAt(file, node);
  if (!spelling) return undefined;
  const use = resolve(file, node, spelling);
  uses.set(node, use ?? null);
  return use;
}

function resolve(file: FileModel, node: Node, spelling: Spelling): Use | undefined {
  const { form, key, object, target, action, operation, operator, value } = spelling;
  if (!target) return undefined;
  const { host, isStatic, receiver } = target;
  const within = enclosingMember(file, node, host);
  if (within && declares(spelling, within)) return undefined;
  return {
    file,
    node,
    form,
    key,
    object,
    host,
    isStatic,
    receiver,
    action,
    operation,
    operator,
    value,
    within,
  };
}

/** `Shape.count = 0` may be what declares a field, and so may `this._size;` under a JSDoc type. */
function declares({ operation, key, target }: Spelling, within: Member): boolean {
  if (operation.type === "AssignmentExpression") return operation === within.node;
  return (
    within.kind === "constructor" &&
    operation.type === "MemberExpression" &&
    operation.parent.type === "ExpressionStatement" &&
    target?.host.find({ key, isStatic: target.isStatic })?.kind !== "property"
  );
}

/** The use that an expression is, if it is on the object whose code this is. */
export function selfUseAt(file: FileModel, expression: Node): Use | undefined {
  const use = useAt(file, expression);
  return use?.receiver === "self" ? use : undefined;
}

interface UsesOfKey {
  readonly all: readonly Use[];
  /** Mentions on objects whose holder cannot be told. */
  readonly unresolved: readonly Node[];
  on(host: Holder): readonly Use[];
}

const placesIn = memoize((file: FileModel) => {
  const places = new Map<string, Node[]>();
  walk(file.source, file.source.ast, (node) => {
    const key = readPlace(file, node)?.key;
    if (key !== undefined) getOrCreate(places, key, () => []).push(node);
  });
  return places;
});

const usesByKey = memoize<FileModel, Map<string, UsesOfKey>>(() => new Map());

export function usesOfKey(file: FileModel, key: string): UsesOfKey {
  return getOrCreate(usesByKey(file), key, () => {
    const all: Use[] = [];
    const unresolved: Node[] = [];
    const places = isIdentifierKey(key) ? undefined : placesIn(file).get(key);
    for (const mention of places ?? mentionsOf(file, key)) {
      const use = useAt(file, mention);
      if (!use) unresolved.push(mention);
      else if (use.key === key) all.push(use);
    }
    const byHost = groupBy(all, (use) => use.host);
    return { all, unresolved, on: (host) => byHost.get(host) ?? [] };
  });
}

export function isWrite({ action }: Use): boolean {
  return action !== "read";
}

/** Whether a write gives the member a new value, where `++` and `+=` adjust the old one. */
export function isStore({ action, operator }: Use): boolean {
  return action === "write" || operator === "??=" || operator === "||=";
}

/** Whether an expression is `this`, in any spelling, of a member. */
export function isSelf(file: FileModel, expression: Node): boolean {
  const node = resolveAlias(file.source, expression);
  return isThis(node) && selfAt(file, node, "self") !== undefined;
}

/** `Base.x` means the member of `Base`, where `this.x` depends on the subclass that the code runs for. */
export function namesClass({ file, object, isStatic }: Use): boolean {
  return isStatic && object !== undefined && classNamedBy(file, object) !== undefined;
}

/** Whether a static use may be on a subclass, which has none of its base's `#members`. */
export function mayRunForSubclass(use: Use): boolean {
  const { host, isStatic } = use;
  return isStatic && !namesClass(use) && (subclassesOf(host).length > 0 || isExposed(host));
}
