import { createRule, onFile } from "../src/create-rule.js";
import { asSuggestion } from "../src/edits/edit.js";
import { forwardToSuper } from "../src/edits/no-missing-accessor/forward.js";
import {
  type MissingHalf,
  missingHalvesIn,
} from "../src/verdicts/no-missing-accessor/missing-halves.js";

export default createRule<[], MissingHalf["cause"] | "forward">({
  name: "no-missing-accessor",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow losing an inherited getter or setter, and using one that is not there",
      preset: "essential",
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      losesGetter:
        "Overriding only the setter of `{{property}}` removes the inherited getter, so reading it gives `undefined`.",
      losesSetter:
        "Overriding only the getter of `{{property}}` removes the inherited setter, so assigning to it fails. If that is meant, mark the getter `@readonly`.",
      hidesAccessor:
        "This field hides the inherited accessor `{{property}}`, which then never runs.",
      noGetter: "`{{property}}` has no getter, so this reads `undefined`.",
      noSetter: "`{{property}}` has no setter, so this assignment fails.",
      forward: "Add a {{half}} that forwards to `super`.",
    },
  },
  create: (context) =>
    onFile(context, (file) => {
      for (const missing of missingHalvesIn(file)) {
        const { cause } = missing;
        const [node, { key }] =
          "use" in missing
            ? [missing.use.node, missing.use]
            : [missing.member.nameNode, missing.member];
        const isLost = cause === "losesGetter" || cause === "losesSetter";
        context.report({
          node,
          messageId: cause,
          data: { property: key },
          suggest: [
            {
              messageId: "forward",
              data: { half: cause === "losesGetter" ? "getter" : "setter" },
              fix: asSuggestion(file, isLost ? forwardToSuper(missing) : undefined),
            },
          ],
        });
      }
    }),
});
