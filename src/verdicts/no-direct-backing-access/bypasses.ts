import { backingsIn, backingsOfField } from "../../behaviour/backings.js";
import { actsOnValue, type Effect } from "../../behaviour/effects.js";
import { getterBehaviourOf, getterFitOf, showsField } from "../../behaviour/getter.js";
import { setterBehaviourOf } from "../../behaviour/setter.js";
import { memoize } from "../../memoize.js";
import { entriesOf, referenceGraphOf } from "../../structure/calls.js";
import { subclassesOf } from "../../structure/inheritance.js";
import { isInInitializer } from "../../structure/initial-value.js";
import { isAccessor, isSameName, isTeardown } from "../../structure/members.js";
import { mentionsIn } from "../../structure/mentions.js";
import type { FileModel, Member, Use } from "../../structure/model.js";
import type { Backing } from "../../structure/pairing.js";
import { plainlyReturned, plainlyStored } from "../../structure/plain-accessors.js";
import { isTaggedWith, tagsIn } from "../../structure/tags.js";
import { isStore, isWrite, useAt, usesOfKey } from "../../structure/uses.js";
import {
  accessedKey,
  accessOn,
  calleeName,
  type Node,
  receiverOf,
  unwrap,
} from "../../syntax/nodes.js";
import { toleratesAbsence } from "../../syntax/presence.js";
import { isEmptyValue } from "../../syntax/values.js";
import { writeTo } from "../../syntax/writes.js";
import { applicableEffects } from "./applicable-effects.js";
import { storesArgument } from "./initialization.js";
import { isMadeCurrent, isPeek } from "./peeks.js";
import { runsSetterLater, skippedEffects } from "./skipped-effects.js";

/** From the fewest reports to the most. */
export const LEVELS = ["harmful", "avoidable", "all"] as const;

export type Level = (typeof LEVELS)[number];

const LEVEL_BY_CAUSE = {
  skipsSetter: "harmful",
  argumentSkipsSetter: "harmful",
  skipsCreation: "harmful",
  skipsRefresh: "harmful",
  plainRead: "avoidable",
  plainWrite: "avoidable",
  conditionalRead: "avoidable",
  repeatsGetter: "avoidable",
  repeatsSetter: "avoidable",
  primesSetter: "avoidable",
  teardown: "avoidable",
  copy: "avoidable",
  noGetter: "all",
  noSetter: "all",
  setterCannotStore: "all",
  partialGetter: "all",
  narrowerGetter: "all",
  peek: "all",
  reset: "all",
  sharedHelper: "all",
} as const satisfies Record<string, Level>;

export type Cause = keyof typeof LEVEL_BY_CAUSE;

/** A use of a backing field outside its owner. */
export interface Bypass {
  readonly use: Use;
  readonly backing: Backing;
}

export interface Verdict {
  readonly cause: Cause;
  /** What a write skips. */
  readonly skipped?: readonly Effect[];
}

export function levelOf({ cause }: Verdict): Level {
  return LEVEL_BY_CAUSE[cause];
}

/** Every use of a backing field outside its owner, the ones that a tag allows included. */
export const bypassesIn = memoize((file: FileModel): readonly Bypass[] => {
  const keys = new Set(file.accessorHolders.flatMap(backingsIn).map(({ field }) => field.key));
  if (file.types) {
    for (const key of mentionsIn(file).keys()) if (file.types.mayBeBackingField(key)) keys.add(key);
  }
  return [...keys].flatMap((key) =>
    usesOfKey(file, key).all.flatMap((use) => {
      const backings = backingsOfField(use.host, use);
      const half = isWrite(use) ? "setter" : "getter";
      const backing = backings.find(({ property }) => property[half]) ?? backings[0];
      return backing && !isInOwner(use, backings) ? { use, backing } : [];
    }),
  );
});

function isInOwner(use: Use, backings: readonly Backing[]): boolean {
  const { within } = use;
  if (!within) return false;
  const owns = (entry: Member | "outside"): boolean =>
    entry !== "outside" &&
    isAccessor(entry) &&
    backingsOfField(entry.owner, use).some(({ property }) => isSameName(property, entry));
  if (isAccessor(within)) return owns(within);
  // Most accessors call no method, which spares a search for the callers of this one.
  const isPlain = ({ property: { owner, getter, setter } }: Backing): boolean =>
    owner === within.owner &&
    (!getter || !!plainlyReturned(getter)) &&
    (!setter || !!plainlyStored(setter));
  if (backings.every(isPlain) && subclassesOf(within.owner).length === 0) return false;
  const entries = entriesOf(within);
  return entries.length > 0 && entries.every(owns);
}

/** The member whose `@bypasses` allows a use, under the name of any property of the field. */
export function allowedBy({ use }: Bypass, key?: string): Member | undefined {
  const { within, host, node, file } = use;
  if (!within || tagsIn(file).length === 0) return undefined;
  const keys = backingsOfField(host, use)
    .map(({ property }) => property.key)
    .filter((known) => known === (key ?? known));
  const members = node.type === "TSParameterProperty" ? [within, host.field(use)] : [within];
  return members.find(
    (member) => member && keys.some((one) => isTaggedWith(member, "bypasses", one)),
  );
}

export type ConstructorPolicy = "check" | "ignore" | "initialize";

