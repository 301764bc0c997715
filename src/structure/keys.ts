import { fieldNamesFor } from "../naming.js";
import type { Variable } from "../syntax/source.js";

/*
 * Whatever is not a plain member has a key that no plain member can have, and that reads well in a
 * message: `[kLevel]`, `WeakMap levels`, `let level`, `#state.level`, and `level()` for the
 * property that `getLevel()` and `setLevel()` make.
 */

export function symbolKey(variable: Variable): string {
  return `[${distinctName(variable)}]`;
}

export function weakMapKey(variable: Variable): string {
  return `WeakMap ${distinctName(variable)}`;
}

export function variableKey(variable: Variable): string {
  const [definition] = variable.defs;
  const keyword = definition?.type === "Variable" ? definition.parent.kind : "parameter";
  return `${keyword} ${distinctName(variable)}`;
}

export function methodPairKey(name: string): string {
  return `${name}()`;
}

export function isMethodPairKey(key: string): boolean {
  return key.endsWith("()");
}

/** A variable that shadows another is told from it by its line. */
function distinctName({ name, scope, identifiers: [identifier] }: Variable): string {
  for (let outer = scope.upper; outer && identifier; outer = outer.upper) {
    if (outer.set.get(name)?.defs.length) return `${name} (line ${identifier.loc.start.line})`;
  }
  return name;
}

const DECORATED = /^(?:\[|\w+ )?([$\p{ID_Continue}]+)(?: \(line \d+\))?(?:\]|\(\))?$/u;

/** The name by which a tag or a naming template knows a key: `level` for `let level` and `level()`. */
export function plainNameOf(key: string): string {
  return DECORATED.exec(key)?.[1] ?? key;
}

/** What some templates call the field of a property. Behind methods, the bare name is free too. */
export function namesOfField(key: string, templates: readonly string[]): string[] {
  const name = plainNameOf(key);
  return isMethodPairKey(key)
    ? [...fieldNamesFor(name, templates), name]
    : fieldNamesFor(key, templates);
}
