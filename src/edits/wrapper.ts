import { RUNTIME, specifierFor } from "./imports.js";

/** A class or function that computes a value once. */
export interface Wrapper {
  /** The module that exports it. With a leading dot, relative to the working directory. */
  from: string;
  /** The name of the export. */
  name: string;
  /** `new Name(compute)` or `Name(compute)`. Default: `"new"`. */
  create?: "call" | "new";
  /** How its value is read. Default: `".value"`. */
  read?: ".get()" | ".getValue()" | ".value" | "()";
  /** How to get the value, or `undefined`, without computing it: `".peek()"`, `".rawValue"`. */
  peek?: string;
  /** How to make it compute again: `".reset()"`. */
  reset?: string;
}

const LAZY: Wrapper = { from: RUNTIME, name: "Lazy", peek: ".peek()", reset: ".reset()" };

/** The wrapper as one file uses it: its own path to it, and each operation as a suffix. */
export function resolveWrapper(
  chosen: Wrapper | undefined,
  filename: string,
  cwd: string,
): Wrapper {
  const isLazy = !chosen || (chosen.from === LAZY.from && chosen.name === LAZY.name);
  const { from, peek, reset, ...rest } = isLazy ? { ...LAZY, ...chosen } : chosen;
  return {
    ...rest,
    from: specifierFor(from, filename, cwd),
    peek: peek && (peek.startsWith(".") ? peek : asCall(peek)),
    reset: reset && asCall(reset),
  };
}

/** A bare name is a method. */
function asCall(method: string): string {
  return `.${method.replace(/[.()]/g, "")}()`;
}
