import type { TSESTree } from "@typescript-eslint/utils";
import { bodyOf } from "../model/body.js";
import { initialConstantOf, usesOfField } from "../model/initial-value.js";
import { declaredTypeOf, isDeclared, isSameName } from "../model/members.js";
import { pathOf, pathTo } from "../model/paths.js";
import { isWrite, type Use } from "../model/uses.js";
import { evaluateWith } from "../syntax/evaluate.js";
import { blockOf, finalExit } from "../syntax/flow.js";
import { contains, type Node, qualifiedCalleeName, unwrap } from "../syntax/nodes.js";
import { assignedValues, findAll, textOf, type Variable, variableOf } from "../syntax/source.js";
import type { StoringBacking } from "../verdicts/duplicate-setters.js";
import { allOf, type Change, type Edit, insertAfter, replace, span, textAfter } from "./edit.js";
import { importName, RUNTIME } from "./imports.js";
import { asOperand, indentOf, indentUnitOf, reindent, styleOf, withComments } from "./layout.js";
import { canMove, canRetype, isUsedBefore, redeclare } from "./wrapper-field.js";

/** A setter that can hand its work to a wrapper. */
interface Parts {
  readonly backing: StoringBacking;
  readonly body: TSESTree.BlockStatement;
  readonly store: Use;
  readonly parameter: Variable;
  /** The field's other uses, made to read the wrapper's value. */
  readonly reads: readonly Change[];
}

function partsOf(backing: StoringBacking): Parts | undefined {
  const { field, setter } = backing;
  const { source, isTypeScript } = setter.owner.file;
  const name = setter.fn?.params[0];
  const parameter = name?.type === "Identifier" ? variableOf(source, name) : undefined;
  const [store, ...writes] = usesOfField(field).filter(isWrite);
  const body = setter.fn?.body;
  if (!parameter || body?.type !== "BlockStatement" || assignedValues(parameter).length > 0) return;
  if (
    store?.within !== setter ||
    store.operator !== "=" ||
    store.node.type !== "MemberExpression" ||
    writes.length > 0
  )
    return;
  if (!isDeclared(field) || !canRetype(field, setter) || isUsedBefore(field, field.node))
    return undefined;
  if ((isTypeScript && !declaredTypeOf(field)) || !canMove(setter, [body], setter.node))
    return undefined;
  const reads = allOf(
    usesOfField(field)
      .filter((use) => use !== store)
      .map(({ node }) =>
        node.type === "MemberExpression" ? insertAfter(node, ".value") : undefined,
      ),
  );
  return reads && { backing, body, store, parameter, reads };
}

function wrap(
  { backing: { field }, body, store, parameter, reads }: Parts,
  wrapper: string,
  args: string,
): Edit | undefined {
  const { file } = store;
  const imported = importName(file, wrapper, RUNTIME, field.node);
  const [first, last] = [body.body[0], body.body.at(-1)];
  if (!imported || !first || !last) return undefined;
  const type = file.isTypeScript ? `<${declaredTypeOf(field)?.join(" | ") ?? ""}>` : "";
  const write = `${textOf(file.source, store.node)}.value = ${parameter.name}${styleOf(file).semicolon}`;
  return {
    changes: [
      ...imported.changes,
      ...redeclare(field, `new ${imported.local}${type}(${args})`),
      ...reads.filter(({ range }) => !contains(body, span(...range))),
      replace(span(first.range[0], last.range[1]), write),
    ],
  };
}

/** Replaces a write-once setter's test with a `Once`, which reads `undefined` until it is written. */
export function wrapInOnce(backing: StoringBacking): Edit | undefined {
  const parts = partsOf(backing);
  const { field, setter, property } = backing;
  const start = initialConstantOf(field);
  const type = declaredTypeOf(field);
  if (!parts || !start || start.value !== undefined || parts.store.value?.type !== "Identifier")
    return;
  // With a separate flag, or where `0` does not count as written, `Once` would behave otherwise.
  const isOwnTest = bodyOf(setter).uses.every(
    (use) => isSameName(use, field) || isSameName(use, property),
  );
  const test = parts.body.body.find((statement) => statement.type === "IfStatement")?.test;
  const isByTruth =
    test?.type !== "BinaryExpression" &&
    (!type || type.some((one) => /^(?:boolean|number|string)$/.test(one)));
  const fitsType = !setter.owner.file.isTypeScript || type?.includes("undefined");
  return isOwnTest && !isByTruth && fitsType ? wrap(parts, "Once", "") : undefined;
}

