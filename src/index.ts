export type * from "./plugin.js";
// "module.exports" is what `require()` returns. TypeScript before 5.6 cannot parse that name, so
// package.json sends it straight to the types of ./plugin.js.
export { default, default as "module.exports" } from "./plugin.js";
