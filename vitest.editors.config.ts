import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/real-editors/*.test.ts"],
    // An editor keeps a machine busy by itself.
    fileParallelism: false,
    reporters: "verbose",
    testTimeout: 60_000,
    hookTimeout: 900_000,
    expect: { poll: { timeout: 10_000, interval: 250 } },
  },
});
