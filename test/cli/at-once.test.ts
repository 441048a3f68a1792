import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CLI_PATH, run, runCli, start } from "../support/cli.ts";
import { type TempFolder, tempFolder } from "../support/temp-folder.ts";
import { killedAt, manySources, NO_MAPS, PLAIN } from "./samples.ts";

const locks = (folder: TempFolder) => readdirSync(join(folder.path, "gen")).filter((name) => name.endsWith(".lock"));
const claims = (folder: TempFolder) => folder.read("gen/.tsx-case-manifest").trimEnd().split("\n").slice(1);

test("builds at once into one folder lose no output and no claim", async () => {
  const names = ["a", "b", "c"];
  const folder = tempFolder(Object.assign({}, ...names.map((name) => manySources(`${name}/${name}`, 60, PLAIN))));
  const calls = [...names.map((name) => [name, ...NO_MAPS]), ["a", "--source-map", "inline"]];
  const outcomes = await Promise.all(calls.map((args) => runCli(folder, [...args, "-qo", "gen"])));
  expect(outcomes).toMatchObject(calls.map(() => ({ status: 0, stderr: "" })));
  expect([folder.list("gen").length, claims(folder).length, locks(folder)]).toEqual([180, 180, []]);
  for (const name of names) folder.remove(name);
  folder.write({ "d/d.tsx-case": PLAIN });
  expect(await runCli(folder, ["d", "-qo", "gen", ...NO_MAPS])).toMatchObject({ status: 0, stderr: "" });
  expect(folder.list("gen")).toEqual(["d.ts"]);
});

test("a watcher that ends keeps the claims of a later build", async () => {
  const folder = tempFolder({ "src/a.tsx-case": PLAIN });
  const watcher = start(folder, CLI_PATH, ["src", "-o", "gen", "-w", "--format", "json", ...NO_MAPS]);
  await watcher.nextLine();
  folder.save({ "src/b.tsx-case": PLAIN });
  await watcher.nextLine();
  await runCli(folder, ["src", "-o", "gen", "--source-map", "inline"]);
  await watcher.stop("SIGINT");
  expect(await runCli(folder, ["src", "-qo", "gen", ...NO_MAPS])).toMatchObject({ status: 0, stderr: "" });
});

test("the lock of a killed build is removed", async () => {
  const folder = tempFolder({ ...manySources("src", 2, PLAIN), "kill.cjs": killedAt("after", "f0.ts") });
  await run(folder, process.execPath, ["-r", "./kill.cjs", CLI_PATH, "src", "-o", "gen"]);
  expect(locks(folder)).toHaveLength(1);
  expect((await runCli(folder, ["src/f1.tsx-case", "-o", "gen"])).status).toBe(0);
  expect(locks(folder)).toEqual([]);
});
