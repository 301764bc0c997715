import { createRule, onFile } from "../src/create-rule.js";
import { makePrivate, renameField } from "../src/edits/backing-field-naming/rename-field.js";
import { asSuggestion } from "../src/edits/edit.js";
import { isTemplate, TEMPLATE_HELP } from "../src/naming.js";
import { namingFaultsIn } from "../src/verdicts/backing-field-naming/naming-faults.js";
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
      for (const fault of file.accessorHolders.flatMap((one) => namingFaultsIn(one, templates))) {
        const { field } = fault;
        const property = fault.property.key;
        if (fault.cause === "isPublic") {
          context.report({
            loc: nameLocation(field),
            messageId: "isPublic",
            data: { field: field.key, property },
            suggest: [{ messageId: "makePrivate", fix: asSuggestion(file, makePrivate(field)) }],
          });
          continue;
        }
        const { name, expected } = fault;
        context.report({
          loc: nameLocation(field),
          messageId: "misnamed",
          data: {
            field: field.key,
            property,
            expected: expected.map((one) => `\`${one}\``).join(" or "),
          },
          suggest: [
            {
              messageId: "rename",
              data: { name },
              fix: asSuggestion(file, renameField(field, name)),
            },
          ],
        });
      }
    });
  },
});
