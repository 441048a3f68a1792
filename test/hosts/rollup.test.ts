import { expect, test } from "vitest";
import { documented } from "../docs/pages.ts";
import { run } from "../support/cli.ts";
import { hostProject, installed } from "./project.ts";

const BUILD = `import alias from "@rollup/plugin-alias";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import typescript from "@rollup/plugin-typescript";
import { transform } from "esbuild";
import { rollup } from "rollup";
import tsxCase from "tsx-case/rollup";

const resolvers = () => [
  { name: "mark", transform: (code, id) => id.endsWith("main.tsx") ? { code: code.replace("MARK", "marked"), map: null } : null },
  alias({ entries: { lib: process.cwd() + "/src/lib" } }),
  nodeResolve({ extensions: [".web.ts", ".js", ".ts"] }),
];
const tsconfigRaw = { compilerOptions: { experimentalDecorators: true } };
const esbuild = {
  name: "esbuild",
  transform: (code, id) => /\\.tsx?$/.test(id) ? transform(code, { loader: id.split(".").at(-1), jsxFactory: "String", sourcemap: true, tsconfigRaw }) : null,
};
for (const [plugins, jsx] of [
  [[tsxCase(), ...resolvers(), typescript()]],
  [[...resolvers(), esbuild, tsxCase()]],
  [[tsxCase(), ...resolvers()], { mode: "classic", factory: "Array" }],
]) {
  const bundle = await rollup({ input: "src/main.tsx-case", plugins, jsx, onwarn() {} });
  const { output } = await bundle.generate({ sourcemap: true });
  await import("data:text/javascript," + encodeURIComponent(output[0].code));
}`;

test("Rollup's other resolvers and compilers come first", async () => {
  const compilerOptions = { jsx: "react", jsxFactory: "Boolean", module: "preserve", target: "es2022" };
  const decorators = { experimentalDecorators: true, emitDecoratorMetadata: true };
  const folder = hostProject({
    "build.js": BUILD,
    "tsconfig.json": JSON.stringify({
      compilerOptions: { ...compilerOptions, ...decorators, moduleSuffixes: [".web", ""], types: [], lib: ["es5"] },
    }),
    "src/main.tsx-case": `import env from "./env"; import first from "./first"; import own from "./own";
      import part from "lib/part.js"; import index from "./C#"; import { seen } from "./model";
      console.log(JSON.stringify([env, first, own, part, index, "MARK", seen, <b />]));`,
    "src/env.web.tsx-case": 'export default "web";',
    "src/env.ts": 'export default "any";',
    "src/first.js": 'export default "js";',
    "src/first.tsx-case": 'export default "later";',
    "src/own.web.ts": 'export default "own web";',
    "src/own.ts": 'export default "own";',
    "src/lib/part.tsx-case": 'export default <string>(["part"] case [name] && name);',
    "src/C#/index.web.tsx-case": 'export default "index";',
    "src/C#/index.ts": 'export default "other index";',
    "src/model.ts": `export const seen: string[] = [];
      (Reflect as any).metadata = (_: string, type: any) => () => void seen.push(type.name);
      const mark = (..._: unknown[]) => {};
      export class Model { @mark size!: number; }`,
  });
  const { stdout, stderr } = await run(folder, process.execPath, ["build.js"]);
  const [withTypeScript, withEsbuild, withJsxOption] = stdout.trim().split("\n").map(JSON.parse);
  const resolved = ["web", "js", "own web", "part", "index", "marked"];
  expect(withTypeScript, stderr).toEqual([...resolved, ["Number"], true]);
  expect(withEsbuild, stderr).toEqual([...resolved, [], "b"]);
  expect(withJsxOption, stderr).toEqual([...resolved, expect.any(Array), ["b", null]]);
});

test.for([
  ["rollup.config.js", [installed("rollup/dist/bin/rollup"), "-c"]],
  ["build.js", ["build.js"]],
])("the documented %s needs no other plugin", async ([config, args]) => {
  const folder = hostProject({
    ...documented(config, "docs/bundlers.md"),
    "src/main.tsx-case": 'import { list } from "./list.js";\nconsole.log(list case [first] && first);',
    "src/list.ts": "export const list: number[] = [7];",
  });
  expect(await run(folder, process.execPath, args)).toMatchObject({ status: 0 });
  expect((await run(folder, process.execPath, ["dist/main.js"])).stdout).toBe("7\n");
});
