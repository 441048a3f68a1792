/** Each file in `programs` checks itself: it must compile, satisfy every tsc, and run without throwing. */
import { readdirSync, readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { analyze } from "../../src/analyze/index.ts";
import { DEFAULT_KEYS } from "../../src/analyze/keys.ts";
import { Lines } from "../../src/diagnostics/lines.ts";
import { parse } from "../../src/parser/index.ts";
import { expectLinesToStay, mappedNames } from "../support/invariants.ts";
import { buildProject, COMPILERS } from "../support/programs.ts";

const folder = new URL("programs/", import.meta.url);
const sources = Object.fromEntries(
  readdirSync(folder).map((name) => [name, readFileSync(new URL(name, folder), "utf8")]),
);

/** The strictest options refuse an ordinary enum, and a `switch` that falls through. Both stay as they were written. */
function isOwnDoing({ file, line, message }) {
  if (file === "plain" && message.startsWith("TS7029")) return true;
  const output = project.outputs[`${file}.tsx-case`].code.split("\n")[line - 1];
  return message.startsWith("TS1294") && /^\s*(export )?(const )?enum /.test(output);
}

let project;
const errors = {};
beforeAll(async () => {
  project = buildProject(sources);
  for (const version of Object.keys(COMPILERS)) errors[version] = await project.typeCheck(version);
});
afterAll(() => project?.remove());

describe.each(Object.keys(sources))("%s", (name) => {
  const stem = name.replace(".tsx-case", "");
  const source = sources[name];

  test.each(Object.keys(COMPILERS))("satisfies TypeScript %s", (version) => {
    expect(errors[version].filter((error) => error.file === stem && !isOwnDoing(error))).toEqual([]);
  });

  test("runs", async () => {
    expect(await project.run(stem)).toMatchObject({ status: 0, stderr: "" });
  });

  test("keeps its lines", () => expectLinesToStay(source, project.outputs[name]));

  test("maps each variable back to its own place", () => {
    const { variables, references } = analyze(source, parse(source).program, DEFAULT_KEYS);
    const lines = new Lines(source);
    const isWritten = ({ identifier: { name }, site, variable }) =>
      name !== "_" && (site === undefined || site.node.kind === "Identifier") && variable?.role !== "placeholder";
    const wanted = [...variables.values(), ...references.values()]
      .flat()
      .filter((item) => isWritten(item) && item.references?.length !== 0)
      .map(({ identifier }) =>
        Object.values(lines.positionOf(identifier.start)).join(":").concat(" ", identifier.name),
      );
    const mapped = mappedNames(source, project.outputs[name]);
    expect(wanted.length).toBeGreaterThan(0);
    expect(wanted.filter((place) => !mapped.has(place))).toEqual([]);
  });
});

test("a file without new syntax comes out unchanged", () => {
  expect(project.outputs["plain.tsx-case"]).toMatchObject({ code: sources["plain.tsx-case"], extension: ".tsx" });
});
