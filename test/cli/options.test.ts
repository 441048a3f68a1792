import { expect, test } from "vitest";
import { runCli } from "../support/cli.ts";
import { tempFolder } from "../support/temp-folder.ts";

const VARIANT = "export const isOne = (option: any) => option case Some(1);\n";
const manifest = (tsxCase: unknown): string => JSON.stringify({ tsxCase });

test("each file takes its options from its nearest package.json alone", async () => {
  const folder = tempFolder({
    "package.json": manifest({ tag: "outerTag", payload: "outerPayload" }),
    "src/deep/outer.tsx-case": VARIANT,
    "src/inner/package.json": `\uFEFF${manifest({ tag: "innerTag" })}`,
    "src/inner/a.tsx-case": VARIANT,
    "src/unset/package.json": "{}",
    "src/unset/a.tsx-case": VARIANT,
  });
  expect((await runCli(folder, ["src", "-o", "gen"])).status).toBe(0);
  expect(folder.read("gen/deep/outer.ts")).toMatch(/\.outerTag === "Some".*\.outerPayload === 1/);
  expect(folder.read("gen/inner/a.ts")).toMatch(/\.innerTag === "Some".*\.value === 1/);
  expect(folder.read("gen/unset/a.ts")).toMatch(/\.kind === "Some".*\.value === 1/);
});

test("standard input takes the options of the working folder, or of --filename", async () => {
  const folder = tempFolder({
    "package.json": manifest({ tag: "here" }),
    "lib/package.json": manifest({ tag: "there" }),
  });
  expect((await runCli(folder, [], { input: VARIANT })).stdout).toContain('.here === "Some"');
  const named = await runCli(folder, ["--filename", "lib/a.tsx-case"], { input: VARIANT });
  expect(named.stdout).toContain('.there === "Some"');
});

test("a file's own comment overrides package.json", async () => {
  const folder = tempFolder({
    "package.json": manifest({ tag: "shared", payload: "data" }),
    "a.tsx-case": `// @tsx-case tag=own\n${VARIANT}`,
  });
  expect((await runCli(folder, ["a.tsx-case"])).stdout).toMatch(/\.own === "Some".*\.data === 1/);
});

test.each([
  { text: manifest({ tags: "type" }), says: 'Unknown option "tags" under "tsxCase" in bad/package.json.' },
  { text: manifest({ constructor: "type" }), says: 'Unknown option "constructor"' },
  { text: manifest({ tag: 1 }), says: 'The option "tag" under "tsxCase" in bad/package.json must be a property name' },
  { text: manifest({ payload: "" }), says: 'The option "payload"' },
  { text: manifest(["tag"]), says: '"tsxCase" in bad/package.json must be an object' },
  { text: "{ oops", says: "bad/package.json is not valid JSON" },
])("$text is reported once, and stops only the files under it", async ({ text, says }) => {
  const folder = tempFolder({
    "bad/package.json": text,
    "bad/a.tsx-case": VARIANT,
    "bad/b.tsx-case": VARIANT,
    "good/c.tsx-case": VARIANT,
  });
  const { status, stderr } = await runCli(folder, [".", "-o", "gen", "--no-copy"]);
  expect(status).toBe(2);
  expect(stderr).toContain(says);
  expect(stderr.match(/^error: /gm)).toHaveLength(1);
  expect(folder.list("gen")).toEqual(["good/c.ts", "good/c.ts.map"]);
});
