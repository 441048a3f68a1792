import { renameSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { CLI_PATH, run, start } from "../support/cli.ts";
import { tempFolder } from "../support/temp-folder.ts";
import { PLAIN } from "./samples.ts";

/** Makes the calls that a build uses find a name in any case, as the usual disks of macOS and Windows do. */
const IGNORES_CASE = `
const fs = require("node:fs"), path = require("node:path");
const { readdirSync } = fs;
function actual(given) {
  if (typeof given !== "string" || !given.startsWith(process.cwd() + path.sep)) return given;
  const folder = actual(path.dirname(given)), name = path.basename(given);
  let names = [];
  try { names = readdirSync(folder); } catch {}
  return path.join(folder, names.find((each) => each.toLowerCase() === name.toLowerCase()) ?? name);
}
for (const call of "stat lstat exists readdir readFile open unlink rmdir mkdir chmod rename copyFile".split(" ")) {
  const original = fs[call + "Sync"];
  fs[call + "Sync"] = (...args) => original(...args.map(actual));
}
require("node:module").syncBuiltinESMExports();
`;

const BEFORE = { "src/Order.tsx-case": PLAIN, "src/Data.json": "1", "src/UI/deep/a.tsx-case": PLAIN };
const AFTER = ["data.json", "order.ts", "order.ts.map", "ui/deep/a.ts", "ui/deep/a.ts.map"];

describe.each([
  ["heeds", ""],
  ["ignores", IGNORES_CASE],
])("where the file system %s case", (_, preload) => {
  const PRELOAD = "--require=./.preload.cjs";
  function project() {
    const folder = tempFolder({ ...BEFORE, ".preload.cjs": preload });
    const rename = (name: string) =>
      renameSync(join(folder.path, "src", name), join(folder.path, "src", name.toLowerCase()));
    const build = (input: string) => run(folder, process.execPath, [PRELOAD, CLI_PATH, input, "-qo", "gen"]);
    return { folder, build, renameAll: () => ["Order.tsx-case", "Data.json", "UI"].forEach(rename) };
  }

  test.each([
    ["src", "src", AFTER],
    ["src/Order.tsx-case", "src/order.tsx-case", ["order.ts", "order.ts.map"]],
  ])("a build of %s follows a rename", async (before, after, outputs) => {
    const { folder, build, renameAll } = project();
    await build(before);
    renameAll();
    expect(await build(after)).toMatchObject({ status: 0, stderr: "" });
    expect(folder.list("gen")).toEqual(outputs);
  });

  test.each(["--watch", "--poll"])("%s follows a rename", async (flag) => {
    const { folder, renameAll } = project();
    const cli = start(folder, PRELOAD, [CLI_PATH, "src", "-o", "gen", flag, "--format", "json"]);
    await cli.nextLine();
    renameAll();
    await expect.poll(() => folder.list("gen")).toEqual(AFTER);
    const { stdout } = await cli.stop("SIGINT");
    for (const report of stdout.trimEnd().split("\n")) expect(JSON.parse(report).diagnostics).toEqual([]);
    expect(folder.read("gen/.tsx-case-manifest")).not.toMatch(/Order\.|Data\.|UI\//);
  });
});
