import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/hosts", "test/playground", "test/real-editors"],
    tags: [{ name: "long", description: "Left to `npm run test:long`." }],
    maxWorkers: "100%",
    // Loading the compiler afresh for each file would take a tenth of the run.
    isolate: false,
    // Many tests start processes. These limits only catch a hang; they must not fail a busy machine.
    testTimeout: 120_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 60_000 } },
  },
});
