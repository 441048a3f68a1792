/** However an editor saved a file, it gives the clean file's result. */
import { eachMapping, TraceMap } from "@jridgewell/trace-mapping";
import { describe, expect, test } from "vitest";
import { compile } from "../../src/index.ts";
import { runCli } from "../support/cli.ts";
import { sampled } from "../support/long.ts";
import { tempFolder } from "../support/temp-folder.ts";

const CLEAN = `const größe = ["😀", 2] case ["😀", n] ? n : 0; export const oops = () => match (größe) { case 0: 0 };
// A comment.
const named = match ({ kind: "Some", value: größe }) {
\tcase Some(
\t\t数
\t): \`a
\${数}\`;
\tdefault: "";
};
try { oops(); } catch (error) { console.log(JSON.stringify([named, error.message])); }
`;
const PRINTED = `${JSON.stringify(["a\n2", `a.tsx-case:1:${CLEAN.indexOf("match") + 1}: no arm matches`])}\n`;
const BROKEN = 'const é = "😀" case [a, a];\n\nconst b = 1 case [c, c];\n';

const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");
const SAVED = {
  "a UTF-8 mark": (text) => `\uFEFF${text}`,
  "UTF-16LE": utf16,
  "UTF-16BE": (text) => utf16(text).swap16(),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "mixed line ends": (text) => text.replace(/\n/g, (_, offset) => ["\r\n", "\n", "\r\n", "\r"][offset % 4]),
  "no final newline": (text) => text.trimEnd(),
};

function segmentsOf(map) {
  const segments = [];
  eachMapping(new TraceMap(map), (segment) => segments.push(segment));
  return segments.filter(({ generatedLine }) => generatedLine < CLEAN.split("\n").length);
}

describe.for(sampled(Object.keys(SAVED), (name) => /LE|mixed/.test(name)))("with %s", (name) => {
  const save = SAVED[name];

  test("the code, the map and the run are the same", async () => {
    const folder = tempFolder({ "a.tsx-case": save(CLEAN) });
    const [built, ran] = await Promise.all([runCli(folder, [".", "-o", "gen"]), runCli(folder, ["run", "a.tsx-case"])]);
    expect(built.status).toBe(0);
    expect(ran).toEqual({ status: 0, stdout: PRINTED, stderr: "" });

    const clean = compile(CLEAN, { filename: "../a.tsx-case", helpersFrom: "./.tsx-case.d.cts" });
    const plain = folder.read("gen/a.ts").replace("\uFEFF", "").replace(/\r\n?/g, "\n");
    expect(plain).toBe(`${clean.code}//# sourceMappingURL=a.ts.map\n`);
    expect(segmentsOf(folder.read("gen/a.ts.map"))).toEqual(segmentsOf(clean.map));
  });

  test("errors are at the same places", async () => {
    const [clean, saved] = await Promise.all(
      [BROKEN, save(BROKEN)].map((input) => runCli(tempFolder(), [], { input })),
    );
    expect(clean.stderr).toContain("stdin.tsx-case:1:25: error");
    expect(saved).toEqual(clean);
  });
});

test.for(["CRLF", "CR", "mixed line ends"])("%s stay as they are", (name) => {
  const source = SAVED[name](CLEAN);
  const lineEnds = (text) => text.match(/\r\n?|\n/g).slice(0, CLEAN.split("\n").length - 1);
  expect(lineEnds(compile(source, { filename: "a.tsx-case" }).code)).toEqual(lineEnds(source));
});

test("odd paths, an empty file and a shebang are built, imported and checked", async () => {
  const names = ["a b/é ü.tsx-case", "[id]/(x)*{y}!.tsx-case", "LOUD.TSX-CASE", "#1 100%.tsx-case"];
  const imports = names.map((name, index) => `import { n as n${index} } from "./${name.replace("#1 100%", "empty")}";`);
  const folder = tempFolder({
    ...Object.fromEntries(names.map((name) => [`src/${name}`, "export const n = [1] case [m] && m;"])),
    "src/empty.tsx-case": "",
    "src/main.tsx-case": `#!/usr/bin/env node\n${imports.slice(0, 3).join("\n")}\nconsole.log([n0, n1, n2] case [1, 1, 1]);\n`,
  });
  expect(await runCli(folder, ["src", "-o", "gen", "-q"])).toEqual({ status: 0, stdout: "", stderr: "" });
  const outputs = [...names, "empty.tsx-case", "main.tsx-case"].map((name) => name.replace(/\.tsx-case$/i, ".ts"));
  expect(folder.list("gen").filter((name) => name.endsWith(".ts"))).toEqual(outputs.sort());
  expect(folder.read("gen/main.ts")).toMatch(/^#!.*from "\.\/LOUD\.js"/s);
  expect(await runCli(folder, ["run", "src/main.tsx-case"])).toEqual({ status: 0, stdout: "true\n", stderr: "" });
  expect((await runCli(folder, ["check", "src"])).stderr).toBe("Checked 6 .tsx-case files: no errors.\n");
});

const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

test.for([
  ["Latin-1", bytes('// \uFFFD é\nlet a = "', [0xe9], '";'), "2:10", "UTF-8: it has the byte 0xE9 here"],
  ["a cut-off character", bytes("\uFEFF// ", [0xf0, 0x9f]), "1:4", "UTF-8: it has the byte 0xF0 here"],
  ["UTF-16 with no mark", Buffer.from("let a;", "utf16le"), "1:1", "UTF-8: it looks like UTF-16"],
  ["UTF-32", bytes([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]), "1:1", "UTF-8: it looks like UTF-32"],
  ["half a pair", utf16("a;\n'\uD83D'"), "2:2", "UTF-16LE: this is half of a surrogate pair"],
  ["an odd byte", bytes(utf16("a;").swap16(), [0]), "1:3", "UTF-16BE: it ends in the middle"],
])("%s is an error that names the encoding and the place", async ([, content, place, reason]) => {
  const folder = tempFolder({ "a.tsx-case": content });
  const calls = [["a.tsx-case"], ["run", "a.tsx-case"], ["check", "."]];
  for (const { status, stdout, stderr } of await Promise.all(calls.map((args) => runCli(folder, args)))) {
    expect(stderr).toContain(`a.tsx-case:${place}: error tsx-case1901: This file is not valid ${reason}`);
    expect([status, stdout]).toEqual([1, ""]);
  }
});
