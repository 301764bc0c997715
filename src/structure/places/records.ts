import { groupBy, memoize } from "../../memoize.js";
import { accessedKey, type Node, unwrap } from "../../syntax/nodes.js";
import { findAll, resolveAlias, walk } from "../../syntax/source.js";
import { entryNamed } from "../holders/descriptors.js";
import { localBaseOf } from "../inheritance.js";
import { codeOf, visibilityOf } from "../members.js";
import type { Declaration, FileModel, Holder, Member, Name, Property } from "../model.js";
import { readName, readSymbol } from "./names.js";
import { actionOn, shownBy, type Spelling } from "./spelling.js";
import { readWeakMap } from "./weak-maps.js";

/** `this.#state.level`, where a property keeps its value in a record of the holder's own. */
export function readRecord(file: FileModel, node: Node): Spelling | undefined {
  if (node.type !== "MemberExpression" || !partNamesIn(file).has(accessedKey(node))) return;
  const part = partAt(file, node);
  if (!part?.whole.target) return undefined;
  const { host, isStatic } = part.whole.target;
  return recordPartOf(host, { key: part.key, isStatic })
    ? { ...part.whole, form: "record", key: part.key, ...actionOn(node) }
    : undefined;
}

/** The part of a record that a holder, or a base in its file, has under a name. */
export function recordPartOf(
  holder: Holder,
  name: Name,
): { owner: Holder; declaration: Declaration } | undefined {
  for (let owner: Holder | undefined = holder; owner; owner = localBaseOf(owner)) {
    const declaration = partsOf(owner).get(name.key);
    if (declaration?.isStatic === name.isStatic) return { owner, declaration };
  }
  return undefined;
}

interface Part {
  readonly node: Node;
  readonly name: string;
  readonly key: string;
  readonly whole: Spelling;
}

function partAt(file: FileModel, node: Node): Part | undefined {
  if (node.type !== "MemberExpression") return undefined;
  const name = accessedKey(node);
  const whole = name && readWhole(file, resolveAlias(file.source, node.object));
  return whole ? { node, name, key: `${whole.key}.${name}`, whole } : undefined;
}

function readWhole(file: FileModel, node: Node): Spelling | undefined {
  return readName(file, node) ?? readSymbol(file, node) ?? readWeakMap(file, node);
}

/** A quick test for the last name of a part, since most files have none. */
const partNamesIn = memoize(
  ({ accessorHolders }: FileModel) =>
    new Set<string | undefined>(
      accessorHolders.flatMap((holder) =>
        [...partsOf(holder).keys()].map((key) => key.split(".").at(-1)),
      ),
    ),
);

const partsOf = memoize((holder: Holder): ReadonlyMap<string, Declaration> => {
  const parts = holder.properties.flatMap((property) => {
    const part = partBehind(property);
    return (part && declare(property, part)) ?? [];
  });
  return new Map(parts.map((part) => [part.key, part]));
});

/** The part of another member that the getter returns and the setter stores. */
function partBehind({ getter, setter, owner: { file } }: Property): Part | undefined {
  if (!getter || !setter?.fn) return undefined;
  const shown = shownBy(getter).map((node) => partAt(file, node));
  const part = shown.find((one) => one?.whole.target?.receiver === "self");
  const stores = (node: Node): boolean =>
    node.type === "AssignmentExpression" && partAt(file, unwrap(node.left))?.key === part?.key;
  return part && findAll(file.source, setter.fn, stores).length > 0 ? part : undefined;
}

/** A record is the holder's own if it is hidden, and only ever made from a literal. */
function declare({ owner, isStatic }: Property, part: Part): Declaration | undefined {
  const { node, key, name, whole } = part;
  const slot = owner.own({ key: whole.key, isStatic });
  if (slot && (slot.kind !== "field" || slot.node.type === "TSParameterProperty")) return;
  const named = slot?.visibility ?? visibilityOf(owner, node, whole.key);
  const visibility = whole.form === "name" ? named : "internal";
  const initial = slot?.initializer ? [slot.initializer] : [];
  const isLiteral = (value: Node | undefined): boolean =>
    value !== undefined && unwrap(value).type === "ObjectExpression";
  if (visibility === "public" || !initial.every(isLiteral)) return undefined;
  const values = [...initial, ...(storesIn(owner).get(whole.key) ?? []).map(({ value }) => value)];
  if (values.length === 0 || !values.every(isLiteral)) return undefined;
  const entry = values.length === 1 ? entryNamed(values[0], name) : undefined;
  return {
    kind: "field",
    form: "record",
    key,
    isStatic,
    visibility,
    node: entry ?? node,
    nameNode: entry?.key ?? node,
    initializer: entry?.value,
  };
}

const storesIn = memoize(({ file, members }: Holder) => {
  const storesOf = (member: Member): Spelling[] => {
    const stores: Spelling[] = [];
    const code = codeOf(member);
    if (code) {
      walk(file.source, code, (node) => {
        const spelling = readWhole(file, node);
        if (spelling?.target && spelling.action !== "read") stores.push(spelling);
      });
    }
    return stores;
  };
  return groupBy(members.flatMap(storesOf), ({ key }) => key);
});
