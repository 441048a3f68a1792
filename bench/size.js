/** The examples, bundled by the plugin and minified, beside the same programs with the files in `by-hand` as sources. */
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import tsxCase from "../dist/esbuild.js";
import { atMost, report } from "./measure.js";
import { node, ROOT, workspace } from "./workspace.js";

const EXAMPLES = {
  orders: { entry: "main.tsx-case", args: [] },
  receipt: { entry: "main.ts", args: ["pot", "2xtea", "off:150"] },
};

function filesIn(folder) {
  return readdirSync(join(ROOT, folder)).map((name) => [name, readFileSync(join(ROOT, folder, name), "utf8")]);
}

async function minified(files, entry, args) {
  const tsconfig = JSON.stringify({ compilerOptions: { jsx: "react", jsxFactory: "h" } });
  const folder = workspace({ ...Object.fromEntries(files), "tsconfig.json": tsconfig });
  const options = { absWorkingDir: folder, entryPoints: [entry], bundle: true, format: "esm", plugins: [tsxCase()] };
  await build({ ...options, minify: true, outfile: "out.js" });
  return { code: readFileSync(join(folder, "out.js"), "utf8"), printed: node(folder, "out.js", ...args) };
}

export async function run() {
  for (const [example, { entry, args }] of Object.entries(EXAMPLES)) {
    const files = filesIn(`examples/${example}/src`);
    const plain = files
      .filter(([name]) => !name.endsWith(".tsx-case"))
      .map(([name, text]) => [name, text.replaceAll(".tsx-case", ".js")]);
    const ours = await minified(files, entry, args);
    const byHand = await minified([...plain, ...filesIn(`bench/by-hand/${example}`)], "main.ts", args);
    assert.equal(ours.printed, byHand.printed);
    const detail = `${ours.code.length} bytes, by hand ${byHand.code.length}`;
    report(`${example} / by hand`, ours.code.length / byHand.code.length, atMost(1.25), detail);
  }
}
