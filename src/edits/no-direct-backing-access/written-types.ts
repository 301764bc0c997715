import { memoize } from "../../memoize.js";
import { bodyOf } from "../../structure/body.js";
import { isFirstStore } from "../../structure/initial-value.js";
import { declaredTypeOf, hasModifier, isDeclared, isSameName } from "../../structure/members.js";
import type { FileModel, Holder, Member, Property, Use } from "../../structure/model.js";
import type { Backing } from "../../structure/pairing.js";
import { plainlyReturned } from "../../structure/plain-accessors.js";
import { impliedType, isSameType, type WrittenType } from "../../syntax/annotations.js";
import { calleeName, enclosingFunction, outermost, unwrap } from "../../syntax/nodes.js";
import { textOf } from "../../syntax/source.js";
import { isNullish } from "../../syntax/values.js";
import { docCommentAt, docCommentOf, typeInDoc } from "../doc-comments.js";

/** Whether a file says that the compiler checks it. Other JavaScript may be checked too. */
export const isChecked = memoize(
  ({ isTypeScript, source }: FileModel) => isTypeScript || source.text.includes("@ts-check"),
);

/** The type that an annotation or a JSDoc comment gives a field on the objects of a holder. */
export function statedTypeOf(field: Member, host: Holder): WrittenType | undefined {
  const nearest = host.field(field) ?? field;
  if (host.file.isTypeScript) return nearest.annotation && declaredTypeOf(nearest);
  const inSubclass = host === nearest.owner ? [] : host.usesOf(field).filter(isFirstStore);
  return inSubclass.map(docTypeOfStore).find(Boolean) ?? docTypeOfField(nearest);
}

const docTypeOfField = memoize(
  (field: Member) =>
    (field.node.type === "MemberExpression"
      ? undefined
      : typeInDoc(docCommentOf(field), ["type"])) ??
    field.owner.usesOf(field).map(docTypeOfStore).find(Boolean),
);

/** In JavaScript, any `this._x = …` can declare the field. */
export function docTypeOfStore({ file, action, operation }: Use): WrittenType | undefined {
  return action === "write" ? typeInDoc(docCommentAt(file, operation), ["type"]) : undefined;
}

/** The same, or else the type of the field's first value where that is plain to see. */
export function fieldTypeOf(field: Member, host: Holder): WrittenType | undefined {
  return statedTypeOf(field, host) ?? firstTypeOf(host.field(field) ?? field);
}

const firstTypeOf = memoize((field: Member): WrittenType | undefined => {
  const { owner, initializer } = field;
  const { source, isTypeScript } = owner.file;
  if (initializer || isTypeScript)
    return mayHaveLiteralType(field) ? undefined : declaredTypeOf(field);
  const [store, ...others] = owner.usesOf(field).filter(isFirstStore);
  if (!store?.value || !store.within || others.length > 0) return undefined;
  const value = unwrap(store.value);
  return value.type === "Identifier"
    ? typeInDoc(docCommentOf(store.within), ["param"], value.name)
    : impliedType(source, value);
});

/** `readonly _kind = "circle"` has the type `"circle"`, where its getter returns `string`. */
export function mayHaveLiteralType(field: Member): boolean {
  const { annotation, initializer } = field;
  if (!hasModifier(field, "readonly")) return false;
  if (annotation) return annotation.type === "TSTypeOperator" && annotation.operator === "unique";
  return initializer?.type === "CallExpression"
    ? calleeName(initializer) === "Symbol"
    : /^(?:Identifier|MemberExpression|\w*Literal|UnaryExpression)$/.test(initializer?.type ?? "");
}

/** The type that is stated for a half of a property, which takes that of the other if it has none. */
export function halfTypeOf(property: Property, half: Member): WrittenType | undefined {
  const other = half === property.getter ? property.setter : property.getter;
  return ownTypeOf(half) ?? (other && ownTypeOf(other));
}

const ownTypeOf = memoize((half: Member) =>
  half.owner.file.isTypeScript
    ? declaredTypeOf(half)
    : typeInDoc(docCommentOf(half), ["param", "return", "returns", "type"]),
);

/** Whether the text of the file shows that a getter or setter has the very type of the field. */
export function hasTypeOfField(half: Member, backing: Backing, host: Holder): boolean {
  const { property, field } = backing;
  if (isTypedByContext(host)) return false;
  const stated = halfTypeOf(property, half);
  if (stated) {
    const stored = fieldTypeOf(field, host);
    return stored !== undefined && isSameType(stated, stored);
  }
  if (isTypedByWrites(field) && (half.kind === "setter" || isInferredInCircle(backing)))
    return false;
  const { getter } = property;
  return (
    !getter ||
    (returnsUncast(getter) && !mayHaveLiteralType(field) && !isRetyped(field, getter.owner, host))
  );
}

/** In JavaScript, a field with no declaration and no first value has the type of all that it is given. */
const isTypedByWrites = memoize(
  (field: Member) =>
    !isDeclared(field) &&
    !docTypeOfField(field) &&
    !field.owner.usesOf(field).some((use) => isFirstStore(use) && !isNullish(use.value)),
);

/**
 * The setter's parameter takes its type from the getter, and that from the field. If the field takes
 * its own from an expression in the setter, the result depends on which the compiler meets first.
 */
function isInferredInCircle({ property: { setter }, field }: Backing): boolean {
  const isComputed = (use: Use): boolean =>
    isSameName(use, field) && use.value !== undefined && use.value.type !== "Identifier";
  return setter !== undefined && bodyOf(setter).uses.some(isComputed);
}

/** In a literal that is given a type, `this` has that type, whatever the literal declares. */
function isTypedByContext({ file, node }: Holder): boolean {
  if (node.type !== "ObjectExpression") return false;
  const { parent } = node;
  if (!file.isTypeScript) return typeInDoc(docCommentAt(file, parent), ["type"]) !== undefined;
  if (parent.type === "VariableDeclarator") return !!parent.id.typeAnnotation;
  if (parent.type === "ReturnStatement") return !!enclosingFunction(parent)?.returnType;
  return parent.type !== "ExportDefaultDeclaration";
}

function returnsUncast(getter: Member): boolean {
  const { node } = plainlyReturned(getter) ?? {};
  if (!node || !getter.fn || outermost(node) !== node) return false;
  return !textOf(getter.owner.file.source, getter.fn.body).includes("@type");
}

/** Whether a subclass gives a field a type of its own, which the getter of its base knows nothing of. */
export function isRetyped(field: Member, base: Holder, host: Holder): boolean {
  return (
    host !== base &&
    (host.field(field) !== base.field(field) ||
      statedTypeOf(field, host)?.join() !== statedTypeOf(field, base)?.join())
  );
}
