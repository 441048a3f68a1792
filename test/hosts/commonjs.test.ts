import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { ROOT } from "../docs/pages.ts";
import { hostProject, installed } from "./project.ts";

const PLUGINS = readdirSync(join(ROOT, "src/integrations/plugins"))
  .map((file) => file.replace(/\.ts$/, ""))
  .filter((name) => `./${name}` in manifest.exports)
  .map((name) => `tsx-case/${name}`);

const SCRIPT = `
const kinds = ${JSON.stringify(PLUGINS)}.map((name) => {
  const plugin = require(name);
  return [name, plugin.default === plugin];
});
const plugins = [require("tsx-case/esbuild")()];
require("esbuild").build({ entryPoints: ["main.tsx-case"], bundle: true, write: false, plugins }).then((built) => {
  eval(built.outputFiles[0].text);
  console.log(JSON.stringify({ kinds, answer }));
});
`;

describe("a CommonJS config", () => {
  test.each([
    ["can", []],
    ["cannot", ["--no-experimental-require-module"]],
  ])("gets each plugin itself where Node %s require an ES module", (_, flags) => {
    const project = hostProject({
      "build.cjs": SCRIPT,
      "shape.tsx-case": "export enum Shape { Square(side: number), Dot }",
      "main.tsx-case": `import case { Shape } from "./shape.js";
globalThis.answer = match (Shape.Square(7)) { case Square(side): side * 6; case Dot: 0; };`,
    });
    const printed = execFileSync(process.execPath, [...flags, "build.cjs"], { cwd: project.path, encoding: "utf8" });
    expect(JSON.parse(printed)).toEqual({ kinds: PLUGINS.map((name) => [name, true]), answer: 42 });
  });

  test("has their types", () => {
    const project = hostProject({
      "config.cts": `import type { Configuration } from "webpack";
import required = require("tsx-case/webpack");
import imported from "tsx-case/webpack";
export const config: Configuration = { plugins: [required(), required.default({ tag: "t" }), imported()] };
// @ts-expect-error
required({ tag: 1 });
`,
    });
    const flags = ["--noEmit", "--strict", "--skipLibCheck", "--module", "node16", "--types", "node"];
    const tsc = spawnSync(process.execPath, [installed("typescript/bin/tsc"), ...flags, "config.cts"], {
      cwd: project.path,
      encoding: "utf8",
    });
    expect([tsc.stdout, tsc.status]).toEqual(["", 0]);
  });
});
