import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { ROOT } from "../docs/pages.ts";
import { run } from "../support/cli.ts";
import { importer, union } from "../support/declarations.ts";
import { mappedProject, startServer, TSC } from "../support/language-server.ts";
import { tempFolder } from "../support/temp-folder.ts";
import { startWatcher } from "../support/watching.ts";

const config = (mapper) =>
  JSON.stringify({
    compilerOptions: { strict: true, incremental: true, noEmit: true, lib: ["es2022"], types: [] },
    contentMappers: [{ package: mapper }],
  });
/** It fails unless both files have the same key, as does an importer that was mapped for another. */
const user = (key) => `import { size } from "./a.tsx-case";\nsize({ ${key}: "B" });\n`;
const withKey = (key) => ({ "model.ts": union(key), "user.ts": user(key) });

test("an incremental tsc maps an importer again when its declaration changes", async () => {
  const folder = tempFolder({ "tsconfig.json": config(ROOT), "a.tsx-case": importer("./model.js") });
  for (const key of ["first", "second"]) {
    folder.write(withKey(key));
    expect(await run(folder, process.execPath, [TSC, "--runExternalCode"])).toMatchObject({ status: 0, stdout: "" });
  }
});

test("tsc --watch follows the declaration of an import that was added while it ran", async () => {
  const folder = tempFolder({ "tsconfig.json": config(ROOT), "a.tsx-case": "export {};", ...withKey("first") });
  const expectAfter = startWatcher(folder, [TSC, "--runExternalCode", "--watch"], { mayMissSaves: true });
  await expectAfter({}, "Found 1 error");
  await expectAfter({ "a.tsx-case": importer("./model.js") }, "Found 0 errors");
  await expectAfter(withKey("second"), "Found 0 errors");
});

test("the language server follows a declaration once it is saved", async () => {
  const source = importer("./model.js");
  const project = mappedProject({
    "tsconfig.json": config("tsx-case"),
    "a.tsx-case": source,
    "model.ts": union("first"),
  });
  onTestFinished(project.remove);
  const server = await startServer(project.path);
  onTestFinished(server.stop);
  await server.open("a.tsx-case", source);
  expect(await server.diagnostics()).toEqual([]);
  writeFileSync(join(project.path, "model.ts"), union("second").replace(";\n", ' | { second: "C" };'));
  await server.changedOnDisk("model.ts");
  await expect.poll(server.diagnostics).toEqual([expect.stringContaining("missing case: C")]);
});
