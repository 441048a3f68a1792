import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { CLI_PATH, run, runCli } from "../support/cli.ts";
import { tempFolder } from "../support/temp-folder.ts";
import { NO_EVENTS, WATCH_LIMIT } from "./samples.ts";

const config = (rest = {}, compilerOptions = {}) =>
  JSON.stringify({
    compilerOptions: { strict: true, module: "nodenext", types: [], jsx: "preserve", ...compilerOptions },
    ...rest,
  });

const OPTION = "export enum Option<T> { Some(T), None }\n";
const BASE = {
  "package.json": '{ "type": "module" }',
  "tsconfig.json": config({ include: ["src"] }),
  "src/option.tsx-case": OPTION,
};
const WRONG = 'export const n: number = "x" case string ? "a" : 1;\n';

async function check(files, args = []) {
  const folder = tempFolder(files);
  const before = folder.list();
  const { status, stdout, stderr } = await runCli(folder, ["check", ...args]);
  expect([stdout, folder.list()]).toEqual(["", before]);
  return { status, stderr, reports: stderr.split("\n").filter((line) => /^\S+:\d+:\d+: /.test(line)) };
}

test("passes a project whose imports name the source or its output, from either kind of file", async () => {
  const { status, stderr } = await check({
    ...BASE,
    "src/view.tsx-case":
      'import type { Option } from "./option.js";\ndeclare global { namespace JSX { interface IntrinsicElements { p: {} } } }\nexport const view = (o: Option<1>) => o case Some(n) && <p>{n}</p>;',
    "src/main.ts":
      'import { Option } from "./option.tsx-case";\nimport { view } from "./view.js";\nview(Option.Some(1));',
  });
  expect([status, stderr]).toEqual([0, "Checked 2 .tsx-case files: no errors.\n"]);
});

test("shows the `import case` line that would mend a misread variant", async () => {
  const { stderr } = await check({
    ...BASE,
    "src/model.ts": `export type Result = { kind: "Ok"; data: number } | { kind: "Err"; error: string };
export enum State { Idle, Busy }
export declare function load(): Result;`,
    "src/a.tsx-case": `import { load, type State } from "./model.js";
import { Option } from "./option.tsx-case";
export const f = () => load() case Err(e) && e;
export const g = (s: State) => s case Idle;
export const h = (o: Option<1>) => o case Option.None;`,
  });
  expect(stderr).toContain("Err has no field value: write `Err { error }`.");
  expect(stderr).toContain('`import case type { Result } from "./model.js";`');
  expect(stderr).toContain('`import case { State } from "./model.js";`');
  expect(stderr).toContain('`import case { Option } from "./option.tsx-case";`');
});

test("reports each error once, at its place in the source and in the source's words", async () => {
  const { status, reports, stderr } = await check({
    ...BASE,
    "src/a.tsx-case": `\uFEFFimport type { Option } from "./option.tsx-case"; export const x: 1 = 2;
export const f = (o: Option<boolean>, n: string) => /* 😀 */ o case Some(n) ? n.length : n;
export const g = (o: Option<boolean>) => match (o) {
  case Some(true): 1;
  case Smoe(z): z;
};
export const h = (user: { name: string }) => user case { nmae } && nmae;
export const i = () => match (nowhere) { case Some(1): 1; case None: 2; default: 3; };
export function j(o: Option<1>) { const case Some(n) = o else j(o); return n; }
export const k = (v: unknown) => v case [a, a] && a;
export const l = (o: Option<string | null>, n: 1) => o case Some(n) ? n.length : n;`,
    "src/b.ts": 'import "./a.tsx-case"; const y: 1 = 2;',
  });
  expect(reports).toEqual([
    "src/a.tsx-case:1:63: error TS2322: Type '2' is not assignable to type '1'.",
    "src/a.tsx-case:2:81: error TS2339: Property 'length' does not exist on type 'boolean'.",
    "src/a.tsx-case:3:42: error TS1360: This match is not exhaustive: it is missing `None` and `Some(false)`.",
    `src/a.tsx-case:5:8: error TS2678: Type '"Smoe"' is not comparable to type '"None" | "Some"'.`,
    expect.stringMatching(
      /^src\/a.tsx-case:7:58: error TS2339: Property 'nmae' does not exist on type '{ name: string; }'/,
    ),
    "src/a.tsx-case:8:31: error TS2304: Cannot find name 'nowhere'.",
    expect.stringMatching(/^src\/a.tsx-case:9:63: error TS2454: This `else` can reach its end/),
    expect.stringMatching(/^src\/a.tsx-case:10:45: error tsx-case2005/),
    "src/a.tsx-case:11:71: error TS18047: 'n' is possibly 'null'.",
    "src/b.ts:1:30: error TS2322: Type '2' is not assignable to type '1'.",
  ]);
  expect([status, stderr.includes("$")]).toEqual([1, false]);
});

