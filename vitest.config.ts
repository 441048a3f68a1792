import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/hosts", "test/real-editors"],
    maxWorkers: "100%",
    // Many tests start processes. These limits only catch a hang; they must not fail a busy machine.
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
