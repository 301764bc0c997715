import type { SetterEffect } from "../../behaviour/setter-ways.js";
import type { Use } from "../../structure/model.js";
import type { Backing } from "../../structure/pairing.js";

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
  fillsDefault: "avoidable",
  declaredDirect: "avoidable",
  keptByHand: "avoidable",
  setUp: "avoidable",
  teardown: "avoidable",
  copy: "avoidable",
  noGetter: "all",
  noSetter: "all",
  setterCannotStore: "all",
  setterUndoes: "all",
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
  readonly skipped?: readonly SetterEffect[];
  /**
   * Whether the accessor can take the use over: the evaluator has found no way in which it would
   * refuse the value, convert it twice, undo the member's work or come back to the member.
   */
  readonly isReplaceable?: boolean;
}

export function levelOf({ cause }: Verdict): Level {
  return LEVEL_BY_CAUSE[cause];
}
