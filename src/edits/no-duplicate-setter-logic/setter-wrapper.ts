import { setOwn, valueIn } from "../../behaviour/evaluator/access.js";
import { evaluate } from "../../behaviour/evaluator/evaluate.js";
import { binary } from "../../behaviour/evaluator/operators.js";
import { Kinds } from "../../behaviour/evaluator/shapes.js";
import { State } from "../../behaviour/evaluator/state.js";
import {
  argument,
  constant,
  UNDEFINED,
  unknown,
  type Value,
} from "../../behaviour/evaluator/values.js";
import { bodyOf, conditionsIn } from "../../structure/body.js";
import { initialConstantOf, isFirstStore, usesOfField } from "../../structure/initial-value.js";
import { declaredTypeOf, isDeclared, isSameName } from "../../structure/members.js";
import type { Member, Use } from "../../structure/model.js";
import { isUsedBefore } from "../../structure/set-up-order.js";
import { isWrite } from "../../structure/uses.js";
import { isSameType } from "../../syntax/annotations.js";
import { callOf, consumerOf, contains, type Node, precedes, unwrap } from "../../syntax/nodes.js";
import { assignedValues, findAll, textOf, variableOf } from "../../syntax/source.js";
import type { StoringBacking } from "../../verdicts/no-duplicate-setter-logic/duplicate-setters.js";
import { refusesSecondWrite } from "../../verdicts/no-duplicate-setter-logic/write-once.js";
import { isSelfContained } from "../backing-field-naming/rename-field.js";
import {
  allOf,
  type Change,
  type Edit,
  insertAfter,
  replace,
  type Span,
  span,
  textAfter,
} from "../edit.js";
import { importName, RUNTIME } from "../imports.js";
import {
  asOperand,
  indentOf,
  indentUnitOf,
  reindent,
  styleOf,
  withAllComments,
} from "../layout.js";
import { annotatedType } from "../no-mismatched-accessor/rewire.js";
import { canMove, canRetype, redeclare } from "../wrapper-field.js";
import { type SimpleSetter, type Stages, stagesOf } from "./setter-stages.js";

/** A setter that can hand its work to a wrapper. */
interface Parts extends SimpleSetter {
  readonly backing: StoringBacking;
  /** The field's declaration, or the constructor's assignment that stands in for one. */
  readonly home: Node;
  readonly initial: Node | undefined;
  /** The field's other uses, made to read the wrapper's value. */
  readonly reads: readonly Change[];
}

function partsOf(backing: StoringBacking): Parts | undefined {
  const { field, setter } = backing;
  const { source, isTypeScript } = setter.owner.file;
  const name = setter.fn?.params[0];
  const parameter = name?.type === "Identifier" ? variableOf(source, name) : undefined;
  const body = setter.fn?.body;
  if (!parameter || body?.type !== "BlockStatement" || assignedValues(parameter).length > 0) return;

  const setUp = isDeclared(field) ? undefined : setUpOf(field);
  const uses = usesOfField(field).filter((use) => use !== setUp);
  const [store, ...writes] = uses.filter(isWrite);
  const isOnlyWriter = store?.within === setter && isAssignment(store) && writes.length === 0;
  const home = isDeclared(field) ? field.node : setUp?.operation;
  if (!isOnlyWriter || !home || (isTypeScript && !declaredTypeOf(field))) return undefined;
  if (!canRetype(field, setter) || !isSelfContained(field)) return undefined;
  if (isUsedBefore(field, home) || !canMove(setter, [body], setter.node)) return undefined;

  const reads = allOf(uses.filter((use) => use !== store).map(readValue));
  const initial = setUp?.value ?? field.initializer;
  return reads && { backing, body, store, parameter, home, initial, reads };
}

function isAssignment({ node, operator, value }: Use): boolean {
  return node.type === "MemberExpression" && operator === "=" && value !== undefined;
}

