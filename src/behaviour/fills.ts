import { getOrCreate, memoize } from "../memoize.js";
import { bodyOf } from "../structure/body.js";
import { calleesOf, entriesOf } from "../structure/calls.js";
import { usesOfField } from "../structure/initial-value.js";
import { isSameName } from "../structure/members.js";
import type { Member, Name, Use } from "../structure/model.js";
import { isWithin, type Path, pathTo } from "../structure/paths.js";
import { returnedFields } from "../structure/results.js";
import { isWrite } from "../structure/uses.js";
import type { Primitive } from "../syntax/values.js";
import { type Cache, cacheOf } from "./caches.js";
import { setOwn } from "./evaluator/access.js";
import { type Effect, framesOf, siteOf, type Store, type Test } from "./evaluator/effects.js";
import { type Ending, evaluate, type Run, runOf } from "./evaluator/evaluate.js";
import { effectsIn, guardsOf } from "./evaluator/guards.js";
import { Kinds } from "./evaluator/shapes.js";
import { State } from "./evaluator/state.js";
import { constant, creation, dependsOn, placesIn, type Value } from "./evaluator/values.js";

/** A getter's cache, to be tried out: what would a read do if a field held this? */
export class Fill {
  readonly getter: Member;
  readonly field: Member;
  readonly run: Run;
  /** The tests that decide whether the field is filled, each with the outcome that leads there. */
  readonly guards: readonly Test[];
  /** The ways on which it is. */
  readonly ways: readonly Ending[];
  readonly #changes: ReadonlySet<string>;
  /** By path, the places of the object that the getter reads. */
  readonly #places: ReadonlyMap<Path | undefined, Name | undefined>;
  readonly #runs = new Map<string, Run | undefined>();

  constructor({ getter, field, run, fills }: Cache) {
    this.getter = getter;
    this.field = field;
    this.run = run;
    this.#changes = new Set(fills.filter((one) => !isStoreTo(field, one)).map(siteOf));
    const reads = effectsIn(run).filter((one) => one.kind === "read");
    this.#places = new Map(reads.map(({ path, own }) => [path, own]));
    // A guard that is the wrong way round lets a read crash on the value that is not there.
    const endings = run.endings.map((ending): Ending =>
      ending.node?.type === "ThrowStatement" ? ending : { ...ending, kind: "returns" },
    );
    this.guards = guardsOf({ endings }, (effect) => this.#fills(effect));
    this.ways = run.endings.filter((ending) => ending.kind === "returns" && this.isOn(ending));
  }

  /** Whether a way fills the field, or may. */
  isOn({ effects }: Ending): boolean {
    return effects.some((effect) => this.#fills(effect));
  }

  /** The store that gives the field its value on a way. */
  storeOn({ effects }: Ending): Store | undefined {
    return effects.findLast((one) => isStoreTo(this.field, one) && this.#fills(one)) as
      Store | undefined;
  }

  /** Whether the new value is made from the old one. */
  get buildsOnItself(): boolean {
    return this.ways.some((way) => {
      const value = this.storeOn(way)?.value;
      return value && placesIn(value).some((path) => isWithin(path, pathTo(this.field)));
    });
  }

  /** The field that a guard tests, if it asks about that one's whole value and no other's. */
  testedBy({ value }: Test): Member | undefined {
    const [path, ...others] = new Set(placesIn(value).filter((one) => one.includes(".")));
    const name = others.length === 0 ? this.#places.get(path) : undefined;
    return name && this.getter.owner.field(name);
  }

  /** A read that finds a value in a field. */
  #readWith(field: Member, value: Primitive | Value): Run | undefined {
    const held = typeof value === "object" && value !== null ? value : constant(value);
    return getOrCreate(this.#runs, `${field.key} ${held.id}`, () => {
      const state = new State();
      setOwn(state, field, held);
      return evaluate(this.getter, { state });
    });
  }

  /** Whether a value in a field gets a read past the guards on that field; `undefined` if that depends. */
  opensFor(field: Member, value: Primitive | Value): boolean | undefined {
    const sites = new Set(this.guardsOn(field).map(siteOf));
    const endings = this.#readWith(field, value)?.endings ?? [];
    const tests = endings.flatMap(({ effects }) =>
      effects.filter((one): one is Test => one.kind === "test" && sites.has(siteOf(one))),
    );
    if (tests.length === 0 || !tests.every(({ isForced }) => isForced)) return undefined;
    const passes = (test: Test): boolean =>
      this.guards.some((one) => siteOf(one) === siteOf(test) && one.outcome === test.outcome);
    return endings.some((ending) => this.isOn(ending)) && tests.some(passes);
  }

  /** Whether a read may fill the field when it finds a value there, past whichever guard. */
  mayFillOver(value: Primitive): boolean {
    return this.#readWith(this.field, value)?.endings.some((one) => this.isOn(one)) ?? true;
  }

  /** Whether a read fills the field again when it holds an object. */
  get refills(): boolean | undefined {
    return this.opensFor(this.field, creation(this.field.node, Kinds.plainObject));
  }

  guardsOn(field: Member): Test[] {
    return this.guards.filter((guard) => this.testedBy(guard) === field);
  }

  /** The writes to a field that can run without a read of this getter. */
  writesOfOthers(field: Member): Use[] {
    const stores = new Set(
      effectsIn(this.run).flatMap((one) =>
        one.kind === "store" && !one.isDeferred ? one.node : [],
      ),
    );
    const isOwn = ({ operation, within }: Use): boolean =>
      stores.has(operation) && !!within && entriesOf(within).every((one) => one === this.getter);
    return usesOfField(field).filter((use) => isWrite(use) && !isOwn(use));
  }

  #fills(effect: Effect): boolean {
    if (effect.isDeferred) return false;
    if (!isStoreTo(this.field, effect)) return this.#changes.has(siteOf(effect));
    return effect.value.id !== effect.previous.id;
  }
}

export function isStoreTo(field: Member, effect: Effect): effect is Store & { own: Name } {
  return effect.kind === "store" && !!effect.own && isSameName(effect.own, field);
}

/** Whether an effect is another property's business, whose getter is read on the way. */
export function isInOtherGetter(getter: Member, effect: Effect): boolean {
  return framesOf(effect).some(
    ({ member }) => member?.kind === "getter" && member.key !== getter.key,
  );
}

/** The fields that a getter shows, as a whole or in part, and fills behind a guard. */
export const fillsOf = memoize((getter: Member): Fill[] => {
  const run = mayFill(getter) ? runOf(getter) : undefined;
  if (!run) return [];
  const shown = run.endings.flatMap(({ effects, value: result }) =>
    effects.flatMap((effect) => {
      if (effect.kind !== "store" || !effect.own || effect.value.kind === "constant") return [];
      return dependsOn(result, effect.value) && !isInOtherGetter(getter, effect) ? effect.own : [];
    }),
  );
  const fields = [...returnedFields(getter), ...shown].flatMap(
    (one) => getter.owner.field(one) ?? [],
  );
  return [...new Set(fields)]
    .flatMap((field) => cacheOf(getter, field) ?? [])
    .map((cache) => new Fill(cache))
    .filter(({ guards }) => guards.length > 0);
});

/** It takes a field to test, and something that can change one. */
function mayFill(getter: Member): boolean {
  const { uses, calls, writes } = bodyOf(getter);
  if (writes.length > 0) return uses.length > 0;
  const acts = calls.length > 0 || uses.some((use) => calleesOf(use).length > 0);
  return acts && returnedFields(getter).length > 0;
}
