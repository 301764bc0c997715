import { changesInPlace } from "../../behaviour/getter.js";
import { bodyOf, conditionsIn } from "../../structure/body.js";
import { calleesOf, callGraphOf } from "../../structure/calls.js";
import { firstValueOf } from "../../structure/initial-value.js";
import { declaredTypeOf, isSameName, isTeardown } from "../../structure/members.js";
import type { Member, Use } from "../../structure/model.js";
import { isWithin, type Path, pathOf, pathsReadBy, pathTo } from "../../structure/paths.js";
import { plainlyReturned } from "../../structure/plain-accessors.js";
import { returnedBy } from "../../structure/results.js";
import { isStore, isWrite } from "../../structure/uses.js";
import { isNullishType } from "../../syntax/annotations.js";
import { areInOtherArms } from "../../syntax/flow.js";
import {
  accessedKey,
  accessOn,
  consumerOf,
  contains,
  type Node,
  precedes,
} from "../../syntax/nodes.js";
import { toleratesAbsence } from "../../syntax/presence.js";
import { resolveAlias, variableOf } from "../../syntax/source.js";
import { isCreation, isEmptyValue } from "../../syntax/values.js";

/** How a getter makes its field current. */
export interface Refresh {
  readonly kind: "lazy" | "refreshing";
  readonly getter: Member;
  readonly fill: Use;
  readonly step: Node;
}

/** Whether a read of a lazy field means to see it as it is, without creating the value. */
export function isPeek(read: Use, refresh: Refresh): boolean {
  const { within, node } = read;
  if (toleratesAbsence(node) || isComparison(node) || isCheckedCopy(read)) return true;
  if (startsAsSharedDefault(refresh)) return true;
  if (!within) return false;
  if ((isTeardown(within) && !accessOn(node)) || isRawView(within, read)) return true;
  const flags = guardedBy(refresh);
  if (
    (refresh.kind === "refreshing" && feedsCache(read, within, flags)) ||
    ignoresOrder(read, refresh)
  )
    return true;
  const watched = [pathTo(read), ...flags, ...presenceQueriesOf(read, refresh)];
  return conditionsIn(within, node).some(({ test }) =>
    pathsReadBy(within, test).some((path) => watched.some((place) => path === place)),
  );
}

/** `this._rows.push(row); this._isSorted = false` makes the work that the getter finishes. */
function feedsCache(read: Use, member: Member, flags: readonly Path[]): boolean {
  return (
    changesInPlace(read) &&
    bodyOf(member).uses.some(
      (use) => isWrite(use) && !isSameName(use, read) && flags.includes(pathTo(use)),
    )
  );
}

/** A getter that only sorts changes neither the length of a list nor what is in it. */
function ignoresOrder(read: Use, { fill }: Refresh): boolean {
  const [step, question] = [fill, read].map(({ node }) => {
    const access = accessOn(node);
    return access && accessedKey(access);
  });
  if (step !== "sort" || !/^(?:every|includes|length|some)$/.test(question ?? "")) return false;
  return read.host
    .usesOf(read)
    .every(
      (use) => use === fill || use.within !== fill.within || !(isWrite(use) || changesInPlace(use)),
    );
}

/** The members that say whether the field has a value: `get isOpen() { return !!this.#link; }`. */
function presenceQueriesOf(read: Use, { getter }: Refresh): Path[] {
  return read.host.usesOf(read).flatMap(({ node, within }) => {
    if (!within || within === getter || !(toleratesAbsence(node) || isComparison(node))) return [];
    return returnedBy(within).some((result) => contains(result, node)) ? pathTo(within) : [];
  });
}

const RAW_VIEW =
  /^[#_]*(?:get)?(?:raw|peek|cached|existing|maybe|try)|If(?:Exists|Present|Created|Loaded)$|Or(?:Null|Undefined)$/i;

/** A member that only returns the field, and says by its name or type that it may have nothing. */
function isRawView(member: Member, read: Use): boolean {
  const admitsAbsence = declaredTypeOf(member)?.some(isNullishType) ?? false;
  return plainlyReturned(member) === read && (admitsAbsence || RAW_VIEW.test(member.key));
}

/** `if (this._skew === DEFAULT) this._skew = new Point()`: until then, the default is the value. */
function startsAsSharedDefault({ fill }: Refresh): boolean {
  const field = fill.host.field(fill);
  const first = field && firstValueOf(field);
  if (
    !fill.within ||
    typeof first !== "object" ||
    first.type !== "Identifier" ||
    isEmptyValue(first)
  )
    return false;
  const { file } = fill;
  const isObject = isCreation(resolveAlias(file.source, first));
  return (
    isObject &&
    conditionsIn(fill.within, fill.node).some(({ test }) => {
      const sides = test.type === "BinaryExpression" ? [test.left, test.right] : [];
      return [pathTo(fill), pathOf(file, first)].every((path) =>
        sides.some((side) => pathOf(file, side) === path),
      );
    })
  );
}

function isComparison(node: Node): boolean {
  const consumer = consumerOf(node);
  return consumer?.type === "BinaryExpression" && /^[!=]==?$/.test(consumer.operator);
}

/** `const link = this.#link; if (link) …` */
function isCheckedCopy({ node, file }: Use): boolean {
  const consumer = consumerOf(node);
  const name =
    node.type === "Property" ? node.value : consumer?.type === "VariableDeclarator" && consumer.id;
  const variable = name && variableOf(file.source, name);
  return !!variable && variable.references.some(({ identifier }) => toleratesAbsence(identifier));
}

/** The members that the getter consults before it fills the field: its flags. */
function guardedBy({ getter, fill, step }: Refresh): Path[] {
  const sites: [Member | undefined, Node][] = [
    [getter, step],
    [fill.within, fill.node],
  ];
  return sites
    .flatMap(([member, node]) =>
      member ? conditionsIn(member, node).flatMap(({ test }) => pathsReadBy(member, test)) : [],
    )
    .filter((path) => isWithin(path, "this"));
}

/** Whether the member has just made the field current: by the getter, its helper, or a store. */
export function isMadeCurrent(read: Use, { fill }: Refresh): boolean {
  const { within } = read;
  if (!within) return false;
  const graph = callGraphOf(within.owner);
  return bodyOf(within).uses.some(
    (use) =>
      precedes(use.node, read.node) &&
      !areInOtherArms(use.node, read.node) &&
      (isSameName(use, read)
        ? isStore(use) && precedes(use.operation, read.node) && !isEmptyValue(use.value)
        : calleesOf(use, within.owner).some((callee) => graph.reaches(callee, fill.within))),
  );
}
