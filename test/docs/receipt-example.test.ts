import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CLI_PATH, run } from "../support/cli.ts";
import { tempFolder } from "../support/temp-folder.ts";
import { fencesOf, ROOT } from "./pages.ts";

const EXAMPLE = join(ROOT, "examples/receipt");
const RECEIPT = "<ul><li>pot: $30.00</li><li>2 of tea: $25.00</li><li><em>$1.50 off</em></li></ul>\n";

test("examples/receipt is checked, built and run by the scripts that the page on adopting shows", async () => {
  const folder = tempFolder();
  for (const name of ["src", "package.json", "tsconfig.json"]) {
    cpSync(join(EXAMPLE, name), join(folder.path, name), { recursive: true });
  }
  const installed = join(folder.path, "node_modules");
  mkdirSync(join(installed, ".bin"), { recursive: true });
  symlinkSync(join(ROOT, "node_modules/@types"), join(installed, "@types"));
  symlinkSync(CLI_PATH, join(installed, ".bin/tsx-case"));
  symlinkSync(join(ROOT, "node_modules/typescript/bin/tsc"), join(installed, ".bin/tsc"));
  const script = (name: string, ...args: string[]) => run(folder, "npm", ["run", "--silent", name, "--", ...args]);

  const shown = fencesOf("docs/adopting.md").find(({ text }) => text.includes('"scripts"'));
  expect(JSON.parse(folder.read("package.json"))).toMatchObject(JSON.parse(shown.text));
  expect(await script("check")).toMatchObject({ status: 0, stderr: expect.stringContaining("3 .tsx-case files") });
  expect(await script("build")).toMatchObject({ status: 0, stdout: "" });

  const lines = folder.read("src/entry.tsx-case").split("\n");
  const line = lines.findIndex((text) => text.includes("new Error"));
  const thrownAt = `${join(folder.path, "src/entry.tsx-case")}:${line + 1}:${lines[line].indexOf("new Error") + 1})`;
  for (const start of ["start", "start:built"]) {
    const [sold, refused] = await Promise.all([script(start, "pot", "2xtea", "off:150"), script(start, "cake")]);
    expect(sold).toEqual({ status: 0, stdout: RECEIPT, stderr: "" });
    expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining(thrownAt) });
  }
});
