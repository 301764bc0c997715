import { memoize } from "../memoize.js";
import { bodyOf } from "../model/body.js";
import { calleesOf, callGraphOf } from "../model/calls.js";
import { type ClassModel, constructorOf } from "../model/class.js";
import { baseOf, subclassesOf } from "../model/inheritance.js";
import {
  areAllUsesKnown,
  areAllWritesKnown,
  isRedeclared,
  usesOfField,
} from "../model/initial-value.js";
import { hasModifier, isInitializer, type Member } from "../model/members.js";
import { isReference } from "../model/paths.js";
import { contains, type Node, precedes } from "../syntax/nodes.js";
import { findAll, isDeclaredIn, textOf, variableOf } from "../syntax/source.js";
import { type Change, insertBefore, replace, type Span, span } from "./edit.js";
import { terminatorOf } from "./layout.js";
import { hasStrayMentions } from "./stray-mentions.js";

/** Whether a field can be given another type of value without code elsewhere noticing. */
export function canRetype(field: Member, accessor: Member): boolean {
  return (
    field.owner === accessor.owner &&
    field.node.type !== "TSParameterProperty" &&
    field.node.type !== "TSAbstractPropertyDefinition" &&
    !hasModifier(field, "computed") &&
    !hasModifier(field, "declare") &&
    !hasModifier(field, "override") &&
    (areAllUsesKnown(field) || areAllWritesKnown(field)) &&
    !isRedeclared(field) &&
    !hasStrayMentions(field)
  );
}

/** Makes a declared field `readonly x = <value>`. */
export function redeclare(field: Member, value: string): Change[] {
  const { file } = field.owner;
  const { node, nameNode } = field;
  const needsReadonly = file.isTypeScript && !hasModifier(field, "readonly");
  // Without a semicolon, `[key]() {}` or `*items() {}` would continue the new initialiser.
  const next = field.owner.members.find((member) => precedes(node, member.node));
  const runsOn = next !== undefined && /^[[*]/.test(textOf(file.source, next.node));
  const terminator = runsOn ? ";" : terminatorOf(file, node);
  return [
    ...(needsReadonly ? [insertBefore(nameNode, "readonly ")] : []),
    replace(span(nameNode.range[1], node.range[1]), ` = ${value}${terminator}`),
  ];
}

/** Most initialisers use no member, and so can get to no field. */
const activeInitializersOf = memoize(({ members }: ClassModel) =>
  members.filter((member) => isInitializer(member) && bodyOf(member).uses.length > 0),
);

/** Whether code that runs before a wrapper is created, at `place`, gets to the field. */
export function isUsedBefore(field: Member, place: Span): boolean {
  const { owner, isStatic } = field;
  const constructor = isStatic ? undefined : constructorOf(owner);
  const isInConstructor = constructor !== undefined && contains(constructor.node, place);
  const earlier = activeInitializersOf(owner).filter(
    (member) =>
      member !== constructor &&
      member.isStatic === isStatic &&
      (isInConstructor || precedes(member.node, place)),
  );
  for (let base = baseOf(owner); base && !isStatic; base = baseOf(base)) {
    earlier.push(...activeInitializersOf(base).filter((member) => !member.isStatic));
  }
  const statements = isInConstructor
    ? bodyOf(constructor).uses.filter(({ node }) => precedes(node, place))
    : [];
  earlier.push(...statements.flatMap((use) => calleesOf(use)));
  // On an object of a subclass, the same calls may lead to its overrides.
  return [owner, ...subclassesOf(owner)].some((model) => {
    const graph = callGraphOf(model);
    const users = graph.setOf(usesOfField(field).flatMap(({ within }) => within ?? []));
    return earlier.some((member) => graph.reachesAny(member, users));
  });
}

/** Whether code from a member means the same in a field's initialiser, or in the constructor. */
export function canMove(member: Member, code: readonly Node[], moved: Span): boolean {
  const { owner } = member;
  const { source } = owner.file;
  const constructor = constructorOf(owner)?.fn;
  const shadows = constructor && source.scopeManager?.acquire(constructor, true)?.set;
  return code
    .flatMap((root) => findAll(source, root, isReference))
    .every((name) => {
      const variable = variableOf(source, name);
      if (isDeclaredIn(variable, member.node))
        return contains(moved, variable.defs[0]?.name ?? member.node);
      return member.isStatic || !shadows?.has(textOf(source, name));
    });
}
