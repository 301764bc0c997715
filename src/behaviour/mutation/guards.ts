import { getOrCreate, memoize } from "../../memoize.js";
import { bodyOf, conditionsIn } from "../../structure/body.js";
import { calleesOf } from "../../structure/calls.js";
import type { Member } from "../../structure/model.js";
import { headOf, isWithin, type Path, pathOf, pathTo, walkInputs } from "../../structure/paths.js";
import { isWrite, selfUseAt } from "../../structure/uses.js";
import { type Condition, conjunctsOf, finalExit } from "../../syntax/flow.js";
import { accessedKey, calleeName, type Node, receiverOf, stringValue } from "../../syntax/nodes.js";
import { presenceTestOf } from "../../syntax/presence.js";
import { type Constant, constantOf } from "../../syntax/values.js";
import type { Mutation } from "./mutations.js";
import { placesReadBy } from "./places.js";
import { isMutation, type Step, storesThrough } from "./steps.js";

/** One outcome of one test, and the steps that run only then. */
export interface Guard {
  readonly test: Node;
  /** The places that the test depends on. */
  readonly watched: readonly Path[];
  /** The places that the test has found to have no value. */
  readonly missing: readonly Path[];
  /** A constant that one way out of the test returns, so the caller can tell which way it went. */
  readonly answer: Constant | undefined;
  readonly steps: Step[];
}

/** The guards over a member's steps. `a ??= b` is its own; a precondition or a `for` is none. */
export function guardsOver(member: Member, steps: readonly Step[]): Guard[] {
  const guards: Guard[] = [];
  const byTest = new Map<Node, Map<Condition["when"], Guard>>();
  for (const step of steps) {
    if (isMutation(step) && step.how === "fill") {
      const places = [step.path];
      guards.push({
        test: step.target,
        watched: places,
        missing: places,
        answer: undefined,
        steps: [step],
      });
    }
    for (const condition of conditionsIn(member, step.node).filter(isChoice)) {
      const outcomes = getOrCreate(byTest, condition.test, () => new Map<never, Guard>());
      getOrCreate(outcomes, condition.when, () => guardOf(member, condition)).steps.push(step);
    }
  }
  return [...guards, ...[...byTest.values()].flatMap((outcomes) => [...outcomes.values()])];
}

/** Whether a condition chooses between two ways on, where others loop over a list or throw. */
export function isChoice({ branch, otherwiseThrows }: Condition): boolean {
  return !otherwiseThrows && !/^(?:For(?:In|Of)?|Try)Statement$/.test(branch.type);
}

function guardOf(member: Member, condition: Condition): Guard {
  return {
    test: condition.test,
    watched: watchedBy(member, condition.test),
    missing: missingUnder(member, condition),
    answer: answerOf(condition.branch),
    steps: [],
  };
}

/** What a test reads, itself or through `this.isStale()`. */
function watchedBy(member: Member, test: Node): Path[] {
  const watched = placesReadBy(member, test);
  walkInputs(member, test, (node) => {
    const use = selfUseAt(member.owner.file, node);
    for (const callee of use ? calleesOf(use) : []) watched.push(...fieldsReadBy(callee));
  });
  return watched;
}

const fieldsReadBy = memoize(
  (member: Member) =>
    new Set(
      bodyOf(member)
        .uses.filter((use) => !isWrite(use))
        .map(pathTo),
    ),
);

function missingUnder(member: Member, condition: Condition): Path[] {
  const { file } = member.owner;
  return conjunctsOf(condition).flatMap((part) => {
    const [object, key] = part.when === "falsy" ? keyTestIn(part.test) : [];
    if (object && key) return `${pathOf(file, object) ?? ""}.${stringValue(key) ?? "[]"}`;
    const test = presenceTestOf(file.source, part);
    if (!test?.passesWhenAbsent) return [];
    return test.subject.type === "Identifier"
      ? placesReadBy(member, test.subject)
      : (pathOf(file, test.subject) ?? []);
  });
}

/** The object and the key of `key in object`, `Object.hasOwn(…)` and `hasOwnProperty(…)`. */
function keyTestIn(test: Node): (Node | undefined)[] {
  if (test.type === "BinaryExpression")
    return test.operator === "in" ? [test.right, test.left] : [];
  if (test.type !== "CallExpression") return [];
  if (calleeName(test) === "hasOwnProperty") return [receiverOf(test), ...test.arguments];
  const receiver = receiverOf(test);
  const isBorrowed =
    receiver?.type === "MemberExpression" && accessedKey(receiver) === "hasOwnProperty";
  return isBorrowed || calleeName(test) === "hasOwn" ? test.arguments : [];
}

function answerOf(branch: Node): Constant | undefined {
  if (branch.type !== "IfStatement") return undefined;
  return returnedConstant(branch.consequent) ?? returnedConstant(branch.alternate);
}

/** The constant that a statement ends by returning. */
export function returnedConstant(statement: Node | null | undefined): Constant | undefined {
  const exit = statement && finalExit(statement);
  return exit?.type === "ReturnStatement" ? constantOf(exit.argument ?? undefined) : undefined;
}

/** Whether a step changes what a guard watches, so that the next read can skip what is under it. */
export function closes(step: Step, { watched }: Guard): boolean {
  if (isMutation(step) && watched.some((place) => settles(step, place))) return true;
  return storesThrough(step, watched.map(headOf));
}

/** Clearing a bit or a mark settles a question; counting and `pop()` only move it on. */
const SETTLING = /^(?:[&|^]=|clear|delete)$/;

function settles({ how, by = "", path }: Mutation, place: Path): boolean {
  if (how === "alter" && !SETTLING.test(by)) return false;
  if (isWithin(place, path)) return how !== "add" || place !== path;
  return place === `${path.slice(0, path.lastIndexOf("."))}.[]`;
}
