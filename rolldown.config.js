import { defineConfig } from "rolldown";

// One file for each entry: loading the plugin's modules one by one would triple its start-up time.
// tsc checks the source and writes the declarations beside these.
export default defineConfig(
  ["src/index", "src/runtime/index"].map((entry) => ({
    input: `${entry}.ts`,
    external: /^(?:node:|@typescript-eslint\/)/,
    output: { file: `dist/${entry}.js`, comments: { jsdoc: false } },
  })),
);
