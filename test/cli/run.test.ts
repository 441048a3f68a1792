import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { CLI_PATH, outcomeOf, run, runCli } from "../support/cli.ts";
import { tempFolder } from "../support/temp-folder.ts";

const RUN = ["run", "main.tsx-case"];

test.for(["module", "commonjs"])("imports each kind of file, however spelled, in a %s package", async (type) => {
  const folder = tempFolder({
    "package.json": JSON.stringify({ type, tsxCase: { tag: "_tag" }, imports: { "#*": "./lib/*.js" } }),
    "tsconfig.json": '{ "extends": "./base.json", "include": ["gen"] }',
    "base.json": '{ "compilerOptions": { "jsx": "react", "jsxFactory": "h", "paths": { "@/*": ["./lib/*"] } } }',
    "main.tsx-case": `
      import { a } from "./lib/a.tsx-case";
      import { a as again } from "./lib/a.js";
      import { B } from "./lib/b";
      import { c } from "@/c";
      import { c as mapped } from "#c";
      import { d } from "./lib/d.mjs";
      import e from "./lib/e.cjs";
      import { index } from "./lib";
      import { n } from "./data.json";
      import data from "./more.json" with { type: "json" };
      const { late } = await import("./lib/late.ts");
      console.log(a, a === again, B.One, c, mapped, d, e.e, index, n, data.n, late);`,
    "lib/a.tsx-case": 'export const a = [{ _tag: "Some", value: "a" } case Some(v) && v];',
    "lib/a.js": "export const a = 'stale';",
    "lib/b.ts": "export enum B { One = 1 }",
    "lib/c.tsx": "const h = (tag: string) => tag; export const c = <c />;",
    "lib/d.mts": 'export const d: string = "d";',
    "lib/e.cts": 'export const e: string = require("./e.json");',
    "lib/index.tsx-case": "const h = (tag: string) => tag; export const index = <index />;",
    "lib/late.ts": 'export const late = "late";',
    "data.json": '{ "n": 2 }',
    "more.json": '{ "n": 3 }',
    "lib/e.json": '"e"',
  });
  expect(await runCli(folder, RUN)).toEqual({
    status: 0,
    stdout: "[ 'a' ] true 1 c c d e index 2 3 late\n",
    stderr: "",
  });
});

test("compiles JSX that a referenced tsconfig preserves", async () => {
  const folder = tempFolder({
    "tsconfig.json": '{ "files": [], "references": [{ "path": "./app.json" }] }',
    "app.json": '{ "compilerOptions": { "jsx": "preserve", "jsxImportSource": "ui" } }',
    "node_modules/ui/package.json": '{ "type": "module", "exports": { "./jsx-runtime": "./jsx.js" } }',
    "node_modules/ui/jsx.js": "export const jsx = (tag) => tag;",
    "main.tsx-case": "console.log(<b />);",
  });
  expect(await runCli(folder, RUN)).toEqual({ status: 0, stdout: "b\n", stderr: "" });
});

test("passes on arguments, standard input and the exit status", async () => {
  const folder = tempFolder({
    "main.tsx-case": `
      let input = "";
      for await (const chunk of process.stdin) input += chunk;
      console.log(JSON.stringify([input, ...process.argv.slice(1)]));
      process.exitCode = 7;`,
  });
  const args = ["-o", "--help", "-v", "--", "a b", ""];
  const { status, stdout } = await runCli(folder, [...RUN, ...args], { input: "hello" });
  expect([status, ...JSON.parse(stdout)]).toEqual([7, "hello", join(folder.path, "main.tsx-case"), ...args]);
});

test.skipIf(process.platform === "win32").for([
  ["SIGINT", 3, null],
  ["SIGTERM", null, "SIGTERM"],
] as const)("%s reaches the program", async ([signal, status, endedBy]) => {
  const folder = tempFolder({
    "main.tsx-case": 'process.on("SIGINT", () => process.exit(3)); process.stdin.resume(); console.log("ready");',
  });
  const child = spawn(process.execPath, [CLI_PATH, ...RUN], { cwd: folder.path });
  onTestFinished(() => void child.kill("SIGKILL"));
  const outcome = outcomeOf(child);
  await once(child.stdout, "data");
  child.kill(signal);
  expect([(await outcome).status, child.signalCode]).toEqual([status, endedBy]);
});

