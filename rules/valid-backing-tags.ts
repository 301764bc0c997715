import { createRule, onFile } from "../src/create-rule.js";
import { asSuggestion, replace } from "../src/edits/edit.js";
import { removeTag } from "../src/edits/valid-backing-tags/mend-tag.js";
import type { TagKind } from "../src/tag-syntax.js";
import { type TagFault, tagFaultsIn } from "../src/verdicts/valid-backing-tags/tag-faults.js";

const PLACES: Record<TagKind, string> = {
  backing: "a field, or a variable that an accessor uses",
  notBacking: "a field, or a variable that an accessor uses",
  backedBy: "a getter or a setter",
  bypasses: "a member that has code",
};

export default createRule<[], TagFault["cause"] | "correct" | "remove">({
  name: "valid-backing-tags",
  meta: {
    type: "problem",
    docs: {
      description: "Require the plugin's JSDoc tags to be well placed and to name real members",
      preset: "essential",
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      misspelled: "This tag has no effect unless it is spelled `@{{tag}}`.",
      wrongMember: "`@{{tag}}` belongs on {{place}}.",
      missingName: "`@{{tag}}` needs a name after it.",
      noMatch: "No accessor is named after this field. Write the accessor's name after `@backing`.",
      oneField: "`@backedBy` can name only one field.",
      unknownProperty:
        "`@{{tag}}` names `{{name}}`, but there is no such {{side}}getter or setter.{{hint}}",
      unknownField: "`@backedBy` names `{{name}}`, but there is no such {{side}}field.{{hint}}",
      contradiction: "`@{{tag}}` contradicts the `@{{other}}` on line {{line}}.",
      unusedBypass: "This member does not bypass `{{name}}`.",
      correct: "Change it to `{{correction}}`.",
      remove: "Remove it.",
    },
  },
  create: (context) =>
    onFile(context, (file) => {
      const locate = context.sourceCode.getLocFromIndex.bind(context.sourceCode);
      for (const fault of tagFaultsIn(file)) {
        const { tag, cause } = fault;
        const name = "name" in fault ? fault.name : undefined;
        const nearest = "nearest" in fault ? fault.nearest : undefined;
        const correction = cause === "misspelled" ? `@${tag.kind}` : nearest;
        const side = tag.member?.isStatic ? "static " : "instance ";

        const [start, end] = (name && tag.names.length > 1 ? name : tag).range;
        context.report({
          loc: { start: locate(start), end: locate(end) },
          messageId: cause,
          data: {
            tag: tag.kind,
            place: PLACES[tag.kind],
            name: name?.text,
            side: "isOnOtherSide" in fault && fault.isOnOtherSide ? side : "",
            hint: nearest ? ` Did you mean \`${nearest}\`?` : "",
            ...("other" in fault && {
              other: fault.other.kind,
              line: locate(fault.other.range[0]).line,
            }),
          },
          suggest: [
            correction
              ? {
                  messageId: "correct",
                  data: { correction },
                  fix: asSuggestion(file, { changes: [replace(name ?? tag.keyword, correction)] }),
                }
              : {
                  messageId: "remove",
                  fix: asSuggestion(
                    file,
                    cause === "oneField" ? undefined : removeTag(file, tag, name),
                  ),
                },
          ],
        });
      }
    }),
});
