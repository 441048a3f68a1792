/**
 * Runs files of small programs. Each starts with `=== name: verdict`, and its text is `main.tsx-case`; `--- path` starts
 * another file. `same(a, b)` asserts deep equality, and `is<T>()(value)` that the value's type is exactly `T`.
 *
 * | Verdict           | Means                                                   |
 * | `runs`            | builds, passes each tsc, and runs without throwing      |
 * | `refused /words/` | the build or each tsc fails, with those words           |
 * | `runs or refused` | either, but never a wrong result                        |
 * | `warns /words/`   | builds, with such a warning                             |
 */
import { readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { compile } from "../../src/index.ts";
import { buildProject, COMPILERS, STRICTEST, writeSources } from "./programs.ts";

const GLOBALS = `declare function same(actual: unknown, expected: unknown): void;
declare function is<T>(): <U>(value: U, ...exact: (<G>() => G extends T ? 1 : 2) extends <G>() => G extends U ? 1 : 2 ? [] : [wrongType: never]) => void;`;

const runner = (folders) => `// @ts-nocheck
import { deepStrictEqual } from "node:assert";
Object.assign(globalThis, { same: deepStrictEqual, is: () => () => {} });
const thrown = {};
for (const folder of ${JSON.stringify(folders)}) await import(\`./\${folder}/main.js\`).catch((error) => { thrown[folder] = String(error); });
console.log(JSON.stringify(thrown));`;

const OPTIONS = {
  ...Object.fromEntries(Object.keys(STRICTEST).map((name) => [name, undefined])),
  strict: true,
  noUncheckedIndexedAccess: true,
};

const HEADING = /^(.+): (runs|refused|warns|runs or refused)(?: \/(.+)\/)?\n([\s\S]*)/;

function readCase(block, index) {
  const [, name, verdict, words, body] = HEADING.exec(block);
  const [main, ...others] = body.split(/^--- (.+)\n/m);
  const folder = `case${index}`;
  const files = { [`${folder}/main.tsx-case`]: `${main}\nexport {};\n` };
  for (let at = 0; at < others.length; at += 2) files[`${folder}/${others[at]}`] = others[at + 1];
  const sources = body.includes("import case") ? writeSources(files) : undefined;
  const diagnostics = Object.entries(files)
    .filter(([filename]) => filename.endsWith(".tsx-case"))
    .flatMap(([filename, source]) => compile(source, { filename, readModule: sources?.readModule }).diagnostics);
  sources?.remove();
  const said = (severity) =>
    diagnostics.filter((each) => each.severity === severity).map(({ message, hint }) => `${message} ${hint ?? ""}`);
  return {
    name,
    verdict,
    words: new RegExp(words ?? ""),
    folder,
    files,
    errors: said("error"),
    warnings: said("warning"),
  };
}

/** All the programs share one project, and so one run of each tsc. */
export function describeCases(urls) {
  describe("small programs", () => {
    const cases = urls.flatMap((url) => readFileSync(url, "utf8").split(/^=== /m).slice(1)).map(readCase);
    const built = cases.filter(({ errors }) => errors.length === 0);
    const typeErrors = [];
    let project;
    let thrown;
    beforeAll(async () => {
      const shared = { "globals.d.ts": GLOBALS, "run.ts": runner(built.map(({ folder }) => folder)) };
      project = buildProject(Object.assign(shared, ...built.map(({ files }) => files)), OPTIONS, "shared");
      for (const version of Object.keys(COMPILERS)) typeErrors.push(await project.typeCheck(version));
      thrown = JSON.parse((await project.run("run")).stdout);
    });
    afterAll(() => project?.remove());

    test.each(cases)("$name: $verdict", ({ verdict, words, folder, errors, warnings }) => {
      if (verdict === "warns") {
        expect(errors).toEqual([]);
        expect(warnings.join("\n")).toMatch(words);
        return;
      }
      const own = (all) => all.filter(({ file }) => file.startsWith(`${folder}/`));
      const spell = ({ line, message }) => `line ${line}: ${message}`;
      const reports = errors.length > 0 ? [errors] : typeErrors.map((all) => own(all).map(spell));
      if (verdict === "runs" || (verdict === "runs or refused" && reports.flat().length === 0)) {
        expect([...reports.flat(), thrown[folder] ?? []].flat()).toEqual([]);
        return;
      }
      for (const report of reports) expect(report.filter((message) => words.test(message))).not.toEqual([]);
    });
  });
}
