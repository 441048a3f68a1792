/** An app does the same as `.tsx` files with no plugin, with the plugin added, and with its files renamed. */
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import * as esbuild from "esbuild";
import { build, createServer } from "vite";
import { expect, onTestFinished, test } from "vitest";
import forEsbuild from "../../src/integrations/plugins/esbuild.ts";
import forVite from "../../src/integrations/plugins/vite.ts";
import { tempFolder } from "../support/temp-folder.ts";

const EXTENSIONS = [".web.tsx", ".js", ".tsx", ".ts"];
const COMPILER_OPTIONS = { jsx: "react", jsxFactory: "h", experimentalDecorators: true, emitDecoratorMetadata: true };
const H = "const h = (tag: string, _: null, text: string) => `${tag}:${text}`;";

const app = (extension, more = "") => ({
  "tsconfig.json": JSON.stringify({
    compilerOptions: { ...COMPILER_OPTIONS, paths: { "@/*": ["./src/*"] } },
    include: ["src"],
  }),
  [`src/main${extension}`]: `import env from "./env";
    import first from "./first";
    import plain from "@/plain";
    import viaPaths from "@/env";
    import viaAlias from "lib/part.js";
    import odd from "./C#/a b%20[c].js";
    import index from "./C#";
    ${H}
    const seen: unknown[] = [];
    (Reflect as any).metadata = (key: string, type: any) => () => void (key === "design:type" && seen.push(type.name));
    class Model { @((_: unknown, key: string) => void seen.push(key)) size!: number; }
    export const result: unknown[] = [env, first, plain, viaPaths, viaAlias, odd, index, <b>main</b>, seen, "MARK"];
    ${more}`,
  [`src/env.web${extension}`]: 'export default "web";',
  "src/env.ts": 'export default "any";',
  "src/first.js": 'export default "js";',
  [`src/first${extension}`]: 'export default "later";',
  "src/plain.ts": 'export default "plain";',
  [`src/lib/part${extension}`]: `${H} export default <i>part</i>;`,
  [`src/C#/a b%20[c]${extension}`]: 'export { default } from "./near.js";',
  [`src/C#/near${extension}`]: 'export default "odd";',
  [`src/C#/index${extension}`]: 'export { default } from "../plain";',
});
const COMMON = ["web", "js", "plain", "web", "i:part", "odd", "plain", "b:main"];

function evaluate(code) {
  const module = { exports: {} };
  runInNewContext(code, { module, exports: module.exports });
  return JSON.parse(JSON.stringify(module.exports.result));
}

const marker = (enforce, id, from, to) => ({
  name: `mark-${to}`,
  enforce,
  transform: { filter: { id }, handler: (code) => ({ code: code.replace(from, to), map: null }) },
});

const viteConfig = (root, plugins) => ({
  root,
  configFile: false,
  logLevel: "silent",
  plugins: [
    marker("pre", "**/main.tsx", "MARK", "MARK1"),
    ...plugins,
    marker(undefined, /\.tsx$/, "MARK1", "MARK2"),
    marker(undefined, { exclude: /\.tsx$/, include: /\.ts$/ }, "MARK", "wrong"),
    { name: "any", transform: (code) => code.replace("MARK2", "MARK2!") },
  ],
  resolve: { extensions: EXTENSIONS, tsconfigPaths: true, alias: { lib: join(root, "src/lib") } },
  oxc: { jsxInject: 'const injected = "injected"' },
});
const viteExtras = (extension) => `const name = "part";
  const globbed = import.meta.glob("./lib/*${extension}", { eager: true, import: "default" });
  result.push(injected, Object.values(globbed));
  export const later = () => import(\`./lib/\${name}${extension}\`);`;
const IN_VITE = [...COMMON, ["Number", "size"], "MARK2!", "injected", ["i:part"]];

const HOSTS = {
  async "Vite's build"(extension, withPlugin) {
    const folder = tempFolder(app(extension, viteExtras(extension)));
    const output = { entryFileNames: "main.mjs", chunkFileNames: "[name].mjs" };
    const options = { ssr: `src/main${extension}`, rolldownOptions: { output } };
    await build({ ...viteConfig(folder.path, withPlugin ? [forVite()] : []), build: options });
    const { result, later } = await import(join(folder.path, "dist/main.mjs"));
    expect([result, (await later()).default]).toEqual([IN_VITE, "i:part"]);
  },
  async esbuild(extension, withPlugin) {
    const folder = tempFolder(app(extension));
    const { outputFiles } = await esbuild.build({
      ...{ absWorkingDir: folder.path, entryPoints: [`src/main${extension}`], bundle: true, write: false },
      ...{ format: "cjs", resolveExtensions: EXTENSIONS, alias: { lib: "./src/lib" } },
      plugins: withPlugin ? [forEsbuild()] : [],
    });
    expect(evaluate(outputFiles[0].text)).toEqual([...COMMON, ["size"], "MARK"]);
  },
};

