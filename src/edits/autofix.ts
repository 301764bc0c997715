import { memoize } from "../memoize.js";
import { definitionOf } from "../structure/holders/definitions.js";
import { isExposed, localBaseOf } from "../structure/inheritance.js";
import type { Holder, Member, Use } from "../structure/model.js";
import { isHashKey, unwrap } from "../syntax/nodes.js";
import { variableOf } from "../syntax/source.js";
import { isReportedAsBug } from "../verdicts/reported-bugs.js";
import { isInertBase } from "../vocabulary/objects.js";
import { isObserved, mayBeWrapped } from "./frameworks.js";
import { hasSignOfOverride, isInMixin } from "./overrides.js";

/**
 * What an edit counts on when it says that behaviour and types stay as they are. The edit answers
 * for its new code, going by the text of its file; `isProven` answers for the code around it.
 */
export interface Claim {
  /** The field whose uses change. */
  readonly field: Member;
  readonly uses: readonly Use[];
  /** The getters and setters that the new code runs, and the old code did not. */
  readonly accessors: readonly Member[];
}

/**
 * Whether an edit is an autofix. Types and other files may withhold one, and never allow one: a
 * program lacks the subclasses in a sibling package, and can be stale in an editor.
 */
export function isProven({ field, uses, accessors }: Claim): boolean {
  return (
    !field.isDecorated &&
    uses.every(
      (use) =>
        use.file === field.owner.file &&
        hasKnownReceiver(use) &&
        accessors.every((accessor) => runsAsWritten(accessor, use)) &&
        !isReportedAsBug(use),
    ) &&
    !isObserved(field)
  );
}

/** An object that only has the type of a class may be plain data, without its accessors. */
function hasKnownReceiver({ receiver, key, object, host, file }: Use): boolean {
  if (receiver === "self" || isHashKey(key)) return true;
  return object !== undefined && definitionOf(file.source, object) === host.node;
}

/** Whether using the property in place of a field is sure to run this very getter or setter. */
function runsAsWritten(accessor: Member, { host, file }: Use): boolean {
  const property = host.find(accessor);
  if (property?.kind !== "property" || !lineageOf(host).includes(accessor.owner)) return false;
  const isFinal = accessor.visibility === "private" || !isExposed(host);
  const isTrusted =
    file.settings.autofix === "assumeNoOverrides"
      ? isFinal || !isInMixin(accessor)
      : isFinal && (isHashKey(accessor.key) || hasKnownSetUp(host));
  // These come last, since they search the holder's whole family.
  return isTrusted && !hasSignOfOverride(host, accessor) && !mayBeWrapped(property);
}

/** A holder and those of its bases that its own file declares. */
const lineageOf = memoize((holder: Holder): readonly Holder[] => {
  const base = localBaseOf(holder);
  return base ? [holder, ...lineageOf(base)] : [holder];
});

/** The constructor of a base from elsewhere gets `this`, and may do anything to it. */
function hasKnownSetUp(holder: Holder): boolean {
  const lineage = lineageOf(holder);
  const base = lineage.at(-1)?.superClass;
  if (lineage.some(({ isOpen }) => isOpen)) return false;
  if (!base) return true;
  const name = unwrap(base);
  const isGlobal = !variableOf(holder.file.source, name)?.defs.length;
  return name.type === "Identifier" && isGlobal && isInertBase(name.name);
}
