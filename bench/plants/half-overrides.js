// Drops one half of a getter and setter that override an inherited pair.
import ts from "typescript";
import { descendants, replacing } from "../compiler-syntax.js";

const KIND = "half of an override dropped";

export const rule = "no-missing-accessor";
export const needs = /\bextends\b[^]*\bset\s/;
export const targets = { [KIND]: { essential: 0.8 } };

const classesIn = (source) => descendants(source).filter(ts.isClassDeclaration);

function pairIn({ members }, { name }) {
  const halves = members.filter(
    (one) => ts.isAccessor(one) && one.body && one.name.text === name.text,
  );
  return name.text && halves.length === 2 ? halves : undefined;
}

/** The one class of its name that a class extends. Only types show one in another file. */
function baseOf(subclass, sources) {
  const clause = subclass.heritageClauses?.find(
    ({ token }) => token === ts.SyntaxKind.ExtendsKeyword,
  );
  const name = clause?.types[0].expression.text;
  if (!name) return undefined;
  const named = (source) =>
    source.text.includes(`class ${name}`)
      ? classesIn(source).filter((one) => one.name?.text === name)
      : [];
  const source = subclass.getSourceFile();
  const local = named(source);
  const found =
    local.length > 0 || !source.fileName.endsWith(".ts") ? local : sources().flatMap(named);
  return found.length === 1 && found[0] !== subclass ? found[0] : undefined;
}

function overridesPair(subclass, setter, sources) {
  const base = baseOf(subclass, sources);
  if (!base) return false;
  const isDeclared = base.members.some(({ name }) => name?.text === setter.name.text);
  return isDeclared ? !!pairIn(base, setter) : overridesPair(base, setter, sources);
}

export function plantsIn(source, sources) {
  return classesIn(source).flatMap((subclass) =>
    subclass.members
      .filter((one) => ts.isSetAccessor(one) && overridesPair(subclass, one, sources))
      .flatMap((setter) => pairIn(subclass, setter) ?? [])
      .map((half) => ({ kind: KIND, edits: [replacing(half, "")] })),
  );
}
