/** Real code with real checks: zod's `x === "literal"` becomes `x case "literal"`, and zod's own tests judge the result. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { respell } from "../../bench/respell.js";
import { run } from "../support/cli.ts";
import { compileCleanly } from "../support/programs.ts";
import { tempFolder } from "../support/temp-folder.ts";

const NODE_MODULES = fileURLToPath(new URL("../../node_modules", import.meta.url));
const ZOD = join(NODE_MODULES, "zod/src");

// A few of the tests measure time or draw random values, so they may try again.
// Those that patch prototypes break every schema made after them, so they go last.
const CONFIG = `const patches = ({ moduleId }) => moduleId.endsWith("prototypes.test.ts");
export default {
  resolve: {
    alias: [
      { find: /^zod((?:\\/.*)?)$/, replacement: import.meta.dirname + "/src$1/index.ts" },
      { find: /^vitest$/, replacement: ${JSON.stringify(join(NODE_MODULES, "vitest/dist/index.js"))} },
    ],
  },
  test: { setupFiles: ["setup.ts"], retry: 3, isolate: false, fileParallelism: false, testTimeout: 120_000, sequence: { sequencer: class {
    shard = (files) => files;
    sort = (files) => files.toSorted((a, b) => patches(a) - patches(b) || a.moduleId.localeCompare(b.moduleId));
  } } },
};`;

// The test files share one process, for speed, and some leave zod's global settings changed.
const SETUP = `import { config } from "zod/v4/core";
import { en } from "zod/locales";
for (const key of Object.keys(config())) delete config()[key];
config(en());`;

async function resultsOf(sources) {
  const folder = tempFolder({ ...sources, "vitest.config.mjs": CONFIG, "setup.ts": SETUP });
  await run(folder, process.execPath, [
    join(NODE_MODULES, "vitest/vitest.mjs"),
    "run",
    "--reporter=json",
    "--outputFile=results.json",
  ]);
  return JSON.parse(folder.read("results.json"))
    .testResults.flatMap(({ name, assertionResults }) =>
      assertionResults.map(({ fullName, status }) => `${status} ${name.slice(folder.path.length)} ${fullName}`),
    )
    .sort();
}

test("zod's tests give the same results with its comparisons written as checks", {
  timeout: 400_000,
  tags: "long",
}, async () => {
  const [before, after] = [{}, {}];
  let checks = 0;
  for (const file of readdirSync(ZOD, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".ts"))) {
    const source = readFileSync(join(ZOD, file), "utf8");
    const { text, count } = respell(source, file);
    checks += count;
    before[`src/${file}`] = source;
    after[`src/${file}`] = compileCleanly(text, { filename: file }).code;
  }
  const [expected, actual] = await Promise.all([resultsOf(before), resultsOf(after)]);

  expect(checks).toBeGreaterThan(500);
  expect(expected.filter((result) => result.startsWith("passed")).length).toBeGreaterThan(2000);
  expect(actual).toEqual(expected);
});
