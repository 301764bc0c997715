import { backingsOfField } from "../../behaviour/backings.js";
import { constantAt } from "../../behaviour/evaluator/constants.js";
import type { Store, Test } from "../../behaviour/evaluator/effects.js";
import {
  constant,
  operatorOf,
  partsOf,
  UNDEFINED,
  type Value,
} from "../../behaviour/evaluator/values.js";
import { type Fill, isStoreTo } from "../../behaviour/fills.js";
import {
  firstValueOf,
  isFirstStore,
  storedConstant,
  writesAfterSetUp,
} from "../../structure/initial-value.js";
import { hasModifier } from "../../structure/members.js";
import type { Member, Use } from "../../structure/model.js";
import { textOf } from "../../syntax/source.js";
import { marksStale } from "../../vocabulary/lifecycle.js";
import type { Fault } from "./faults.js";
import { isOnlyWrittenInSight } from "./in-sight.js";

/** What is wrong with a guard that tests a flag, or a bit of one. */
export function faultOfFlag(
  fill: Fill,
  guard: Test,
  flag: Member,
): Pick<Fault, "cause"> | undefined {
  if (!isFlag(flag, guard) || hasModifier(flag, "readonly")) return undefined;
  // A flag that a property shows is the object's state, and no note of the getter's.
  if (backingsOfField(fill.getter.owner, flag).length > 0 && !marksStale(flag.key))
    return undefined;
  const start = startOf(flag);
  const startsOpen = start && fill.opensFor(flag, start);
  const opens = (use: Use): boolean | undefined => opensGuard(fill, flag, use);
  const others = fill.writesOfOthers(flag).filter((use) => !isFirstStore(use));

  // The guarded code stores what the guard has just found there, which other code takes back.
  const repeatsItself = fill.ways.every(({ effects }) => {
    const store = effects.findLast((one): one is Store => isStoreTo(flag, one));
    return store?.isCertain && store.value.kind === "constant" && fill.opensFor(flag, store.value);
  });
  if (repeatsItself && !others.some(opens)) {
    const isClosedByOthers = others.some((use) => opens(use) === false);
    const isLockedOut = startsOpen === false && others.length === 0 && isOnlyWrittenInSight(flag);
    if (isClosedByOthers || isLockedOut) return { cause: "inverted" };
  }

  const writes = writesAfterSetUp(flag);
  if (!writes.every(opens) || !isOnlyWrittenInSight(flag)) return undefined;
  // A flag that is raised for good may just as well be a mode, in which each read is to compute.
  const isForOnce = marksStale(flag.key) || marksStale(textOf(guard.frame.file.source, guard.node));
  const staysOpen = isForOnce
    ? startsOpen === true || writes.length > 0
    : startsOpen && fill.guards.length === 1;
  return staysOpen ? { cause: "flagNeverSet" } : undefined;
}

function isFlag(field: Member, { value }: Test): boolean {
  const start = startOf(field);
  return (
    field.annotation?.type === "TSBooleanKeyword" ||
    (start?.kind === "constant" && typeof start.value === "boolean") ||
    partsOf(value).some((part) => operatorOf(part) === "&")
  );
}

function startOf(flag: Member): Value | undefined {
  const first = firstValueOf(flag);
  return first === "none" ? UNDEFINED : first && constantAt(flag.owner.file, first);
}

/** Whether a write leaves an open guard open; `undefined` if that cannot be told. */
function opensGuard(fill: Fill, flag: Member, { file, operator, value }: Use): boolean | undefined {
  const chained = value?.type === "AssignmentExpression" && storedConstant(value);
  const stored = chained ? constant(chained.value) : value && constantAt(file, value);
  // Raising bits closes no guard that is open when all are raised, and the same goes for lowering.
  if (operator === "|=" && fill.opensFor(flag, -1)) return true;
  if (operator === "&=" && fill.opensFor(flag, 0)) return true;
  return stored && ["=", "&=", "|="].includes(operator ?? "")
    ? fill.opensFor(flag, stored)
    : undefined;
}
