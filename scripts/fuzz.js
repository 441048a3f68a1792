/** `npm run fuzz -- [runs] [seed]`: the random tests in test/property and test/prettier, for much longer and with a new seed. */
import { spawnSync } from "node:child_process";

const [runs = "3000", seed = String(Date.now() % 1e6)] = process.argv.slice(2);
console.log(`To repeat this run: npm run fuzz -- ${runs} ${seed}`);
const { status } = spawnSync(
  process.execPath,
  ["node_modules/vitest/vitest.mjs", "run", "test/property", "test/prettier"],
  {
    stdio: "inherit",
    env: { ...process.env, PROPERTY_RUNS: runs, PROPERTY_SEED: seed },
  },
);
process.exitCode = status ?? 1;
