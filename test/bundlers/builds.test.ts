import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compile } from "../../src/index.ts";
import { documented } from "../docs/pages.ts";
import { run } from "../support/cli.ts";
import { installedProject } from "./project.ts";

/** Stands in for the command lines of webpack and Rspack, which are packages of their own. */
const driver = (name: string, from: string) => `
import bundle from "${from}";
import config from "./${name}.config.js";
bundle(config, (error, stats) => {
  if (error) throw error;
  console.error(stats.toString("errors-warnings"));
  process.exitCode = stats.hasErrors() ? 1 : 0;
});`;

const BUNDLERS = [
  {
    name: "vite",
    config: "vite.config.js",
    args: ["node_modules/vite/bin/vite.js", "build", "--ssr", "src/main.tsx-case"],
  },
  { name: "rollup", config: "rollup.config.js", args: ["node_modules/rollup/dist/bin/rollup", "-c"] },
  { name: "esbuild", config: "build.js", args: ["build.js"] },
  { name: "webpack", config: "webpack.config.js", args: ["--input-type=module", "-e", driver("webpack", "webpack")] },
  { name: "rspack", config: "rspack.config.js", args: ["--input-type=module", "-e", driver("rspack", "@rspack/core")] },
];

const MAIN = `import { double } from "./double.js";
import { area } from "@/area";
import { unit } from "./unit.tsx-case?v=1";

interface Unused { moves: "the lines" }
console.log(<b>{double(area({ type: "Square", value: 3 }))}{unit}</b>);
area({ type: "Square", value: -1 });
`;
const AREA = `type Shape = { type: "Square"; value: number } | { type: "Dot" };

export function area(shape: Shape): number {
  if (shape case Square(side) && side < 0) throw new Error("negative");
  return match (shape) { case Square(side): side * side; case Dot: 0; };
}
`;
const WARNED = `type Moves = "the lines";
export const unit = Math.random() case always ? "m2" : "never";
`;
const BROKEN = `type Moves = "the lines";

export const isPair = (value: unknown) => value case [a, a];
console.log(isPair([]));
`;

const PROJECT = {
  "package.json": JSON.stringify({ type: "module", tsxCase: { tag: "type" } }),
  "tsconfig.json": JSON.stringify({
    compilerOptions: { jsx: "react-jsx", jsxImportSource: "@/html", paths: { "@/*": ["./src/*"] } },
  }),
  "src/main.tsx-case": MAIN,
  "src/area.tsx-case": AREA,
  "src/unit.tsx-case": WARNED,
  "src/double.ts": 'import { two } from "./two.js";\nexport const double = (n: number): number => n * two;\n',
  "src/two.tsx-case": "export const two: number = 2;\n",
  "src/html/jsx-runtime.tsx-case":
    'export const jsxs = (tag: string, { children }) => `<${tag}>${children.join("")}</${tag}>`;\n',
};

describe.for(BUNDLERS)("$name", ({ name, config, args }) => {
  const build = async (files) => {
    const folder = installedProject({ ...files, ...documented(config) });
    const env = { NO_COLOR: "1", NODE_ENV: undefined };
    const { status, stdout, stderr } = await run(folder, process.execPath, args, { env });
    return { folder, status, printed: stdout + stderr };
  };
  const expectReported = (printed: string, file: string, source: string) => {
    const [{ line, column, code, message, hint }] = compile(source, { filename: file }).diagnostics;
    // esbuild prints every column from 0.
    expect(printed).toContain(`${file}:${line}:${name === "esbuild" ? column - 1 : column}:`);
    expect(printed).toContain(`${code}: ${message}`);
    expect(printed).toContain(`fix: ${hint}`);
  };

  test("builds a program that runs and maps to its sources, and shows a warning", async () => {
    const { folder, status, printed } = await build(PROJECT);
    expect(status, printed).toBe(0);
    expectReported(printed, "src/unit.tsx-case", WARNED);

    const { stdout, stderr } = await run(folder, process.execPath, ["--enable-source-maps", "dist/main.js"]);
    expect(stdout).toBe("<b>18m2</b>\n");
    const file = name.endsWith("pack") ? "src/area.tsx-case" : join(folder.path, "src/area.tsx-case");
    expect(stderr).toContain(`${file}:4:${AREA.split("\n")[3].indexOf("new Error") + 1})`);
  });

  test("shows an error at its place, with the fix and no trace of the plugin's code", async () => {
    const { status, printed } = await build({ "src/main.tsx-case": BROKEN });
    expect(status).toBe(1);
    expectReported(printed, "src/main.tsx-case", BROKEN);
    expect(printed).not.toMatch(/^\s+at .*(dist\/chunks|unplugin|dist\/(vite|rollup|esbuild|webpack|rspack)\.js)/m);
  });
});
