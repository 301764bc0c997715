import js from "@eslint/js";
import backingFields from "eslint-plugin-backing-fields";
import eslintPlugin from "eslint-plugin-eslint-plugin";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

export default defineConfig(
  // The example has faults on purpose, and a config of its own.
  globalIgnores(["dist", "coverage", ".corpus", "examples"]),
  js.configs.recommended,
  tseslint.configs.strict,
  tseslint.configs.stylistic,
  backingFields.configs.strict,
  { files: ["**/*.js"], languageOptions: { globals: globals.nodeBuiltin } },
  {
    files: ["src/**/*.ts", "rules/**/*.ts"],
    extends: [tseslint.configs.strictTypeChecked, tseslint.configs.stylisticTypeChecked],
    languageOptions: {
      parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname },
    },
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      // Node types are compared as strings: importing their enum would triple the load time.
      "@typescript-eslint/no-unsafe-enum-comparison": "off",
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
    },
  },
  { files: ["rules/*.ts"], extends: [eslintPlugin.configs.recommended] },
);
