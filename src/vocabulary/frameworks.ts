import { exactly, startingWith } from "./words.js";

/** These make the properties of their first argument observable: MobX's, Vue's and Valtio's. */
export const observesObject = exactly([
  "extendObservable",
  "makeAutoObservable",
  "makeObservable",
  "observable",
  "proxy",
  "reactive",
  "shallowReactive",
]);

/** Svelte's compiler turns a field that starts as one of these into a signal. */
export const makesSignal = exactly(["$derived", "$derived.by", "$state", "$state.raw"]);

/** A class in a file that imports from these has a template beside it, which names its members. */
export const hasTemplateFiles = startingWith(["@ember/", "@glimmer/", "aurelia", "@aurelia/"]);

/** These are handed an object, and leave its accessors as they are. */
export const leavesAccessors = exactly([
  "Object.assign",
  "Object.freeze",
  "Object.preventExtensions",
  "Object.seal",
]);

/** The constructors of these global classes do nothing to the members of a subclass. */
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

/** What these give has no prototype of ours, whatever type it is said to have. */
export const makesPlainData = exactly(["json", "parse", "structuredClone"]);