/** The constructor's `this._x = …`, if it always runs and is the constructor's first use. */
function setUpOf(field: Member): Use | undefined {
  const uses = usesOfField(field);
  const store = uses.find(isFirstStore);
  if (store?.within?.kind !== "constructor" || !isAssignment(store)) return undefined;
  const { within, operation } = store;
  const isStatement = operation.parent?.type === "ExpressionStatement";
  const isFirst = !uses.some((use) => use.within === within && precedes(use.node, operation));
  return isStatement && isFirst && conditionsIn(within, operation).length === 0 ? store : undefined;
}

/** A call of `this._x.value()` would get the wrapper as its `this`. */
function readValue({ node }: Use): Change | undefined {
  const isCalled = callOf(node) ?? consumerOf(node)?.type === "TaggedTemplateExpression";
  return node.type === "MemberExpression" && !isCalled ? insertAfter(node, ".value") : undefined;
}

/** `moved` are the statements that `args` has taken over, with their comments. */
function wrap(
  parts: Parts,
  wrapper: string,
  args: string,
  moved: readonly Node[],
): Edit | undefined {
  const { backing, body, store, parameter, home, initial, reads } = parts;
  const { file } = store;
  const imported = importName(file, wrapper, RUNTIME, home);
  const [first, last] = [body.body[0], body.body.at(-1)];
  if (!imported || !first || !last) return undefined;
  const type = file.isTypeScript ? `<${declaredTypeOf(backing.field)?.join(" | ") ?? ""}>` : "";
  const creation = `new ${imported.local}${type}(${args})`;
  const extent = (node: Node): Span => (moved.includes(node) ? withAllComments(file, node) : node);
  const write = `${textOf(file.source, store.node)}.value = ${parameter.name}`;
  return {
    changes: [
      ...imported.changes,
      ...(initial && !isDeclared(backing.field)
        ? [replace(initial, creation)]
        : redeclare(backing.field, creation)),
      ...reads.filter(({ range }) => !contains(body, span(...range))),
      replace(span(extent(first).range[0], extent(last).range[1]), write + styleOf(file).semicolon),
    ],
  };
}

/** Replaces a write-once setter's test with a `Once`, which reads `undefined` until it is written. */
export function wrapInOnce(backing: StoringBacking): Edit | undefined {
  const parts = partsOf(backing);
  const { field, setter, property } = backing;
  const start = initialConstantOf(field);
  if (!parts || !start || start.value !== undefined || converts(parts)) return undefined;
  // With a separate flag, or where `0` does not count as written, `Once` would behave otherwise.
  const isOwnTest = bodyOf(setter).uses.every(
    (use) => isSameName(use, field) || isSameName(use, property),
  );
  const type = setter.owner.file.isTypeScript ? declaredTypeOf(field) : undefined;
  const isNeverFalsy = type?.every((one) => /^(?:[A-Z]\w|undefined$)/.test(one));
  const isSameTest = refusesSecondWrite(
    backing,
    isNeverFalsy ? Kinds.object : Kinds.any & ~Kinds.nullish,
  );
  const readsUndefined = !type || type.includes("undefined");
  return isOwnTest && isSameTest && readsUndefined && storesAsItIs(backing, argument(0), UNDEFINED)
    ? wrap(parts, "Once", "", [])
    : undefined;
}

/** Moves a setter's checks and conversion into `check`, and what follows a change into `onChange`. */
export function wrapInGuarded(backing: StoringBacking): Edit | undefined {
  const parts = partsOf(backing);
  const stages = parts && stagesOf(parts);
  if (!stages || !keepsBehaviour(parts, stages) || !keepsTypes(parts, stages)) return undefined;
  const { file } = parts.store;
  const { eol } = styleOf(file);
  const margin = indentOf(file, parts.home);
  const unit = indentUnitOf(backing.setter);
  const options = optionsFor(parts, stages, margin + unit, unit)
    .map((option) => `${eol}${margin}${unit}${option},`)
    .join("");
  const { initial } = parts;
  const start = initial ? asOperand(initial, textOf(file.source, initial)) : "undefined";
  const moved = [...stages.checks, ...stages.reactions];
  return wrap(parts, "Guarded", `${start}, {${options}${eol}${margin}}`, moved);
}

