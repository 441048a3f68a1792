import { join } from "node:path";
import { rspack } from "@rspack/core";
import { context } from "esbuild";
import { rollup, watch } from "rollup";
import { build, createServer } from "vite";
import { expect, onTestFinished, test, vi } from "vitest";
import webpack from "webpack";
import forEsbuild from "../../src/integrations/plugins/esbuild.ts";
import forRollup from "../../src/integrations/plugins/rollup.ts";
import forRspack from "../../src/integrations/plugins/rspack.ts";
import forVite from "../../src/integrations/plugins/vite.ts";
import forWebpack from "../../src/integrations/plugins/webpack.ts";
import { documented } from "../docs/pages.ts";
import { CHANGES, importer, PROJECT, union } from "../support/declarations.ts";
import { tempFolder } from "../support/temp-folder.ts";
import { saveUntilSeen, startWatcher } from "../support/watching.ts";
import { installedProject } from "./project.ts";

const ENTRY = "src/main.tsx-case";

const webpackConfig = (root, plugin) => ({
  mode: "development",
  devtool: false,
  context: root,
  entry: `./${ENTRY}`,
  output: { path: join(root, "dist") },
  plugins: [plugin()],
});
const watchLikeWebpack = (bundler, plugin) => (root, built) => {
  const watching = bundler(webpackConfig(root, plugin)).watch({}, built);
  return () => new Promise((done) => watching.close(done));
};
const watchLikeRollup = (watcher, built) => {
  watcher.on("event", ({ code }) => (code === "END" || code === "ERROR") && built());
  return () => watcher.close();
};

/** Each keeps `dist/main.js` up to date, calls `built` after a build, and returns what stops it. */
const WATCHERS = {
  rollup: (root, built) =>
    watchLikeRollup(
      watch({ input: join(root, ENTRY), output: { dir: join(root, "dist") }, plugins: [forRollup()] }),
      built,
    ),
  async vite(root, built) {
    const config = { root, logLevel: "silent", plugins: [forVite()], build: { ssr: ENTRY, watch: {} } };
    return watchLikeRollup(await build(config), built);
  },
  async esbuild(root, built) {
    const plugins = [forEsbuild(), { name: "end", setup: ({ onEnd }) => onEnd(() => void built()) }];
    const options = { absWorkingDir: root, entryPoints: [ENTRY], outdir: "dist", logLevel: "silent", plugins };
    const watching = await context(options);
    await watching.watch();
    return () => watching.dispose();
  },
  webpack: watchLikeWebpack(webpack, forWebpack),
  rspack: watchLikeWebpack(rspack, forRspack),
};

test.for(Object.keys(WATCHERS))("a watching %s follows each kind of change to a declaration", async (name) => {
  const folder = tempFolder(PROJECT);
  const built = vi.fn();
  onTestFinished(await WATCHERS[name](join(folder.path, "app"), built));
  await expect.poll(() => built).toHaveBeenCalled();
  for (const [key, files] of CHANGES) await saveUntilSeen(folder, files, () => folder.read("app/dist/main.js"), key);
});

test("Vite's build does not watch a folder that holds its output, for a module that is missing", async () => {
  const folder = tempFolder({
    [ENTRY]: importer("../model.js") + importer("./near.js").split("\n")[0].replace("Shape", "Near"),
  });
  const [plugin] = forVite();
  const watched = [];
  const handler = plugin.transform.handler;
  plugin.transform.handler = function (...args) {
    this.addWatchFile = (path) => watched.push(path);
    return handler.apply(this, args);
  };
  await expect(
    build({ root: folder.path, logLevel: "silent", plugins: [plugin], build: { ssr: ENTRY } }),
  ).rejects.toThrow("model.js");
  expect(watched).toContain(join(folder.path, "src"));
  expect(watched).not.toContain(folder.path);
});

test("Vite's server updates the importer, and no other module", async () => {
  const folder = tempFolder({
    ...PROJECT,
    "app/src/valued.tsx-case": `${importer("./model.ts").replace("type {", "{ one, type")}import.meta.hot.accept(); one;`,
    "app/src/model.ts": `${union("keyOfStart")}export const one = 1;`,
  });
  const server = await createServer({
    root: join(folder.path, "app"),
    logLevel: "silent",
    plugins: [forVite()],
    optimizeDeps: { noDiscovery: true },
    server: { middlewareMode: true, ws: false },
  });
  onTestFinished(() => server.close());
  const { client } = server.environments;
  const sent = [];
  client.hot.send = (message) => sent.push(...(message.updates ?? []).map(({ path }) => path));
  const served = (name) => async () => (await client.transformRequest(`/src/${name}.tsx-case`)).code;
  expect(await served("valued")()).toContain("keyOfStart");
  await expect(served("main")()).rejects.toThrow();
  for (const [key, files] of CHANGES) await saveUntilSeen(folder, files, served("main"), key);
  expect(sent).toEqual([]);
  await saveUntilSeen(
    folder,
    { "app/src/model.ts": `${union("keyOfValue")}export const one = 1;` },
    served("valued"),
    "keyOfValue",
  );
  await expect.poll(() => sent).toContain("/src/valued.tsx-case");
});

test("the caches of Rollup and webpack do not outlive a declaration", async () => {
  const folder = tempFolder(PROJECT);
  const root = join(folder.path, "app");
  let cache;
  for (const [key, files] of CHANGES) {
    folder.write(files);
    const bundle = await rollup({ input: join(root, ENTRY), plugins: [forRollup()], cache });
    ({ cache } = bundle);
    expect((await bundle.generate({})).output[0].code).toContain(key);
    const onDisk = { type: "filesystem", cacheDirectory: join(folder.path, "cache") };
    await new Promise((done) => webpack({ ...webpackConfig(root, forWebpack), cache: onDisk }, done));
    expect(folder.read("app/dist/main.js")).toContain(key);
  }
});

test("a watching Vitest runs a test again when a type that it imports changes", async () => {
  const folder = installedProject({
    ...documented("vitest.config.js"),
    "model.ts": union("first"),
    "size.tsx-case": importer("./model.js"),
    "size.test.js": `import { test } from "vitest";
import { size } from "./size.tsx-case";
test("size", () => console.log("size is " + size({ first: "B", second: "A", n: 7 })));`,
  });
  const args = ["node_modules/vitest/vitest.mjs", "--watch", "--experimental.fsModuleCache"];
  const expectAfter = startWatcher(folder, args, { mayMissSaves: true });
  expect(await expectAfter({}, "Waiting for file changes")).toContain("size is 0");
  await expectAfter({ "model.ts": union("second") }, "size is 7");
});