/** Moves a setter's checks and conversion into `check`, and what follows a change into `onChange`. */
export function wrapInGuarded(backing: StoringBacking): Edit | undefined {
  const parts = partsOf(backing);
  const stages = parts && stagesOf(parts);
  if (!parts || !stages || !parts.store.value) return undefined;
  const { field, setter } = backing;
  const { file, value } = parts.store;
  const { checks, reactions, skipsUnchanged } = stages;
  const converts = variableOf(file.source, unwrap(value)) !== parts.parameter;
  // `onChange` runs only for a real change, and `check` for the initial value too.
  if (reactions.length > 0 && (!skipsUnchanged || converts)) return undefined;
  if ((converts || checks.length > 0) && !acceptsInitialValue(parts, checks, value))
    return undefined;

  const { eol, semicolon } = styleOf(file);
  const unit = indentUnitOf(setter);
  const indent = indentOf(file, field.node) + unit;
  const block = (statements: readonly Node[], ...ending: string[]): string => {
    const code = statements.map((one) =>
      reindent(
        textAfter(file, withComments(file, one), parts.reads),
        indentOf(file, one),
        indent + unit,
      ),
    );
    return `{${[...code, ...ending].map((line) => eol + indent + unit + line).join("")}${eol}${indent}}`;
  };
  const { name } = parts.parameter;
  const result = textOf(file.source, value);
  const usesValue = parts.parameter.references.some(({ identifier }) =>
    reactions.some((one) => contains(one, identifier)),
  );
  const options = [
    checks.length > 0
      ? `check: (${name}) => ${block(checks, `return ${result}${semicolon}`)}`
      : converts && `check: (${name}) => ${asOperand(value, result)}`,
    reactions.length > 0 && `onChange: (${usesValue ? name : ""}) => ${block(reactions)}`,
  ].filter((option) => option !== false);
  const initial = field.initializer
    ? asOperand(field.initializer, textOf(file.source, field.initializer))
    : "undefined";
  if (!field.initializer && file.isTypeScript && !declaredTypeOf(field)?.includes("undefined"))
    return;
  return wrap(
    parts,
    "Guarded",
    `${initial}, {${options.map((option) => `${eol}${indent}${option},`).join("")}${eol}${indentOf(file, field.node)}}`,
  );
}

interface Stages {
  readonly checks: readonly TSESTree.IfStatement[];
  readonly skipsUnchanged: boolean;
  readonly reactions: readonly TSESTree.Statement[];
}

/** Reads a setter as: guarded `throw`s and a test for a change, then the store, then the rest. */
function stagesOf(parts: Parts): Stages | undefined {
  const checks: TSESTree.IfStatement[] = [];
  const pending = [...parts.body.body];
  let skipsUnchanged = false;
  for (let statement = pending.shift(); statement; statement = pending.shift()) {
    if (statement === parts.store.operation.parent)
      return { checks, skipsUnchanged, reactions: pending };
    if (statement.type !== "IfStatement" || statement.alternate) return undefined;
    const arm = blockOf(statement.consequent);
    const exit = arm.length === 1 ? finalExit(statement.consequent)?.type : undefined;
    const isUnchanged = comparesWithOldValue(parts, statement.test);
    if (isUnchanged === false && pending.length === 0) pending.push(...arm);
    else if (isUnchanged === undefined && exit === "ThrowStatement") checks.push(statement);
    else if (isUnchanged !== true || exit !== "ReturnStatement") return undefined;
    skipsUnchanged ||= isUnchanged !== undefined;
  }
  return undefined;
}

/** `true` for a test that the value is unchanged, `false` for one that it has changed. */
function comparesWithOldValue(parts: Parts, test: Node): boolean | undefined {
  if (test.type === "UnaryExpression" && test.operator === "!") {
    const inner = comparesWithOldValue(parts, test.argument);
    return inner === undefined ? undefined : !inner;
  }
  const isStrict = test.type === "BinaryExpression" && /^[!=]==$/.test(test.operator);
  const isSameValue = test.type === "CallExpression" && qualifiedCalleeName(test) === "Object.is";
  const sides = isStrict ? [test.left, test.right] : isSameValue ? test.arguments : [];
  const paths = sides.map((side) => pathOf(parts.store.file, side));
  return paths.includes(parts.parameter.name) && paths.includes(pathTo(parts.backing.field))
    ? !(isStrict && test.operator === "!==")
    : undefined;
}

function acceptsInitialValue(
  { backing, store, parameter }: Parts,
  checks: readonly TSESTree.IfStatement[],
  stored: Node,
): boolean {
  const { source } = store.file;
  const start = initialConstantOf(backing.field);
  const tests = checks.map(({ test }) => test);
  if (
    !start ||
    [...tests, stored].some(
      (code) => findAll(source, code, ({ type }) => type === "ThisExpression").length > 0,
    )
  )
    return false;
  const result = evaluateWith(source, stored, parameter, start.value);
  const passes = (test: Node): boolean => {
    const outcome = evaluateWith(source, test, parameter, start.value);
    return outcome !== undefined && !outcome.value;
  };
  return result !== undefined && Object.is(result.value, start.value) && tests.every(passes);
}
