import { createRule, onFile } from "../src/create-rule.js";
import { asSuggestion } from "../src/edits/edit.js";
import { repairOf } from "../src/edits/no-broken-lazy-guard/repair-guard.js";
import { gettersIn } from "../src/structure/file.js";
import { faultOf } from "../src/verdicts/no-broken-lazy-guard/broken-guards.js";
import type { Cause } from "../src/verdicts/no-broken-lazy-guard/faults.js";

export default createRule<[], Cause | "repair">({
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
        "`{{property}}` may be `{{value}}`, which this test treats as not yet computed, so it would be computed on every read.",
      inverted:
        "This test is the wrong way round, so `{{property}}` does not fill `{{field}}` when it needs to.",
      wrongField:
        "This tests `{{tested}}`, the field of `{{value}}`, but `{{property}}` fills `{{field}}`.",
      wrongSentinel:
        "`{{field}}` starts as `{{value}}`, which this test treats as already computed, so `{{property}}` does not fill it.",
      flagNeverSet:
        "`{{tested}}` is never updated to say that the work is done, so `{{property}}` repeats it on every read.",
      notKept:
        "`{{property}}` returns this value without keeping it in `{{field}}`, so the next read gets a different one.",
      neverStored:
        "Nothing ever stores a value in `{{field}}`, so `{{property}}` computes this on every read.",
      wrongName:
        "This defines `{{value}}`, not `{{property}}`, so the getter stays in place and runs on every read.",
      repair: "Use `{{code}}`.",
    },
  },
  create: (context) =>
    onFile(context, (file) => {
      const faults = gettersIn(file).flatMap((getter) => faultOf(getter) ?? []);
      // Getters may share a helper that holds the guard.
      for (const fault of new Map(faults.map((one) => [one.node, one])).values()) {
        const { cause, getter, node, field, tested, value } = fault;
        const repair = repairOf(fault);
        context.report({
          node,
          messageId: cause,
          data: { property: getter.key, field: field?.key, tested: tested?.key, value },
          suggest: [
            { messageId: "repair", data: { code: repair?.code }, fix: asSuggestion(file, repair) },
          ],
        });
      }
    }),
});