test.skipIf(process.platform === "win32")("Ctrl-C arrives once, and its handler can still import", async () => {
  const folder = tempFolder({
    "main.tsx-case": `
      process.on("SIGINT", async () => { console.log((await import("./bye.ts")).bye); process.stdin.destroy(); });
      process.stdin.resume();
      console.log("ready");`,
    "bye.ts": 'export const bye = "bye";',
  });
  const child = spawn(process.execPath, [CLI_PATH, ...RUN], { cwd: folder.path, detached: true });
  onTestFinished(() => void child.kill("SIGKILL"));
  const outcome = outcomeOf(child);
  await once(child.stdout, "data");
  // As a terminal does, to the whole process group.
  process.kill(-child.pid, "SIGINT");
  expect(await outcome).toEqual({ status: 0, stdout: "ready\nbye\n", stderr: "" });
});

test("as in Node, console.log to a closed pipe is no error", async () => {
  const folder = tempFolder({ "main.tsx-case": 'process.stdin.resume().on("end", () => console.log(1 case 1));' });
  const child = spawn(process.execPath, [CLI_PATH, ...RUN], { cwd: folder.path });
  const outcome = outcomeOf(child);
  child.stdout.destroy();
  child.stdin.end();
  expect(await outcome).toEqual({ status: 0, stdout: "", stderr: "" });
});

test("forked processes and workers can load sources", async () => {
  const folder = tempFolder({
    "main.tsx-case": `
      import { fork } from "node:child_process";
      import { Worker } from "node:worker_threads";
      fork("./other.tsx-case").on("exit", () => new Worker("./other.tsx-case", { execArgv: process.execArgv }));`,
    "other.tsx-case": "console.log([1] case [n] && n);",
  });
  expect(await runCli(folder, RUN)).toEqual({ status: 0, stdout: "1\n1\n", stderr: "" });
});

test("a stack trace has source lines and columns, under tsx-case/register too", async () => {
  const folder = tempFolder({
    "main.tsx-case": 'import { f } from "./a b.tsx-case";\ntype T = 1;\n[[1]] case [[n]] && f([n]);',
    "a b.tsx-case": 'export function f(x: number[]) {\n  if (x case [n]) throw new Error("no " + n);\n}',
  });
  mkdirSync(join(folder.path, "node_modules"));
  symlinkSync(fileURLToPath(new URL("../..", import.meta.url)), join(folder.path, "node_modules/tsx-case"), "junction");
  const registered = run(folder, process.execPath, ["--import", "tsx-case/register", "main.tsx-case"]);
  for (const { status, stderr } of await Promise.all([runCli(folder, RUN), registered])) {
    expect(status).toBe(1);
    expect(stderr).toContain(`${join(folder.path, "a b.tsx-case")}:2:25`);
    expect(stderr).toContain(`${join(folder.path, "main.tsx-case")}:3:21`);
  }
});

test("an error in an imported source is shown as the compiler shows it", async () => {
  const folder = tempFolder({ "main.tsx-case": 'import "./bad.tsx-case";', "bad.tsx-case": "x case ;" });
  const { stderr } = await runCli(folder, ["bad.tsx-case"]);
  expect(await runCli(folder, RUN)).toEqual({ status: 1, stdout: "", stderr });
});

test.for([
  [{ "main.tsx-case": 'import "./a.ts";', "a.ts": 'let é = "é" +;' }, 1, "a.ts:1:14: error"],
  [{ "main.tsx-case": "let a;\n[1] case [n] && n; let a;" }, 1, "main.tsx-case:2:24: error"],
  [{ "main.tsx-case": "", "package.json": '{ "tsxCase": { "tga": "" } }' }, 2, 'Unknown option "tga"'],
  [{ "main.tsx-case": "", "tsconfig.json": '{ "extends": "./gone.json" }' }, 2, "Cannot use tsconfig.json"],
  [{}, 2, "There is no file main.tsx-case."],
] as const)("reports %j without a stack trace", async ([files, status, message]) => {
  const outcome = await runCli(tempFolder(files), RUN);
  expect(outcome).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(outcome.stderr).not.toMatch(/^\s+at /m);
});

