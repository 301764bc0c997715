import { endingWith, exactly, type Words } from "./words.js";

/** What these give has no prototype of ours, whatever type it is said to have. */
export const makesPlainData = exactly(["json", "parse", "structuredClone"]);

/** Called on a function, these take its `this` as their first argument. */
export const choosesThis = exactly(["apply", "bind", "call"]);

/** These are handed an object, and leave its accessors as they are. */
export const leavesAccessors = exactly([
  "Object.assign",
  "Object.freeze",
  "Object.preventExtensions",
  "Object.seal",
]);

/** `define(this, "name", value)` is what esbuild, Babel and SWC compile a field to. */
export const definesField = exactly(["__publicField", "_defineProperty", "_define_property"]);

/** The constructors of these global classes do not wrap the members of a subclass. */
export const isInertBase = exactly([
  "Array",
  "Error",
  "Event",
  "EventTarget",
  "HTMLElement",
  "Map",
  "Object",
  "Set",
]);

/** The properties that each object of some built-in classes has of its own. */
const OWN_PROPERTIES: readonly (readonly [Words, Words])[] = [
  [exactly(["Array"]), exactly(["length"])],
  [endingWith(["Error"]), exactly(["cause", "message", "stack"])],
  [exactly(["Function"]), exactly(["length", "name"])],
];

export function isOwnProperty(className: string, key: string): boolean {
  return OWN_PROPERTIES.some(([isClass, isKey]) => isClass(className) && isKey(key));
}
