/** Which file an import gets when several have its name, and what a plugin that reads only JavaScript is given. */
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { rspack } from "@rspack/core";
import * as esbuild from "esbuild";
import { rollup } from "rollup";
import * as vite from "vite";
import { expect, test } from "vitest";
import webpack from "webpack";
import forEsbuild from "../../dist/esbuild.js";
import forRollup from "../../dist/rollup.js";
import forVite from "../../dist/vite.js";
import forWebpack from "../../dist/webpack.js";
import { runCli } from "../support/cli.ts";
import { tempFolder } from "../support/temp-folder.ts";

const packing = (host) => (root, extensions) =>
  new Promise((done, fail) => {
    const output = { path: join(root, "dist"), library: { type: "commonjs2" } };
    const config = { mode: "none", context: root, entry: "./src/main.tsx-case", output, plugins: [forWebpack()] };
    host({ ...config, resolve: extensions ? { extensions } : {} }, (error, stats) =>
      error || stats.hasErrors() ? fail(error ?? stats.toString()) : done(undefined),
    );
  });

/** Each bundles into `dist/main.js`. */
const BUNDLERS = {
  vite: (root, extensions, more = []) =>
    vite.build({
      ...{ root, configFile: false, logLevel: "silent", plugins: [forVite(), ...more] },
      resolve: extensions && { extensions },
      build: { lib: { entry: "src/main.tsx-case", formats: ["cjs"], fileName: () => "main.js" }, sourcemap: true },
    }),
  esbuild: (root, resolveExtensions) =>
    esbuild.build({
      ...{ absWorkingDir: root, entryPoints: ["src/main.tsx-case"], outdir: "dist", bundle: true, format: "cjs" },
      ...{ plugins: [forEsbuild()], resolveExtensions },
    }),
  async rollup(root, _extensions, more = []) {
    const json = { name: "json", transform: (text, id) => (id.endsWith(".json") ? `export default ${text}` : null) };
    const input = join(root, "src/main.tsx-case");
    const bundle = await rollup({ input, plugins: [forRollup(), json, ...more], onwarn() {} });
    await bundle.write({ dir: join(root, "dist"), format: "cjs", sourcemap: true });
  },
  webpack: packing(webpack),
  rspack: packing(rspack),
};

function resultIn(folder) {
  const module = { exports: {} };
  runInNewContext(folder.read("dist/main.js"), { module, exports: module.exports });
  return [...module.exports.result];
}

const app = (specifiers, names) => ({
  "tsconfig.json": '{ "compilerOptions": { "paths": { "*": ["./src/*"] } } }',
  "src/main.tsx-case": `${specifiers.map((specifier, n) => `import v${n} from "${specifier}";`).join("\n")}
    export const result = [${specifiers.map((_, n) => `v${n}`)}];`,
  ...Object.fromEntries(
    names.map((name) => [`src/${name}`, name.endsWith(".json") ? `"${name}"` : `export default "${name}";`]),
  ),
});

test.for(Object.keys(BUNDLERS))("with no list of extensions, %s finds what run finds", async (name) => {
  const sources = ["a", "b", "c", "d", "e", "f", "constants"].map((stem) => `${stem}.tsx-case`);
  const rivals = ["a.js", "b.js", "b.ts", "b.tsx", "c.json", "d/index.js", "../node_modules/f/index.js", "g.json"];
  const specifiers = ["./a.js", "./b", "./c", "./d", "./e", "f", "constants", "./c.json", "./g", "./h"];
  const folder = tempFolder(app(specifiers, [...sources, ...rivals, "g.ts", "h.tsx"]));
  await BUNDLERS[name](folder.path);
  expect(resultIn(folder)).toEqual([...sources, "c.json", "g.ts", "h.tsx"]);
});

test.for(["webpack", "rspack"])("%s keeps its choice among a package's entry points", async (name) => {
  const folder = tempFolder({
    ...app(["both"], ["../node_modules/both/main.js", "../node_modules/both/module.js"]),
    "node_modules/both/package.json": '{ "main": "./main", "module": "./module" }',
  });
  await BUNDLERS[name](folder.path);
  expect(resultIn(folder)).toEqual(["../node_modules/both/module.js"]);
});

test("under a config's own list a source ranks after .tsx, but hides what was built from it", async () => {
  const names = ["a.tsx-case", "b.tsx-case", "c.tsx-case", "d.tsx-case", "e.tsx-case", "f.tsx-case"];
  const folder = tempFolder(app(["./a.js", "./b", "./c", "./d", "./e", "./f.js"], names));
  await runCli(folder, ["src/e.tsx-case", "src/f.tsx-case", "-o", "src"]);
  const edited = app([], ["a.js", "b.ts", "c.tsx", "d.json", "f.js"]);
  const fresh = 'export default "fresh";';
  folder.write({ ...edited, "src/main.tsx-case": folder.read("src/main.tsx-case") });
  folder.write({ "src/e.tsx-case": fresh, "src/f.tsx-case": fresh });
  for (const name of ["vite", "esbuild", "webpack", "rspack"]) {
    await BUNDLERS[name](folder.path, [".js", ".ts", ".tsx", ".json"]);
    expect(resultIn(folder), name).toEqual(["a.js", "b.ts", "c.tsx", "d.tsx-case", "fresh", "fresh"]);
  }
});

test.for(["vite", "rollup"])("in %s, a later plugin that cannot parse TypeScript gets JavaScript", async (name) => {
  const folder = tempFolder({
    "src/main.tsx-case": `import { one } from "./one.js";
      interface Moves {\n the: "lines" }
      export const result: unknown[] = [[one] case [1] && "MARK"];`,
    "src/one.ts": "export const one: number = 1;",
  });
  const marking = (ids, failure?: string) => ({
    name: "babel",
    enforce: "pre",
    async transform(code, id) {
      if (!ids.test(id)) return null;
      if (failure) throw new Error(failure);
      return esbuild.transform(code.replace("MARK", "mark"), { loader: "js", sourcemap: true });
    },
  });
  for (const ids of name === "vite" ? [/\.tsx-case$/] : [/\.tsx-case$/, /\.tsx?$/]) {
    await BUNDLERS[name](folder.path, undefined, [marking(ids)]);
    expect(resultIn(folder)).toEqual(["mark"]);
    expect(JSON.parse(folder.read("dist/main.js.map")).sourcesContent).toContain(folder.read("src/main.tsx-case"));
  }
  const refusing = marking(/\.tsx-case$/, "Unexpected guest");
  await expect(BUNDLERS[name](folder.path, undefined, [refusing])).rejects.toThrow("Unexpected guest");
});
