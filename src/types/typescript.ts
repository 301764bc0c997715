import { createRequire } from "node:module";
import type * as TypeScript from "typescript";
import { Lazy } from "../runtime/lazy.js";

/** The compiler, loaded on first use: a run without types never pays for it. */
export const typescript = new Lazy(
  () => createRequire(import.meta.url)("typescript") as typeof TypeScript,
);
