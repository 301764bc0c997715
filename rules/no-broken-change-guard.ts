import { createRule, onFile } from "../src/create-rule.js";
import { asSuggestion } from "../src/edits/edit.js";
import { rightTest } from "../src/edits/no-broken-change-guard/right-test.js";
import { propertiesIn } from "../src/structure/file.js";
import {
  type BrokenGuard,
  brokenGuardOf,
} from "../src/verdicts/no-broken-change-guard/broken-guards.js";

export default createRule<[], BrokenGuard["cause"] | "compareWithOld" | "turnAround">({
  name: "no-broken-change-guard",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow a setter's test for a change that cannot tell whether there is one",
      preset: "essential",
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      otherProperty:
        "The setter of `{{property}}` compares the new value with `{{other}}` instead of its own old value, so a value equal to `{{other}}` counts as unchanged.",
      inverted:
        "This test is the wrong way round: the setter of `{{property}}` acts only if the value has not changed.",
      afterStore:
        "The setter of `{{property}}` has already stored the new value here, so this test never finds a change.",
      compareWithOld: "Compare with the old value of `{{property}}`.",
      turnAround: "Turn the test around.",
    },
  },
  create: (context) =>
    onFile(context, (file) => {
      for (const broken of propertiesIn(file).flatMap((one) => brokenGuardOf(one) ?? [])) {
        const property = broken.property.key;
        context.report({
          node: broken.node,
          messageId: broken.cause,
          data: { property, ...("other" in broken && { other: broken.other.key }) },
          suggest: [
            {
              messageId: broken.cause === "inverted" ? "turnAround" : "compareWithOld",
              data: { property },
              fix: asSuggestion(file, rightTest(broken)),
            },
          ],
        });
      }
    }),
});
