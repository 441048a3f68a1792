import { describe, expect, test } from "vitest";
import { documented } from "../docs/pages.ts";
import { run } from "../support/cli.ts";
import { hostProject } from "./project.ts";

/** Builds each of `configs` into a folder of its name, in one process. */
const driver = (from: string, configs: string) => `
import bundle from "${from}";
import { resolve } from "node:path";
import tsxCase from "tsx-case/${from === "webpack" ? "webpack" : "rspack"}";
for (const [name, config] of Object.entries(${configs})) {
  const output = { path: resolve("dist", name), filename: "main.cjs" };
  const whole = { mode: "development", target: "node", devtool: "source-map", plugins: [tsxCase()], ...config, output };
  const stats = await new Promise((done, fail) => bundle(whole, (error, stats) => (error ? fail(error) : done(stats))));
  if (stats.hasErrors() || stats.hasWarnings()) console.error(stats.toString("errors-warnings"));
}`;

async function built(files, from, configs) {
  const folder = hostProject({ ...files, "build.js": driver(from, configs) });
  const { status, stderr } = await run(folder, process.execPath, ["build.js"]);
  expect(stderr.trim()).toBe("");
  expect(status).toBe(0);
  return (name) => run(folder, process.execPath, ["--enable-source-maps", `dist/${name}/main.cjs`]);
}

const THROWS = 'export const fail = (n: unknown): void => { if (n case 1) throw new Error("one"); };';
const DECORATED = {
  "tsconfig.json": JSON.stringify({
    compilerOptions: {
      target: "es2022",
      module: "esnext",
      moduleResolution: "bundler",
      jsx: "react",
      jsxFactory: "h",
      sourceMap: true,
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
    },
  }),
  "src/main.tsx-case": `import "reflect-metadata";
import { Service } from "./service";
import { fail } from "./fail.js";
const h = (tag: string, _: null, child: string) => tag + ":" + child;
console.log(<b>{Reflect.getMetadata?.("design:paramtypes", Service)?.[0].name}</b>);
fail(1);`,
  "src/service.tsx-case": `const marked = <T>(_: T) => {};
@marked export class Service { constructor(readonly at: Date) {} }`,
  "src/fail.tsx-case": `interface Moves {\n  the: "lines";\n}\n${THROWS}`,
};
const PLACE = `src/fail.tsx-case:4:${THROWS.indexOf("new Error") + 1})`;

const withRules = (rules: string) =>
  `{ entry: "./src/main", resolve: { extensions: [".tsx", ".ts", ".js"] }, module: { rules: [${rules}] } }`;
const BABEL = `{ loader: "babel-loader", options: { presets: ["@babel/preset-typescript", ["@babel/preset-react", { pragma: "h" }]] } }`;

const stamp = (name: string) => `module.exports = (text) => text.replace("STAMP", "${name}");`;
const RESOLVED = {
  "tsconfig.json": JSON.stringify({ compilerOptions: { paths: { "~/*": ["./C#/*"], "@/*": ["./wrong/*"] } } }),
  "src/main.tsx-case": `import a from "./a"; import b from "./b"; import c from "./c.js"; import d from "@/d";
import e from "~/e"; import f from "./f.js"; import g from "./g"; import i from "./i"; import j from "./j";
import k from "./k"; import l from "./l"; import text from "./a.web.tsx-case?raw"; import video from "./video.ts";
console.log(a, b, c, d, e, f, g, i, j, k, l, text.length, video);`,
  ...Object.fromEntries(
    [
      ...["a.web.tsx-case", "a.ts", "b.web.ts", "b.tsx-case", "c.js", "c.tsx-case", "d.web.tsx-case", "d.tsx-case"],
      ...["../wrong/d.ts", "../C#/e.tsx-case", "f.tsx-case"],
    ].map((name) => [`src/${name}`, `export default "${name}";`]),
  ),
  "src/g.tsx-case": 'export default "STAMP" as string;',
  "src/i.tsx-case": 'export default "STAMP" as string;',
  "src/j.tsx-case": 'export default "STAMP" as string;',
  "src/k.ts": 'const same = function (x) { return x; };\nexport default same<String>("STAMP");',
  "src/l.tsx-case": 'export default "STAMP" as string;',
  "src/video.ts": new Uint8Array([0x47, 0xff, 0xfe]),
  "first.cjs": stamp("first"),
  "second.cjs": stamp("second"),
  "js-only.cjs": 'module.exports = (text) => text.replace("STAMP", text.includes(" as string") ? "types" : "plain");',
};
const RESOLVING = `{
  entry: "./src/main.tsx-case",
  resolve: { extensions: [".web.ts", ".ts"], alias: { "@": resolve("src") } },
  module: { rules: [
    { resourceQuery: /raw/, type: "asset/source" },
    { test: /video/, type: "asset/inline", generator: { dataUrl: { mimetype: "video/mp2t" } } },
    { test: /l\\.tsx-case$/, use: resolve("js-only.cjs") },
    { test: /[gijk]\\.ts$/, exclude: (path) => path.endsWith("j.ts"), oneOf: [
      { include: resolve("src/g.ts"), use: resolve("first.cjs") },
      { use: () => [resolve("second.cjs")] },
    ] },
  ] },
}`;

describe.for([
  { name: "webpack", from: "webpack" },
  { name: "rspack", from: "@rspack/core" },
])("$name", ({ name, from }) => {
  test("a source goes through the loaders for TypeScript, with its metadata and its map", {
    tags: "long",
  }, async () => {
    const files = { ...DECORATED, ...documented(`${name}.rules.js`, "docs/bundlers.md") };
    const other = {
      webpack: `{ glob: ["src/*.{ts,tsx}", "!**/service.ts"], use: ${BABEL} }`,
      rspack: `{ test: /\\.tsx?$/, loader: "builtin:swc-loader", exclude: /service/,
        options: { detectSyntax: "auto", jsc: { transform: { react: { pragma: "h" } } } } }`,
    };
    // Only the documented rules take the decorated class. The others leave it to the plugin.
    const configs = {
      documented: `...(await import("./${name}.rules.js")).default`,
      babel: `{ test: /\\.tsx?$/, exclude: /service/, use: ${BABEL} }`,
      other: other[name],
    };
    const entries = Object.entries(configs).map(([build, rules]) => `${build}: ${withRules(rules)}`);
    const outputOf = await built(files, from, `{ ${entries} }`);
    for (const build of Object.keys(configs)) {
      const { stdout, stderr } = await outputOf(build);
      expect(stdout).toBe("b:Date\n");
      expect(stderr).toContain(PLACE);
    }
  });

  test("the config's resolver and rules decide, and we do what they leave", async () => {
    const outputOf = await built(RESOLVED, from, `{ all: ${RESOLVING} }`);
    const { stdout, stderr } = await outputOf("all");
    expect(stdout.trim().split(" "), stderr).toEqual([
      ...["a.web.tsx-case", "b.web.ts", "c.js", "d.web.tsx-case", "../C#/e.tsx-case", "f.tsx-case"],
      ...["first", "second", "STAMP", "second", "plain"],
      String(RESOLVED["src/a.web.tsx-case"].length),
      "data:video/mp2t;base64,R//+",
    ]);
  });
});
