import ts from "typescript";
import * as runtime from "../../src/runtime/index.js";

/** Runs a TypeScript module, with `globals` in scope, and returns its exports. */
export function execute(code, globals = {}) {
  const { outputText } = ts.transpileModule(code, {
    compilerOptions: { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS },
  });
  const exports = {};
  const require = (specifier) => {
    if (specifier === "eslint-plugin-backing-fields/runtime") return runtime;
    throw new Error(`Cannot import ${specifier}.`);
  };
  const scope = { exports, require, ...globals };
  new Function(...Object.keys(scope), outputText)(...Object.values(scope));
  return exports;
}
