import { defineConfig } from "vitest/config";

const MINUTE = 60_000;

export default defineConfig({
  test: {
    root: import.meta.dirname,
    globalSetup: "./pack.ts",
    maxWorkers: 2,
    // Hooks and some tests install packages.
    hookTimeout: 10 * MINUTE,
    testTimeout: 10 * MINUTE,
  },
});
