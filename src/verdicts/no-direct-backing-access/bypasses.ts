import { backingsIn, backingsOfField } from "../../behaviour/backings.js";
import { memoize } from "../../memoize.js";
import { entriesOf } from "../../structure/calls.js";
import { subclassesOf } from "../../structure/inheritance.js";
import { isInInitializer } from "../../structure/initial-value.js";
import { isAccessor, isSameName } from "../../structure/members.js";
import { mentionsIn } from "../../structure/mentions.js";
import type { FileModel, Member, Use } from "../../structure/model.js";
import type { Backing } from "../../structure/pairing.js";
import { isFreeUse } from "../../structure/places/variables.js";
import { plainlyReturned, plainlyStored } from "../../structure/plain-accessors.js";
import { isTaggedWith, tagsIn } from "../../structure/tags.js";
import { isStore, isWrite, usesOfKey } from "../../structure/uses.js";
import { isStaticSetUp } from "./intent.js";
import { judgeRead } from "./reads.js";
import { type Bypass, levelOf, type Verdict } from "./verdict.js";
import { judgeFirstValue, judgeWrite } from "./writes.js";

/** Every use of a backing field outside its owner, the ones that a tag allows included. */
export const bypassesIn = memoize((file: FileModel) => bypassesWhere(file, () => true));

/** Those that may be harmful, which takes a tag or an accessor that does more than pass a value on. */
export function suspectBypassesIn(file: FileModel): readonly Bypass[] {
  return bypassesWhere(file, ({ pairedBy, property }, half) => {
    const accessor = property[half];
    const isPlain = half === "getter" ? plainlyReturned : plainlyStored;
    return pairedBy === "tag" || (accessor !== undefined && !isPlain(accessor));
  });
}

type Half = "getter" | "setter";

function bypassesWhere(
  file: FileModel,
  matters: (backing: Backing, half: Half) => boolean,
): readonly Bypass[] {
  const own = file.accessorHolders
    .flatMap(backingsIn)
    .filter((one) => matters(one, "getter") || matters(one, "setter"));
  const keys = new Set(own.map(({ field }) => field.key));
  if (file.types) {
    for (const key of mentionsIn(file).keys()) if (file.types.mayBeBackingField(key)) keys.add(key);
  }
  return [...keys].flatMap((key) =>
    usesOfKey(file, key).all.flatMap((use) => {
      const backings = backingsOfField(use.host, use);
      const half = isWrite(use) ? "setter" : "getter";
      const backing = backings.find(({ property }) => property[half]) ?? backings[0];
      const isWanted =
        backing &&
        (matters(backing, half) || (use.action === "update" && matters(backing, "getter")));
      return isWanted && !isFreeUse(use) && !isInOwner(use, backings) ? { use, backing } : [];
    }),
  );
}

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
  if (constructors !== "check" && isStaticSetUp(use)) return undefined;
  if (use.action === "read") return judgeRead(bypass);
  const asWrite = judgeWrite(bypass);
  if (use.action !== "update" || levelOf(asWrite) === "all") return asWrite;
  const asRead = judgeRead(bypass);
  if (levelOf(asWrite) === "avoidable" && levelOf(asRead) !== "avoidable") return asRead;
  return { ...asWrite, isReplaceable: asWrite.isReplaceable && asRead.isReplaceable };
}
