import { firstValueOf, usesOfField } from "../../structure/initial-value.js";
import { declaredTypeOf, hasModifier } from "../../structure/members.js";
import type { Member } from "../../structure/model.js";
import { isWrite } from "../../structure/uses.js";
import { isNullishType } from "../../syntax/annotations.js";
import { outcomesOf } from "../../syntax/flow.js";
import { type Node, outermost } from "../../syntax/nodes.js";
import { textOf } from "../../syntax/source.js";
import { isCreation } from "../../syntax/values.js";
import type { Copy } from "../../verdicts/no-leaked-backing-field/copies.js";
import type { Leak } from "../../verdicts/no-leaked-backing-field/leaks.js";
import { type Edit, replace } from "../edit.js";

/** Makes a getter return a copy of its field. */
export function returnCopy({ property, field, use, copy }: Leak): Edit | undefined {
  const whole = outermost(use.node);
  const isReturned = whole.parent?.type === "ReturnStatement" || whole.parent === use.within?.fn;
  // A helper may have callers that need the field itself.
  if (!isReturned || whole !== use.node || use.within !== property.getter) return undefined;
  const text = textOf(use.file.source, whole);
  const copied = copyOf(text, copy);
  return { changes: [replace(whole, isAlwaysThere(field) ? copied : `${text} && ${copied}`)] };
}

function copyOf(text: string, { kind, isSliced }: Copy): string {
  if (kind === "array") return isSliced ? `${text}.slice()` : `[...${text}]`;
  return `new ${{ date: "Date", map: "Map", set: "Set" }[kind]}(${text})`;
}

function isAlwaysThere(field: Member): boolean {
  const first = firstValueOf(field);
  if (field.annotation && first !== "none" && !hasModifier(field, "definite")) {
    return !declaredTypeOf(field)?.some(isNullishType);
  }
  const isMade = (value: Node | "none" | undefined): boolean =>
    typeof value === "object" &&
    outcomesOf(value).every((one) => isCreation(one) || one.type === "CallExpression");
  const writes = usesOfField(field).filter(isWrite);
  return isMade(first) && writes.every(({ value }) => isMade(value));
}