/** What a bypass does; `undefined` for one that the policy for constructors lets pass. */
export function judge(bypass: Bypass, constructors: ConstructorPolicy): Verdict | undefined {
  const { use } = bypass;
  if (constructors !== "check" && isInInitializer(use)) {
    if (constructors === "ignore") return undefined;
    if (isStore(use)) return judgeFirstValue(bypass);
  }
  if (use.action === "read") return judgeRead(bypass);
  const asWrite = judgeWrite(bypass);
  if (use.action !== "update" || levelOf(asWrite) !== "avoidable") return asWrite;
  const asRead = judgeRead(bypass);
  return levelOf(asRead) === "avoidable" ? asWrite : asRead;
}

function judgeFirstValue({ use, backing }: Bypass): Verdict | undefined {
  if (!backing.property.setter || !storesArgument(use) || isCopy(use)) return undefined;
  const setter = setterBehaviourOf(backing);
  if (setter.kind !== "storing") return undefined;
  const effects = applicableEffects(use, backing, setter.effects.filter(actsOnValue));
  const skipped = skippedEffects(use, backing, effects);
  return skipped.length > 0 && !runsSetterLater(use, backing)
    ? { cause: "argumentSkipsSetter", skipped }
    : undefined;
}

function judgeWrite({ use, backing }: Bypass): Verdict {
  const { property } = backing;
  const isEmptying = use.action === "delete" || (use.action === "write" && isEmptyValue(use.value));
  const getter = getterBehaviourOf(backing);
  if (isEmptying && "fill" in getter) return { cause: "reset" };
  if (!property.setter) return { cause: "noSetter" };
  if (isReachedFrom(use, backing, "setter") || isReachedFrom(use, backing, "getter")) {
    return { cause: "sharedHelper" };
  }

  const setter = setterBehaviourOf(backing);
  if (setter.kind === "nonStoring") return { cause: "setterCannotStore" };
  const effects = setter.kind === "storing" ? applicableEffects(use, backing, setter.effects) : [];
  if (effects.length === 0)
    return { cause: use.action === "delete" ? "setterCannotStore" : "plainWrite" };
  if (isEmptying && isTeardown(use.within)) return { cause: "teardown" };
  if (isCopy(use)) return { cause: "copy" };
  const skipped = skippedEffects(use, backing, effects);
  if (skipped.length === 0) return { cause: "repeatsSetter" };
  return isPriming(use, backing) ? { cause: "primesSetter" } : { cause: "skipsSetter", skipped };
}

/** `this._x = null; this.x = value` makes a setter that skips an unchanged value run in full. */
function isPriming(write: Use, backing: Backing): boolean {
  const later = runsSetterLater(write, backing);
  const [statement, next] = [write.operation.parent, later?.operation.parent];
  const block = statement?.parent;
  if (!later || !isSameName(later, backing.property) || block?.type !== "BlockStatement")
    return false;
  return block.body[block.body.findIndex((one) => one === statement) + 1] === next;
}

/** `this._x = other._x`, or a clone of it. */
function isCopy({ key, value, file, receiver }: Use): boolean {
  let source: Node | undefined = value && unwrap(value);
  if (source?.type === "CallExpression" && /^(?:clone|slice)$/.test(calleeName(source) ?? "")) {
    source = receiverOf(source);
  }
  if (source?.type !== "MemberExpression" || accessedKey(source) !== key) return false;
  return receiver !== "self" || useAt(file, source)?.receiver !== "self";
}

function judgeRead({ use, backing }: Bypass): Verdict {
  const { getter } = backing.property;
  const behaviour = getterBehaviourOf(backing);
  if (!getter) return { cause: "noGetter" };
  if (behaviour.kind !== "plain" && isReachedFrom(use, backing, "getter"))
    return { cause: "sharedHelper" };
  if (
    (behaviour.kind !== "plain" || writersOf(backing).has(use.within)) &&
    isReachedFrom(use, backing, "setter")
  ) {
    return { cause: "sharedHelper" };
  }
  if ("fill" in behaviour) {
    const refresh = { getter, ...behaviour };
    if (isPeek(use, refresh)) return { cause: "peek" };
    if (!isMadeCurrent(use, refresh)) {
      return { cause: behaviour.kind === "lazy" ? "skipsCreation" : "skipsRefresh" };
    }
  }
  if (!showsField(behaviour)) return { cause: "partialGetter" };
  if (behaviour.kind === "conditional") {
    return { cause: toleratesAbsence(use.node) ? "partialGetter" : "conditionalRead" };
  }
  const fit = getterFitOf(backing);
  if (fit === "different" || (fit === "assignable" && needsFieldType(use))) {
    return { cause: "narrowerGetter" };
  }
  return { cause: behaviour.kind === "plain" ? "plainRead" : "repeatsGetter" };
}

/** A test for absence past `this._x!`, or a write into what may be `Readonly<T>`. */
function needsFieldType({ node }: Use): boolean {
  const part = accessOn(node);
  return toleratesAbsence(node) || (part !== undefined && writeTo(part) !== undefined);
}

const writersOf = memoize(
  ({ property, field }: Backing) =>
    new Set(
      property.owner
        .usesOf(field)
        .filter(isWrite)
        .map(({ within }) => within),
    ),
);

/** Whether the accessor leads to the member around a use, which therefore cannot call it back. */
function isReachedFrom({ within }: Use, { property }: Backing, half: "getter" | "setter"): boolean {
  if (!within) return false;
  const holder = within.owner.isA(property.owner) ? within.owner : property.owner;
  return referenceGraphOf(holder).reaches(property[half], within);
}
