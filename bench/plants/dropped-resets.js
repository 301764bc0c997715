// Drops the reset of a getter's cache from a member that changes what the getter computes it from.
import ts from "typescript";
import { assignedName, descendants, ownName, replacing } from "../compiler-syntax.js";

const DROPPED = "a dropped reset of a cache";
const ONLY_RESET = "the only reset of a cache, dropped from a method";
const { SyntaxKind } = ts;

export const rule = "no-stale-cache";
export const needs = /\bget\s+[\w#]+\s*\(/;
// A cache that no method resets may be meant as a snapshot, so the rule leaves it alone.
export const targets = { [DROPPED]: { recommended: 0.8 }, [ONLY_RESET]: {} };

const MUTATORS = /^(?:add|clear|delete|pop|push|set|shift|sort|splice|unshift)$/;
const SET_UP_OR_TEARDOWN = /^[#_]*(?:init|destroy|dispose)/;
const CONSTANTS = /^(?:true|false|null|undefined|void 0|-1)$/;

const namesIn = (nodes) => new Set(nodes.flatMap((node) => ownName(node)?.text ?? []));

/** The `x` of `this.x = …`, `this.x |= …`, `this.x++`, `this.x[i] = …` and `this.x.push(…)`. */
function changedName(node) {
  const { kind } = node.operatorToken ?? {};
  const isWrite = kind >= SyntaxKind.FirstAssignment && kind <= SyntaxKind.LastAssignment;
  const isCount = [SyntaxKind.PlusPlusToken, SyntaxKind.MinusMinusToken].includes(node.operator);
  const isMutator = ts.isCallExpression(node) && MUTATORS.test(node.expression.name?.text);
  const target = isWrite
    ? node.left
    : isCount
      ? node.operand
      : isMutator && node.expression.expression;
  return target
    ? ownName(ts.isElementAccessExpression(target) ? target.expression : target)?.text
    : undefined;
}

/** Some code, with that of the locals, methods and getters of its class that it names. */
function reach(roots, owner, follows = () => true) {
  const nodes = new Set(roots);
  for (const node of nodes) {
    ts.forEachChild(node, (child) => void nodes.add(child));
    const name = ownName(node)?.text;
    const scope = ts.isIdentifier(node) && ts.findAncestor(node, ts.isClassElement);
    const isMember = (one) => one.name?.text === name && !ts.isSetAccessor(one) && follows(one);
    const isLocal = (one) => ts.isVariableDeclaration(one) && one.name.text === node.text;
    const named = name
      ? owner.members.filter(isMember)
      : scope
        ? descendants(scope).filter(isLocal)
        : [];
    for (const one of named) nodes.add((name ? one.body : one.initializer) ?? node);
  }
  return [...nodes];
}

/** The fields that a getter both tests and writes, and those that it reads but does not test. */
function cacheOf(getter) {
  const { parent: owner, body } = getter;
  const code = reach([body], owner, ts.isMethodDeclaration);
  const written = new Set(code.map(changedName));
  const tests = code
    .flatMap((node) => {
      if (ts.isIfStatement(node)) return node.expression;
      return /^(?:\?\?|\|\|)=?$/.test(node.operatorToken?.getText()) ? node.left : [];
    })
    .map((test) => [...namesIn(reach([test], owner))]);
  const tested = tests.filter((names) => names.some((name) => written.has(name))).flat();
  const isField = (name) => !owner.members.some((one) => one.name?.text === name && one.body);
  return {
    guards: tested.filter((name) => written.has(name)),
    inputs: [...namesIn(reach([body], owner))].filter(
      (name) => isField(name) && !written.has(name) && !tested.includes(name),
    ),
    ownStores: code.filter(assignedName).map((node) => node.getText()),
  };
}

/** A statement that raises a guard, itself or by calling a method that changes no input. */
function isReset(node, cache, owner) {
  if (!ts.isExpressionStatement(node)) return false;
  const { expression } = node;
  const called = ts.isCallExpression(expression) && ownName(expression.expression)?.text;
  const helper = owner?.members.find((one) => called && one.name?.text === called && one.body);
  if (helper)
    return (
      !changesInput(helper, cache) && helper.body.statements.some((one) => isReset(one, cache))
    );
  if (!cache.guards.includes(changedName(expression))) return false;
  if (expression.operatorToken?.kind === SyntaxKind.BarEqualsToken) return true;
  const isConstant = assignedName(expression) && CONSTANTS.test(expression.right.getText());
  return isConstant && !cache.ownStores.includes(expression.getText());
}

function changesInput(member, { inputs }) {
  return descendants(member).some((node) => inputs.includes(changedName(node)));
}

export function plantsIn(source) {
  const plants = new Map();
  for (const getter of descendants(source).filter(ts.isGetAccessor)) {
    const owner = getter.parent;
    if (!ts.isClassLike(owner) || !getter.body) continue;
    const cache = cacheOf(getter);
    const writers = owner.members
      .filter((one) => ts.isSetAccessor(one) || ts.isMethodDeclaration(one))
      .filter((one) => !SET_UP_OR_TEARDOWN.test(one.name.getText()) && changesInput(one, cache))
      .map((member) => [member, descendants(member).filter((one) => isReset(one, cache, owner))])
      .filter(([, resets]) => resets.length > 0);
    for (const [member, resets] of writers) {
      const kind = ts.isSetAccessor(member) || writers.length > 1 ? DROPPED : ONLY_RESET;
      plants.set(resets[0], { kind, edits: resets.map((reset) => replacing(reset, ";")) });
    }
  }
  return [...plants.values()];
}
