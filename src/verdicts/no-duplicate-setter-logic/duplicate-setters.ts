import { backingsIn } from "../../behaviour/backings.js";
import { hasWorkingSetter } from "../../behaviour/setter.js";
import { groupBy } from "../../memoize.js";
import { bodyOf } from "../../structure/body.js";
import { calleesOf } from "../../structure/calls.js";
import { plainNameOf } from "../../structure/keys.js";
import { isSameName } from "../../structure/members.js";
import type { Holder, Member } from "../../structure/model.js";
import type { Backing } from "../../structure/pairing.js";
import { isReference } from "../../structure/paths.js";
import { plainlyStored } from "../../structure/plain-accessors.js";
import { isStore, selfUseAt } from "../../structure/uses.js";
import { type Node, stringValue } from "../../syntax/nodes.js";
import { childrenOf, isDeclaredIn, textOf, variableOf, walk } from "../../syntax/source.js";

export type StoringBacking = Backing & { readonly setter: Member };

/** The pairs of a class whose setter stores the value and does something more. */
export function settersWithLogic(holder: Holder): StoringBacking[] {
  return backingsIn(holder).flatMap((backing) => {
    const { setter } = backing.property;
    return setter && !plainlyStored(setter) ? { ...backing, setter } : [];
  });
}

/** Setters that have the same logic, but for their own name and field. */
export function groupsOfAlike(
  setters: readonly StoringBacking[],
  threshold: number,
): StoringBacking[][] {
  if (setters.length < threshold) return [];
  // Code that is the same to the letter may hold one setter's name by chance: `updateSize()`.
  const literal = [...groupBy(setters, (one) => shapeOf(one, (text) => text))];
  const shapes = new Map(
    literal.flatMap(([shape, group]) =>
      group.map((one) => [
        one,
        group.length > 1 ? shape : shapeOf(one, maskFor(plainNameOf(one.property.key))),
      ]),
    ),
  );
  return [...groupBy(setters, (one) => shapes.get(one)).values()].filter(
    (group) => group.length >= threshold && group.every(hasWorkingSetter),
  );
}

type Mask = (text: string) => string;

/** A setter's code with its names taken out, and without layout, braces or types. */
function shapeOf({ setter, field }: StoringBacking, mask: Mask): string {
  // In `set x(value) { this.setX(value); }`, the logic is that of the method.
  const storers = bodyOf(setter)
    .uses.flatMap((use) => calleesOf(use))
    .filter((callee) => bodyOf(callee).uses.some((use) => isStore(use) && isSameName(use, field)));
  return [setter, ...storers].map((member) => codeShapeOf(member, field, mask)).join("\n");
}

function codeShapeOf(member: Member, field: Member, mask: Mask): string {
  const { file } = member.owner;
  const { source } = file;
  const locals = new Map<unknown, number>();
  const parts = [String(member.isStatic)];
  const nameOf = (node: Node, name: string): string => {
    const variable = isReference(node) ? variableOf(source, node) : undefined;
    // In `{ value }`, the key is there for the parameter.
    if (!variable && node.parent?.type === "Property" && node.parent.shorthand) return name;
    if (!isDeclaredIn(variable, member.node)) return mask(name);
    locals.set(variable, locals.get(variable) ?? locals.size);
    return `local ${locals.get(variable) ?? 0}`;
  };
  const labelOf = (node: Node): string => {
    if (node.type === "Identifier" || node.type === "PrivateIdentifier") {
      return nameOf(node, node.name);
    }
    const text = node.type === "TemplateElement" ? node.value.raw : stringValue(node);
    if (text !== undefined) return `"${mask(text)}`;
    if (node.type === "Literal") return textOf(source, node);
    const arity = childrenOf(source, node).filter(
      ({ type }) => !type.startsWith("TSTypeParameter"),
    );
    return `${node.type} ${"operator" in node ? node.operator : ""} ${arity.length}`;
  };
  walk(source, member.fn?.body ?? member.node, (node) => {
    if (node.type.startsWith("TS")) return "expression" in node;
    if (node.type === "BlockStatement" && node.body.length === 1) return true;
    const use = node.type === "MemberExpression" ? selfUseAt(file, node) : undefined;
    const isField = use !== undefined && isSameName(use, field);
    parts.push(isField ? "field" : labelOf(node));
    return !isField && stringValue(node) === undefined;
  });
  return parts.join("\n");
}

/** Takes out a name where it is a word: in `"speed"`, `onSpeed`, `MAX_SPEED` and `"top-speed"`. */
function maskFor(key: string): Mask {
  const name = key.replace(/^[#_]+/, "").replace(/[^\p{L}\p{N}_]/gu, ".");
  const capital = name.charAt(0).toUpperCase() + name.slice(1);
  const dashed = name.replace(/\p{Lu}/gu, (letter) => `[-_ ]${letter.toLowerCase()}`);
  const upper = name.replace(/\p{Lu}/gu, "_$&").toUpperCase();
  // The word boundaries are tested apart: a pattern with `\p` takes a millisecond to compile.
  const spellings = new RegExp([name, dashed, upper, capital].join("|"), "g");
  return (text) =>
    text.replace(spellings, (found, start: number) =>
      isWordBoundary(text, start) && isWordBoundary(text, start + found.length) ? "\0" : found,
    );
}

function isWordBoundary(text: string, offset: number): boolean {
  return offset === 0 || !/^(?:\p{L}\p{Ll}|\p{Lu}\p{Lu})/u.test(text.slice(offset - 1, offset + 1));
}
