/** Each fault gives one message and status 2, loses nothing, and is gone at the next build. */
import { chmodSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { CLI_PATH, run, runCli } from "../support/cli.ts";
import { tempFolder } from "../support/temp-folder.ts";

const BUILD = ["src", "-o", "gen", "-q", "--source-map", "none"];
const source = (value) => `export const n = ${value};\n`;

/** A built tree in which both sources have since been edited. */
async function editedTree() {
  const folder = tempFolder({ "src/a.tsx-case": source(1), "src/b.tsx-case": source(1) });
  await runCli(folder, BUILD);
  folder.write({ "src/a.tsx-case": source(2), "src/b.tsx-case": source(2) });
  return folder;
}

const outputsOf = (folder) => folder.list("gen").map((name) => folder.read(`gen/${name}`));
const failure = (message) => ({ status: 2, stdout: "", stderr: `error: ${message}.\n` });
const runAfter = (folder, script) =>
  run(folder, process.execPath, ["--import", `data:text/javascript,${encodeURIComponent(script)}`, CLI_PATH, ...BUILD]);

async function expectRecovery(folder, outputs = [source(2), source(2)]) {
  expect(await runCli(folder, BUILD)).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(outputsOf(folder)).toEqual(outputs);
}

/** Root ignores permissions unless it gives up the power to. */
const buildUnprivileged = (folder) =>
  process.getuid() === 0
    ? run(folder, "setpriv", ["--bounding-set=-dac_override,-dac_read_search", process.execPath, CLI_PATH, ...BUILD])
    : runCli(folder, BUILD);

describe.skipIf(process.platform === "win32")("a build meets", () => {
  test.for(["src/a.tsx-case", "src"])("an unreadable %s", async (path) => {
    const folder = await editedTree();
    chmodSync(join(folder.path, path), 0);
    const outcome = await buildUnprivileged(folder);
    chmodSync(join(folder.path, path), 0o755);
    expect(outcome).toEqual(failure(`Cannot read ${path}: permission denied`));
    expect(outputsOf(folder)).toEqual([source(1), source(path === "src" ? 1 : 2)]);
    await expectRecovery(folder);
  });

  test("a read-only output folder", async () => {
    const folder = await editedTree();
    chmodSync(join(folder.path, "gen"), 0o555);
    const outcome = await buildUnprivileged(folder);
    chmodSync(join(folder.path, "gen"), 0o755);
    expect(outcome).toEqual(failure("Cannot write in gen: permission denied"));
    expect(outputsOf(folder)).toEqual([source(1), source(1)]);
    await expectRecovery(folder);
  });

  test.skipIf(process.platform !== "linux")("a full disk", async () => {
    const folder = await editedTree();
    const outcome = await runAfter(
      folder,
      `import fs from "node:fs"; import { syncBuiltinESMExports } from "node:module";
      const write = fs.writeFileSync;
      fs.writeFileSync = (path, text, options) => { write(path, text.slice(0, 5), options); write("/dev/full", text); };
      syncBuiltinESMExports();`,
    );
    expect(outcome).toEqual(failure("Cannot write in gen: no space left on device"));
    expect(outputsOf(folder)).toEqual([source(1), source(1)]);
    await expectRecovery(folder);
  });

  test("a link to itself", async () => {
    const folder = await editedTree();
    symlinkSync("c.tsx-case", join(folder.path, "src/c.tsx-case"));
    expect(await runCli(folder, BUILD)).toEqual(
      failure("Cannot read src/c.tsx-case: too many symbolic links encountered"),
    );
    expect(outputsOf(folder)).toEqual([source(2), source(2)]);
  });

  test("a file that vanishes", async () => {
    const folder = await editedTree();
    const outcome = await runAfter(
      folder,
      `import fs from "node:fs"; import { syncBuiltinESMExports } from "node:module";
      const rename = fs.renameSync;
      fs.renameSync = (from, to) => { fs.rmSync("src/b.tsx-case", { force: true }); rename(from, to); };
      syncBuiltinESMExports();`,
    );
    expect(outcome).toEqual(failure("Cannot read src/b.tsx-case: no such file or directory"));
    expect(outputsOf(folder)).toEqual([source(2), source(1)]);
    await expectRecovery(folder, [source(2)]);
  });
});
