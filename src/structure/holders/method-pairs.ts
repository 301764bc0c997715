import { memoize } from "../../memoize.js";
import type { Node } from "../../syntax/nodes.js";
import { halfNamedBy } from "../../vocabulary/forms.js";
import { methodPairKey } from "../keys.js";
import type { Declaration, FileModel, Holder } from "../model.js";
import { isWellSpelled } from "../../tag-syntax.js";
import { placedTagsIn } from "../placed-tags.js";
import { declaresAccessor } from "./declaration.js";

const taggedIn = memoize(
  (file: FileModel) =>
    new Set<Node | undefined>(
      placedTagsIn(file).flatMap((tag) =>
        tag.kind === "backedBy" && isWellSpelled(tag) ? (tag.subject ?? []) : [],
      ),
    ),
);

export function mayHaveMethodPairs(file: FileModel): boolean {
  return file.settings.accessorMethods || taggedIn(file).size > 0;
}

/** Turns the methods that stand in for a getter or a setter into the halves of a property. */
export function withMethodPairs(owner: Holder, declarations: Declaration[]): Declaration[] {
  const { file } = owner;
  if (!mayHaveMethodPairs(file)) return declarations;
  const tagged = taggedIn(file);
  const idOf = ({ key, isStatic }: Declaration): string => `${String(isStatic)} ${key}`;
  // Beside `set level()`, a `setLevel()` is one more member that should use it.
  const taken = new Set(
    declarations
      .filter(declaresAccessor)
      .map((one) => idOf({ ...one, key: methodPairKey(one.key) })),
  );
  const halves = declarations.map(asHalf);
  const chosen = new Set(
    halves.flatMap((half) => {
      if (!half) return [];
      const isAskedFor = file.settings.accessorMethods && !taken.has(idOf(half));
      const isTagged = tagged.has(half.node) || tagged.has(half.heading);
      return isAskedFor || isTagged || overridesHalf(owner, half) ? idOf(half) : [];
    }),
  );
  const seen = new Set<string>();
  return declarations.map((declaration, index) => {
    const half = halves[index];
    // Of `getOpen()` and `isOpen()`, the second stays a method.
    if (!half || !chosen.has(idOf(half)) || seen.has(half.kind + idOf(half))) return declaration;
    seen.add(half.kind + idOf(half));
    return half;
  });
}

function overridesHalf(owner: Holder, { method, isStatic }: Declaration): boolean {
  if (method === undefined || owner.file.settings.accessorMethods) return false;
  const kind = owner.inherited({ key: method, isStatic })?.kind;
  return kind === "getter" || kind === "setter";
}

function asHalf(declaration: Declaration): Declaration | undefined {
  const { kind, key, fn } = declaration;
  const half = kind === "method" && fn && !fn.async && !fn.generator ? halfNamedBy(key) : undefined;
  if (!half || !fn) return undefined;
  const [value, ...others] = fn.params;
  const fits =
    half.kind === "getter"
      ? value === undefined
      : value !== undefined && value.type !== "RestElement" && others.every(isOptional);
  return fits
    ? {
        ...declaration,
        kind: half.kind,
        key: methodPairKey(half.name),
        form: "method",
        method: key,
      }
    : undefined;
}

function isOptional(parameter: Node): boolean {
  return (
    parameter.type === "AssignmentPattern" ||
    ("optional" in parameter && parameter.optional === true)
  );
}
