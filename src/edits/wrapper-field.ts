import { constructorOf } from "../structure/holder.js";
import { areAllUsesKnown, areAllWritesKnown, isRedeclared } from "../structure/initial-value.js";
import { hasModifier, isClassSyntax } from "../structure/members.js";
import type { Member } from "../structure/model.js";
import { isReference } from "../structure/paths.js";
import { isCopied } from "../structure/whole-object.js";
import { contains, isHashKey, type Node, precedes } from "../syntax/nodes.js";
import { findAll, isDeclaredIn, textOf, variableOf } from "../syntax/source.js";
import { type Change, insertBefore, replace, type Span, span } from "./edit.js";
import { terminatorOf } from "./layout.js";
import { canRewriteStorage } from "./storage.js";

/** Whether a field can be given another type of value without code elsewhere noticing. */
export function canRetype(field: Member, accessor: Member): boolean {
  return (
    isClassSyntax(field, accessor) &&
    field.owner === accessor.owner &&
    field.node.type !== "TSParameterProperty" &&
    field.node.type !== "TSAbstractPropertyDefinition" &&
    !hasModifier(field, "computed") &&
    !hasModifier(field, "declare") &&
    !hasModifier(field, "override") &&
    (areAllUsesKnown(field) || areAllWritesKnown(field)) &&
    !isRedeclared(field) &&
    // A copy would share the wrapper with its original.
    (isHashKey(field.key) || !isCopied(field.owner)) &&
    canRewriteStorage(field)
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
      if (isDeclaredIn(variable, member.node)) {
        // Only `arguments` has no declaration, and the member's own stays behind.
        const home = variable.defs[0]?.name ?? variable.scope.block;
        return home !== member.fn && contains(moved, home);
      }
      return member.isStatic || !shadows?.has(textOf(source, name));
    });
}
