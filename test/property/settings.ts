/** `npm run fuzz` sets these for a long run. */
export function settings(defaultRuns) {
  return {
    seed: Number(process.env.PROPERTY_SEED ?? 1),
    numRuns: Number(process.env.PROPERTY_RUNS ?? defaultRuns),
  };
}

/** Vitest's limit catches a hang in CI; a long run takes as long as it needs. */
export const TIMEOUT = process.env.PROPERTY_RUNS === undefined ? undefined : 0;
