import { execFileSync } from "node:child_process";
import { readdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { startEditor } from "./editor.ts";

const config = (options, rest = {}) =>
  JSON.stringify({ compilerOptions: { types: [], lib: ["es2022"], ...options }, ...rest });
const MODEL = "export enum Light { On(number), Off }\n";
const use = (from) =>
  `import type { Light } from "${from}";\nexport const f = (l: Light) => match (l) { case On(n): n; case Off: 0; };\n`;
const INDEXED = "export const f = (ns: number[]): number => match (ns) { default: ns[0]; };";
const FILES = {
  "loose/model.tsx-case": MODEL,
  "loose/use.tsx-case": use("./model.js"),
  "solution/tsconfig.json": '{ "files": [], "references": [{ "path": "lib" }, { "path": "tsconfig.app.json" }] }',
  "solution/lib/tsconfig.json": config({ composite: true, outDir: "out" }),
  "solution/lib/model.tsx-case": MODEL,
  "solution/tsconfig.app.json": config(
    { noUncheckedIndexedAccess: true },
    { include: ["app"], references: [{ path: "lib" }] },
  ),
  "solution/app/use.tsx-case": use("../lib/model.tsx-case") + INDEXED.replace("f =", "g ="),
  "built/tsconfig.json": config(
    { noUncheckedIndexedAccess: true },
    { include: ["gen"], contentMappers: [{ package: "tsx-case" }] },
  ),
  "built/src/a.tsx-case": INDEXED,
};

let editor;
beforeAll(async () => {
  editor = await startEditor(FILES, {});
});
afterAll(() => editor?.stop());

const pushed = (name) => expect.poll(() => editor.pushed.get(name), { timeout: 60_000 });
const UNDEFINED = [expect.stringContaining("'number | undefined' is not assignable")];

test("with no tsconfig, an importer's diagnostics are pushed again after a change on the disk or in a buffer", async () => {
  await editor.open("loose/use.tsx-case");
  await pushed("loose/use.tsx-case").toEqual([]);
  editor.write("loose/model.tsx-case", MODEL.replace("Off", "Off, Dim"));
  await pushed("loose/use.tsx-case").toEqual([expect.stringContaining("missing `Dim`")]);
  await editor.open("loose/model.tsx-case", MODEL);
  await pushed("loose/use.tsx-case").toEqual([]);
});

test("a folder that comes, moves or goes is followed", async () => {
  const missing = [expect.stringContaining("Cannot find module")];
  const [first, second] = ["first", "second"].map((name) => join(editor.folder, "loose", name));
  await editor.open("loose/late.tsx-case", 'export { Light } from "./second/deep/light.js";');
  await pushed("loose/late.tsx-case").toEqual(missing);
  editor.write("loose/first/deep/light.tsx-case", MODEL);
  renameSync(first, second);
  await pushed("loose/late.tsx-case").toEqual([]);
  editor.write("loose/second/deep/light.tsx-case", "export {};");
  await pushed("loose/late.tsx-case").toEqual([expect.stringContaining("no exported member")]);
  rmSync(second, { recursive: true });
  await pushed("loose/late.tsx-case").toEqual(missing);
});

test("references are followed, and a rename reaches a project that is not open", async () => {
  await editor.open("solution/lib/model.tsx-case", MODEL.replace("Off", "‸Off"));
  expect(Object.keys(await editor.rename("Dark")).sort()).toEqual([
    "solution/app/use.tsx-case",
    "solution/lib/model.tsx-case",
  ]);
  await editor.open("solution/app/use.tsx-case");
  await pushed("solution/app/use.tsx-case").toEqual(UNDEFINED);
});

test("a source has the options of a project that lists only its output", async () => {
  await editor.open("built/src/a.tsx-case");
  await pushed("built/src/a.tsx-case").toEqual(UNDEFINED);
});

test.skipIf(process.platform === "win32")(
  "TypeScript's server is started again, with the unsaved buffers",
  async () => {
    await editor.open("loose/model.tsx-case", MODEL.replace("Off", "Unsaved"));
    await editor.open("loose/use.tsx-case", use("./model.js").replace("Off", "‸Unsaved"));
    // Once this is answered, TypeScript has had the buffers, so only their replay can give them to the next.
    expect(await editor.messages()).toEqual([]);
    const child = execFileSync("pgrep", ["-P", `${editor.pid}`], { encoding: "utf8" });
    process.kill(Number.parseInt(child, 10), "SIGKILL");
    expect(await editor.places("definition")).toEqual(["loose/model.tsx-case:1 Unsaved"]);
    expect(await editor.messages()).toEqual([]);
  },
);

test("nothing is written to the project", () => {
  const names = readdirSync(editor.folder, { recursive: true }).filter((name) => name.includes("."));
  expect(names.map((name) => name.replaceAll("\\", "/")).sort()).toEqual(Object.keys(FILES).sort());
});
