import { memoize } from "../../memoize.js";
import { isFirstStore } from "../../structure/initial-value.js";
import { declaredTypeOf, hasModifier } from "../../structure/members.js";
import type { FileModel, Holder, Member, Property, Use } from "../../structure/model.js";
import type { Backing } from "../../structure/pairing.js";
import { plainlyReturned } from "../../structure/plain-accessors.js";
import { impliedType, isSameType, type WrittenType } from "../../syntax/annotations.js";
import {
  calleeName,
  enclosingFunction,
  outermost,
  stringValue,
  unwrap,
} from "../../syntax/nodes.js";
import { textOf } from "../../syntax/source.js";
import { definesField } from "../../vocabulary/objects.js";
import { appearancesOf, callStartingWith } from "../appearances.js";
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
  const definition = compiledFieldsOf(owner).get(field.key);
  if (definition) {
    const [, , first] = definition.arguments;
    const stated = typeInDoc(docCommentAt(owner.file, definition), ["type"]);
    return stated ?? (first && impliedType(source, first));
  }
  const [store, ...others] = owner.usesOf(field).filter(isFirstStore);
  if (!store?.value || !store.within || others.length > 0) return undefined;
  const value = unwrap(store.value);
  return value.type === "Identifier"
    ? typeInDoc(docCommentOf(store.within), ["param"], value.name)
    : impliedType(source, value);
});

const compiledFieldsOf = memoize((holder: Holder) => {
  const calls = appearancesOf(holder).flatMap((node) => callStartingWith(node) ?? []);
  return new Map(
    calls
      .filter((call) => definesField(calleeName(call)))
      .map((call) => [call.arguments[1] && stringValue(call.arguments[1]), call]),
  );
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
export function hasTypeOfField(half: Member, { property, field }: Backing, host: Holder): boolean {
  if (isTypedByContext(host)) return false;
  const stated = halfTypeOf(property, half);
  if (stated) {
    const stored = fieldTypeOf(field, host);
    return stored !== undefined && isSameType(stated, stored);
  }
  const { getter } = property;
  return (
    !getter ||
    (returnsUncast(getter) && !mayHaveLiteralType(field) && !isRetyped(field, getter.owner, host))
  );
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
