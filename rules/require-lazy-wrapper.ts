import { createRule, onFile } from "../src/create-rule.js";
import { asSuggestion } from "../src/edits/edit.js";
import { autofixesOf } from "../src/edits/require-lazy-wrapper/together.js";
import { wrapInLazy } from "../src/edits/require-lazy-wrapper/wrap.js";
import {
  isWrapperItself,
  type ResolvedWrapper,
  resolveWrapper,
  type Wrapper,
} from "../src/edits/require-lazy-wrapper/wrapper.js";
import { matching, oneOf } from "../src/options.js";
import { allPropertiesIn } from "../src/structure/file.js";
import { labelOf } from "../src/structure/members.js";
import { handWrittenLazy, isOneLiner } from "../src/verdicts/require-lazy-wrapper/hand-written.js";

export interface RequireLazyWrapperOptions {
  /** The wrapper to use. Naming one makes the edit an autofix where behaviour provably stays. */
  wrapper?: Wrapper;
  /** Accept the one-liner `return (this.#x ??= …)`. Default: `false`. */
  allowNullishAssignment?: boolean;
}

const IDENTIFIER = "[A-Za-z_$][A-Za-z0-9_$]*";

export default createRule<[RequireLazyWrapperOptions], "handWritten" | "useWrapper">({
  name: "require-lazy-wrapper",
  meta: {
    type: "suggestion",
    docs: {
      description: "Require a wrapper for a value that a getter computes once",
      preset: "recommended",
    },
    fixable: "code",
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        properties: {
          wrapper: {
            type: "object",
            description: "The wrapper to use instead of the runtime's `Lazy`.",
            properties: {
              from: {
                type: "string",
                minLength: 1,
                description: "The module that exports it: a package, a path or a file URL.",
              },
              name: matching("name", IDENTIFIER, "The name of the export."),
              create: oneOf("create", ["new", "call"], "Whether it is a class or a function."),
              read: oneOf(
                "read",
                [".value", "()", ".get()", ".getValue()"],
                "How its value is read.",
              ),
              peek: matching(
                "peek",
                `\\.?${IDENTIFIER}(\\(\\))?`,
                "How to get the value, or `undefined`, without computing it.",
              ),
              reset: matching(
                "reset",
                `\\.?${IDENTIFIER}(\\(\\))?`,
                "How to make it compute again.",
              ),
            },
            required: ["from", "name"],
            additionalProperties: false,
          },
          allowNullishAssignment: {
            type: "boolean",
            description: "Accept the one-liner `return (this.#x ??= …)`.",
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ allowNullishAssignment: false }],
    messages: {
      handWritten:
        "`{{property}}` fills `{{field}}` only on first use, so other code could read the field before it has a value. Use `{{wrapper}}`.",
      useWrapper: "Keep the value in a `{{wrapper}}`. It is imported at run time.",
    },
  },
  create: (context, [{ wrapper: chosen, allowNullishAssignment }]) =>
    onFile(context, (file) => {
      let wrapper: ResolvedWrapper | undefined;
      const found = allPropertiesIn(file).flatMap((property) => {
        const fill = handWrittenLazy(property);
        if (!fill || (allowNullishAssignment && isOneLiner(fill))) return [];
        wrapper ??= resolveWrapper(chosen, file.filename, context.cwd);
        if (isWrapperItself(property.owner, wrapper)) return [];
        return {
          node: fill.getter.nameNode,
          data: {
            property: labelOf(property, "getter"),
            field: fill.field.key,
            wrapper: wrapper.name,
          },
          edit: wrapInLazy(fill, wrapper, chosen !== undefined && !property.isMethodPair),
        };
      });
      let autofixes: ReturnType<typeof autofixesOf> | undefined;
      for (const wrapping of found) {
        const { node, data, edit } = wrapping;
        context.report({
          node,
          messageId: "handWritten",
          data,
          fix: (fixer) =>
            (autofixes ??= autofixesOf(file, context.id, found, fixer)).get(wrapping) ?? null,
          suggest: [{ messageId: "useWrapper", data, fix: asSuggestion(file, edit) }],
        });
      }
    }),
});
