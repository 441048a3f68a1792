/** Timing and printing. Rivals take turns within each round, so a drift in the machine's speed falls on all alike. */

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export async function timed(action) {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

/** `rivals` maps names to functions that return one measurement. Gives each one's list, round by round. */
export async function interleave(rivals, { rounds, warmUp = 1 }) {
  const names = Object.keys(rivals);
  const samples = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = -warmUp; round < rounds; round++) {
    for (const name of round % 2 === 0 ? names : names.toReversed()) {
      const sample = await rivals[name]();
      if (round >= 0) samples[name].push(sample);
    }
  }
  return samples;
}

/** The median of the rounds' own ratios. */
export function ratio(samples, otherSamples) {
  return median(samples.map((sample, round) => sample / otherSamples[round]));
}

export const atMost = (limit) => ({ text: `at most ${limit}`, holds: (value) => value <= limit });
export const atLeast = (limit) => ({ text: `at least ${limit}`, holds: (value) => value >= limit });

export function report(what, value, target, detail = "") {
  const figure = value.toFixed(value < 10 ? 2 : value < 20 ? 1 : 0);
  const verdict = target.holds(value) ? "ok" : "MISSED";
  console.log(
    `  ${what.padEnd(56)}${figure.padStart(7)}  ${target.text.padEnd(14)}${verdict.padEnd(8)}${detail}`.trimEnd(),
  );
}
