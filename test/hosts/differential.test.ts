/** Adding the plugin changes nothing, and nor does giving files our extension. */
import { expect, test } from "vitest";
import { run } from "../support/cli.ts";
import { APP, renamed } from "./differential-app.ts";
import { NEXT } from "./next-app.ts";
import { platformBinary } from "./platform-binary.ts";
import { hostProject, installed } from "./project.ts";

const FORMS = {
  plain: APP,
  added: APP,
  renamed: renamed(() => true),
  // Ours must neither jump the host's order nor be passed over in it.
  mixed: renamed((name) => ["src/main.tsx", "src/env.ts", "src/theme.web.tsx"].includes(name)),
};

const WEBPACK_LIKE = (rule: string) => `(root, entry, plugins) => new Promise((done, fail) => host({
  mode: "none", target: "node", context: root, entry, plugins,
  output: { path: root + "/dist", filename: "main.cjs" },
  resolve: { extensions, alias: { "@": root + "/src" } },
  module: { rules: [{ test: /\\.tsx?$/, ${rule} }] },
}, (error, stats) => (error || stats.hasErrors() ? fail(error ?? stats.toString()) : done())))`;

/** Each host's package, and a function that bundles the app in `root` into `dist/main.cjs`. */
const BUNDLERS = {
  vite: [
    "* as host from 'vite'",
    `(root, entry, plugins) => host.build({
      root, plugins, configFile: false, logLevel: "error", resolve: { extensions, tsconfigPaths: true },
      build: { lib: { entry, formats: ["cjs"], fileName: () => "main.cjs" }, minify: false },
    })`,
  ],
  esbuild: [
    "* as host from 'esbuild'",
    `(root, entry, plugins) => host.build({
      absWorkingDir: root, entryPoints: [entry], outfile: "dist/main.cjs", bundle: true, plugins,
      resolveExtensions: extensions,
    })`,
  ],
  rollup: [
    `* as host from "rollup"; import alias from "@rollup/plugin-alias";
    import resolve from "@rollup/plugin-node-resolve"; import typescript from "@rollup/plugin-typescript"`,
    `async (root, input, plugins) => {
      process.chdir(root);
      const own = [alias({ entries: { "@": root + "/src" } }), resolve({ extensions }), typescript({ noCheck: true })];
      const bundle = await host.rollup({ input, plugins: [...plugins, ...own], onwarn() {} });
      await bundle.write({ file: "dist/main.cjs", format: "cjs" });
    }`,
  ],
  webpack: ["host from 'webpack'", WEBPACK_LIKE('loader: "ts-loader", options: { transpileOnly: true }')],
  rspack: [
    "{ rspack as host } from '@rspack/core'",
    WEBPACK_LIKE(`loader: "builtin:swc-loader", options: { detectSyntax: "auto", jsc: {
      target: "es2022", parser: { decorators: true },
      transform: { legacyDecorator: true, decoratorMetadata: true, useDefineForClassFields: false, react: { pragma: "h" } },
    } }`),
  ],
};

const entryOf = (form: string) => Object.keys(FORMS[form]).find((name) => name.startsWith("src/main."));

function projectOfForms(shared: Record<string, string>, each: (form: string) => Record<string, string> = () => ({})) {
  const forms = Object.entries(FORMS).flatMap(([form, files]) =>
    Object.entries({ ...files, ...each(form) }).map(([name, text]) => [`${form}/${name}`, text]),
  );
  return hostProject({ ...Object.fromEntries(forms), ...shared });
}

async function expectAlike(outcomeOf, { platform = "web" } = {}) {
  const printed = {};
  for (const form of Object.keys(FORMS)) {
    const { status, stdout, stderr } = await outcomeOf(form);
    expect(status, `${form}: ${stdout}${stderr}`).toBe(0);
    printed[form] = JSON.parse(/\{"env".*\}/.exec(stdout)[0]);
  }
  const { plain } = printed;
  expect(plain).toMatchObject({ env: platform, theme: platform, view: ["b", platform] });
  expect(plain.seen).toContain("greet");
  expect(printed).toEqual({ plain, added: plain, renamed: plain, mixed: plain });
}

test.for(Object.entries(BUNDLERS))("%s", async ([name, [imports, build]]) => {
  const entries = Object.keys(FORMS).map((form) => [form, entryOf(form)]);
  const folder = projectOfForms({
    "build.js": `import ${imports}; import tsxCase from "tsx-case/${name}";
      const extensions = [".web.ts", ".web.tsx", ".ts", ".tsx", ".js"], top = process.cwd(), build = ${build};
      for (const [form, entry] of ${JSON.stringify(entries)}) {
        await build(top + "/" + form, [top, form, entry].join("/"), form === "plain" ? [] : [tsxCase()]);
      }`,
  });
  const built = await run(folder, process.execPath, ["build.js"]);
  expect(built.status, built.stdout + built.stderr).toBe(0);
  await expectAlike((form) => run(folder, process.execPath, [`${form}/dist/main.cjs`]));
});

test("Bun, which has no platform extensions", async () => {
  const folder = projectOfForms({}, (form) => ({
    "bunfig.toml": form === "plain" ? "" : 'preload = ["tsx-case/bun"]',
  }));
  const bun = platformBinary("@oven", "bin/bun");
  await expectAlike((form) => run({ ...folder, path: `${folder.path}/${form}` }, bun, [entryOf(form)]), {
    platform: "plain",
  });
});

test("Jest", async () => {
  const config = (form) => ({
    ...(form === "plain" ? {} : { preset: "tsx-case" }),
    transform: { "\\.tsx?$": "ts-jest" },
    moduleNameMapper: { "^@/(.*)": "<rootDir>/src/$1" },
    moduleFileExtensions: ["web.ts", "web.tsx", "web.tsx-case", "ts", "tsx", "tsx-case", "js"],
    cacheDirectory: "<rootDir>/cache",
  });
  const folder = projectOfForms({}, (form) => ({
    "package.json": JSON.stringify({ jest: config(form) }),
    "app.test.js": 'test("loads", () => expect(require("./src/main").result).toBeDefined());',
  }));
  await expectAlike((form) => run(folder, process.execPath, [installed("jest/bin/jest.js"), "--projects", form]));
});

test.for(["--turbopack", "--webpack"])("Next.js %s", { tags: "long" }, async (flag) => {
  const { compilerOptions } = JSON.parse(APP["tsconfig.json"]);
  const config = `{
    typescript: { ignoreBuildErrors: true },
    turbopack: { resolveExtensions: extensions },
    webpack: (config) => ({ ...config, resolve: { ...config.resolve, extensions } }),
  }`;
  const folder = projectOfForms({}, (form) => ({
    "package.json": '{ "type": "module" }',
    "next.config.js": `${form === "plain" ? "const wrap = (config) => config" : 'import wrap from "tsx-case/next"'};
      const extensions = [".web.ts", ".web.tsx", ".ts", ".tsx", ".js", ".json"];
      export default wrap(${config});`,
    // Next.js has only the automatic JSX runtime.
    "tsconfig.json": JSON.stringify({
      compilerOptions: { ...compilerOptions, jsx: "react-jsx", jsxFactory: undefined, jsxImportSource: "@/lib" },
    }),
    "src/lib/jsx-runtime.js": `export const jsx = (tag, props) => (typeof tag === "function" ? tag(props) : [tag, props.children]);`,
    "src/app/route.js": `import { result } from "../main";
      export const dynamic = "force-static";
      export const GET = () => Response.json(result);`,
  }));
  await expectAlike((form) => run(folder, process.execPath, [NEXT, "build", form, flag]));
});
