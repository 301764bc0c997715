import { stepOf } from "../src/behaviour/evaluator/effects.js";
import { getterBehaviourOf } from "../src/behaviour/getter.js";
import { createRule, onFile } from "../src/create-rule.js";
import { asAutofix, asSuggestion } from "../src/edits/edit.js";
import { useAccessor } from "../src/edits/no-direct-backing-access/use-accessor.js";
import { oneOf } from "../src/options.js";
import { labelOf } from "../src/structure/members.js";
import { lineOf } from "../src/verdicts/describe.js";
import {
  allowedBy,
  bypassesIn,
  type ConstructorPolicy,
  judge,
} from "../src/verdicts/no-direct-backing-access/bypasses.js";
import { describeEffects } from "../src/verdicts/no-direct-backing-access/describe-effects.js";
import {
  type Cause,
  type Level,
  levelOf,
  LEVELS,
} from "../src/verdicts/no-direct-backing-access/verdict.js";

export interface NoDirectBackingAccessOptions {
  /** Which uses to report. Each level includes those before it. Default: `"all"`. */
  report?: Level;
  /** How to treat constructors, field initialisers and static blocks. Default: `"initialize"`. */
  constructors?: ConstructorPolicy;
}

/** For a use that the accessor cannot take over. */
const TAG_IT = "A member tagged `@bypasses {{property}}` may do so.";

export default createRule<[NoDirectBackingAccessOptions], Cause | "useAccessor">({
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
        "Reading `{{field}}` bypasses the getter of `{{property}}`, and relies on the code before it to have filled the field.",
      repeatsSetter:
        "Writing `{{field}}` bypasses the setter of `{{property}}`, whose steps this member handles in its own way. " +
        TAG_IT,
      primesSetter:
        "Writing `{{field}}` bypasses the setter of `{{property}}` just before that setter runs. " +
        TAG_IT,
      keptByHand:
        "Writing `{{field}}` bypasses the setter of `{{property}}`, in code that manages the object's fields by hand. " +
        TAG_IT,
      setterUndoes:
        "`{{field}}` is written outside `{{property}}`, whose setter would wipe what this code has just stored. " +
        TAG_IT,
      teardown: "Clearing `{{field}}` during teardown bypasses the setter of `{{property}}`.",
      copy: "Copying `{{field}}` from another object bypasses the setter of `{{property}}`.",
      noGetter: "`{{field}}` is read outside `{{property}}`, which has no getter. " + TAG_IT,
      noSetter: "`{{field}}` is written outside `{{property}}`, which has no setter. " + TAG_IT,
      setterCannotStore:
        "`{{field}}` is written outside `{{property}}`, whose setter cannot make this change. " +
        TAG_IT,
      partialGetter:
        "`{{field}}` is read outside `{{property}}`, whose getter does not return the field as it is. " +
        TAG_IT,
      narrowerGetter:
        "`{{field}}` is read outside `{{property}}`, whose getter has another type. " + TAG_IT,
      peek:
        "`{{field}}` is peeked at outside `{{property}}`, whose getter would fill it. " + TAG_IT,
      reset: "`{{field}}` is reset outside `{{property}}`, whose getter fills it. " + TAG_IT,
      sharedHelper:
        "`{{field}}` is used in a member that `{{property}}` leads to, but that other code can call too. " +
        TAG_IT,
      useAccessor: "Use `{{property}}` instead.",
    },
  },
  create: (context, [{ report = "all", constructors = "initialize" }]) =>
    onFile(context, (file) => {
      for (const bypass of bypassesIn(file)) {
        const { use, backing } = bypass;
        const verdict = allowedBy(bypass) ? undefined : judge(bypass, constructors);
        if (!verdict) continue;
        const isWanted = LEVELS.indexOf(levelOf(verdict)) <= LEVELS.indexOf(report);
        if (!isWanted && backing.pairedBy !== "tag") continue;

        const { getter } = backing.property;
        const property = labelOf(backing.property, use.action === "read" ? "getter" : "setter");
        const behaviour = getterBehaviourOf(backing);
        const edit = useAccessor(bypass, (other) => {
          const neighbour = { use: other, backing };
          if (other === use) return verdict;
          return allowedBy(neighbour) ? undefined : judge(neighbour, constructors);
        });
        context.report({
          node: use.node,
          messageId: verdict.cause,
          data: {
            field: use.key,
            property,
            effects: describeEffects(verdict.skipped ?? [], file),
            line:
              getter &&
              lineOf(
                "cache" in behaviour ? stepOf(behaviour.cache.fills[0]) : getter.nameNode,
                getter,
                file,
              ),
          },
          fix: asAutofix(file, edit),
          suggest: [
            { messageId: "useAccessor", data: { property }, fix: asSuggestion(file, edit) },
          ],
        });
      }
    }),
});
