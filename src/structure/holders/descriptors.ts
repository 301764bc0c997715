import type { TSESTree } from "@typescript-eslint/utils";
import { type FunctionNode, isFunction, keyOf, type Node, unwrap } from "../../syntax/nodes.js";
import { findAll, type Source } from "../../syntax/source.js";
import { constantOf } from "../../syntax/values.js";
import { describesAccessor } from "../../vocabulary/forms.js";
import type { Declaration } from "../model.js";
import { namedBy } from "./declaration.js";

const HALVES = [
  { word: "get", kind: "getter", parameters: 0 },
  { word: "set", kind: "setter", parameters: 1 },
] as const;

export function entriesOf(expression: Node | null | undefined): TSESTree.Property[] {
  const node = expression && unwrap(expression);
  return node?.type === "ObjectExpression"
    ? node.properties.filter((entry) => entry.type === "Property")
    : [];
}

export function entryNamed(
  literal: Node | null | undefined,
  key: string,
): TSESTree.Property | undefined {
  return entriesOf(literal).find((entry) => keyOf(entry.key, entry.computed) === key);
}

export function functionIn(expression: Node): FunctionNode | undefined {
  const node = unwrap(expression);
  return isFunction(node) ? node : undefined;
}

/** A member that is given a value: a method if that is a function, and else a field. */
export function holding(value: Node): Pick<Declaration, "fn" | "initializer" | "kind"> {
  const fn = functionIn(value);
  return fn ? { kind: "method", fn } : { kind: "field", initializer: value };
}

/** The members that a descriptor declares. `heading` is the code that names and describes them. */
export function readDescriptor(
  name: ReturnType<typeof namedBy>,
  descriptor: Node,
  heading: Node,
): Declaration[] {
  const shared = { ...name, heading, isStatic: false };
  const data = entryNamed(descriptor, "value");
  if (data) return [{ ...shared, ...holding(data.value), node: data }];
  return HALVES.flatMap(({ word, kind }) => {
    const node = entryNamed(descriptor, word);
    if (!node || constantOf(node.value)) return [];
    return { ...shared, kind, node, nameNode: node.key, fn: functionIn(node.value) };
  });
}

/** `{ level: { get() {} } }`, as `Object.defineProperties` takes it. */
export function readDescriptorMap(source: Source, map: Node | undefined): Declaration[] {
  return entriesOf(map).flatMap((entry) =>
    readDescriptor(namedBy(source, entry.key, entry.computed), entry.value, entry),
  );
}

/** `[{ key: "level", get() {} }]`, as Babel compiles a class body. */
export function readDescriptorList(source: Source, list: Node | undefined): Declaration[] {
  return (list?.type === "ArrayExpression" ? list.elements : []).flatMap((descriptor) => {
    const name = entryNamed(descriptor, "key")?.value;
    const members =
      descriptor && name ? readDescriptor(namedBy(source, name, true), descriptor, descriptor) : [];
    return members.filter(({ fn }) => fn);
  });
}

/**
 * Whether a value describes an accessor, though no call says so. A `get` that takes a key belongs
 * to a map or a proxy, and without `this` nothing shows that it is meant for another object.
 */
export function looksLikeDescriptor(source: Source, value: Node): boolean {
  const entries = entriesOf(value);
  const isDescribing = ({ key, computed }: TSESTree.Property): boolean =>
    describesAccessor(keyOf(key, computed));
  if (entries.length === 0 || !entries.every(isDescribing)) return false;
  const halves = HALVES.flatMap(({ word, parameters }) => {
    const entry = entryNamed(value, word);
    return entry ? { fn: functionIn(entry.value), parameters } : [];
  });
  return (
    halves.every(
      ({ fn, parameters }) => fn?.type === "FunctionExpression" && fn.params.length <= parameters,
    ) &&
    halves.some(
      ({ fn }) => fn && findAll(source, fn, ({ type }) => type === "ThisExpression").length > 0,
    )
  );
}

/** Whether a function is a getter or setter outside a class body, or may be one. */
export function mayBeLooseAccessor({ parent }: Node): boolean {
  if (parent?.type !== "Property") return false;
  const word = parent.kind === "init" ? keyOf(parent.key, parent.computed) : parent.kind;
  return word === "get" || word === "set";
}
