import { groupBy, memoize } from "../../memoize.js";
import { thisScopeOf } from "../../structure/holders/definitions.js";
import { codeOf, isDeclared } from "../../structure/members.js";
import type { FileModel, Member, Use } from "../../structure/model.js";
import { isSelf } from "../../structure/uses.js";
import {
  accessOn,
  type Call,
  calleeName,
  callOf,
  consumerOf,
  isHashKey,
  keyOf,
  type Node,
  precedes,
  qualifiedCalleeName,
  unwrap,
} from "../../syntax/nodes.js";
import { findAll, lookUp, textOf, variableOf, walk } from "../../syntax/source.js";
import { asserts } from "../../vocabulary/validation.js";
import { docCommentAt } from "../doc-comments.js";
import { statedTypeOf } from "./written-types.js";

/** How sure it is that some code does a thing. A suggestion must mind "likely", an autofix both. */
export type Odds = "likely" | "possible";

export function isAtLeast(odds: Odds | undefined, least: Odds): boolean {
  return odds === "likely" || odds === least;
}

/** Whether the compiler draws conclusions from a call: it is a guard, asserts, or never returns. */
export function oddsOfGuard(file: FileModel, call: Call): Odds | undefined {
  const name = calleeName(call);
  if (asserts(name) || asserts(qualifiedCalleeName(call)) || guardsIn(file).has(name))
    return "likely";
  if (file.types?.affectsFlow(call)) return "likely";
  const definition = variableOf(file.source, unwrap(call.callee))?.defs[0];
  return definition?.type === "FunctionName" ? undefined : "possible";
}

const GUARD_TYPE = /\b(?:asserts\s|never\b)|[$\w]\s+is\s/;

/** The functions and methods that a file declares with such a return type, by name. */
const guardsIn = memoize((file: FileModel) => {
  const { source } = file;
  const guards: Node[] = [];
  walk(source, source.ast, (node) => {
    if (!("params" in node) || node.type === "TSTypeParameterInstantiation") return;
    const { type } = node.parent;
    const isNamedOutside = /^(?:Method|Property|TSAbstractMethod|VariableDeclarator)/.test(type);
    const declaration = isNamedOutside ? node.parent : node;
    const returned = file.isTypeScript
      ? "returnType" in node && node.returnType && textOf(source, node.returnType)
      : /@returns?\s*\{.*?\}/.exec(docCommentAt(file, declaration)?.value ?? "")?.[0];
    if (returned && GUARD_TYPE.test(returned)) guards.push(declaration);
  });
  return groupBy<Node, string | undefined>(guards, (node) => {
    const name = "key" in node ? node.key : "id" in node ? node.id : undefined;
    return name ? keyOf(name, false) : undefined;
  });
});

/**
 * In a statement `this._checks.assertOpen()`, the compiler heeds the method only because the field
 * has a stated type. Through a getter it would not.
 */
export function oddsOfGuardThrough({ node, file, host }: Use, field: Member): Odds | undefined {
  let callee = node;
  for (let part = accessOn(callee); part; part = accessOn(callee)) callee = part;
  const call = callOf(callee);
  const type = call?.parent.type === "ExpressionStatement" && statedTypeOf(field, host);
  if (!call || !type) return undefined;
  if (oddsOfGuard(file, call) === "likely") return "likely";
  const isFromElsewhere = (alternative: string): boolean => {
    const name = /^(?:typeof\s+)?([$\w]+)(?!.*\]$)/.exec(alternative)?.[1] ?? "";
    return name === "import" || lookUp(file.source, name, node)?.defs[0]?.type === "ImportBinding";
  };
  return type.some((one) => isFromElsewhere(one) || GUARD_TYPE.test(one)) ? "possible" : undefined;
}

/** Whether code before a use narrows `this` to a type in which the field has another type. */
export function oddsOfNarrowedSelf({ node, key, within }: Use, field: Member): Odds | undefined {
  // No other type can name a private member.
  if (!within || isHashKey(key) || (field.visibility === "private" && isDeclared(field))) return;
  const earlier = selfTestsIn(within).filter(({ self }) => precedes(self, node));
  return (earlier.find(({ odds }) => odds === "likely") ?? earlier[0])?.odds;
}

const selfTestsIn = memoize((member: Member) => {
  const { file } = member.owner;
  const code = codeOf(member);
  const isThis = (node: Node): boolean =>
    (node.type === "ThisExpression" || node.type === "Identifier") && isSelf(file, node);
  return (code ? findAll(file.source, code, isThis) : []).flatMap((self) => {
    const odds = oddsOfTest(file, self);
    return odds ? { self, odds } : [];
  });
});

function oddsOfTest(file: FileModel, self: Node): Odds | undefined {
  const consumer = consumerOf(self);
  if (consumer?.type === "BinaryExpression") {
    return consumer.operator === "instanceof" ? "likely" : undefined;
  }
  if (consumer?.type === "CallExpression") return oddsOfGuard(file, consumer);
  const call = consumer && callOf(consumer);
  return call && guardsIn(file).has(calleeName(call)) ? "likely" : undefined;
}

/** Whether the function around a use states a `this` of its own, which may lack the property. */
export function hasOwnThisType({ node, file, key }: Use): boolean {
  const scope = isHashKey(key) ? undefined : thisScopeOf(node);
  if (!scope) return false;
  const fn = scope.type === "MethodDefinition" ? scope.value : scope;
  const [first] = "params" in fn ? fn.params : [];
  return first?.type === "Identifier" && first.name === "this"
    ? true
    : /@this\b/.test(docCommentAt(file, scope)?.value ?? "");
}