const METADATA = {
  "tsconfig.json": '{ "compilerOptions": { "experimentalDecorators": true, "emitDecoratorMetadata": true } }',
  "reflect.ts": `
    const names = (types: any) => [types].flat().map((type) => String(type?.name)).join();
    Object.assign(Reflect, { metadata: (key: string, types: unknown) => () => console.log(key, names(types)) });
    export const mark = (..._: unknown[]) => {};`,
};

test("emitDecoratorMetadata tells classes from other types, in a circle of imports too", async () => {
  const folder = tempFolder({
    ...METADATA,
    "main.tsx-case": `import { mark } from "./reflect";
      import { Colour, Id, Options, Store } from "./barrel.js";
      import { Unseen } from "./unseen";
      @mark export class Service {
        static self = () => Service;
        constructor(
          store: Store,
          options: Options,
          colour: Colour, id: Id, unseen: Unseen,
        ) {}
        @mark async load(): Promise<void> { if ([1] case [n]) throw new Error(Service.self().name + n); }
      }
      await new Service().load();`,
    "barrel.ts": 'export * from "./store.tsx-case";',
    "unseen.d.ts": "export interface Unseen { a: 1 }",
    "store.tsx-case": `
      import { mark } from "./reflect";
      import { Service } from "./main";
      export class Store { @mark service: Service; }
      export interface Options { a: 1 }
      export enum Colour { Red = "red" }
      export type Id = number;`,
  });
  const { stdout, stderr } = await runCli(folder, RUN);
  expect(stdout.split("\n")).toEqual([
    "design:type undefined",
    "design:returntype Promise",
    "design:paramtypes ",
    "design:type Function",
    "design:paramtypes Store,Object,String,Number,Object",
    "",
  ]);
  expect(stderr).toContain("Error: Service1");
  expect(stderr).toContain(`${join(folder.path, "main.tsx-case")}:11:69`);
});

test("require loads sources and TypeScript, with metadata, maps and errors", async () => {
  const folder = tempFolder({
    ...METADATA,
    "main.cts": `#!/usr/bin/env node
      console.log(require.main === module, require("./a").a, require("./a.js") === require("./a.tsx-case"));
      console.log(require("./old.ts").old, require("./folder"), require.resolve("./old").endsWith("old.ts"));
      console.log(new Error().stack.split("\\n")[1].match(/main.cts:\\d+:\\d+/)[0]);
      require("./bad.tsx-case");`,
    "a.tsx-case": `
      import { mark } from "./reflect";
      class A { @mark at: Date; }
      export const a = import.meta.url.split("/") case [..., name] && name;`,
    "a.js": "exports.a = 'stale';",
    "old.ts": "module.exports = { old: 1 as number };",
    "folder/package.json": '{ "main": "./main.js" }',
    "folder/main.js": 'module.exports = "main";',
    "folder/index.ts": 'export default "index";',
    "bad.tsx-case": "x case ;",
  });
  expect(await runCli(folder, ["run", "main.cts"])).toEqual({
    status: 1,
    stdout: "design:type Date\ntrue a.tsx-case true\n1 main true\nmain.cts:4:19\n",
    stderr: expect.stringMatching(/^bad\.tsx-case:1:8: error/),
  });
});

test("paths come before packages, as for tsc, and never lead to declarations", async () => {
  const paths = { "*": ["./types/*"], typed: ["./types/typed.d.ts", "./typed.ts"] };
  const folder = tempFolder({
    "tsconfig.json": JSON.stringify({ compilerOptions: { paths } }),
    "main.tsx-case": `
      import { sep } from "path";
      import { name } from "installed";
      import { typed } from "typed";
      import { patched } from "patched";
      console.log(sep.length, name, typed, patched);`,
    "types/path.d.ts": "export {};",
    "types/installed.d.ts": "export {};",
    "types/patched.ts": 'export const patched = "alias";',
    "node_modules/patched/index.js": 'exports.patched = "package";',
    "types/typed.d.ts": "export declare const typed: string;",
    "typed.ts": 'export const typed = "code";',
    "node_modules/installed/index.js": 'exports.name = "package";',
  });
  expect(await runCli(folder, RUN)).toEqual({ status: 0, stdout: "1 package code alias\n", stderr: "" });
});
