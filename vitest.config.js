import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["tests/**/*.test.ts"],
    // The first case with types builds a TypeScript program.
    testTimeout: 60_000,
  },
});
