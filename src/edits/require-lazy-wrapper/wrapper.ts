import { basename } from "node:path";
import { subclassesOf } from "../../structure/inheritance.js";
import type { Holder } from "../../structure/model.js";
import { RUNTIME, withoutExtension } from "../imports.js";
import { specifierFor } from "./specifier.js";

/** A class or function that computes a value once. */
export interface Wrapper {
  /** The module that exports it: a package, a file URL, or a path, absolute or from the config's folder. */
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
export type ResolvedWrapper = Required<Pick<Wrapper, "create" | "read">> & Wrapper;

export function resolveWrapper(
  chosen: Wrapper | undefined,
  filename: string,
  cwd: string,
): ResolvedWrapper {
  const isLazy = !chosen || (chosen.from === LAZY.from && chosen.name === LAZY.name);
  const { from, peek, reset, ...rest } = isLazy ? { ...LAZY, ...chosen } : chosen;
  return {
    create: "new",
    read: ".value",
    ...rest,
    from: specifierFor(from, filename, cwd),
    peek: peek && (peek.startsWith(".") ? peek : asCall(peek)),
    reset: reset && asCall(reset),
  };
}

/** Whether a class is the wrapper, its base, or may be what the wrapper's module makes it of. */
export function isWrapperItself(holder: Holder, { from, name }: Wrapper): boolean {
  const { filename, classNodes } = holder.file;
  if ([holder, ...subclassesOf(holder)].some(({ classNode }) => classNode?.id?.name === name))
    return true;
  const isWrapperModule = withoutExtension(from) === withoutExtension(`./${basename(filename)}`);
  return isWrapperModule && !classNodes.some(({ id }) => id?.name === name);
}

/** A bare name is a method. */
function asCall(method: string): string {
  return `.${method.replace(/[.()]/g, "")}()`;
}
