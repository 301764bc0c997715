import { valueIn } from "../../behaviour/evaluator/access.js";
import { Kinds } from "../../behaviour/evaluator/shapes.js";
import type { Use } from "../../structure/model.js";
import { commentsBeside } from "../../syntax/comments.js";
import { enclosingFunction, type Node } from "../../syntax/nodes.js";
import { explainsBypass, worksBehindSetter, worksQuietly } from "../../vocabulary/intent.js";
import { isFromCaller } from "./provenance.js";
import type { Trial } from "./trial.js";
import type { Bypass } from "./verdict.js";

/** Whether the name of the member, or a comment on the statement, says that a write is meant to be direct. */
export function isDeclaredDirect({ within, operation, file }: Use): boolean {
  const saysSo = within?.visibility === "public" ? worksQuietly : worksBehindSetter;
  if (within?.kind !== "setter" && saysSo(within?.key)) return true;
  let statement: Node = operation;
  while (statement.parent && !statement.type.endsWith("Statement")) statement = statement.parent;
  return commentsBeside(file.source, statement).some(({ value }) => explainsBypass(value));
}

/** `Shape._count = 0` beside the class is how compilers spell a static field's first value. */
export function isStaticSetUp({ within, isStatic, receiver, action, operation }: Use): boolean {
  return (
    !within &&
    isStatic &&
    receiver === "self" &&
    action === "write" &&
    !enclosingFunction(operation)
  );
}

/** `this._x ??= make()`, however it is spelled, gives a field its first value late. */
export function fillsDefault(trials: readonly Trial[], { use, backing }: Bypass): boolean {
  const changes = trials.filter(
    ({ written, state }) => written.id !== valueIn(state, backing.field).id,
  );
  const fills = ({ written, state }: Trial): boolean => {
    const old = valueIn(state, backing.field);
    const isAbsent = old.kind === "place" && state.known.is(old, Kinds.falsy) === true;
    return isAbsent && written.kind !== "constant" && !isFromCaller(written);
  };
  return use.receiver === "self" && changes.length > 0 && changes.every(fills);
}
