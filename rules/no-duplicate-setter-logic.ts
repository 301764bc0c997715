import { createRule, onFile } from "../src/create-rule.js";
import { asSuggestion } from "../src/edits/edit.js";
import {
  wrapInGuarded,
  wrapInOnce,
} from "../src/edits/no-duplicate-setter-logic/setter-wrapper.js";
import { labelOf } from "../src/structure/members.js";
import {
  groupsOfAlike,
  settersWithLogic,
} from "../src/verdicts/no-duplicate-setter-logic/duplicate-setters.js";
import { isWriteOnce } from "../src/verdicts/no-duplicate-setter-logic/write-once.js";

export interface NoDuplicateSetterLogicOptions {
  /** From how many setters of one class the same logic is reported. Default: `3`. */
  threshold?: number;
}

/** How many of the other setters a message names. */
const MAX_NAMED = 2;

export default createRule<
  [NoDuplicateSetterLogicOptions],
  "duplicate" | "useWrapper" | "writeOnce"
>({
  name: "no-duplicate-setter-logic",
  meta: {
    type: "suggestion",
    docs: { description: "Disallow setters that repeat the same logic", preset: "strict" },
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        properties: {
          threshold: {
            type: "integer",
            minimum: 2,
            description: "From how many setters of one class the same logic is reported.",
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ threshold: 3 }],
    messages: {
      duplicate: "The setter of `{{property}}` has the same logic as {{others}}.",
      writeOnce:
        "The setter of `{{property}}` is one of {{count}} hand-written write-once setters in this file.",
      useWrapper: "Keep the value in a `{{wrapper}}`. It is imported at run time.",
    },
  },
  create: (context, [{ threshold = 3 }]) =>
    onFile(context, (file) => {
      const byClass = file.accessorHolders.map(settersWithLogic);
      const writeOnce = new Set(byClass.flat().filter(isWriteOnce));
      for (const backing of writeOnce.size >= 2 ? writeOnce : []) {
        context.report({
          node: backing.setter.nameNode,
          messageId: "writeOnce",
          data: { property: labelOf(backing.property, "setter"), count: writeOnce.size },
          suggest: [
            {
              messageId: "useWrapper",
              data: { wrapper: "Once" },
              fix: asSuggestion(file, wrapInOnce(backing)),
            },
          ],
        });
      }
      const groups = byClass.flatMap((setters) =>
        groupsOfAlike(
          setters.filter((backing) => !writeOnce.has(backing)),
          threshold,
        ),
      );
      for (const group of groups) {
        for (const backing of group) {
          const named = group
            .slice(0, MAX_NAMED + 1)
            .filter((other) => other !== backing)
            .slice(0, MAX_NAMED);
          const names = named.map(({ property }) => `\`${labelOf(property, "setter")}\``);
          const more = group.length - 1 - named.length;
          const others = more > 0 ? `${names.join(", ")} and ${more} more` : names.join(" and ");
          context.report({
            node: backing.setter.nameNode,
            messageId: "duplicate",
            data: { property: labelOf(backing.property, "setter"), others },
            suggest: [
              {
                messageId: "useWrapper",
                data: { wrapper: "Guarded" },
                fix: asSuggestion(file, wrapInGuarded(backing)),
              },
            ],
          });
        }
      }
    }),
});
