import { execFileSync } from "node:child_process";
import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import manifest from "../package.json" with { type: "json" };
import { buildCommonJs } from "./commonjs.js";
import { importBuiltins } from "./import-builtins.js";
import { licenceNotices } from "./licence-notices.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
rmSync("dist", { recursive: true, force: true });

const plugins = readdirSync("src/integrations/plugins").map((file) => basename(file, ".ts"));

// Libraries are bundled and minified because loading them would take most of the CLI's start-up.
const options = {
  bundle: true,
  minify: true,
  lineLimit: 200,
  platform: "node",
  target: "node20.19",
  external: [...Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }), "bun"],
  metafile: true,
  logLevel: "warning",
};

const bundle = (entryPoints) =>
  build({
    ...options,
    entryPoints,
    outdir: "dist",
    chunkNames: "chunks/[name]-[hash]",
    splitting: true,
    format: "esm",
    plugins: [importBuiltins],
  });

// The CLI is bundled apart, since sharing code with the rest would cut it into many more files to load.
const results = await Promise.all([
  bundle({ cli: "src/cli/main.ts" }),
  bundle({
    index: "src/index.ts",
    register: "src/integrations/loader/register.ts",
    loader: "src/integrations/loader/hooks.ts",
    "content-mapper": "src/integrations/mapper/server.ts",
    "parse-worker": "src/parser/worker.ts",
    ...Object.fromEntries(plugins.map((name) => [name, `src/integrations/plugins/${name}.ts`])),
  }),
]);

const { outputs } = results[1].metafile;
const withDefault = plugins.filter((name) => outputs[`dist/${name}.js`].exports.includes("default"));
results.push(await buildCommonJs(withDefault, options));

writeFileSync("dist/THIRD-PARTY-NOTICES.txt", licenceNotices(results.map(({ metafile }) => metafile)));

const { sharedHelpers } = await import("../dist/index.js");
writeFileSync("dist/helpers.d.cts", sharedHelpers());

// By path: the aliases of older TypeScript versions also claim `node_modules/.bin/tsc`.
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.build.json"], { stdio: "inherit" });
