import { conditionsIn } from "../../structure/body.js";
import { targetsOf } from "../../structure/calls.js";
import { collectionKindOf } from "../../structure/collections.js";
import { hasUnknownBase } from "../../structure/inheritance.js";
import type { Member, Use } from "../../structure/model.js";
import { type Path, pathTo } from "../../structure/paths.js";
import { returnedFields } from "../../structure/results.js";
import { isSelf, useAt } from "../../structure/uses.js";
import { type Condition, outcomesOf } from "../../syntax/flow.js";
import {
  accessedKey,
  type Call,
  calleeName,
  contains,
  isFunction,
  keyOf,
  type Node,
  qualifiedCalleeName,
  receiverOf,
  soleSpreadIn,
  unwrap,
} from "../../syntax/nodes.js";
import { presenceTestOf } from "../../syntax/presence.js";
import { findAll, isDeclaredIn, type Variable, variableOf } from "../../syntax/source.js";
import { isNullish } from "../../syntax/values.js";
import { iterates } from "../../vocabulary/built-ins.js";

/** Where an object that outlives a member's run is kept. */
export interface Origin {
  readonly path: Path;
  /** The object is a fresh array, but its elements are those of `path`. */
  readonly isCopy?: boolean;
  /** With `isCopy`: the elements are fresh pairs, each with a lasting value. */
  readonly hasPairs?: boolean;
  /** The object is, or is a part of, this argument of the member. */
  readonly parameter?: number;
}

const ELEMENT_METHODS = /^(?:at|find|findLast|get)$/;
const COPYING_METHODS = /^(?:concat|filter|slice|toReversed|toSorted|values)$/;
const MAX_STEPS = 64;

/** The lasting object that an expression stands for; `undefined` if it is fresh or unknown. */
export function originOf(member: Member, expression: Node): Origin | undefined {
  return new Tracer(member).trace(expression);
}

function partOf(origin: Origin | undefined, key = "[]"): Origin | undefined {
  if (!origin || (origin.isCopy && key !== "[]")) return undefined;
  if (origin.hasPairs) return { ...origin, hasPairs: false };
  return { ...origin, path: `${origin.path}.${key}`, isCopy: false };
}

function pairsOf(origin: Origin | undefined): Origin | undefined {
  return origin && !origin.hasPairs ? { ...origin, isCopy: true, hasPairs: true } : undefined;
}

function copyOf(origin: Origin | undefined): Origin | undefined {
  return origin && { ...origin, isCopy: true };
}

/** What a built-in method of this name gives back of the collection that it is called on. */
function viewBy(method: string): ((whole: Origin) => Origin | undefined) | undefined {
  if (ELEMENT_METHODS.test(method)) return partOf;
  if (COPYING_METHODS.test(method)) return copyOf;
  return method === "entries" ? pairsOf : undefined;
}

class Tracer {
  /** The variables being traced, with what their first value has shown. */
  readonly #open = new Map<Variable, Origin | undefined>();
  #steps = 0;

  constructor(private readonly member: Member) {}

  trace(expression: Node | null | undefined): Origin | undefined {
    if (!expression || this.#steps++ > MAX_STEPS) return undefined;
    const origins = outcomesOf(expression).map((outcome) => this.#traceOutcome(outcome));
    return origins.find((origin) => origin && !origin.isCopy) ?? origins.find(Boolean);
  }

  #traceOutcome(node: Node): Origin | undefined {
    const { file } = this.member.owner;
    switch (node.type) {
      case "ThisExpression":
        return isSelf(file, node) ? { path: "this" } : undefined;
      case "AssignmentExpression":
        return node.left.type === "MemberExpression" ? this.trace(node.left) : undefined;
      case "ArrayExpression": {
        const iterable = soleSpreadIn(node);
        return iterable && this.#traceIterated(iterable);
      }
      case "MemberExpression": {
        const use = useAt(file, node);
        if (use && use.receiver !== "other") return this.#traceMember(use);
        return file.types?.isGetter(node)
          ? undefined
          : partOf(this.trace(node.object), accessedKey(node));
      }
      case "CallExpression":
        return this.#traceCall(node);
      case "Identifier":
        return isNullish(node) ? undefined : this.#traceVariable(node, node.name);
      default:
        return undefined;
    }
  }

  /** What a loop or a spread gets. A map makes fresh pairs. */
  #traceIterated(iterable: Node): Origin | undefined {
    const whole = this.trace(iterable);
    const isMap = whole && collectionKindOf(this.member.owner.file, iterable) === "map";
    return isMap ? pairsOf(whole) : copyOf(whole);
  }

