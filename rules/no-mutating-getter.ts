import { createRule, onFile } from "../src/create-rule.js";
import { asSuggestion } from "../src/edits/edit.js";
import { copyFirst } from "../src/edits/no-mutating-getter/copy-first.js";
import { matching } from "../src/options.js";
import { gettersIn } from "../src/structure/file.js";
import { excerpt, lineIn } from "../src/verdicts/describe.js";
import {
  type GetterMutation,
  mutationsBy,
} from "../src/verdicts/no-mutating-getter/getter-mutations.js";

export interface NoMutatingGetterOptions {
  /** Allow a getter to fill or refresh its own cache under a guard. Default: `true`. */
  allowCaching?: boolean;
  /** Allow a getter to refill one buffer and return it. Default: `false`. */
  allowReusedResult?: boolean;
  /** Names of further methods that change the object they are called on. */
  mutators?: readonly string[];
}

export default createRule<[NoMutatingGetterOptions], GetterMutation["cause"] | "copyFirst">({
  name: "no-mutating-getter",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow getters that change state",
      preset: "essential",
      presetOptions: { essential: { allowReusedResult: true } },
    },
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        properties: {
          allowCaching: {
            type: "boolean",
            description: "Allow a getter to fill or refresh its own cache under a guard.",
          },
          allowReusedResult: {
            type: "boolean",
            description: "Allow a getter to refill one buffer and return it.",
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
    defaultOptions: [{ allowCaching: true, allowReusedResult: false, mutators: [] }],
    messages: {
      mutates: "Reading `{{property}}` changes `{{target}}`.",
      rewritesResult:
        "Reading `{{property}}` rewrites `{{target}}`, so the object that earlier reads returned changes too.",
      callsMutator:
        "Reading `{{property}}` calls `{{method}}()`, which changes `{{target}}` ({{line}}).",
      copyFirst: "Call `{{method}}()` on a copy.",
    },
  },
  create: (context, [{ allowCaching = true, allowReusedResult = false, mutators = [] }]) =>
    onFile(context, (file) => {
      const options = { allowCaching, allowReusedResult, mutators };
      for (const getter of gettersIn(file)) {
        for (const { cause, node, callee, mutation } of mutationsBy(getter, options)) {
          const { frame } = mutation.effect;
          context.report({
            node,
            messageId: cause,
            data: {
              property: getter.key,
              target: excerpt(frame.file, mutation.target),
              method: callee,
              line: lineIn(frame.file, mutation.node, file),
            },
            suggest: [
              {
                messageId: "copyFirst",
                data: { method: mutation.by },
                fix: asSuggestion(file, cause === "callsMutator" ? undefined : copyFirst(mutation)),
              },
            ],
          });
        }
      }
    }),
});
