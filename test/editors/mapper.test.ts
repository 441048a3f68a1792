import { spawn } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { createMessageConnection } from "vscode-jsonrpc/node";
import { ROOT } from "../docs/pages.ts";
import { run } from "../support/cli.ts";
import { mappedProject, TSC } from "../support/language-server.ts";
import { tempFolder } from "../support/temp-folder.ts";

const page = readFileSync(new URL("../../docs/tsc.md", import.meta.url), "utf8");
const DOCUMENTED_CONFIG = /```json\n(.*?)```/s.exec(page)[1];

function project(files) {
  const made = mappedProject({ "tsconfig.json": DOCUMENTED_CONFIG, ...files });
  onTestFinished(made.remove);
  return made;
}

function startMapper() {
  const child = spawn(process.execPath, [join(project({}).path, "node_modules/tsx-case/bin/content-mapper.js")]);
  onTestFinished(() => child.kill());
  const connection = createMessageConnection(child.stdout, child.stdin);
  connection.listen();
  return { child, connection };
}

async function errorsOf(files, ...args) {
  const { stdout } = await run(project(files), process.execPath, [
    TSC,
    "--runExternalCode",
    "--pretty",
    "false",
    ...args,
  ]);
  return stdout.split("\n").filter((line) => /^\S/.test(line));
}

test("stock tsc reports type errors and ours together, at their places, and no warning", async () => {
  const errors = await errorsOf({
    "package.json": '{ "type": "module", "tsxCase": { "tag": "type" } }',
    "a.tsx-case": `export enum Option<T> { Some(T), None }
export const a = (o: Option<number>) => /* 😀 */ o case Some(n) && n.length;
export const b = (o: Option<number>) => o case [x, x] && x;
export const c = (o: Option<number>) => o case y && y;`,
    "b.ts": 'import { Option } from "./a.tsx-case";\nexport const tag: "Some" | "None" = Option.None.type;',
  });
  expect(errors.sort()).toEqual([
    expect.stringMatching(/^a.tsx-case\(2,70\): error TS2339/),
    expect.stringMatching(/^a.tsx-case\(3,52\): error tsx-case2005: `x` is captured twice/),
  ]);
});

test("the self-checking programs get the same verdict as when they are built", async () => {
  const folder = new URL("../language/programs/", import.meta.url);
  const files = Object.fromEntries(
    readdirSync(folder).map((name) => [name, readFileSync(new URL(name, folder), "utf8")]),
  );
  const options = ["--noUncheckedIndexedAccess", "--exactOptionalPropertyTypes", "--noUnusedLocals", "--jsx", "react"];
  expect(
    await errorsOf({ ...files, "package.json": '{ "type": "module" }' }, ...options, "--allowUnreachableCode", "false"),
  ).toEqual([]);
});

test("a bad option is named", async () => {
  const errors = await errorsOf({ "package.json": '{ "tsxCase": { "tags": 1 } }', "a.tsx-case": "" });
  expect(errors).toEqual([expect.stringContaining('error tsx-case3001: Unknown option "tags"')]);
});

test("the mapper answers every request, whatever came before", async () => {
  const { child, connection } = startMapper();
  child.stdin.write("Content-Length: 5\r\n\r\n{oops");
  await expect(connection.sendRequest("unheard of")).rejects.toThrow();
  expect(await connection.sendRequest("transform", {})).toMatchObject({ diagnostics: [{ code: 3002 }] });

  for (const content of ["", "x case", "\0\uD83D case 😀", "(".repeat(100_000), "`${", "x case /(?<😀/", null]) {
    const result = await connection.sendRequest("transform", { fileName: "/a.tsx-case", content });
    const reports = [...result.diagnostics, ...(result.diagnosticDirectives?.unusedExpectDirectiveDiagnostics ?? [])];
    expect(reports.length > 0, content).toBe(content !== "");
    expect(JSON.stringify(reports)).not.toMatch(/\\ud[89a-f]/);
  }
});

test.each([
  ["is changed", "app/nested", { "app/nested/package.json": "{}" }],
  ["is made", "app/nested", {}],
  ["lies outside the config's folder", "sibling", { "sibling/package.json": "{}" }],
])("an incremental run sees the options of a nested package.json that %s", async (_, nested, files) => {
  const folder = tempFolder({
    "app/package.json": "{}",
    "app/tsconfig.json": JSON.stringify({
      compilerOptions: { incremental: true, noEmit: true, lib: ["es5"], types: [] },
      include: [".", "../sibling"],
      contentMappers: [{ package: ROOT }],
    }),
    [`${nested}/a.tsx-case`]: 'export const f = (o: { kind: "A" } | { kind: "B" }) => o case A;',
    ...files,
  });
  const tsc = () => run(folder, process.execPath, [TSC, "-p", "app", "--runExternalCode"]);
  expect(await tsc()).toMatchObject({ status: 0 });
  folder.write({ [`${nested}/package.json`]: '{ "tsxCase": { "tag": "type" } }' });
  expect((await tsc()).stdout).toContain(`${nested}/a.tsx-case(1,`);
});

test.each(["utf8", "utf16le"])(
  "a config in %s has the folders that it names beside its own watched",
  async (encoding) => {
    const folder = tempFolder({
      "app/tsconfig.json": Buffer.from('\uFEFF{ "include": [".", "../sibling"] }', encoding),
      "sibling/package.json": "{}",
      "sibling/a.tsx-case": "export {};",
    });
    const { connection } = startMapper();
    const { watchedFiles } = await connection.sendRequest("openProject", {
      configFileName: join(folder.path, "app/tsconfig.json"),
      projectHandle: "app",
      compilerOptions: {},
    });
    expect(watchedFiles).toContain(join(folder.path, "sibling/package.json"));
    expect(watchedFiles).toContain(join(folder.path, "sibling/a.tsx-case"));
  },
);