test("a syntax error in one file hides nothing in another", async () => {
  const { reports } = await check({ ...BASE, "src/a.tsx-case": "export const a = 1 case ;", "src/b.tsx-case": WRONG });
  expect(reports).toEqual([
    expect.stringMatching(/^src\/a.tsx-case:1:25: error tsx-case1/),
    expect.stringMatching(/^src\/b.tsx-case:1:14/),
  ]);
});

test("names a variant's fields when a pattern misspells one", async () => {
  const source = 'export const f = (s: { kind: "Rect"; w: number }) => s case Rect { ww } && ww;';
  const { reports, stderr } = await check({ "a.tsx-case": source });
  expect(reports).toEqual(['a.tsx-case:1:68: error TS1360: This variant has no field "ww".']);
  expect(stderr).toContain('Its fields are "kind", "w".');
});

test("is strict without a tsconfig", async () => {
  const { status, reports } = await check({ "a.tsx-case": "export const f = (x) => x case 1;" });
  expect([status, reports]).toEqual([1, [expect.stringContaining("a.tsx-case:1:19: error TS7006")]]);
});

test.each([
  ["-p", { "other.json": config({ files: ["lib/a.tsx-case"] }) }, ["-p", "other.json"]],
  ["a glob in the tsconfig", { "tsconfig.json": config({ include: ["lib/**/*.tsx-case"] }) }, []],
  [
    "a path that the tsconfig leaves out",
    { "tsconfig.json": config({ include: ["src"] }, { rootDir: "src", outDir: "dist" }) },
    ["lib"],
  ],
  [
    "a reference",
    {
      "tsconfig.json": '{ "files": [], "references": [{ "path": "lib" }] }',
      "lib/tsconfig.json": config({}, { composite: true }),
    },
    [],
  ],
  ["a tsconfig with the mapper", { "tsconfig.json": config({ contentMappers: [{ package: "tsx-case" }] }) }, []],
])("finds the sources through %s", async (_, files, args) => {
  const { status, reports } = await check({ ...BASE, "lib/a.tsx-case": WRONG, ...files }, args);
  expect([status, reports]).toEqual([1, [expect.stringContaining("lib/a.tsx-case:1:14: error TS2322")]]);
});

test("reads the source, not what an earlier build left beside it", async () => {
  expect(await check({ ...BASE, "src/option.ts": "stale(", "src/option.tsx": "stale(" })).toMatchObject({ status: 0 });
});

test.each([{}, { include: ["gen"] }])(
  "after a build, with the tsconfig %j, it checks the sources alone",
  async (inputs) => {
    const folder = tempFolder({ ...BASE, "tsconfig.json": config(inputs), "src/a.tsx-case": WRONG });
    await runCli(folder, ["src", "-o", "gen"]);
    expect((await runCli(folder, ["check"])).stderr.match(/^\S+(?=:1:14)/gm)).toEqual(["src/a.tsx-case"]);
  },
);

test.each([[["-p", "none.json"]], [["none"]], [["none", "--watch"]]])("%j is a usage error", async (args) => {
  expect(await check(BASE, args)).toMatchObject({ status: 2, stderr: expect.stringContaining("Cannot find none") });
});

test.each([
  ["--watch", ""],
  ["--poll", NO_EVENTS],
])("%s checks again after each change, and ends cleanly", async (flag, preload) => {
  const folder = tempFolder({ ...BASE, "preload.cjs": preload });
  const child = spawn(process.execPath, ["-r", "./preload.cjs", CLI_PATH, "check", flag], { cwd: folder.path });
  onTestFinished(() => child.kill());
  const output = child.stderr.setEncoding("utf8")[Symbol.asyncIterator]();
  const until = async (text) => {
    for (let seen = ""; !seen.includes(text); ) {
      const { done, value } = await output.next();
      if (done) throw new Error(`It ended with: ${seen}`);
      seen += value;
    }
  };

  await until("no errors");
  mkdirSync(join(folder.path, "src/new"));
  writeFileSync(join(folder.path, "src/new/a.tsx-case"), WRONG);
  await until("src/new/a.tsx-case:1:14");
  writeFileSync(join(folder.path, "src/new/a.tsx-case"), "export {};");
  await until("2 .tsx-case files: no errors");
  folder.remove("src");
  folder.write({ "src/new/b.tsx-case": WRONG });
  await until("src/new/b.tsx-case:1:14");
  folder.write({ "src/new/b.tsx-case": "export {};" });
  await until("1 .tsx-case file: no errors");
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([0, null]);
});

test("--watch says when a folder cannot be watched", async () => {
  const folder = tempFolder({ ...BASE, "limit.cjs": WATCH_LIMIT });
  const { status, stderr } = await run(folder, process.execPath, ["-r", "./limit.cjs", CLI_PATH, "check", "--watch"]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("limit on watched folders is reached")]);
});
