/** Compiling with source maps, warm, in one process. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import civet from "@danielx/civet";
import { transform as transformAsync, transformSync } from "esbuild";
import { transform } from "sucrase";
import { atLeast, atMost, interleave, median, ratio, report, timed } from "./measure.js";
import { respell } from "./respell.js";
import { moduleOf } from "./scenarios.js";
import { compiled, ROOT } from "./workspace.js";

/** Civet is so slow that it gets only this much of each set. */
const CIVET_CHARACTERS = 60_000;

/** Every file gains a check, so that none takes the short cut for plain TypeScript. */
function packageFiles(name) {
  const folder = join(ROOT, "node_modules", name, "src");
  return readdirSync(folder, { recursive: true })
    .filter((file) => /\.tsx?$/.test(file))
    .sort()
    .map((file) => {
      const text = readFileSync(join(folder, file), "utf8");
      const plain = `${text}\nexport const orZero = (x: any) => x.kind === "Some" ? x.value : 0;\n`;
      const ours = `${respell(text, file).text}\nexport const orZero = (x: any) => x case Some(n) ? n : 0;\n`;
      return { file, ours, plain, civet: plain };
    });
}

function patternFiles() {
  const file = {
    file: "patterns.ts",
    ours: moduleOf("ours", 21),
    plain: moduleOf("byHand", 21),
    civet: moduleOf("civet", 21),
  };
  return Array(100).fill(file);
}

export const SETS = {
  rxjs: () => packageFiles("rxjs"),
  zod: () => packageFiles("zod"),
  "ra-ui-materialui": () => packageFiles("ra-ui-materialui"),
  "pattern-heavy": patternFiles,
};

const esbuildOptions = (file) => ({ loader: file.endsWith("x") ? "tsx" : "ts", jsx: "preserve", sourcemap: true });

export const COMPILERS = {
  ours: ({ ours, file }) => compiled(ours, file).map,
  esbuild: ({ plain, file }) => transformSync(plain, esbuildOptions(file)),
  sucrase: ({ plain, file }) =>
    transform(plain, {
      transforms: file.endsWith("x") ? ["typescript", "jsx"] : ["typescript"],
      jsxRuntime: "preserve",
      disableESTransforms: true,
      filePath: file,
      sourceMapOptions: { compiledFilename: "out.js" },
    }),
  civet: (file) => civet.compile(file.civet, { sync: true, sourceMap: true }).sourceMap.json(file.file, "out.ts"),
};

function accepts(name, file) {
  try {
    COMPILERS[name](file);
    return true;
  } catch {
    return false;
  }
}

/** `transformSync` waits for a round trip to esbuild's process for each file. The batch pays for none, and uses every core. */
function compileAll(name, files) {
  if (name === "batch") return Promise.all(files.map(({ plain, file }) => transformAsync(plain, esbuildOptions(file))));
  for (const file of files) COMPILERS[name](file);
}

function race(names, files, settings) {
  const rival = (name) => [name, () => timed(() => compileAll(name, files))];
  return interleave(Object.fromEntries(names.map(rival)), settings);
}

/** Files from all over the set that Civet can read. */
function civetSample(files) {
  let size = 0;
  return files.filter((file, index) => {
    const isTaken = index % 7 === 0 && size + file.civet.length < CIVET_CHARACTERS && accepts("civet", file);
    if (isTaken) size += file.civet.length;
    return isTaken;
  });
}

export async function run() {
  for (const [name, read] of Object.entries(SETS)) {
    const files = read().filter((file) => accepts("sucrase", file) && accepts("esbuild", file));
    const times = await race(["ours", "esbuild", "batch", "sucrase"], files, { rounds: 9, warmUp: 12 });
    const speed = files.reduce((sum, { ours }) => sum + ours.length, 0) / median(times.ours) / 1000;
    report(
      `${name} / esbuild`,
      ratio(times.ours, times.esbuild),
      atMost(1),
      `${files.length} files, ${speed.toFixed(1)} MB/s`,
    );
    report(`${name} / esbuild, as one batch`, ratio(times.ours, times.batch), atMost(1));
    report(`${name} / Sucrase`, ratio(times.ours, times.sucrase), atMost(2));
    const sample = civetSample(files);
    const sampled = await race(["ours", "civet"], sample, { rounds: 3 });
    report(`${name}, Civet / ours`, ratio(sampled.civet, sampled.ours), atLeast(50), `${sample.length} files`);
  }
}
