import { copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { build, context } from "esbuild";
import { licenceNotices } from "../scripts/licence-notices.js";

const { values: flags } = parseArgs({ options: { serve: { type: "boolean" } } });

process.chdir(fileURLToPath(new URL(".", import.meta.url)));
rmSync("dist", { recursive: true, force: true });

/** TypeScript's declarations of `name` and of all that it refers to, by file name. */
function libraries(name, found = {}) {
  const file = `lib.${name}.d.ts`;
  if (file in found) return found;
  found[file] = readFileSync(`../node_modules/typescript-6/lib/${file}`, "utf8");
  for (const [, next] of found[file].matchAll(/^\/\/\/ <reference lib="(.+?)"/gm)) libraries(next, found);
  return found;
}

const forBrowser = {
  name: "for-browser",
  setup({ onResolve, onLoad }) {
    const path = fileURLToPath(new URL("src/language/without-disk.ts", import.meta.url));
    onResolve({ filter: /^node:url$|\/import-hint\.ts$/ }, () => ({ path }));
    onResolve({ filter: /^virtual:libraries$/ }, () => ({ path: "libraries", namespace: "virtual" }));
    onLoad({ filter: /^libraries$/, namespace: "virtual" }, () => ({
      contents: `export default ${JSON.stringify(libraries("webworker", libraries("esnext")))}`,
    }));
  },
};

const options = {
  absWorkingDir: process.cwd(),
  bundle: true,
  minify: true,
  target: "es2023",
  metafile: true,
  logLevel: "warning",
};

const [site, program] = await Promise.all([
  build({
    ...options,
    entryPoints: {
      main: "src/page/main.ts",
      "language-worker": "src/language/worker.ts",
      "editor-worker": "monaco-editor/editor/editor.worker.js",
    },
    outdir: "dist",
    format: "esm",
    splitting: true,
    chunkNames: "chunks/[name]-[hash]",
    loader: { ".ttf": "file", ".wasm": "file", ".tsx-case": "text" },
    // TypeScript loads it only under Node.
    external: ["source-map-support"],
    plugins: [forBrowser],
  }),
  build({ ...options, entryPoints: ["src/sandbox/program.ts"], write: false }),
]);

// The frame may load nothing, so it holds its worker's code.
const workerCode = JSON.stringify(program.outputFiles[0].text).replaceAll("<", "\\u003c");
const frame = readFileSync("src/sandbox/frame.html", "utf8").replace('"WORKER_CODE"', () => workerCode);
writeFileSync("dist/sandbox.html", frame);
copyFileSync("src/page/index.html", "dist/index.html");
writeFileSync("dist/THIRD-PARTY-NOTICES.txt", licenceNotices([site.metafile, program.metafile]));

if (flags.serve) {
  const server = await context({ absWorkingDir: process.cwd() });
  const { port } = await server.serve({ servedir: "dist", host: "127.0.0.1" });
  console.log(`The playground is at http://127.0.0.1:${port}/`);
}
