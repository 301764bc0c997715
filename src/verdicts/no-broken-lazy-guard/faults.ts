import type { Fill } from "../../behaviour/fills.js";
import type { Member } from "../../structure/model.js";
import type { Node } from "../../syntax/nodes.js";

export type Cause =
  | "falsyValue"
  | "flagNeverSet"
  | "inverted"
  | "neverStored"
  | "notKept"
  | "wrongField"
  | "wrongName"
  | "wrongSentinel";

/** Why a getter does not compute its value exactly once. */
export interface Fault {
  readonly cause: Cause;
  readonly getter: Member;
  /** The test, the result or the name that is at fault. */
  readonly node: Node;
  /** The field that is to keep the value. */
  readonly field?: Member;
  readonly fill?: Fill;
  /** The field that the guard tests. */
  readonly tested?: Member;
  /** The value or the name that the message quotes. */
  readonly value?: string;
}
