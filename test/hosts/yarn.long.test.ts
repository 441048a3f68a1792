import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { run } from "../support/cli.ts";
import { tempFolder } from "../support/temp-folder.ts";
import { nodeOf } from "./nodes.ts";
import { HOSTS } from "./place.mjs";
import { installed } from "./project.ts";
import { APP, ARGUMENTS, CHECKED, RAN } from "./runtime-app.ts";

const YARN = installed("@yarnpkg/cli-dist/bin/yarn.js");

test("under Plug'n'Play the CLI and the loader run, and check works or says how it can", async () => {
  const dependencies = {
    "tsx-case": `file:${join(HOSTS, `${manifest.name}-${manifest.version}.tgz`)}`,
    typed: "file:./packages/typed",
    other: "file:./packages/other",
  };
  const folder = tempFolder({
    ...Object.fromEntries(Object.entries(APP).map(([name, text]) => [name.replace("node_modules", "packages"), text])),
    "package.json": JSON.stringify({ ...JSON.parse(APP["package.json"]), dependencies }),
    "packages/other/package.json": '{ "name": "other", "version": "1.0.0" }',
    "packages/other/index.d.ts": 'export type Light = { t: "On"; level: number } | { t: "Off" };',
    "yarn.lock": "",
  });
  const env = {
    YARN_ENABLE_TELEMETRY: "0",
    YARN_ENABLE_IMMUTABLE_INSTALLS: "0",
    YARN_NPM_REGISTRY_SERVER: execFileSync("npm", ["config", "get", "registry"], { encoding: "utf8" }).trim(),
  };
  const yarnOn = (node, ...args) => run(folder, node, [YARN, ...args], { env });
  const yarn = (...args) => yarnOn(process.execPath, ...args);
  expect(await yarn("install")).toMatchObject({ status: 0 });
  expect(await yarn("tsx-case", "check")).toEqual(CHECKED);
  expect(await yarn("tsx-case", "lib", "-o", "gen")).toMatchObject({ status: 0 });
  const ran = { status: RAN.status, stdout: RAN.stdout };
  for (const node of ["20.19.3", "22.22.3", "24.16.0", "26.10.0"].map(nodeOf)) {
    expect(await yarnOn(node, "tsx-case", "run", "main.tsx-case", ...ARGUMENTS), node).toMatchObject(ran);
    const registered = await yarnOn(node, "node", "--import", "tsx-case/register", "main.tsx-case", ...ARGUMENTS);
    expect(registered, node).toMatchObject(ran);
  }

  folder.write({
    "lib/light.tsx-case": `import case type { Light } from "other";
export const level = (light: Light): string => match (light) { case On(level): level; case Off: ""; };`,
  });
  expect(await yarn("tsx-case", "check")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/Plug'n'Play[\s\S]*nodeLinker: node-modules[\s\S]*typescript@5/),
  });
  const found = {
    status: 1,
    stderr: expect.stringMatching(/^lib\/light\.tsx-case:2:\d+: error TS2322[\s\S]*: 1 error/),
  };
  expect(await yarn("add", "-D", "typescript@5")).toMatchObject({ status: 0 });
  expect(await yarn("tsx-case", "check")).toMatchObject(found);
  folder.write({ ".yarnrc.yml": "nodeLinker: node-modules\n" });
  expect(await yarn("remove", "typescript")).toMatchObject({ status: 0 });
  expect(await yarn("tsx-case", "check")).toMatchObject(found);
});
