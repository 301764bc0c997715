import type { TSESTree } from "@typescript-eslint/utils";
import { memoize } from "../../memoize.js";
import { definitionOf, isThis, prototypeOwnerOf } from "../../structure/holders/definitions.js";
import { baseOf } from "../../structure/inheritance.js";
import { isSameName } from "../../structure/members.js";
import type { FileModel, Holder, Member, Name } from "../../structure/model.js";
import { selfAt } from "../../structure/receivers.js";
import {
  accessedKey,
  type Call,
  calleeName,
  keyOf,
  type Node,
  qualifiedCalleeName,
  unwrap,
} from "../../syntax/nodes.js";
import { findAll } from "../../syntax/source.js";
import { onlyAnnotates } from "../../vocabulary/accessors.js";
import { addsHalf, redefines } from "../../vocabulary/built-ins.js";

/** Whether a property of a holder's objects may not be as its declaration says, when code runs. */
export function mayBeRedefined(holder: Holder, name: Name): boolean {
  const files = new Set<FileModel>();
  for (let one: Holder | undefined = holder; one; one = baseOf(one)) {
    files.add(one.file);
    const namesakes = one.members.filter((member) => isSameName(member, name));
    if (one === holder.find(name)?.owner && namesakes.some(mayBeMore)) return true;
    // A field is put on each object, in front of the accessor.
    const isShadowed = namesakes.some(({ kind }) => kind === "field") && !name.isStatic;
    if (isShadowed && (one !== holder || namesakes.length > 1)) return true;
  }
  const concerns = ({ key, target }: Redefinition): boolean =>
    target
      ? (key ?? name.key) === name.key && (holder.isA(target) || target.isA(holder))
      : key === name.key;
  return [...files].some((file) => redefinitionsIn(file).some(concerns));
}

/** A decorator may add the other half, and so may a spread in a descriptor. */
function mayBeMore({ node }: Member): boolean {
  if (node.type === "Property" && node.kind === "init" && node.parent.type === "ObjectExpression") {
    return node.parent.properties.some(({ type }) => type === "SpreadElement");
  }
  const { decorators } = node as { decorators?: readonly TSESTree.Decorator[] };
  return !!decorators?.some(
    ({ expression }) =>
      expression.type !== "CallExpression" || !onlyAnnotates(calleeName(expression)),
  );
}

/** Code that defines or deletes a property, and declares no member. What is unknown is left out. */
interface Redefinition {
  readonly key: string | undefined;
  readonly target: Holder | undefined;
}

const redefinitionsIn = memoize((file: FileModel): readonly Redefinition[] => {
  const { source } = file;
  const mayRedefine = ({ type }: Node): boolean =>
    type === "CallExpression" || type === "UnaryExpression";
  return findAll(source, source.ast, mayRedefine).flatMap((node) => {
    if (node.type === "CallExpression") return definitionsBy(file, node);
    const deleted =
      node.type === "UnaryExpression" && node.operator === "delete" && unwrap(node.argument);
    if (!deleted || deleted.type !== "MemberExpression") return [];
    const target = holderOf(file, deleted.object);
    return target ? { key: accessedKey(deleted), target } : [];
  });
});

function definitionsBy(file: FileModel, call: Call): Redefinition[] {
  const [object, second] = call.arguments.map(unwrap);
  const callee = unwrap(call.callee);
  if (object && callee.type === "MemberExpression" && addsHalf(accessedKey(callee)))
    return [{ key: keyOf(object, true), target: holderOf(file, callee.object) }];
  if (!object || !second || !redefines(qualifiedCalleeName(call))) return [];
  const definitions =
    second.type === "ObjectExpression"
      ? second.properties.map((node) => ({
          node,
          key: node.type === "Property" ? keyOf(node.key, node.computed) : undefined,
        }))
      : [{ node: call, key: keyOf(second, true) }];
  const target = holderOf(file, object);
  // What a constructor defines is not there for the code before it.
  const isLate = isThis(definitionOf(file.source, object));
  return definitions
    .filter(({ node }) => isLate || !file.memberAt(node))
    .map(({ key }) => ({ key, target }));
}

/** The holder that an expression is an object, the prototype or the class of. */
function holderOf(file: FileModel, expression: Node): Holder | undefined {
  const object = definitionOf(file.source, expression);
  if (isThis(object)) return selfAt(file, object, "self")?.host;
  return file.holderAt(definitionOf(file.source, prototypeOwnerOf(object) ?? object));
}
