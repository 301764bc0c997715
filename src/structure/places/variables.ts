import { groupBy, memoize } from "../../memoize.js";
import {
  callOf,
  contains,
  enclosingFunction,
  type FunctionNode,
  isFunction,
  type Node,
  parameterName,
  precedes,
  unwrap,
} from "../../syntax/nodes.js";
import {
  isDeclaredIn,
  lookUp,
  type Source,
  type Variable,
  variableOf,
  walk,
} from "../../syntax/source.js";
import { writeTo } from "../../syntax/writes.js";
import { definitionOf } from "../holders/definitions.js";
import { plainNameOf, variableKey } from "../keys.js";
import { halvesOf } from "../members.js";
import type { Declaration, FileModel, Holder, Name, Property, Use } from "../model.js";
import { isWellSpelled } from "../../tag-syntax.js";
import { type PlacedTag, placedTagsIn } from "../placed-tags.js";
import { holdsSymbol, weakMapAt } from "./constants.js";
import { actionOn, shownBy, type Spelling } from "./spelling.js";

/** A variable of an enclosing function or the module, in which a property keeps its value. */
interface Kept {
  readonly variable: Variable;
  readonly property: Property;
  readonly isTagged: boolean;
}

export function readVariable(file: FileModel, node: Node): Spelling | undefined {
  const kept = node.type === "Identifier" ? keptByReference(file).get(node) : undefined;
  if (!kept) return undefined;
  const { owner: host, isStatic } = kept.property;
  const target = { host, isStatic, receiver: "self" } as const;
  const key = variableKey(kept.variable);
  return { form: "variable", key, object: undefined, target, ...actionOn(node) };
}

/** The variable that a holder keeps a value in under a name. */
export function variableDeclarationOf(
  holder: Holder,
  { key, isStatic }: Name,
): Declaration | undefined {
  const kept = keptByHolder(holder.file)
    .get(holder)
    ?.find((one) => variableKey(one.variable) === key);
  const nameNode = kept?.variable.identifiers[0];
  if (!nameNode || kept.property.isStatic !== isStatic) return undefined;
  const declarator = nameNode.parent.type === "VariableDeclarator" ? nameNode.parent : undefined;
  return {
    kind: "field",
    form: "variable",
    key,
    isStatic,
    visibility: "private",
    node: declarator ?? nameNode,
    nameNode,
    initializer: declarator?.init ?? undefined,
    annotation: nameNode.typeAnnotation?.typeAnnotation,
  };
}

/**
 * Whether a use of a variable is no bypass: it comes before the holder exists, or is in a function
 * that the accessor calls. Without a tag, so is any read, and any statement beside the holder.
 */
export function isFreeUse({ file, node, action, within }: Use): boolean {
  const kept = keptByReference(file).get(node);
  if (!kept) return false;
  const { property, isTagged } = kept;
  if (action === "read" && !isTagged) return true;
  if (within?.owner === property.owner) return false;
  const holder = property.owner.node;
  const isBeside = enclosingFunction(node) === enclosingFunction(holder);
  const isSetUp = isBeside && (!isTagged || precedes(node, holder));
  return isSetUp || helpersOf(property).some((helper) => contains(helper, node));
}

/** The functions of the file that a property's halves name, and those that these name in turn. */
const helpersOf = memoize((property: Property): Node[] => {
  const { source } = property.owner.file;
  const code = new Set<Node>(halvesOf(property).flatMap(({ fn }) => fn ?? []));
  for (const fn of code) {
    walk(source, fn, (node) => {
      const named = node.type === "Identifier" && callOf(node) && definitionOf(source, node);
      if (named && isFunction(named)) code.add(named);
    });
  }
  return [...code];
});

const keptIn = memoize((file: FileModel): Kept[] => {
  const properties = file.accessorHolders.flatMap((holder) => holder.properties);
  const tagged = placedTagsIn(file)
    .filter(isWellSpelled)
    .flatMap((tag) => byTag(file, tag, properties) ?? []);
  const all = [...tagged, ...properties.flatMap((property) => byStorage(property) ?? [])];
  return [...groupBy(all, ({ variable }) => variable).values()].flatMap(([first]) => first ?? []);
});

const keptByHolder = memoize((file: FileModel) =>
  groupBy(keptIn(file), ({ property }) => property.owner),
);

const keptByReference = memoize(
  (file: FileModel) =>
    new Map<Node, Kept>(
      keptIn(file).flatMap((kept) =>
        kept.variable.references.flatMap(({ identifier, init }) =>
          init || identifier.parent.type === "ExportSpecifier" ? [] : [[identifier, kept] as const],
        ),
      ),
    ),
);

/** The variable that the getter returns, if the setter stores it and does more. */
function byStorage(property: Property): Kept | undefined {
  const { getter, setter, owner } = property;
  const fn = setter?.fn;
  if (!getter || !fn) return undefined;
  const variable = shownBy(getter)
    .map((node) => variableOf(owner.file.source, node))
    .find((one) => one && isPlace(owner.file.source, one) && !isDeclaredIn(one, getter.node));
  const store = variable?.references.find((one) => one.isWrite() && contains(fn, one.identifier));
  return variable && store && !onlyStores(fn, store.identifier)
    ? { variable, property, isTagged: false }
    : undefined;
}

function onlyStores({ body, params: [parameter] }: FunctionNode, target: Node): boolean {
  const { operation, operator, value } = writeTo(target) ?? {};
  const stored = value && unwrap(value);
  const isAll =
    body.type === "BlockStatement"
      ? body.body.length === 1 && body.body[0] === operation?.parent
      : body === operation;
  return (
    isAll &&
    operator === "=" &&
    stored?.type === "Identifier" &&
    stored.name === parameterName(parameter)?.name
  );
}

/** A tag on the variable, or a `@backedBy` that names it. */
function byTag(file: FileModel, tag: PlacedTag, properties: readonly Property[]): Kept | undefined {
  const { kind, subject, names } = tag;
  const name = kind === "backedBy" ? names[0]?.text : declaredName(subject);
  const variable = subject && name && kind !== "bypasses" && lookUp(file.source, name, subject);
  if (!variable || !isPlace(file.source, variable)) return undefined;
  const users = properties.filter((property) =>
    halvesOf(property).some(
      ({ node }) =>
        !contains(node, variable.scope.block) &&
        variable.references.some(({ identifier }) => contains(node, identifier)),
    ),
  );
  const isMeant = (property: Property): boolean =>
    kind === "backedBy"
      ? halvesOf(property).some(({ node }) => contains(subject, node))
      : names.some(({ text }) => text === plainNameOf(property.key));
  const property =
    users.find(isMeant) ??
    (kind === "backedBy" ? undefined : (properties.find(isMeant) ?? users[0]));
  return property && { variable, property, isTagged: true };
}

function declaredName(node: Node | undefined): string | undefined {
  return node?.type === "VariableDeclarator" && node.id.type === "Identifier"
    ? node.id.name
    : undefined;
}

/** A symbol or a `WeakMap` leads to a place, and is none itself. */
function isPlace(source: Source, variable: Variable): boolean {
  const [definition] = variable.defs;
  if (definition?.type !== "Variable") return definition?.type === "Parameter";
  return !weakMapAt(source, definition.name) && !holdsSymbol(variable);
}
