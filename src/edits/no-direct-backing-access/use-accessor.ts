import { getOrCreate, memoize } from "../../memoize.js";
import { isInInitializer } from "../../structure/initial-value.js";
import { isSameName } from "../../structure/members.js";
import type { FileModel, Member, Use } from "../../structure/model.js";
import { plainlyReturned, plainlyStored } from "../../structure/plain-accessors.js";
import { isSelf, isStore, mayRunForSubclass, namesClass } from "../../structure/uses.js";
import { contains } from "../../syntax/nodes.js";
import type { Bypass, Verdict } from "../../verdicts/no-direct-backing-access/verdict.js";
import { isProven } from "../autofix.js";
import type { Change, Edit } from "../edit.js";
import { renameUse } from "../rename-use.js";
import { mayLackAccessor } from "./absent-accessors.js";
import { compilesWith } from "./compiles.js";
import { firstStoreChanges } from "./first-store.js";
import { type Group, narrowingGroupOf } from "./narrowing.js";
import { runsAtWrongTime } from "./timing.js";
import { hasTypeOfField, isChecked, statedTypeOf } from "./written-types.js";

const editsIn = memoize<FileModel, Map<Use, Edit | undefined>>(() => new Map());

/** The reports on the uses of a group share one edit. */
const jointEditsIn = memoize<FileModel, Map<Group, Edit | undefined>>(() => new Map());

/** Sends a use through the accessor, along with the uses that its type narrowing ties it to. */
export function useAccessor(
  bypass: Bypass,
  verdictOf: (bypass: Bypass) => Verdict | undefined,
): Edit | undefined {
  const { use, backing } = bypass;
  const editOf = (one: Use): Edit | undefined =>
    getOrCreate(editsIn(use.file), one, () => {
      const verdict = verdictOf({ use: one, backing });
      return verdict?.isReplaceable ? editOne({ use: one, backing }) : undefined;
    });
  const own = editOf(use);
  if (!own) return undefined;

  const joined = (
    group: Group,
    join: (edits: readonly Edit[]) => Edit | undefined,
  ): Edit | undefined =>
    getOrCreate(jointEditsIn(use.file), group, () => {
      const edits = [...group].map(editOf);
      return edits.every((edit) => edit !== undefined) ? join(edits) : undefined;
    });
  const widest = own.claim && isProven(own.claim) && narrowingGroupOf(bypass, "possible");
  const claimed = widest && joined(widest, (edits) => withClaim(edits, backing.field));
  if (claimed) return claimed;
  const isTyped = isChecked(use.file) || statedTypeOf(backing.field, use.host) !== undefined;
  const group = isTyped ? narrowingGroupOf(bypass, "likely") : new Set([use]);
  return group && joined(group, (edits) => ({ changes: changesOf(edits) }));
}

function changesOf(edits: readonly Edit[]): Change[] {
  return edits.flatMap(({ changes }) => changes);
}

/** Some edits as one, if each has a claim. */
function withClaim(edits: readonly Edit[], field: Member): Edit | undefined {
  const claims = edits.map(({ claim }) => claim);
  if (!claims.every((claim) => claim !== undefined)) return undefined;
  const uses = claims.flatMap((claim) => claim.uses);
  const accessors = [...new Set(claims.flatMap((claim) => claim.accessors))];
  return { changes: changesOf(edits), claim: { field, uses, accessors } };
}

function editOne(bypass: Bypass): Edit | undefined {
  const { use, backing } = bypass;
  const { field, property } = backing;
  const accessors = halvesFor(bypass);
  const change = use.action === "delete" ? undefined : renameUse(use, property.key);
  const works = (half: Member): boolean =>
    compilesWith(half, bypass) && !mayLackAccessor(use, half) && !runsAtWrongTime(half, bypass);
  if (!change || !accessors?.every(works)) return undefined;
  if (isStore(use) && isInInitializer(use)) {
    const extra = firstStoreChanges(bypass);
    return extra && { changes: [change, ...extra] };
  }
  const isSame =
    !property.isMethodPair &&
    use.form !== "variable" &&
    accessors.every((half) => passesThrough(half, use) && hasTypeOfField(half, backing, use.host));
  return { changes: [change], claim: isSame ? { field, uses: [use], accessors } : undefined };
}

/** The getter, the setter or both, unless one of those that a use needs is missing. */
function halvesFor({ use: { action }, backing: { property } }: Bypass): Member[] | undefined {
  const halves = [
    ...(action === "write" ? [] : [property.getter]),
    ...(action === "read" ? [] : [property.setter]),
  ];
  return halves.every((half) => half !== undefined) ? halves : undefined;
}

/** Whether a getter or setter does nothing but what the use does. */
function passesThrough(half: Member, use: Use): boolean {
  const plain = half.kind === "getter" ? plainlyReturned(half) : plainlyStored(half);
  if (!plain || !isSameName(plain, use)) return false;
  // A variable still has the record that a field held earlier.
  if (use.form === "record" && !(use.object && contains(use.node, use.object))) return false;
  // On a subclass or an heir, `this._x` and `Holder._x` can be different places.
  if (namesClass(plain)) return use.host === plain.host && !mayRunForSubclass(use);
  return isOnThis(plain) || !isOnThis(use);
}

function isOnThis({ file, object }: Use): boolean {
  return object !== undefined && isSelf(file, object);
}
