import { groupBy } from "../memoize.js";
import { isSameName } from "../structure/members.js";
import type { Backing } from "../structure/pairing.js";
import { contains, isFunction } from "../syntax/nodes.js";
import { observes, subscribes } from "../vocabulary/effects.js";
import { asserts, complains } from "../vocabulary/validation.js";
import { type Deed, deedsIn } from "./deeds.js";
import { valueIn } from "./evaluator/access.js";
import {
  type Call,
  type Effect,
  framesOf,
  siteOf,
  type Store,
  type Test,
} from "./evaluator/effects.js";
import type { Ending, Run } from "./evaluator/evaluate.js";
import { effectsIn } from "./evaluator/guards.js";
import {
  constant,
  dependsOn,
  operatorOf,
  type Value,
  withoutNegation,
} from "./evaluator/values.js";
import { openTestsOf, type Question, questionsOf, storesOf } from "./setter-parts.js";

/** One thing that a setter does beside storing the value. `at` is where its own code does so. */
export type SetterEffect =
  | {
      readonly kind: "checksState" | "checksValue";
      readonly at: Effect;
      readonly check: Call | Test;
    }
  | {
      readonly kind: "converts";
      readonly at: Effect;
      readonly stored: Value;
      readonly choice?: Test | undefined;
    }
  | {
      readonly kind: "calls" | "sets" | "subscribes";
      readonly at: Call | Store;
      readonly deeds: readonly Deed[];
      readonly followsStore: boolean;
    };

/** One way in which a setter can deal with a value. */
export interface SetterWay {
  /** "skips" is for a value that the field has already; "diverts" does other work and stores nothing. */
  readonly kind: "diverts" | "refuses" | "skips" | "stores";
  readonly ending: Ending;
  readonly effects: readonly SetterEffect[];
}

/** Reads the run of a setter that was given `value`. */
export function waysOf(backing: Backing, run: Run, value: Value): SetterWay[] {
  const isStore = (effect: Effect): boolean => storesOf(backing).has(siteOf(effect));
  // A method that stores for the setter is a part of it.
  const core = new Set(
    effectsIn(run)
      .filter(isStore)
      .flatMap(framesOf)
      .map(({ id }) => id),
  );
  return run.endings.map((ending) => new WayReader(backing, ending, value, core).read());
}

class WayReader {
  readonly #stores: readonly Effect[];
  readonly #calls: ReadonlyMap<unknown, Call>;

