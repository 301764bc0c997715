import { createRule, onFile } from "../src/create-rule.js";
import { asSuggestion } from "../src/edits/edit.js";
import { makePrivate, renameField } from "../src/edits/rename-field.js";
import { groupBy } from "../src/memoize.js";
import { isDeclared } from "../src/model/members.js";
import { backingsIn } from "../src/model/pairing.js";
import { fieldNamesFor, isTemplate, TEMPLATE_HELP } from "../src/naming.js";
import { isHashKey, isIdentifierKey } from "../src/syntax/nodes.js";
import { nameLocation } from "../src/verdicts/name-location.js";

export interface BackingFieldNamingOptions {
  /** A template with `{name}` or `{Name}`. By default both `#{name}` and `_{name}` pass. */
  style?: string;
}

export default createRule<
  [BackingFieldNamingOptions],
  "isPublic" | "makePrivate" | "misnamed" | "rename"
>({
  name: "backing-field-naming",
  meta: {
    type: "suggestion",
    docs: {
      description: "Require backing fields to be private and named after their accessor",
      preset: "strict",
    },
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        properties: {
          style: {
            type: "string",
            description:
              "A template with `{name}` or `{Name}`. By default both `#{name}` and `_{name}` pass.",
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{}],
    messages: {
      misnamed:
        "The backing field of `{{property}}` should be named {{expected}}, not `{{field}}`.",
      isPublic: "`{{field}}` is public, so any code can bypass `{{property}}`.",
      rename: "Rename it to `{{name}}`.",
      makePrivate: "Make it private.",
    },
  },
  create(context, [{ style }]) {
    if (style !== undefined && !isTemplate(style)) {
      throw new Error(
        `The option "style" must be ${TEMPLATE_HELP}, but got ${JSON.stringify(style)}.`,
      );
    }
    const templates = style === undefined ? ["#{name}", "_{name}"] : [style];
    return onFile(context, (file) => {
      const backings = file.accessorClasses
        .flatMap(backingsIn)
        .filter(
          ({ field, property }) => field.owner === property.owner && isIdentifierKey(property.key),
        )
        // Behind `get #x`, the name `#x` is taken, and any `#name` hides better than `_x`.
        .filter(({ field, property }) => !isHashKey(property.key) || !isHashKey(field.key));
      for (const [field, pairs] of groupBy(backings, (backing) => backing.field)) {
        const names = pairs.flatMap(({ property }) => fieldNamesFor(property.key, templates));
        const property = pairs[0]?.property.key;
        // Keep to the kind of privacy that the field has, where the style leaves the choice.
        const name = names.find((one) => isHashKey(one) === isHashKey(field.key)) ?? names[0];
        if (name !== undefined && !names.includes(field.key)) {
          const expected = names.map((one) => `\`${one}\``).join(" or ");
          context.report({
            loc: nameLocation(field),
            messageId: "misnamed",
            data: { field: field.key, property, expected },
            suggest: [
              {
                messageId: "rename",
                data: { name },
                fix: asSuggestion(file, renameField(field, name)),
              },
            ],
          });
        } else if (field.visibility === "public" && file.isTypeScript && isDeclared(field)) {
          context.report({
            loc: nameLocation(field),
            messageId: "isPublic",
            data: { field: field.key, property },
            suggest: [{ messageId: "makePrivate", fix: asSuggestion(file, makePrivate(field)) }],
          });
        }
      }
    });
  },
});
