import { createRule, onFile } from "../src/create-rule.js";
import { asSuggestion } from "../src/edits/edit.js";
import { addReset, resetFirst, usualReset } from "../src/edits/no-stale-cache/reset.js";
import { headOf } from "../src/structure/paths.js";
import { excerpt, lineOf } from "../src/verdicts/describe.js";
import { type StaleCache, staleCachesIn } from "../src/verdicts/no-stale-cache/stale-caches.js";

export default createRule<[], StaleCache["cause"] | "addReset" | "resetFirst">({
  name: "no-stale-cache",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow changing what a cached getter depends on without resetting its cache",
      preset: "recommended",
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      notReset:
        "This changes `{{input}}` without resetting `{{cache}}`, where `{{property}}` ({{line}}) caches a result computed from it.",
      resetTooLate:
        "The cache of `{{property}}` is reset only after `{{call}}()`, so a listener that reads it gets the result for the old `{{input}}`.",
      addReset: "Add `{{reset}}`.",
      resetFirst: "Reset the cache before `{{call}}()`.",
    },
  },
  create: (context) =>
    onFile(context, (file) => {
      for (const finding of staleCachesIn(file)) {
        const { node, cache, change } = finding;
        const { getter, field } = cache;
        const [property, input] = [getter.key, headOf(change.path).slice("this.".length)];
        if (finding.cause === "resetTooLate") {
          const { notification } = finding;
          const call = excerpt(notification.frame.file, notification.target);
          const fix = asSuggestion(file, resetFirst(finding, notification));
          context.report({
            node,
            messageId: "resetTooLate",
            data: { property, input, call },
            suggest: [{ messageId: "resetFirst", data: { call }, fix }],
          });
          continue;
        }
        const reset = usualReset(finding, finding.examples);
        const fix = asSuggestion(file, reset ? addReset(finding, reset) : undefined);
        context.report({
          node,
          messageId: "notReset",
          data: { property, input, cache: field.key, line: lineOf(getter.nameNode, getter, file) },
          suggest: [{ messageId: "addReset", data: { reset }, fix }],
        });
      }
    }),
});
