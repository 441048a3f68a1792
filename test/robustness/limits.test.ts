/** Each run is a fresh process, whose unoptimised code takes the most stack, with a heap of 1 GB. */
import { truncateSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { MOST_ARMS, MOST_CHARACTERS, MOST_DIAGNOSTICS, MOST_ELEMENTS } from "../../src/limits.ts";
import { installedProject } from "../bundlers/project.ts";
import { CLI_PATH, run, runCli } from "../support/cli.ts";
import { sampled } from "../support/long.ts";
import { evaluate } from "../support/programs.ts";
import { tempFolder } from "../support/temp-folder.ts";

const env = { NODE_OPTIONS: "--max-old-space-size=1024" };
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");
const nested = (depth, open, middle, close) => open.repeat(depth) + middle + close.repeat(depth);
const CHECK = "x case Some(n) && n";

async function compiled(input) {
  const { stdout } = await runCli(tempFolder(), ["--format", "json", "--source-map", "inline"], { input, env });
  const { diagnostics, code } = JSON.parse(stdout);
  return { code, errors: diagnostics.filter(({ severity }) => severity === "error").map((error) => error.code) };
}

const WITHIN = [
  ["nested callbacks", nested(400, "f(() => {", CHECK, "});")],
  ["nested awaited callbacks", nested(400, "p.then(async (x) => { const y = await ", CHECK, "; })")],
  ["nested classes", `y = ${nested(400, "class { m() { return ", CHECK, "} }")}`],
  ["nested objects", `y = ${nested(400, "{ a: ", CHECK, "}")}`],
  ["nested arrow heads", nested(400, "(a = ", CHECK, ") => 1")],
  ["nested conditionals", nested(400, "x case Some(n) ? (", "n", ") : 0")],
  ["nested matches", `y = ${nested(400, "() => match (y) { case Some(n): ", "n", "}")}`],
  ["nested patterns", `match (x) { case ${nested(400, "Some(", "1", ")")}: 1 }`],
  ["a chain of comparisons", `(x case 1)${" < b".repeat(20_000)}`],
  ["a chain of calls", `(x case 1)${".b(c)".repeat(20_000)}`],
  ["a chain of else if", `${"if (x case Some(n)) n; else ".repeat(5000)}{}`],
  ["a wide or-pattern", `match (x) { case -1 ${lines(10_000, (index) => `| ${index}`)}: 1 }`],
  ["or-patterns in many fields", `match (x) { case { ${lines(40, (index) => `a${index}: 1 | 2 | 3,`)} }: 1 }`],
  ["arms over unrelated fields", `match (x) { ${lines(200, (n) => `case { a${n}: true, b${n}: 1 | 2 }: 1;`)} }`],
  ["the most arms", `match (x) { ${lines(MOST_ARMS, (index) => `case ${index}: 1;`)} }`],
];

test.for(sampled(WITHIN, (_, index) => index % 4 === 0))("%s are within the limits", async ([, source]) => {
  const { code, errors } = await compiled(source);
  expect(errors).toEqual([]);
  expect(code).not.toMatch(/\bx case |\bmatch \(/);
});

test("deeply nested code keeps its captures apart", () => {
  const opening = lines(150, (index) => `return [${index}] case [n${index}] && [0].map(() => {`);
  expect(evaluate(`${opening} return n0 + n75 + n149; ${"})[0];".repeat(150)}`)).toBe(224);
});

test("a 10 MB file with ten thousand checks compiles", { tags: "long" }, async () => {
  const plain = "  const total = items.map((item) => item.price * item.count).reduce((a, b) => a + b, 0); // Sum.\n";
  const body = lines(10, () => `{${plain}}`);
  const source = lines(10_000, (index) => `export function f${index}(x, items) {\n${body}\n  return ${CHECK};\n}`);
  expect(source.length).toBeGreaterThan(10_000_000);
  const { code, errors } = await compiled(source);
  expect(errors).toEqual([]);
  expect(code.match(/x\.kind === "Some"/g)).toHaveLength(10_000);
});

test("fifty thousand checks compile", { tags: "long" }, async () => {
  expect((await compiled(`${CHECK};\n`.repeat(50_000))).errors).toEqual([]);
});

const PAST = {
  "tsx-case1005": () => nested(100_000, "[", CHECK, "]"),
  "tsx-case1902": () => " ".repeat(MOST_CHARACTERS + 1),
  "tsx-case1903": () => `${CHECK};\n`.repeat(200_000),
  "tsx-case1904": () => `match (x) { ${lines(MOST_ARMS + 1, (index) => `case ${index}: 1;`)} }`,
};

function projectOf(source) {
  return installedProject({
    "src/a.tsx-case": source,
    "tsconfig.json": JSON.stringify({ contentMappers: [{ package: "tsx-case" }], compilerOptions: { noEmit: true } }),
    "bundle.js": `import { build } from "esbuild"; import plugin from "tsx-case/esbuild";
      await build({ entryPoints: ["src/a.tsx-case"], plugins: [plugin()] }).catch(() => { process.exitCode = 1; });`,
  });
}

test("400 levels compile through each entry point", async () => {
  const folder = projectOf(`const f = (g: () => void) => g(); const x: unknown = [41];
    ${nested(400, "f(() => {", "if (x case [number & n]) console.log(n + 1);", "});")} export {};`);
  const api = `import { compile } from "tsx-case"; import { readFileSync } from "node:fs";
    console.log(compile(readFileSync("src/a.tsx-case", "utf8"), { filename: "a" }).diagnostics);`;
  const node = (...args) => run(folder, process.execPath, args, { env });
  expect(await runCli(folder, ["run", "src/a.tsx-case"], { env })).toMatchObject({ status: 0, stdout: "42\n" });
  expect(await node("--import", "tsx-case/register", "src/a.tsx-case")).toMatchObject({ status: 0, stdout: "42\n" });
  expect(await node("--input-type=module", "-e", api)).toMatchObject({ status: 0, stdout: "[]\n" });
  expect(await node("bundle.js")).toMatchObject({ status: 0, stdout: expect.stringContaining("console.log(n + 1)") });
  expect(await node("node_modules/typescript/bin/tsc", "--runExternalCode")).toMatchObject({ status: 0, stdout: "" });
});

test("with no worker, as in a browser, too deep a source gets the nesting error", async () => {
  const script = `import { compile } from "tsx-case"; delete process.getBuiltinModule;
    for (const depth of [400, 40]) {
      const source = "f(() => {".repeat(depth) + "x case 1" + "});".repeat(depth);
      console.log(compile(source, { filename: "a" }).diagnostics.map(({ code }) => code).join());
    }`;
  const outcome = await run(projectOf(""), process.execPath, ["--input-type=module", "-e", script]);
  expect(outcome).toMatchObject({ status: 0, stdout: "tsx-case1005\n\n" });
});

const CODES = sampled(Object.keys(PAST), (code) => code === "tsx-case1005");

test.for(CODES)("%s comes through each entry point, with status 1", async (code) => {
  const folder = projectOf(PAST[code]());
  const outcomes = await Promise.all([
    ...[["src", "-o", "gen"], ["run", "src/a.tsx-case"], ["check"]].map((args) => runCli(folder, args, { env })),
    run(folder, process.execPath, ["bundle.js"], { env }),
  ]);
  const mapped = await run(folder, process.execPath, ["node_modules/typescript/bin/tsc", "--runExternalCode"], { env });
  expect(mapped.stdout).toContain(`error ${code}`);
  for (const { status, stdout, stderr } of outcomes) {
    expect((stdout + stderr).slice(0, 2000)).toContain(code);
    expect((stdout + stderr).length).toBeLessThan(10_000);
    expect(status).toBe(1);
  }
});

test("depth that only a later phase cannot take is the same error", async () => {
  const input = `x case 1${"[]".repeat(900)}`;
  const outcome = await run(tempFolder(), process.execPath, ["--stack-size=200", CLI_PATH], { input });
  expect(outcome).toMatchObject({ status: 1, stderr: expect.stringContaining("error tsx-case1005") });
});

test("an array pattern in a match has a limit", async () => {
  const source = (count) => `match (x) { case [${"1, ".repeat(count)}...]: 1; case [..., ${"2, ".repeat(count)}]: 2 }`;
  expect((await compiled(source(MOST_ELEMENTS))).errors).toEqual([]);
  expect((await compiled(source(MOST_ELEMENTS + 1))).errors).toEqual(["tsx-case1904"]);
});

test("a file of gigabytes is refused unread", async () => {
  const folder = tempFolder({ "a.tsx-case": "" });
  truncateSync(join(folder.path, "a.tsx-case"), 2 ** 32);
  for (const args of [["a.tsx-case"], [".", "-o", "gen"]]) {
    expect(await runCli(folder, args, { env })).toMatchObject({ status: 1, stderr: expect.stringContaining("1902") });
  }
});

test("of too many diagnostics, warnings are dropped before errors", async () => {
  const { errors } = await compiled(
    `${"x case y;".repeat(2 * MOST_DIAGNOSTICS)}${"x case [a, a];".repeat(2 * MOST_DIAGNOSTICS)}`,
  );
  expect(errors).toHaveLength(MOST_DIAGNOSTICS);
});
