import { defineConfig } from "vitest/config";
import { lowerDecorators } from "./tests/support/lower-decorators.js";

export default defineConfig({
  plugins: [lowerDecorators()],
  test: {
    include: ["tests/**/*.test.ts"],
    exclude: ["tests/e2e/**"],
    // No test changes a module, so the files can share TypeScript and its parsed libraries.
    isolate: false,
    // The first case with types builds a TypeScript program.
    testTimeout: 60_000,
  },
});
