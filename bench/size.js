/** The examples, bundled and minified, beside the same programs with the files in `by-hand` in place of the sources. */
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { atMost, report } from "./measure.js";
import { compiled, node, ROOT, workspace } from "./workspace.js";

const EXAMPLES = { orders: [], receipt: ["pot", "2xtea", "off:150"] };
/** A proof of exhaustiveness, and the arguments that only carry types. */
const NEVER_RUNS = /\$missing|\$reach|\$offer|\b0\s*&&/g;

function filesIn(folder) {
  return readdirSync(join(ROOT, folder)).map((name) => [name, readFileSync(join(ROOT, folder, name), "utf8")]);
}

function minified(files, args) {
  const folder = workspace(Object.fromEntries(files));
  const options = { absWorkingDir: folder, entryPoints: ["main.ts"], bundle: true, format: "esm", jsxFactory: "h" };
  buildSync({ ...options, minify: true, outfile: "out.js" });
  return { code: readFileSync(join(folder, "out.js"), "utf8"), printed: node(folder, "out.js", ...args) };
}

export function run() {
  for (const [example, args] of Object.entries(EXAMPLES)) {
    const outputs = filesIn(`examples/${example}/src`).map(([name, text]) => {
      if (!/\.ts(x-case)?$/.test(name)) return [name, text];
      const { code, extension } = compiled(text, name);
      return [name.replace(/\.[^.]+$/, extension), code];
    });
    const ours = minified(outputs, args);
    const byHand = minified([...outputs, ...filesIn(`bench/by-hand/${example}`)], args);
    assert.equal(ours.printed, byHand.printed);
    const detail = `${ours.code.length} bytes, by hand ${byHand.code.length}`;
    report(`${example} / by hand`, ours.code.length / byHand.code.length, atMost(1.5), detail);
    report(`${example}, leftovers that never run`, ours.code.match(NEVER_RUNS)?.length ?? 0, atMost(0));
  }
}
