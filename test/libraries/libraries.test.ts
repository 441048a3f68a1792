/** Each file in `programs` matches on the types and values of a real library, and checks itself. */
import { readdirSync, readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { buildProject, VERSIONS } from "../support/programs.ts";

const folder = new URL("programs/", import.meta.url);
const sources = Object.fromEntries(
  readdirSync(folder).map((name) => [name, readFileSync(new URL(name, folder), "utf8")]),
);

let project;
const errors = {};
beforeAll(async () => {
  project = buildProject(sources, {}, "shared");
  for (const version of VERSIONS) errors[version] = await project.typeCheck(version);
});
afterAll(() => project?.remove());

describe.each(Object.keys(sources).map((name) => name.split(".")[0]))("%s", (stem) => {
  test.each(VERSIONS)("satisfies TypeScript %s", (version) => {
    expect(errors[version].filter((error) => error.file === stem)).toEqual([]);
  });

  test("runs", async () => {
    expect(await project.run(stem)).toMatchObject({ status: 0, stderr: "" });
  });
});
