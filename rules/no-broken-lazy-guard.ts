import { createRule,onFile } from "../src/create-rule.js";
import { asSuggestion } from "../src/edits/edit.js";
import { repairGuard } from "../src/edits/no-broken-lazy-guard/repair-guard.js";
import { gettersIn } from "../src/structure/file.js";
import {
type BrokenGuard,
brokenGuardOf,
} from "../src/verdicts/no-broken-lazy-guard/broken-guards.js";

export default createRule<[], BrokenGuard["cause"] | "repair">({
  name: "no-broken-lazy-guard",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow lazy getters whose guard cannot work",
      preset: "essential",
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      falsyValue:
        "The type of `{{property}}` allows `{{value}}`, which this test takes for no value, so it would be computed on every read.",
      inverted: "This test is the wrong way round, so `{{property}}` never fills `{{field}}`.",
      wrongField:
        "This tests `{{tested}}`, the field of `{{value}}`, but `{{property}}` fills `{{field}}`.",
      wrongSentinel:
        "`{{field}}` starts as `{{value}}`, which this test takes for a value, so `{{property}}` does not fill it.",
      flagNeverSet: "Nothing ever flips `{{tested}}`, so `{{property}}` is computed on every read.",
      repair: "Use `{{code}}`.",
    },
  },
  create: (context) =>
    onFile(context, (file) => {
      for (const getter of gettersIn(file)) {
        const broken = brokenGuardOf(getter);
        if (!broken) continue;
        const { guard, field, tested } = broken.fill;
        const repair = repairGuard(broken);
        context.report({
          node: guard.test,
          messageId: broken.cause,
          data: {
            property: getter.key,
            field: field.key,
            tested: tested.key,
            ...("value" in broken && { value: broken.value }),
          },
          suggest: [
            { messageId: "repair", data: { code: repair?.code }, fix: asSuggestion(file, repair) },
          ],
        });
      }
    }),
});
