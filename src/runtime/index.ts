export { Guarded, guarded } from "./guarded.js";
export type { GuardedDecoratorOptions, GuardedOptions } from "./guarded.js";
export { Lazy, lazy } from "./lazy.js";
export { Once, once } from "./once.js";