  constructor(
    private readonly backing: Backing,
    private readonly ending: Ending,
    private readonly value: Value,
    private readonly core: ReadonlySet<string>,
  ) {
    this.#stores = ending.effects.filter((effect) => storesOf(backing).has(siteOf(effect)));
    this.#calls = new Map(
      ending.effects.flatMap((one) => (one.kind === "call" ? [[one.node, one]] : [])),
    );
  }

  read(): SetterWay {
    const { ending, backing, value } = this;
    const { state } = ending;
    const tests = ending.effects
      .filter((one) => one.kind === "test")
      .filter(({ isDeferred }) => !isDeferred);
    const last = tests.findLast((test) => !test.isForced || openTestsOf(backing).has(siteOf(test)));
    const question = last && this.#questionOf(last);
    const isStored = this.#stores.length > 0;
    const work = this.#work();
    const way = (kind: SetterWay["kind"], effects: readonly SetterEffect[]): SetterWay => ({
      kind,
      ending,
      effects,
    });
    const refusal = (): SetterWay => way("refuses", last ? [this.#checkBy(last)] : []);

    if (ending.kind === "throws") {
      // After the store, `default: throw` only marks the end of a `switch`.
      const isCheck =
        !isStored || (question === "value" && last?.node.parent?.type !== "SwitchCase");
      if (!isCheck) return way("stores", work);
      // An error in the middle of other work is no rule on when to write.
      const isGate =
        work.length === 0 && !!last && !!ending.node && contains(last.frame.code, ending.node);
      return question === "state" && !isGate ? way("refuses", []) : refusal();
    }
    if (isStored) return way("stores", [...this.#conversion(tests), ...work]);
    if (
      question === "change" ||
      tests.some((test) => this.#findsUnchanged(test)) ||
      state.known.areSame(valueIn(state, backing.field), value)
    )
      return way("skips", work);
    const goesOn = work.some(({ at }) => at.kind !== "call" || !complains(at.path));
    // A test in a method that does other work decides on that work.
    const isAside = last !== undefined && this.#stepTo(last) !== last && last.frame.isResultUnused;
    return goesOn || isAside ? way("diverts", work) : refusal();
  }

  #questionOf(effect: Effect): Question {
    const question = questionsOf(this.backing).get(siteOf(effect)) ?? "state";
    return question === "progress" ? "value" : question;
  }

  #findsUnchanged(test: Test): boolean {
    const [value, areEqual] = withoutNegation(test.value, test.outcome);
    return areEqual && operatorOf(value) === "===" && this.#questionOf(test) === "change";
  }

  #checkBy(check: Call | Test): SetterEffect {
    const kind = this.#questionOf(check) === "state" ? "checksState" : "checksValue";
    return { kind, at: this.#stepTo(check), check };
  }

  /** The setter's own step that is an effect, or leads to it. */
  #stepTo<Kind extends Effect>(effect: Kind): Call | Kind {
    const outside = framesOf(effect).find(({ id }) => id !== "" && !this.core.has(id));
    return this.#calls.get(outside?.site) ?? effect;
  }

  #conversion(tests: readonly Test[]): SetterEffect[] {
    const store = this.#stores.at(-1);
    if (store?.kind !== "store" || this.ending.state.known.areSame(store.value, this.value))
      return [];
    const stored = store.value;
    if (dependsOn(stored, this.value)) return [{ kind: "converts", at: store, stored }];
    // In `if (value < 0) value = 0`, it is the test that converts.
    const { effects } = this.ending;
    const choice = tests.findLast(
      (test) =>
        effects.indexOf(test) < effects.indexOf(store) && this.#questionOf(test) === "value",
    );
    if (!choice && this.#questionOf(store) !== "value") return [];
    return [{ kind: "converts", at: choice ? this.#stepTo(choice) : store, stored, choice }];
  }

  #subscribes({ name, receiver, args }: Call): boolean {
    const isValue = (one: Value | undefined): boolean => {
      if (!one || one.kind === "constant") return false;
      const isPart = one.kind === "place" || operatorOf(one)?.startsWith(".") === true;
      return one.id === this.value.id || (isPart && isValue(one.inputs[0]));
    };
    if (args.length === 0 || !subscribes(name)) return false;
    const hasCallback = args.some((one) => one.kind === "creation" && isFunction(one.node));
    return isValue(receiver) || (isValue(args[0]) && (observes(name) || hasCallback));
  }

  #work(): SetterEffect[] {
    const { effects, state } = this.ending;
    const isSubscription = (effect: Call | Store): boolean =>
      effect.kind === "call" && this.#subscribes(effect);
    const isOfField = ({ own }: Store): boolean => !!own && isSameName(own, this.backing.field);
    const deeds = deedsIn(effects, state.known, isSubscription).filter(
      ({ effect }) =>
        effect.kind === "call" || !(isOfField(effect) || subscribes(operatorOf(effect.value))),
    );
    const checks = deeds.flatMap(({ effect }) =>
      effect.kind === "call" &&
      effect.args.length > 0 &&
      !effect.callee &&
      [effect.name, effect.path].some(asserts)
        ? effect
        : [],
    );
    const steps = groupBy(deeds, ({ effect }) =>
      checks.some((one) => one === effect) ? undefined : this.#stepTo(effect),
    );
    return [
      ...checks
        .filter((check) => this.#stepTo(check) === check || this.#questionOf(check) === "value")
        .filter(
          ({ args: [first] }) => !first || state.known.areSame(first, constant(true)) !== true,
        )
        .map((check) => this.#checkBy(check)),
      ...[...steps].flatMap(([at, parts]): SetterEffect[] => {
        const isSet = at.kind === "store" || at.callee?.kind === "setter";
        const bySubscription = groupBy(parts, ({ effect }) =>
          isSubscription(effect) ? "subscribes" : isSet ? "sets" : "calls",
        );
        const followsStore = this.#stores.some(
          (store) => effects.indexOf(store) < effects.indexOf(at),
        );
        return [...bySubscription].map(([kind, deeds]) => ({ kind, at, deeds, followsStore }));
      }),
    ];
  }
}
