import { backingsIn } from "../../behaviour/backings.js";
import { groupBy } from "../../memoize.js";
import { fieldNamesFor } from "../../naming.js";
import { isClassSyntax, isDeclared } from "../../structure/members.js";
import type { Holder, Member, Property } from "../../structure/model.js";
import type { Backing } from "../../structure/pairing.js";
import { isHashKey, isIdentifierKey } from "../../syntax/nodes.js";

export type NamingFault = { readonly field: Member; readonly property: Property } & (
  | { readonly cause: "isPublic" }
  | {
      readonly cause: "misnamed";
      readonly expected: readonly string[];
      /** The one of the expected names that is nearest to the present one. */
      readonly name: string;
    }
);

/** A field behind several properties may be named after any of them. */
export function namingFaultsIn(holder: Holder, style: readonly string[]): NamingFault[] {
  // Only a class can have a `#field`.
  const templates = holder.classNode ? style : style.filter((template) => !isHashKey(template));
  const byField = groupBy(backingsIn(holder).filter(canBeNamed), ({ field }) => field);
  return [...byField].flatMap(([field, backings]): NamingFault | [] => {
    const properties = backings.map(({ property }) => property);
    const [property] = properties;
    if (!property) return [];
    const spellings = properties.flatMap(({ key }) => [
      key,
      withSmallAcronym(key),
      key.replace(/^_+/, ""),
    ]);
    const isWellNamed = spellings.some((key) => fieldNamesFor(key, templates).includes(field.key));
    const names = properties.flatMap(({ key }) => bestNamesFor(key, templates));
    const free = names.filter((key) => !holder.own({ key, isStatic: field.isStatic }));
    const expected = free.length > 0 ? free : names;
    // Keep to the kind of privacy that the field has, where the style leaves the choice.
    const name = expected.find((one) => isHashKey(one) === isHashKey(field.key)) ?? expected[0];
    if (!isWellNamed && name) return { cause: "misnamed", field, property, expected, name };
    const isPublic =
      field.visibility === "public" &&
      holder.file.isTypeScript &&
      isClassSyntax(field) &&
      isDeclared(field);
    return isPublic ? { cause: "isPublic", field, property } : [];
  });
}

function canBeNamed({ field, property }: Backing): boolean {
  // Behind `get #x`, the name `#x` is taken, and any `#name` hides better than `_x`.
  const areBothHash = isHashKey(property.key) && isHashKey(field.key);
  const isNamed = field.form === "name" && !property.isMethodPair;
  return isNamed && field.owner === property.owner && isIdentifierKey(property.key) && !areBothHash;
}

const ACRONYM = /^\p{Lu}{2,}(?!\p{Ll})/u;

/** `url` for `URL`, and `htmlText` for `HTMLText`. */
function withSmallAcronym(key: string): string {
  return key.replace(ACRONYM, (letters) => letters.toLowerCase());
}

/** One name for each template: `_name` for `Name`, but `_URL` and not `_uRL`. */
function bestNamesFor(key: string, templates: readonly string[]): string[] {
  return templates.flatMap(
    (template) => fieldNamesFor(key, [template]).at(ACRONYM.test(key) ? -1 : 0) ?? [],
  );
}