function optionsFor(parts: Parts, stages: Stages, indent: string, unit: string): string[] {
  const { file, value } = parts.store;
  const { checks, reactions } = stages;
  const { eol, semicolon } = styleOf(file);
  const block = (statements: readonly Node[], ...ending: string[]): string => {
    const code = statements.map((one) => {
      const text = textAfter(file, withAllComments(file, one), parts.reads);
      return reindent(text, indentOf(file, one), indent + unit);
    });
    const lines = [...code, ...ending].map((line) => eol + indent + unit + line);
    return `{${lines.join("")}${eol}${indent}}`;
  };
  const { name } = parts.parameter;
  const options: string[] = [];
  if (value && (checks.length > 0 || converts(parts))) {
    const result = textOf(file.source, value);
    const code =
      checks.length > 0 ? block(checks, `return ${result}${semicolon}`) : asOperand(value, result);
    options.push(`check: (${name}) => ${code}`);
  }
  if (reactions.length > 0) {
    options.push(`onChange: (${usesValue(parts, reactions) ? name : ""}) => ${block(reactions)}`);
  }
  return options;
}

function converts({ store: { file, value }, parameter }: Parts): boolean {
  return !value || variableOf(file.source, unwrap(value)) !== parameter;
}

function usesValue({ parameter }: Parts, code: readonly Node[]): boolean {
  return parameter.references.some(({ identifier }) =>
    code.some((one) => contains(one, identifier)),
  );
}

/** `onChange` runs only for a real change, and `check` for every write and the initial value. */
function keepsBehaviour(parts: Parts, { checks, skipsUnchanged, reactions }: Stages): boolean {
  if (reactions.length > 0 && !skipsUnchanged) return false;
  if (converts(parts)) return !skipsUnchanged && acceptsInitialValue(parts, checks);
  return checks.length === 0 || acceptsInitialValue(parts, checks);
}

/** In the options, the value has the field's type, and `check` narrows nothing for `onChange`. */
function keepsTypes(parts: Parts, { checks, reactions }: Stages): boolean {
  const { field, setter, property } = parts.backing;
  const stored = declaredTypeOf(field);
  if (!stored || !setter.owner.file.isTypeScript) return true;
  const taken = annotatedType(setter, property) ?? stored;
  const isUsedLater =
    usesValue(parts, reactions) ||
    usesOfField(field).some(({ node }) => reactions.some((one) => contains(one, node)));
  const mayNarrow = checks.length > 0 && stored.length > 1 && isUsedLater;
  const canStart = parts.initial !== undefined || stored.includes("undefined");
  return isSameType(taken, stored) && canStart && !mayNarrow;
}

/** `check` first runs with the field's initialiser, maybe before a later constant has its value. */
function acceptsInitialValue(
  { backing, store: { file, value } }: Parts,
  checks: Stages["checks"],
): boolean {
  const start = initialConstantOf(backing.field);
  const mayNotBeReady = (node: Node): boolean => {
    const name = variableOf(file.source, node)?.defs[0]?.name;
    return node.type === "ThisExpression" || (!!name && precedes(backing.field.owner.node, name));
  };
  const code = [...checks.map(({ test }) => test), ...(value ? [value] : [])];
  const isReady = code.every((node) => findAll(file.source, node, mayNotBeReady).length === 0);
  return !!start && isReady && storesAsItIs(backing, constant(start.value), unknown());
}

/** Whether a setter is sure to end with a value in its field, which held `old`. */
function storesAsItIs({ setter, field }: StoringBacking, value: Value, old: Value): boolean {
  const state = new State();
  setOwn(state, field, old);
  state.known.assume(binary("===", value, old, state.known), false);
  return !!evaluate(setter, { args: [value], state })?.endings.every(
    (ending) =>
      ending.kind === "returns" && ending.state.known.areSame(valueIn(ending.state, field), value),
  );
}
