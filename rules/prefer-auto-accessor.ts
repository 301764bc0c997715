import { backingsIn } from "../src/behaviour/backings.js";
import { createRule, onFile } from "../src/create-rule.js";
import { asSuggestion } from "../src/edits/edit.js";
import { docTagsOf } from "../src/edits/layout.js";
import { foldIntoOne } from "../src/edits/prefer-auto-accessor/auto-accessor.js";
import { halvesOf } from "../src/structure/members.js";
import { isPassThrough } from "../src/verdicts/prefer-auto-accessor/pass-throughs.js";

export default createRule<[], "passThrough" | "replace" | "replaceIfSupported">({
  name: "prefer-auto-accessor",
  meta: {
    type: "suggestion",
    docs: {
      description:
        "Require one member in place of a getter and setter that only pass a value through",
      preset: "strict",
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      passThrough:
        "The getter and setter of `{{property}}` only read and write `{{field}}`, so {{replacement}} would do the same job.",
      replace: "Replace all three with {{replacement}}.",
      replaceIfSupported: "Replace all three with {{replacement}}. Your compiler must support it.",
    },
  },
  create: (context) =>
    onFile(context, (file) => {
      for (const backing of file.accessorHolders.flatMap(backingsIn)) {
        const { property, field } = backing;
        const [first] = halvesOf(property);
        if (!first || !isPassThrough(backing, docTagsOf)) continue;
        const replacement = file.isTypeScript ? `\`accessor ${property.key}\`` : "a plain field";
        context.report({
          node: first.nameNode,
          messageId: "passThrough",
          data: { property: property.key, field: field.key, replacement },
          suggest: [
            {
              messageId: file.isTypeScript ? "replaceIfSupported" : "replace",
              data: { replacement },
              fix: asSuggestion(file, foldIntoOne(backing)),
            },
          ],
        });
      }
    }),
});
