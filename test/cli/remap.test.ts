import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { stripVTControlCharacters } from "node:util";
import { describe, expect, onTestFinished, test } from "vitest";
import { CLI_PATH, run, runCli } from "../support/cli.ts";
import { COMPILERS, VERSIONS } from "../support/programs.ts";
import { type Files, type TempFolder, tempFolder } from "../support/temp-folder.ts";

const tscPath = (version = "7.1") =>
  fileURLToPath(new URL(`../../node_modules/${COMPILERS[version]}/bin/tsc`, import.meta.url));
const tsc = (folder: TempFolder, args: string[] = [], version?: string) =>
  run(folder, process.execPath, [tscPath(version), ...args]);

async function built(files: Files, options = {}, flags: string[] = []): Promise<TempFolder> {
  const compilerOptions = { strict: true, target: "es2022", module: "nodenext", lib: ["es2022"], types: [] };
  const folder = tempFolder({
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify({
      compilerOptions: { ...compilerOptions, skipLibCheck: true, rootDir: "gen", outDir: "dist", ...options },
      include: ["gen"],
    }),
    ...files,
  });
  expect(await runCli(folder, ["src", "-o", "gen", ...flags])).toMatchObject({ status: 0 });
  return folder;
}

const OPTION = 'type Option = { kind: "Some"; value: number } | { kind: "None" };';
const MISTAKES = `${OPTION}
export function f(o: Option, point: { x: string }) {
  if (o case Some(n)) point = /* é😀 */ { x: n };
  return match (o) {
    case Some(v): v.nope;
  };
}
`;
const ONE_MISTAKE = `${OPTION}\nexport const f = (o: Option) => o case Some(n) && n.nope;\n`;

describe("tsc | tsx-case remap", () => {
  test.for(VERSIONS)("moves the plain and pretty messages of TypeScript %s", async (version) => {
    const files = { "src/a (1,2) b/m.tsx-case": MISTAKES, "gen/other.ts": "export const s: string = 1;" };
    const folder = await built(files, { noEmit: true });
    const remapped = async (pretty: string) => {
      const { stdout: input } = await tsc(folder, ["--pretty", pretty], version);
      const { status, stdout } = await runCli(folder, ["remap"], { input });
      expect(status).toBe(1);
      return stdout;
    };
    const [plain, coloured] = await Promise.all([remapped("false"), remapped("true")]);

    expect(plain.match(/^\S.*?(?=: error)/gm)).toEqual([
      "src/a (1,2) b/m.tsx-case(3,43)",
      "src/a (1,2) b/m.tsx-case(4,10)",
      "src/a (1,2) b/m.tsx-case(5,21)",
      "gen/other.ts(1,14)",
    ]);
    expect(coloured).toContain("\x1b[96msrc/a (1,2) b/m.tsx-case\x1b[0m:\x1b[93m5\x1b[0m:\x1b[93m21\x1b[0m - ");
    const pretty = stripVTControlCharacters(coloured);
    expect(pretty).toContain(`5     case Some(v): v.nope;\n${" ".repeat(22)}~~~~\n`);
    expect(pretty).toContain("\n  src/a (1,2) b/m.tsx-case:2:39");
    expect(pretty).toContain("     3  src/a (1,2) b/m.tsx-case:3\n     1  gen/other.ts:1\n");
    expect(pretty).not.toMatch(/gen\/a|\$/);
  });

  test("reads inline maps, and counts no byte-order mark", async () => {
    const source = `\uFEFF${ONE_MISTAKE.replace("\n", " ")}`;
    const folder = await built({ "src/a.tsx-case": source }, { noEmit: true }, ["--source-map", "inline"]);
    const { stdout } = await runCli(folder, ["remap"], { input: (await tsc(folder, ["--pretty"])).stdout });
    expect(stripVTControlCharacters(stdout)).toContain(`src/a.tsx-case:1:${source.indexOf("nope")} - error`);
    expect(stripVTControlCharacters(stdout)).toContain("Found 1 error in src/a.tsx-case:1");
  });

  test("keeps an error in a copy of the subject on its arm, and one in the helpers where it is", async () => {
    const folder = await built({ "src/a.tsx-case": MISTAKES });
    const lines = folder.read("gen/a.ts").split("\n");
    const helper = lines.findIndex((line) => line.startsWith("function $")) + 1;
    const inHelper = `gen/a.ts(${helper},10): error TS1: b\n`;
    const input = `gen/a.ts(5,${lines[4].indexOf("o.kind") + 1}): error TS1: a\n${inHelper}`;
    const { stdout } = await runCli(folder, ["remap"], { input });
    expect(stdout).toMatch(/^src\/a\.tsx-case\(5,\d+\)/);
    expect(stdout).toContain(inHelper);
  });

  test.for([
    ["Version 7\r\n  error TS1: quoted\n\x1b[2Jno line end", 0],
    ["error TS18003: No inputs were found.\n", 1],
    ["gone.ts(1,1): error TS1005: ';' expected.\r\n", 1],
  ] as const)("passes %j through", async ([input, status]) => {
    expect(await runCli(tempFolder(), ["remap"], { input })).toEqual({ status, stdout: input, stderr: "" });
  });

  test("follows tsc --watch from build to build", async () => {
    const folder = await built({ "src/a.tsx-case": ONE_MISTAKE }, { noEmit: true });
    const watcher = spawn(process.execPath, [tscPath("5.9"), "--watch"], { cwd: folder.path });
    const remap = spawn(process.execPath, [CLI_PATH, "remap"], { cwd: folder.path });
    onTestFinished(() => void watcher.kill());
    watcher.stdout.pipe(remap.stdin);
    let printed = "";
    remap.stdout.on("data", (text) => {
      printed += text;
    });
    const shows = async (text: string) => {
      while (!printed.includes(text)) await once(remap.stdout, "data");
    };

    await shows("src/a.tsx-case(2,53): error");
    await shows("Watching for file changes");
    writeFileSync(join(folder.path, "src/a.tsx-case"), ONE_MISTAKE.replace("export", "\n\n  export"));
    await runCli(folder, ["src", "-o", "gen"]);
    await shows("src/a.tsx-case(4,55): error");
    watcher.kill();
    expect(await once(remap, "close")).toEqual([1, null]);
  });
});

