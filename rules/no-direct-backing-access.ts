import { stepOf } from "../src/behaviour/evaluator/effects.js";
import { getterBehaviourOf } from "../src/behaviour/getter.js";
import { createRule, onFile } from "../src/create-rule.js";
import { asAutofix, asSuggestion } from "../src/edits/edit.js";
import { tagMember } from "../src/edits/no-direct-backing-access/tag-member.js";
import { useAccessor } from "../src/edits/no-direct-backing-access/use-accessor.js";
import { oneOf } from "../src/options.js";
import { Lazy } from "../src/runtime/lazy.js";
import { plainNameOf } from "../src/structure/keys.js";
import { labelOf } from "../src/structure/members.js";
import { lineOf } from "../src/verdicts/describe.js";
import {
  allowedBy,
  bypassesIn,
  type ConstructorPolicy,
  judge,
  suspectBypassesIn,
} from "../src/verdicts/no-direct-backing-access/bypasses.js";
import { describeEffects } from "../src/verdicts/no-direct-backing-access/describe-effects.js";
import {
  type Bypass,
  type Cause,
  type Level,
  levelOf,
  LEVELS,
  type Verdict,
} from "../src/verdicts/no-direct-backing-access/verdict.js";

export interface NoDirectBackingAccessOptions {
  /** Which uses to report. Each level includes those before it. Default: `"all"`. */
  report?: Level;
  /** How to treat constructors, field initialisers and static blocks. Default: `"initialize"`. */
  constructors?: ConstructorPolicy;
}

export default createRule<[NoDirectBackingAccessOptions], Cause | "tagMember" | "useAccessor">({
  name: "no-direct-backing-access",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow using a backing field outside its getter and setter",
      preset: "essential",
      presetOptions: { essential: { report: "harmful" }, recommended: { report: "avoidable" } },
    },
    fixable: "code",
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        properties: {
          report: oneOf(
            "report",
            LEVELS,
            "Which uses to report. Each level includes those before it.",
          ),
          constructors: oneOf(
            "constructors",
            ["initialize", "check", "ignore"],
            "How to treat constructors, field initialisers and static blocks.",
          ),
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ report: "all", constructors: "initialize" }],
    messages: {
      skipsSetter: "Writing `{{field}}` skips the setter of `{{property}}`, which {{effects}}.",
      argumentSkipsSetter:
        "Storing an argument in `{{field}}` skips the setter of `{{property}}`, which {{effects}}.",
      skipsCreation:
        "Reading `{{field}}` skips the getter of `{{property}}`, which creates the value ({{line}}), so it may be missing.",
      skipsRefresh:
        "Reading `{{field}}` skips the getter of `{{property}}`, which refreshes the value ({{line}}), so it may be stale.",
      plainRead: "Reading `{{field}}` bypasses the getter of `{{property}}`.",
      plainWrite: "Writing `{{field}}` bypasses the setter of `{{property}}`.",
      conditionalRead:
        "Reading `{{field}}` bypasses the getter of `{{property}}` ({{line}}), which does more than return it.",
      repeatsGetter:
        "Reading `{{field}}` bypasses the getter of `{{property}}`, and relies on earlier code to have set the field.",
      repeatsSetter:
        "Writing `{{field}}` bypasses the setter of `{{property}}`, whose work this code does itself or has no need of.",
      primesSetter:
        "Writing `{{field}}` bypasses the setter of `{{property}}`, which this code calls afterwards.",
      fillsDefault: "Giving `{{field}}` a default bypasses the setter of `{{property}}`.",
      declaredDirect:
        "Writing `{{field}}` bypasses the setter of `{{property}}`. That looks deliberate; if so, add a `@bypasses` tag.",
      keptByHand:
        "Writing `{{field}}` bypasses the setter of `{{property}}`, in code that updates several fields directly.",
      setUp:
        "Writing `{{field}}` bypasses the setter of `{{property}}`, in code that sets the object up.",
      teardown:
        "Clearing `{{field}}` bypasses the setter of `{{property}}`, in code that disposes of the object.",
      copy: "Copying `{{field}}` from another object bypasses the setter of `{{property}}`.",
      noGetter: "`{{field}}` is read directly, and `{{property}}` is paired with no getter.",
      noSetter: "`{{field}}` is written directly, and `{{property}}` is paired with no setter.",
      setterCannotStore:
        "`{{field}}` is written directly, and the setter of `{{property}}` would not make this change.",
      setterUndoes:
        "`{{field}}` is written directly, and the setter of `{{property}}` would undo another change that this code makes.",
      partialGetter:
        "`{{field}}` is read directly, and the getter of `{{property}}` may return something else.",
      narrowerGetter:
        "`{{field}}` is read directly, and the getter of `{{property}}` has a different type.",
      peek: "`{{field}}` is read directly, without letting the getter of `{{property}}` create or refresh it.",
      reset:
        "`{{field}}` is cleared directly, so that the getter of `{{property}}` computes it again.",
      sharedHelper:
        "`{{field}}` is used directly here. `{{property}}` calls this code, but other code can call it too.",
      useAccessor: "Use `{{property}}` instead.",
      tagMember: "Mark this member with `@bypasses {{name}}`.",
    },
  },
  create: (context, [{ report = "all", constructors = "initialize" }]) =>
    onFile(context, (file) => {
      const verdictOf = (bypass: Bypass): Verdict | undefined =>
        allowedBy(bypass) ? undefined : judge(bypass, constructors);

      for (const bypass of (report === "harmful" ? suspectBypassesIn : bypassesIn)(file)) {
        const { use, backing } = bypass;
        const verdict = verdictOf(bypass);
        if (!verdict) continue;
        const isWanted = LEVELS.indexOf(levelOf(verdict)) <= LEVELS.indexOf(report);
        if (!isWanted && backing.pairedBy !== "tag") continue;

        const { getter, key } = backing.property;
        const property = labelOf(backing.property, use.action === "read" ? "getter" : "setter");
        const behaviour = getterBehaviourOf(backing);
        const step = "cache" in behaviour ? stepOf(behaviour.cache.fills[0]) : getter?.nameNode;
        const edit = new Lazy(() =>
          useAccessor(bypass, (other) => (other.use === use ? verdict : verdictOf(other))),
        );
        context.report({
          node: use.node,
          messageId: verdict.cause,
          data: {
            field: use.key,
            property,
            effects: describeEffects(verdict.skipped ?? [], file),
            line: getter && step && lineOf(step, getter, file),
          },
          fix: (fixer) => asAutofix(file, edit.value)(fixer),
          suggest: [
            {
              messageId: "useAccessor",
              data: { property },
              fix: (fixer) => asSuggestion(file, edit.value)(fixer),
            },
            {
              messageId: "tagMember",
              data: { name: plainNameOf(key) },
              fix: (fixer) => asSuggestion(file, tagMember(bypass))(fixer),
            },
          ],
        });
      }
    }),
});
