import { existsSync, readFileSync } from "node:fs";
import { defineConfig } from "rolldown";

// tsc checks the source and writes the declarations beside these bundles.

const DEPENDENCY = /^(?:@typescript-eslint\/|ignore$)/;
const REQUIRED = "\0required:";

/**
 * Leaves dependencies out of a bundle, and loads them with `require`. Under Yarn PnP, a module that
 * was itself required, as by `eslint.config.cjs`, cannot `import` a package.
 */
const requireDependencies = {
  name: "require-dependencies",
  resolveId(id, importer) {
    if (!DEPENDENCY.test(id)) return null;
    return importer.startsWith(REQUIRED) ? { id, external: true } : REQUIRED + id;
  },
  load: (id) =>
    id.startsWith(REQUIRED) ? `module.exports = require("${id.slice(REQUIRED.length)}");` : null,
};

const forNode = { platform: "node", plugins: [requireDependencies] };

/** Marks the output folder as CommonJS, and gives it the declarations that tsc wrote. */
const commonJsFolder = {
  name: "commonjs-folder",
  generateBundle(_, bundle) {
    const emit = (fileName, source) => this.emitFile({ type: "asset", fileName, source });
    for (const file of Object.keys(bundle)) {
      const name = file.replace(/\.js$/, ".d.ts");
      const declarations = `dist/src/runtime/${name}`;
      if (existsSync(declarations)) emit(name, readFileSync(declarations));
    }
    emit("package.json", JSON.stringify({ type: "commonjs", sideEffects: false }));
  },
};

/** The runtime keeps its files and their JSDoc, since users copy them. */
const copyable = { preserveModules: true, topLevelVar: false };

export default defineConfig([
  // One file: loading the plugin's modules one by one would triple its start-up time.
  {
    input: "src/index.ts",
    ...forNode,
    output: { file: "dist/src/index.js", comments: { jsdoc: false } },
  },
  {
    input: ["src/cli/bin.ts", "src/cli/start.ts"],
    ...forNode,
    output: { dir: "dist/src/cli", chunkFileNames: "[name].js", comments: { jsdoc: false } },
  },
  // tsserver loads a plugin with `require`, on the editor's own version of Node.
  {
    input: "src/completion/index.ts",
    output: { file: "dist/src/completion/index.cjs", format: "cjs", comments: { jsdoc: false } },
  },
  {
    input: "src/runtime/index.ts",
    experimental: { attachDebugInfo: "none" },
    output: [
      { ...copyable, dir: "dist/src/runtime" },
      { ...copyable, dir: "dist/src/runtime/commonjs", format: "cjs", plugins: [commonJsFolder] },
    ],
  },
]);
