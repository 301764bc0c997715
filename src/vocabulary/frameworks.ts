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

/** Angular's output for a two-way binding, from which a value comes back through the input's setter. */
export function isOutputOf(property: string, path: string | undefined): boolean {
  return path === `this.${property}Change.emit`;
}

/** A class in a file that imports from these has a template beside it, which names its members. */
export const hasTemplateFiles = startingWith(["@ember/", "@glimmer/", "aurelia", "@aurelia/"]);
