import { createRule, onFile } from "../src/create-rule.js";
import { asSuggestion } from "../src/edits/edit.js";
import { rewire } from "../src/edits/no-mismatched-accessor/rewire.js";
import { nameLocation } from "../src/verdicts/name-location.js";
import { type Mismatch, mismatchesIn } from "../src/verdicts/no-mismatched-accessor/mismatches.js";

export default createRule<[], Mismatch["cause"] | "useInstead">({
  name: "no-mismatched-accessor",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow getters and setters that are wired to the wrong field or value",
      preset: "essential",
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      othersField:
        "`{{property}}` uses `{{wrong}}`, the field of `{{other}}`, and not its own `{{right}}`.",
      differentFields:
        "The getter and setter of `{{property}}` use different fields, `{{wrong}}` and `{{right}}`, so what is set is not what is read.",
      neverStores:
        "The setter of `{{property}}` never stores the value in `{{right}}`, which the getter returns.",
      wrongName:
        "The setter `{{property}}` stores in `{{right}}`, the field of `{{other}}`, which has no setter. Is it meant to be called `{{other}}`?",
      checksOldValue:
        "The setter of `{{property}}` checks the old value in `{{right}}`, and never the new one.",
      unusedField: "`{{right}}` is never used: `accessor {{property}}` has storage of its own.",
      useInstead: "Use `{{name}}` instead.",
    },
  },
  create: (context) =>
    onFile(context, (file) => {
      for (const mismatch of file.accessorHolders.flatMap(mismatchesIn)) {
        const edit = rewire(mismatch);
        context.report({
          loc: mismatch.cause === "unusedField" ? nameLocation(mismatch.right) : mismatch.node.loc,
          messageId: mismatch.cause,
          data: {
            property: mismatch.property.key,
            right: mismatch.right.key,
            ...("wrong" in mismatch && { wrong: mismatch.wrong.key }),
            ...("other" in mismatch && { other: mismatch.other?.key }),
          },
          suggest: [
            { messageId: "useInstead", data: { name: edit?.name }, fix: asSuggestion(file, edit) },
          ],
        });
      }
    }),
});
