import { memoize } from "../memoize.js";
import { definitionOf } from "../structure/holders/definitions.js";
import { isExposed, isOverridden, localBaseOf } from "../structure/inheritance.js";
import type { FileModel, Holder, Member, Use } from "../structure/model.js";
import { isDiscarded, isHashKey, type Node, unwrap } from "../syntax/nodes.js";
import { isParameter, resolveAlias, variableOf } from "../syntax/source.js";
import { isInertBase } from "../vocabulary/frameworks.js";
import { mayLackAccessor } from "./absent-accessors.js";
import { isObserved, mayBeWrapped } from "./frameworks.js";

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
    !isObserved(field) &&
    uses.every(
      (use) =>
        use.file === field.owner.file &&
        hasKnownReceiver(use) &&
        accessors.every((accessor) => runsAsWritten(accessor, use)),
    )
  );
}

/** An object that only has the type of a class may be plain data, without its accessors. */
function hasKnownReceiver({ receiver, key, object, host, file, node }: Use): boolean {
  if (receiver === "self") return true;
  if (isHashKey(key)) return !mayTestBrand(node);
  return object !== undefined && definitionOf(file.source, object) === host.node;
}

/** On a stranger `other.#x` throws, which is a way to tell one, and `other.x` does not. */
function mayTestBrand(node: Node): boolean {
  let outer = node.parent;
  while (outer && outer.type !== "TryStatement") outer = outer.parent;
  return !!outer || isDiscarded(node);
}

/** Whether using the property in place of a field is sure to run this very getter or setter. */
function runsAsWritten(accessor: Member, use: Use): boolean {
  const { host, file } = use;
  const property = host.find(accessor);
  if (property?.kind !== "property" || !lineageOf(host).includes(accessor.owner)) return false;
  if (isOverridden(host, accessor) || mayBeWrapped(property)) return false;
  if (mayLackAccessor(use, accessor)) return false;
  const isFinal = accessor.visibility === "private" || !isExposed(host);
  return file.settings.autofix === "assumeNoOverrides"
    ? isFinal || !isInMixin(accessor)
    : isFinal && (isHashKey(accessor.key) || hasKnownSetUp(host));
}

/** A mixin, or a class built on one, may override a member of any class that it is given. */
function isInMixin(accessor: Member): boolean {
  const { file } = accessor.owner;
  return (
    mixersIn(file).some((mixer) => mixer !== accessor.owner && mixer.own(accessor)) ||
    (file.types?.isInMixin(accessor) ?? false)
  );
}

const mixersIn = memoize(({ holders, source }: FileModel) =>
  holders.filter(({ superClass }) => {
    const base = superClass && resolveAlias(source, superClass);
    const variable = base && variableOf(source, base);
    return variable ? isParameter(variable) : base?.type === "CallExpression";
  }),
);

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
