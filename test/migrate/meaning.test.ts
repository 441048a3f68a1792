import { readFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import * as tsPattern from "ts-pattern";
import { expect, onTestFinished, test } from "vitest";
import { runCli } from "../support/cli.ts";
import { compileCleanly, writeSources } from "../support/programs.ts";
import { CONVERTED, KEPT, PRELUDE, SHADOWED } from "./samples.ts";

const VALUES = [
  ...[null, undefined, true, 0, -0, 1, -1, 2.5, 7, Number.NaN, 1n, 2n, "", "a", "aa", "ab", "low", "Abc", () => {}],
  ...[{}, { a: 1 }, { a: 1, b: 2 }, { a: "a" }, { a: null }, { a: undefined }, { "a-b": 1 }, new Error("e")],
  ...[[], [1], [1, "a"], ["a"], [undefined], Object.assign([], { 1: 1 }), new Set([1]), new Map([["a", 1]])],
];
const SHAPES = [{ type: "dot" }, { type: "box", w: 1 }, { type: "box", w: 2, label: "b" }, { type: "ring", r: 3 }];

function load(code) {
  const module = { exports: {} };
  const javaScript = transformSync(code, { loader: "tsx", format: "cjs", jsxFactory: "h" }).code;
  new Function("module", "require", javaScript)(module, () => tsPattern);
  return module.exports;
}

async function outcome(module, index, value) {
  module.log.length = 0;
  let result;
  try {
    result = module[`f${index}`](value);
  } catch {
    return { throws: true, log: [...module.log] };
  }
  const [settled] = await Promise.allSettled([result]);
  return { isPromise: result instanceof Promise, settled, log: [...module.log] };
}

test("what is rewritten does what ts-pattern did and type-checks, and the rest is listed", async () => {
  const samples = [...CONVERTED, ...Object.keys(KEPT), SHADOWED];
  const before = PRELUDE + samples.map((sample, index) => `export const f${index} = ${sample};\n`).join("");
  const project = writeSources(
    { "a.tsx": before },
    { jsxFactory: "h", noImplicitReturns: false, erasableSyntaxOnly: false },
  );
  onTestFinished(project.remove);
  const { status, stderr } = await runCli(project, ["migrate", "a.tsx", "--write"]);
  expect(stderr.match(/^Left .*/gm), stderr).toEqual(
    Object.values(KEPT).map((words) => expect.stringContaining(words)),
  );
  expect(status).toBe(0);

  const after = readFileSync(join(project.path, "a.tsx-case"), "utf8");
  expect(after.match(/\bc\d\b/g).sort()).toEqual(before.match(/\bc\d\b/g));
  expect(after).toMatch(/^import \{ match, P \} from "ts-pattern";\ntype Shape/);
  expect(after).toContain('case { type: "box", w, label? }: [w, label];');
  expect(after).toContain(SHADOWED);
  expect((await runCli(project, ["check"])).stderr).toContain("no errors");

  const [theirs, ours] = [load(before), load(compileCleanly(after).code)];
  for (const [index, sample] of samples.entries()) {
    for (const value of sample.startsWith("(x: Shape)") ? SHAPES : VALUES)
      expect(await outcome(ours, index, value), sample).toStrictEqual(await outcome(theirs, index, value));
  }
}, 120_000);
