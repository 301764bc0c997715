import js from "@eslint/js";
import backingFields from "eslint-plugin-backing-fields";
import eslintPlugin from "eslint-plugin-eslint-plugin";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** A layer may import from those before it, and from the shared modules at the top of `src`. */
const LAYERS = [
  ["syntax", "types"],
  ["vocabulary"],
  ["structure"],
  ["behaviour"],
  ["verdicts"],
  ["edits"],
  ["rules"],
];

const layers = LAYERS.slice(0, -1).map((folders, index) => ({
  files: folders.map((folder) => `src/${folder}/**/*.ts`),
  rules: {
    "no-restricted-imports": [
      "error",
      {
        patterns: [
          {
            regex: `^(?:\\.\\./)+(?:${LAYERS.slice(index + 1)
              .flat()
              .join("|")}|create-rule|plugin|index)\\b`,
            message: "A layer imports only from the layers before it; see CONTRIBUTING.md.",
          },
        ],
      },
    ],
  },
}));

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
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts"],
      "import-x/resolver-next": [createNodeResolver({ extensionAlias: { ".js": [".ts"] } })],
    },
    rules: {
      "import-x/no-cycle": ["error", { ignoreExternal: true }],
      "@typescript-eslint/no-import-type-side-effects": "error",
      "@typescript-eslint/explicit-module-boundary-types": "error",
      // Node types are compared as strings: importing their enum would triple the load time.
      "@typescript-eslint/no-unsafe-enum-comparison": "off",
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
    },
  },
  layers,
  { files: ["rules/*.ts"], extends: [eslintPlugin.configs.recommended] },
);
