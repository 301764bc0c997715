import { createRule, onFile } from "../src/create-rule.js";
import { asSuggestion } from "../src/edits/edit.js";
import { returnCopy } from "../src/edits/no-leaked-backing-field/return-copy.js";
import { propertiesIn } from "../src/structure/file.js";
import { leakOf } from "../src/verdicts/no-leaked-backing-field/leaks.js";

export default createRule<[], "leaks" | "returnCopy">({
  name: "no-leaked-backing-field",
  meta: {
    type: "suggestion",
    docs: {
      description: "Disallow getters that hand out the collection which their setter copies",
      preset: "strict",
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      leaks:
        "The setter of `{{property}}` keeps a copy of the {{kind}}, but the getter hands out `{{field}}` itself, so a caller can change it without the setter.",
      returnCopy: "Return a copy.",
    },
  },
  create: (context) =>
    onFile(context, (file) => {
      for (const leak of propertiesIn(file).flatMap((property) => leakOf(property) ?? [])) {
        context.report({
          node: leak.use.node,
          messageId: "leaks",
          data: { property: leak.property.key, field: leak.field.key, kind: leak.copy.kind },
          suggest: [{ messageId: "returnCopy", fix: asSuggestion(file, returnCopy(leak)) }],
        });
      }
    }),
});
