import { createRule, onFile } from "../src/create-rule.js";
import { asSuggestion } from "../src/edits/edit.js";
import { endRecursion, type Way } from "../src/edits/no-recursive-accessor/end-recursion.js";
import { propertiesIn } from "../src/structure/file.js";
import { halvesOf } from "../src/structure/members.js";
import { type Recursion, recursionsOf } from "../src/verdicts/no-recursive-accessor/recursion.js";

export default createRule<[], Recursion["cause"] | Way["kind"]>({
  name: "no-recursive-accessor",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow getters and setters that call themselves without end",
      preset: "essential",
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      callsItself: "The {{half}} of `{{property}}` calls itself here, until the stack overflows.",
      cycle:
        "The {{half}} of `{{property}}` calls itself through `{{via}}`, until the stack overflows.",
      unchangedTest:
        "The {{half}} of `{{property}}` calls itself here, and the conditions that lead here stay the same, so the stack overflows.",
      useField: "Use the field `{{name}}`.",
      declareField: "Declare a field `{{name}}` and use it.",
      useSuper: "Use `super.{{name}}`.",
    },
  },
  create: (context) =>
    onFile(context, (file) => {
      for (const property of propertiesIn(file)) {
        for (const half of halvesOf(property)) {
          const recursions = recursionsOf(half);
          const wayOut = recursions.length > 0 ? endRecursion(half, property) : undefined;
          for (const { cause, node, via } of recursions) {
            const way = cause === "cycle" ? undefined : wayOut;
            context.report({
              node,
              messageId: cause,
              data: { half: half.kind, property: property.key, via },
              suggest: way
                ? [{ messageId: way.kind, data: { name: way.name }, fix: asSuggestion(file, way) }]
                : [],
            });
          }
        }
      }
    }),
});
