import { conditionsIn } from "../structure/body.js";
import type { Member } from "../structure/model.js";
import type { Path } from "../structure/paths.js";
import { sourcesOf } from "../structure/results.js";
import { operandsOf } from "../syntax/flow.js";
import { calleeName, type Node, unwrap } from "../syntax/nodes.js";
import { assignedValues, isDeclaredIn, resolveAlias, variableOf } from "../syntax/source.js";
import { isEmptyValue } from "../syntax/values.js";
import { type Coercion, coercionIn } from "./coercion.js";

/** The setter, or a method that stores for it, with the variables that hold the value there. */
export interface Frame {
  readonly member: Member;
  readonly value: readonly Path[];
}

/** A store of the field, or a call that leads to one. */
export interface Sink {
  readonly node: Node;
  readonly value: Node | undefined;
}

/** A setter's way of storing something other than the value that it is given. */
export interface Conversion {
  readonly kind: "converts";
  readonly member: Member;
  /** The store. */
  readonly node: Node;
  /** Where the other value is made. */
  readonly origin: Node;
  /** Whether one type of value is converted, and the rest is stored as it is. */
  readonly isByType: boolean;
  /** Set where the conversion is no more than this. */
  readonly coercion: Coercion | undefined;
}

export function conversionIn(frame: Frame, sinks: readonly Sink[]): Conversion | undefined {
  const { member } = frame;
  const kept = sinks.filter(({ value }) => value && isUnchanged(frame, value));
  const converting = sinks
    .filter((sink) => !kept.includes(sink) || isCompound(sink.node))
    .filter(({ value }) => kept.length === 0 || !isEmptyValue(value));
  const [first] = converting;
  if (!first) return undefined;

  const sources = converting.flatMap(({ node, value }) =>
    value && !isCompound(node) ? sourcesOf(member, [value]) : node,
  );
  const [origin = first.node, ...others] = sources.filter((node) => !isHolder(member, node));
  const mayKeep = kept.length > 0 || sources.some((node) => isValue(frame, node));
  const isByType = mayKeep && others.length === 0 && isUnderTypeTest(frame, origin);
  const stored = sinks.length === 1 && !isCompound(first.node) ? first.value : undefined;
  const coerced = stored && coercionIn(resolveAlias(member.owner.file.source, stored));
  const coercion = coerced && isUnchanged(frame, coerced.operand) ? coerced.kind : undefined;
  return { kind: "converts", member, node: first.node, origin, isByType, coercion };
}

function isValue({ value }: Frame, expression: Node): boolean {
  const node = unwrap(expression);
  return node.type === "Identifier" && value.length === 1 && node.name === value[0];
}

function isUnchanged(frame: Frame, stored: Node): boolean {
  const { source } = frame.member.owner.file;
  const name = resolveAlias(source, stored);
  const variable = variableOf(source, name);
  return variable !== undefined && isValue(frame, name) && assignedValues(variable).length === 0;
}

function isCompound(node: Node): boolean {
  return node.type === "AssignmentExpression" && !/^(?:\?\?|\|\|)?=$/.test(node.operator);
}

/** A local variable that only passes on what is assigned to it. */
function isHolder(member: Member, node: Node): boolean {
  const variable = variableOf(member.owner.file.source, node);
  return isDeclaredIn(variable, member.node) && !assignedValues(variable).includes(undefined);
}

const TYPE_GUARD = /^is(?:Array|Boolean|Date|Function|Number|Object|String)$/;

function isUnderTypeTest(frame: Frame, origin: Node): boolean {
  const testedIn = (test: Node): Node[] => {
    if (test.type === "CallExpression") {
      return TYPE_GUARD.test(calleeName(test) ?? "") ? test.arguments : [];
    }
    if (test.type !== "BinaryExpression") return [];
    if (test.operator === "instanceof") return [test.left];
    return [test.left, test.right].flatMap((side) =>
      side.type === "UnaryExpression" && side.operator === "typeof" ? side.argument : [],
    );
  };
  const [nearest] = conditionsIn(frame.member, origin);
  return (
    nearest !== undefined &&
    operandsOf(nearest.test).every((test) => testedIn(test).some((node) => isValue(frame, node)))
  );
}