  #traceMember(use: Use): Origin | undefined {
    const { host, file } = use;
    if (host.find(use)?.kind === "property") return this.#traceResult(use);
    // An inherited name that cannot be seen may be a getter that makes a copy.
    const isData =
      host.find(use) ??
      host.field(use) ??
      !(file.types?.isGetter(use.node) ?? hasUnknownBase(host));
    return isData ? { path: pathTo(use) } : undefined;
  }

  #traceResult(use: Use): Origin | undefined {
    const [field] = targetsOf(use).slice(0, 1).flatMap(returnedFields);
    return field && { path: pathTo(field) };
  }

  #traceCall(call: Call): Origin | undefined {
    const { file } = this.member.owner;
    const use = useAt(file, call.callee);
    if (use?.receiver === "self") return this.#traceResult(use);
    const [argument, mapper] = call.arguments;
    switch (qualifiedCalleeName(call)) {
      case "Array.from":
        return argument && !mapper ? this.#traceIterated(argument) : undefined;
      case "Object.entries":
        return pairsOf(this.trace(argument));
      case "Object.values":
        return copyOf(this.trace(argument));
      default:
    }
    const receiver = receiverOf(call);
    const view = viewBy(calleeName(call) ?? "");
    const whole = view && this.trace(receiver);
    if (!receiver || !whole) return undefined;
    const isBuiltIn =
      whole.isCopy === true || (collectionKindOf(file, receiver) ?? "other") !== "other";
    return isBuiltIn ? view(whole) : undefined;
  }

  /** A local stands for a lasting object only if every value that it is sure to be given does. */
  #traceVariable(mention: Node, name: string): Origin | undefined {
    const variable = variableOf(this.member.owner.file.source, mention);
    if (!isDeclaredIn(variable, this.member.node)) return { path: name };
    if (this.#open.has(variable)) return this.#open.get(variable);
    const [definition] = variable.defs;
    const bindings = new Set<Node>([
      ...(definition?.type === "Parameter" ? [definition.name] : []),
      ...variable.references.filter((one) => one.isWrite()).map(({ identifier }) => identifier),
    ]);
    let first: Origin | undefined;
    for (const binding of bindings) {
      if (first && this.#mayBeSkipped(binding, mention, variable)) continue;
      this.#open.set(variable, first);
      const origin = this.#traceBinding(binding);
      const agrees = origin && (!first || !first.isCopy === !origin.isCopy);
      first = agrees ? (first ?? origin) : undefined;
      if (!first) break;
    }
    this.#open.delete(variable);
    return first;
  }

  /** `if (query) rows = rows.filter(…)` leaves the old value for an unconditional `rows.sort()`. */
  #mayBeSkipped(binding: Node, mention: Node, variable: Variable): boolean {
    const { member } = this;
    const { source } = member.owner.file;
    const around = (node: Node): Condition[] =>
      conditionsIn(member, node).filter(({ branch }) => contains(branch, node));
    const [condition, ...outer] = around(binding);
    if (condition?.branch.type !== "IfStatement" || condition.branch.alternate) return false;
    if (outer.length > 0 || around(mention).length > 0) return false;
    const isVariable = (node: Node): boolean => variableOf(source, node) === variable;
    const presence = presenceTestOf(source, condition);
    if (presence?.passesWhenAbsent && isVariable(presence.subject)) return true;
    // A test of the value itself, or of a method's argument, may ask whether a copy is needed.
    return member.kind === "getter" && findAll(source, condition.test, isVariable).length === 0;
  }

  /** What a name or a pattern is given. */
  #traceBinding(target: Node): Origin | undefined {
    const { parent } = target;
    switch (parent?.type) {
      case "VariableDeclarator":
        return parent.init ? this.trace(parent.init) : this.#traceBinding(parent.parent);
      case "AssignmentExpression":
        return parent.operator === "=" ? this.trace(parent.right) : undefined;
      case "ForOfStatement":
        return partOf(this.#traceIterated(parent.right));
      case "AssignmentPattern":
        return this.#traceBinding(parent);
      case "ArrayPattern":
        return partOf(this.#traceBinding(parent));
      case "Property": {
        const use = useAt(this.member.owner.file, parent);
        if (use?.receiver === "self") return this.#traceMember(use);
        return partOf(this.#traceBinding(parent.parent), keyOf(parent.key, parent.computed));
      }
      default:
        return parent && isFunction(parent)
          ? this.#traceParameter(
              parent,
              parent.params.findIndex((one) => one === target),
            )
          : undefined;
    }
  }

  #traceParameter(fn: Node, index: number): Origin | undefined {
    if (fn === this.member.fn) return { path: `argument ${index}`, parameter: index };
    const call = fn.parent;
    if (call?.type !== "CallExpression") return undefined;
    const name = calleeName(call) ?? "";
    if (!iterates(name) || unwrap(call.callee) === fn) return undefined;
    const isFold = name.startsWith("reduce");
    // An accumulator starts as the second argument, or else as the first element.
    const [, start] = call.arguments;
    if (isFold && index === 0 && start) return this.trace(start);
    const isElement = index === 0 || (isFold && index === 1);
    return isElement ? partOf(this.trace(receiverOf(call))) : undefined;
  }
}