describe("tsx-case remap dist", () => {
  const THROWS = `${OPTION}
export function f(o: Option) {
  if (o case Some(n)) throw new Error(String(n));
}
f({ kind: "Some", value: 1 });
`;
  const FILES = { "src/a b/m.tsx-case": THROWS, "gen/other.ts": "export const n = 1;" };
  const contents = (folder: TempFolder) => folder.list("dist").map((file) => [file, folder.read(`dist/${file}`)]);

  test.for([
    ["map files", { sourceMap: true }, "file"],
    ["inline maps", { inlineSourceMap: true, inlineSources: true }, "inline"],
    ["a sourceRoot", { sourceMap: true, sourceRoot: "../../gen" }, "file"],
  ] as const)("chains %s, once", async ([, options, mode]) => {
    const folder = await built(FILES, options, ["--source-map", mode]);
    await tsc(folder);
    const others = contents(folder).filter(([file]) => file.startsWith("other"));
    const program = join(folder.path, "dist/a b/m.js");
    chmodSync(program, 0o755);
    const { mode: permissions } = statSync(program);

    expect(await runCli(folder, ["remap", "dist"])).toEqual({ status: 0, stdout: "", stderr: "" });
    const { stderr } = await run(folder, process.execPath, ["--enable-source-maps", program]);
    expect(stderr).toContain(`${join(folder.path, "src/a b/m.tsx-case")}:3:29)`);
    expect(folder.read("dist/a b/m.js").match(/sourceMappingURL/g)).toHaveLength(1);
    expect(statSync(program).mode).toBe(permissions);

    const chained = contents(folder);
    expect(chained).toEqual(expect.arrayContaining(others));
    await runCli(folder, ["remap", "dist"]);
    expect(contents(folder)).toEqual(chained);
  });

  test.for(["utf8", "utf16le"])("chains declaration maps, under a sourceRoot that is a URL in %s", async (encoding) => {
    const sourceRoot = "https://example.com/app/gen/";
    const folder = await built(FILES, { declaration: true, declarationMap: true, sourceRoot });
    writeFileSync(join(folder.path, "tsconfig.json"), `\uFEFF${folder.read("tsconfig.json")}`, encoding);
    await tsc(folder);
    await runCli(folder, ["remap", "dist"]);
    const map = JSON.parse(folder.read("dist/a b/m.d.ts.map"));
    expect(map).toMatchObject({ sourceRoot, sources: ["../src/a b/m.tsx-case"] });
    expect(map.sourcesContent).toBeUndefined();
  });

  test.for(["file", "inline"])("removes the copied %s comment where tsc wrote no map", async (mode) => {
    const folder = await built(FILES, {}, ["--source-map", mode]);
    await tsc(folder);
    expect(folder.read("dist/a b/m.js")).toContain("sourceMappingURL");
    await runCli(folder, ["remap", "dist"]);
    expect(folder.read("dist/a b/m.js")).not.toContain("sourceMappingURL");
  });

  test.for([
    ["nowhere", "There is no file or folder nowhere."],
    ["dist", "a.js.map is not valid."],
  ])("reports what is wrong with %s", async ([input, message]) => {
    const folder = tempFolder({ "dist/a.js": "//# sourceMappingURL=a.js.map", "dist/a.js.map": "{" });
    expect(await runCli(folder, ["remap", input])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });
});
