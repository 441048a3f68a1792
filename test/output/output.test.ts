/** Shows in review what a change does to the text that users read. `vitest run test/output -u` rewrites the files. */
import { readdirSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { renderDiagnostic } from "../../src/diagnostics/render.ts";
import { compile } from "../../src/index.ts";
import { ownLines } from "../support/invariants.ts";
import { buildProject, compileCleanly } from "../support/programs.ts";
import { FORMS, MISTAKES, PATTERNS, TYPES } from "./samples.ts";
import { VALUE_FORMS } from "./value-samples.ts";

/** The options of each kind of output, which gets a folder of that name in `snapshots`. */
const MODES = { default: {}, running: { view: "run" } };

const SAMPLES = [
  ...Object.entries({ ...FORMS, ...VALUE_FORMS }).map(([name, text]) => ({
    name: `forms/${name}`,
    text: text.trimStart(),
  })),
  ...Object.entries(PATTERNS).map(([name, rows]) => ({ name: `patterns/${name}`, text: rows.map(check).join("\n") })),
];

const TYPES_FILE = {
  path: "types.tsx-case",
  text: Object.values(TYPES)
    .map((text) => `export ${text}\n`)
    .join(""),
};

function check([type, pattern, result], index) {
  return `export const f${index + 1} = (x: ${type}) => x case ${pattern}${result ? ` ? ${result} : null` : ""};`;
}

/** The sample with its types in each place that they can be. */
function sourcesOf(text) {
  const names = Object.keys(TYPES).filter((name) => new RegExp(`\\b${name}\\b`).test(text));
  if (names.length === 0) return { local: `${text}\n` };
  return {
    local: `${names.map((name) => `export ${TYPES[name]}\n`).join("")}\n${text}\n`,
    imported: `import { ${names.join(", ")} } from "./types.tsx-case";\n\n${text}\n`,
    "import-case": `import case { ${names.join(", ")} } from "./types.tsx-case";\n\n${text}\n`,
  };
}

function section(title, text) {
  return `──── ${title}\n${text.trimEnd()}\n`;
}

/** Of the types' own lines and of the helpers, the output has only the names: `forms/enum` shows what an enum becomes. */
function show(place, source, options) {
  const { code } = compileCleanly(source, { filename: "sample.tsx-case", readModule: () => TYPES_FILE, ...options });
  const lines = ownLines(code);
  const ending = code.split("\n").slice(lines.length).join("\n");
  const helpers = new Set(ending.match(/(?<=^(?:declare )?(?:function|type|interface|const|class) )[$\w]+/gm));
  const sourceLines = source.split("\n");
  const shown = lines.map((line, index) => {
    const name = Object.keys(TYPES).find((each) => sourceLines[index] === `export ${TYPES[each]}`);
    return name === undefined ? line : `(${name})`;
  });
  return [
    section(`source, ${place} types`, source),
    section("output", shown.join("\n")),
    section("helpers", [...helpers].sort().join(" ") || "(none)"),
  ].join("\n");
}

describe.each(Object.entries(MODES))("%s output", (mode, options) => {
  test.each(SAMPLES)("$name", async ({ name, text }) => {
    const shown = Object.entries(sourcesOf(text)).map(([place, source]) => show(place, source, options));
    await expect(shown.join("\n")).toMatchFileSnapshot(`snapshots/${mode}/${name}.txt`);
  });

  test("no snapshot outlives its sample", () => {
    const files = readdirSync(new URL(`snapshots/${mode}`, import.meta.url), { recursive: true });
    const names = files.flatMap((file) => file.replaceAll("\\", "/").match(/.*(?=\.txt$)/) ?? []);
    expect(SAMPLES.map(({ name }) => name)).toEqual(expect.arrayContaining(names));
  });
});

test("tsc accepts every sample", async () => {
  const files = SAMPLES.flatMap(({ name, text }) =>
    Object.entries(sourcesOf(text)).map(([place, source]) => [`${name.replace("/", "-")}-${place}.tsx-case`, source]),
  );
  const project = buildProject(
    { ...Object.fromEntries(files), "types.tsx-case": TYPES_FILE.text },
    { verbatimModuleSyntax: false, erasableSyntaxOnly: false, noEmit: true },
  );
  onTestFinished(project.remove);
  expect(await project.typeCheck()).toEqual([]);
});

test("rendered errors", async () => {
  const shown = MISTAKES.map((text) => {
    const file = { name: "sample.tsx-case", text };
    const { diagnostics } = compile(text, { filename: file.name });
    expect(diagnostics, text).not.toEqual([]);
    const report = diagnostics.map((diagnostic) => renderDiagnostic(diagnostic, file, { colour: false }));
    return `${section("source", text)}\n${section("report", report.join("\n"))}`;
  });
  await expect(shown.join("\n")).toMatchFileSnapshot("snapshots/errors.txt");
});
