import { createRule,onFile } from "../src/create-rule.js";
import { asSuggestion } from "../src/edits/edit.js";
import { copyFirst } from "../src/edits/no-mutating-getter/copy-first.js";
import { matching } from "../src/options.js";
import { gettersIn } from "../src/structure/file.js";
import { excerpt,lineOf } from "../src/verdicts/describe.js";
import {
type GetterMutation,
MutationFinder,
} from "../src/verdicts/no-mutating-getter/getter-mutations.js";

export interface NoMutatingGetterOptions {
  /** Allow a getter to fill or refresh its own cache under a guard. Default: `true`. */
  allowCaching?: boolean;
  /** Names of further methods that change the object they are called on. */
  mutators?: readonly string[];
}

export default createRule<[NoMutatingGetterOptions], GetterMutation["cause"] | "copyFirst">({
  name: "no-mutating-getter",
  meta: {
    type: "problem",
    docs: { description: "Disallow getters that change state", preset: "essential" },
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        properties: {
          allowCaching: {
            type: "boolean",
            description: "Allow a getter to fill or refresh its own cache under a guard.",
          },
          mutators: {
            type: "array",
            items: matching("mutators", "[^\\s.()]+", "The name of a method."),
            uniqueItems: true,
            description: "Names of further methods that change the object they are called on.",
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ allowCaching: true, mutators: [] }],
    messages: {
      mutates: "Reading `{{property}}` changes `{{target}}`.",
      rewritesResult:
        "Reading `{{property}}` rewrites `{{target}}`, so the object that earlier reads returned changes too.",
      callsMutator:
        "Reading `{{property}}` calls `{{method}}()`, which changes `{{target}}` ({{line}}).",
      copyFirst: "Call `{{method}}()` on a copy.",
    },
  },
  create: (context, [{ allowCaching = true, mutators = [] }]) =>
    onFile(context, (file) => {
      const finder = new MutationFinder({ allowCaching, mutators });
      for (const getter of gettersIn(file)) {
        for (const finding of finder.find(getter)) {
          const { mutation } = finding;
          const call = finding.cause === "callsMutator" ? finding.call : undefined;
          context.report({
            node: call?.node ?? mutation.node,
            messageId: finding.cause,
            data: {
              property: getter.key,
              target: excerpt(mutation.member.owner.file, mutation.target),
              method: call?.callee.key,
              line: lineOf(mutation.node, mutation.member, file),
            },
            suggest: [
              {
                messageId: "copyFirst",
                data: {
                  method: mutation.by,
                },
                fix: asSuggestion(file, call ? undefined : copyFirst(mutation)),
              },
            ],
          });
        }
      }
    }),
});
