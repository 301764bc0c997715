import { memoize } from "../memoize.js";
import { bodyOf } from "../structure/body.js";
import { constructorOf } from "../structure/holder.js";
import { prototypeOwnerOf } from "../structure/holders/definitions.js";
import { familyOf, isOverridden, localBaseOf, subclassesOf } from "../structure/inheritance.js";
import { isAccessor } from "../structure/members.js";
import type { FileModel, Holder, Member } from "../structure/model.js";
import { isSelf, usesOfKey } from "../structure/uses.js";
import {
  type Call,
  calleeName,
  consumerOf,
  isHashKey,
  keyOf,
  type Node,
  qualifiedCalleeName,
  rootOf,
  stringValue,
  unwrap,
} from "../syntax/nodes.js";
import { variableOf } from "../syntax/source.js";
import { redefines } from "../vocabulary/built-ins.js";
import { addsMembers } from "../vocabulary/forms.js";
import { definesField } from "../vocabulary/objects.js";
import { appearancesOf } from "./appearances.js";

/** Whether some code is seen to override or replace an accessor, or to be able to. */
export function hasSignOfOverride(host: Holder, accessor: Member): boolean {
  const { key } = accessor;
  if (isHashKey(key)) return false;
  return (
    isOverridden(host, accessor) ||
    subclassesOf(host).some(hasComputedAccessor) ||
    familyOf(host).some(isReshaped) ||
    usesOfKey(host.file, key).all.some(({ action }) => action === "delete")
  );
}

const hasComputedAccessor = memoize(({ members }: Holder) =>
  members.some((one) => isAccessor(one) && one.form === "name" && one.key.startsWith("[")),
);

/** Whether an object is swapped for another, given members by a computed key, or made a prototype. */
const isReshaped = memoize((holder: Holder) => {
  const constructor = constructorOf(holder);
  const returns = constructor ? bodyOf(constructor).returns : [];
  return (
    returns.some(({ argument }) => argument && !isSelf(holder.file, argument)) ||
    appearancesOf(holder).some(isRedefined)
  );
});

function isRedefined(object: Node): boolean {
  const consumer = consumerOf(object);
  if (consumer?.type === "Property") return keyOf(consumer.key, consumer.computed) === "__proto__";
  if (consumer?.type !== "CallExpression" || !redefines(qualifiedCalleeName(consumer)))
    return false;
  // To link two prototypes is to declare a subclass.
  return !addsNamedMembers(consumer) && !consumer.arguments.every(prototypeOwnerOf);
}

/** `Object.defineProperty(object, "name", …)` and its like, with the names written out. */
export function addsNamedMembers(call: Call): boolean {
  const names = call.arguments[1] && unwrap(call.arguments[1]);
  const isWritten =
    !!names && (names.type === "ObjectExpression" || stringValue(names) !== undefined);
  return isWritten && (addsMembers(qualifiedCalleeName(call)) || definesField(calleeName(call)));
}

/** A mixin, or a class with a computed base, may override a member of any class that it is given. */
export function isInMixin(accessor: Member): boolean {
  const { file } = accessor.owner;
  return (
    mixersIn(file).some((mixer) => mixer !== accessor.owner && mixer.own(accessor)) ||
    (file.types?.isInMixin(accessor) ?? false)
  );
}

const mixersIn = memoize(({ holders, source }: FileModel) =>
  holders.filter((holder) => {
    const name = holder.superClass && !localBaseOf(holder) && rootOf(holder.superClass);
    if (!name) return false;
    const definition = variableOf(source, name)?.defs[0];
    return name.type !== "Identifier" || (!!definition && definition.type !== "ImportBinding");
  }),
);
