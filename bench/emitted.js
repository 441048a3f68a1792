/** The time and the allocations of emitted code. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { transformSync } from "esbuild";
import { atLeast, atMost, interleave, median, ratio, report } from "./measure.js";
import { moduleOf, POSITIONS, SCENARIOS } from "./scenarios.js";
import { compiled, workspace } from "./workspace.js";

const INPUTS = 1000;
/** Enough to dwarf the page that the heap may count at once, and too few for a collection to hide anything. */
const PASSES = 400;

function seededRandom(seed = 1) {
  return () => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return seed / 2 ** 32;
  };
}

/** Each function gets a loop of its own, as it would have callers of its own. */
async function loopsOf(typeScript, count) {
  const loops = Array.from(
    { length: count },
    (_, index) => `export function loop${index}(inputs, passes) {
      let sum = 0;
      for (let pass = 0; pass < passes; pass++) for (let i = 0; i < inputs.length; i++) sum = (sum + f${index}(inputs[i])) | 0;
      return sum;
    }`,
  );
  const folder = workspace({ "main.js": transformSync(typeScript + loops.join("\n"), { loader: "ts" }).code });
  const loaded = await import(pathToFileURL(join(folder, "main.js")));
  return loops.map((_, index) => loaded[`loop${index}`]);
}

function nanosecondsPerCall(loop, inputs, passes) {
  const start = performance.now();
  for (let pass = 0; pass < passes; pass++) loop(inputs, 1);
  return ((performance.now() - start) * 1e6) / (passes * inputs.length);
}

function bytesPerCall(loop, inputs) {
  globalThis.gc();
  const before = process.memoryUsage().heapUsed;
  loop(inputs, PASSES);
  return Math.max(0, process.memoryUsage().heapUsed - before) / (PASSES * inputs.length);
}

const withTypesImported = (source) => source.replace(/^type (T\d+) = .*$/gm, 'import type { $1 } from "./types.js";');

/** The same text twice: for tsc with its types in the file, and for running with them behind a plain import. */
const WAYS = {
  "visible types": { limit: 1.1, compile: (source) => compiled(source) },
  running: { limit: 1.25, compile: (source) => compiled(withTypesImported(source), undefined, { view: "run" }) },
};

async function measure(scenario) {
  const random = seededRandom();
  const inputs = Array.from({ length: INPUTS }, () => scenario.input(random));
  const source = moduleOf("ours", POSITIONS.length, [scenario]);
  const cells = [];
  for (const [way, { limit, compile }] of Object.entries(WAYS)) {
    const loops = await loopsOf(compile(source).code, POSITIONS.length);
    cells.push(...loops.map((loop, index) => ({ name: `${way}, ${POSITIONS[index]}`, limit, loop })));
  }
  const ours = cells.map(({ loop }) => loop);
  const [byHand] = await loopsOf(moduleOf("byHand", 1, [scenario]), 1);
  const [tsPattern] = await loopsOf(moduleOf("tsPattern", 1, [scenario]), 1);
  for (const loop of [...ours, tsPattern]) assert.equal(loop(inputs, 1), byHand(inputs, 1));

  const samples = await interleave(
    {
      ...ours.map((loop) => () => nanosecondsPerCall(loop, inputs, 500)),
      byHand: () => nanosecondsPerCall(byHand, inputs, 500),
      tsPattern: () => nanosecondsPerCall(tsPattern, inputs, 5),
    },
    { rounds: 41, warmUp: 10 },
  );
  for (const [index, { name, limit }] of cells.entries()) {
    const times = `${median(samples[index]).toFixed(1)} ns, by hand ${median(samples.byHand).toFixed(1)}`;
    report(`${scenario.name}, ${name} / by hand`, ratio(samples[index], samples.byHand), atMost(limit), times);
  }
  const leastLead = Math.min(...ours.map((_, index) => ratio(samples.tsPattern, samples[index])));
  report(`${scenario.name}, ts-pattern / our slowest`, leastLead, atLeast(30));
  // One object would be 16 bytes or more. What shows below 1 is the measuring itself.
  const bytes = ours.map((loop) => median([0, 1, 2].map(() => bytesPerCall(loop, inputs))));
  report(`${scenario.name}, bytes allocated a call`, Math.max(...bytes), atMost(1));
}

export async function run() {
  for (const scenario of SCENARIOS) await measure(scenario);
}
