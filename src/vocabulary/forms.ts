import { exactly } from "./words.js";

/** All that a descriptor of an accessor may hold. Babel's lists of them add the `key`. */
export const describesAccessor = exactly(["configurable", "enumerable", "get", "key", "set"]);

/** These put members on their first argument, and keep no hold of it. */
export const addsMembers = exactly([
  "Object.assign",
  "Object.defineProperties",
  "Object.defineProperty",
  "Reflect.defineProperty",
]);

/** `inherits(Child, Base)`: Node's, and the helpers that TypeScript, Babel and SWC emit. */
export const linksPrototypes = exactly([
  "__extends",
  "_inherits",
  "_inherits_loose",
  "_inheritsLoose",
  "inherits",
]);

/** The constructor in the literal that Phaser, Backbone and their like make a class from. */
export const constructsInstances = exactly(["constructor", "initialize"]);

/** How the methods start that stand in for each half of a property. */
const HALF_PREFIXES = { get: "getter", is: "getter", set: "setter" } as const;

const HALF = new RegExp(`^(${Object.keys(HALF_PREFIXES).join("|")})(\\p{Lu}.*)`, "u");

/** `setLevel` is the setter of `level`, and `getURL` the getter of `URL`. */
export function halfNamedBy(
  method: string,
): { readonly kind: "getter" | "setter"; readonly name: string } | undefined {
  const [, prefix, rest] = HALF.exec(method) ?? [];
  if (!prefix || !rest) return undefined;
  const name = rest.replace(/^\p{Lu}(?!\p{Lu})/u, (letter) => letter.toLowerCase());
  return { kind: HALF_PREFIXES[prefix as keyof typeof HALF_PREFIXES], name };
}