test.for(Object.keys(HOSTS))("%s treats a source as a .tsx file", async (name) => {
  await HOSTS[name](".tsx", false);
  await HOSTS[name](".tsx", true);
  await HOSTS[name](".tsx-case", true);
});

async function serve(config) {
  const server = await createServer({ ...config, server: { middlewareMode: true, ws: false, watch: null } });
  onTestFinished(() => server.close());
  return server;
}

test.for([".tsx", ".tsx-case"])("Vite's server runs the app as %s", async (extension) => {
  // It cannot serve any file from a folder with a `#`.
  const files = Object.entries(app(extension, viteExtras(extension))).map((entry) =>
    entry.map((text) => text.replaceAll("C#", "C").replace("a b%20[c]", "a b")),
  );
  const folder = tempFolder(Object.fromEntries(files));
  const server = await serve(viteConfig(folder.path, [forVite()]));
  const { result, later } = await server.ssrLoadModule(`/src/main${extension}`);
  expect([result, (await later()).default]).toEqual([IN_VITE, "i:part"]);
});

test.for([
  ["a tsconfig includes only the generated folder", { include: ["gen"] }, "react-jsx", {}],
  ["the tsconfig preserves JSX", {}, "preserve", {}],
  ["Oxc is off", {}, "react-jsx", { oxc: false }],
])("Vite compiles a source when %s", async ([, tsconfig, jsx, config]) => {
  const runtime = "export const jsx = (tag) => tag, jsxDEV = jsx;";
  const compilerOptions = { jsx, jsxImportSource: "html" };
  const folder = tempFolder({
    "tsconfig.json": JSON.stringify({ ...tsconfig, compilerOptions }),
    "html/jsx-runtime.js": runtime,
    "html/jsx-dev-runtime.js": runtime,
    "main.tsx-case": 'import { one } from "./cast.js";\nexport const result: unknown = [<b />, one];',
    "cast.tsx-case": "export const one = <number>([1] case [n] && n);",
  });
  const resolve = { alias: { html: join(folder.path, "html") } };
  const server = await serve({ ...config, root: folder.path, logLevel: "silent", resolve, plugins: [forVite()] });
  expect((await server.ssrLoadModule("/main.tsx-case")).result).toEqual(["b", 1]);
});

test("Vite's scan finds the packages that sources import, also behind a glob", async () => {
  const folder = tempFolder({
    "index.html": '<script type="module" src="/main.tsx-case"></script>',
    "main.tsx-case": 'import "./near.js";\nconsole.log(import.meta.glob("./pages/*.tsx-case"));',
    "near.tsx-case": 'import "one";',
    "pages/a.tsx-case": 'import two from "two";\nconsole.log(two case [n] && n);',
    "node_modules/one/index.js": "console.log(1);",
    "node_modules/two/index.js": "export default [2];",
  });
  const optimizeDeps = { holdUntilCrawlEnd: false };
  const server = await serve({ root: folder.path, logLevel: "silent", optimizeDeps, plugins: [forVite()] });
  const { depsOptimizer } = server.environments.client;
  await depsOptimizer.scanProcessing;
  const { discovered, optimized } = depsOptimizer.metadata;
  await Promise.all(Object.values(discovered).map(({ processing }) => processing));
  expect(Object.keys({ ...discovered, ...optimized }).sort()).toEqual(["one", "two"]);
});

test("Vite builds a project that lies in a folder named C#", async () => {
  const folder = tempFolder({
    "C#/tsconfig.json": JSON.stringify({ compilerOptions: { paths: { "@/*": ["./*"] } } }),
    "C#/main.tsx-case": 'export { a } from "./a.js"; export { b } from "./b"; export { c } from "@/c";',
    ...Object.fromEntries([..."abc"].map((name) => [`C#/${name}.tsx-case`, `export const ${name}: number = 1;`])),
  });
  const options = {
    ssr: "main.tsx-case",
    write: false,
    sourcemap: true,
    rolldownOptions: { output: { format: "cjs" } },
  };
  const root = join(folder.path, "C#");
  const { output } = await build({ root, logLevel: "silent", plugins: [forVite()], build: options });
  expect(output[0].exports.sort()).toEqual(["a", "b", "c"]);
});
