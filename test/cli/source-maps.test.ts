import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { expect, test } from "vitest";
import { runCli } from "../support/cli.ts";
import { tempFolder } from "../support/temp-folder.ts";
import { PLAIN } from "./samples.ts";

function inlineMap(code: string): unknown {
  const [, base64 = ""] = /\n\/\/# sourceMappingURL=data:application\/json;base64,(.*)\n$/.exec(code) ?? [];
  return JSON.parse(Buffer.from(base64, "base64").toString("utf8"));
}

test("with -o the map is a file, whose source is relative to it", async () => {
  const source = "export const found = [1] case [1] && marker;\n";
  const folder = tempFolder({ "src/ui/a.tsx-case": source });
  await runCli(folder, ["src", "-o", "gen"]);
  const code = folder.read("gen/ui/a.ts");
  expect(code).toMatch(/\n\/\/# sourceMappingURL=a\.ts\.map\n$/);

  const map = JSON.parse(folder.read("gen/ui/a.ts.map"));
  expect(map).toMatchObject({
    version: 3,
    file: "a.ts",
    sources: ["../../src/ui/a.tsx-case"],
    sourcesContent: [source],
  });
  expect(originalPositionFor(new TraceMap(map), { line: 1, column: code.indexOf("marker") })).toMatchObject({
    line: 1,
    column: source.indexOf("marker"),
  });
});

test("--source-map inline puts the same map in the output", async () => {
  const folder = tempFolder({ "src/a.tsx-case": 'export const word = "déjà";\n' });
  await runCli(folder, ["src", "-o", "apart", "--source-map", "file"]);
  await runCli(folder, ["src", "-o", "within", "--source-map", "inline"]);
  expect(folder.list("within")).toEqual(["a.ts"]);
  expect(inlineMap(folder.read("within/a.ts"))).toEqual(JSON.parse(folder.read("apart/a.ts.map")));
});

test("--source-map none leaves no map and no comment", async () => {
  const folder = tempFolder({ "a.tsx-case": PLAIN });
  await runCli(folder, ["a.tsx-case", "-o", "gen", "--source-map", "none"]);
  expect(folder.list("gen")).toEqual(["a.ts"]);
  expect(folder.read("gen/a.ts")).toBe(PLAIN);
});

test("a printed map's source is relative to the working folder", async () => {
  const folder = tempFolder({ "src/a.tsx-case": PLAIN });
  const ofFile = await runCli(folder, ["src/a.tsx-case", "--source-map", "inline"]);
  expect(inlineMap(ofFile.stdout)).toMatchObject({ sources: ["src/a.tsx-case"], sourcesContent: [PLAIN] });
  const ofInput = await runCli(folder, ["--filename", "lib/b.tsx-case", "--source-map", "inline"], { input: PLAIN });
  expect(inlineMap(ofInput.stdout)).toMatchObject({ sources: ["lib/b.tsx-case"] });
});

test.each([
  { source: "a;\nb;\n", output: "a;\nb;\nLINK\n" },
  { source: "a;\r\nb;\r\n", output: "a;\r\nb;\r\nLINK\r\n" },
  { source: "a;\rb;", output: "a;\rb;\rLINK\r" },
  { source: "a; // no line end", output: "a; // no line end\nLINK\n" },
  { source: "", output: "LINK\n" },
])("the comment has the last line to itself, with the line ends of $source", async ({ source, output }) => {
  const folder = tempFolder({ "a.tsx-case": source });
  await runCli(folder, ["a.tsx-case", "-o", "gen"]);
  expect(folder.read("gen/a.ts")).toBe(output.replace("LINK", "//# sourceMappingURL=a.ts.map"));
});

test("the links hold as URLs whatever the file is called", async () => {
  const name = "café #1 100%";
  const folder = tempFolder({ [`src/${name}.tsx-case`]: PLAIN });
  await runCli(folder, ["src", "-o", "gen"]);
  const [, link = ""] = /sourceMappingURL=(\S+)\n$/.exec(folder.read(`gen/${name}.ts`)) ?? [];
  const mapUrl = new URL(link, pathToFileURL(join(folder.path, `gen/${name}.ts`)));
  expect(fileURLToPath(mapUrl)).toBe(join(folder.path, `gen/${name}.ts.map`));
  const { sources } = JSON.parse(folder.read(`gen/${name}.ts.map`));
  expect(fileURLToPath(new URL(sources[0], mapUrl))).toBe(join(folder.path, `src/${name}.tsx-case`));
});
