import { join } from "node:path";
import { expect, test } from "vitest";
import { catalogue } from "../../scripts/diagnostics-page.ts";
import { ownFindings } from "../../src/integrations/lsp/diagnostics.ts";
import { applied } from "../../src/integrations/lsp/file.ts";
import { Files } from "../../src/integrations/lsp/files.ts";
import { hintFixes } from "../../src/integrations/lsp/fixes/hints.ts";
import { tempFolder } from "../support/temp-folder.ts";
import { FIXED, MODULES } from "./fix-samples.ts";

const SPELLINGS = [(text) => text, (text) => `${text}\n// End.\n`.replace(/\bx\b/g, "𝑥größe").replaceAll("\n", "\r\n")];

function reader() {
  const [files, path] = [new Files(), join(tempFolder(MODULES).path, "a.tsx-case")];
  return (text) => {
    const file = files.get(path, text);
    const [first] = ownFindings(file);
    const fixes = first ? hintFixes(files, file, first) : [];
    return { finding: first?.shown, results: fixes.map(({ edits }) => applied(text, edits)) };
  };
}

test("each fix changes only its stretch, and leaves a file that compiles with no diagnostic", () => {
  const read = reader();
  for (const [marked, ...fixed] of FIXED) {
    for (const spell of SPELLINGS) {
      const { finding, results } = read(spell(marked.replace(/[«»]/g, "")));
      expect.soft(finding, marked).toBeDefined();
      expect.soft(results, marked).toEqual(fixed.map((text) => spell(marked.replace(/«.*»/s, () => text))));
      for (const result of results) expect.soft(read(result).finding?.message, result).toBeUndefined();
    }
  }
});

/** Their hints leave a name, a value or a choice to the writer. */
const LEFT_TO_THE_WRITER = [1005, 1101, 1204, 1301, 2015, 2020, 2021, 2024, 2028, 2029, 2031, 2090, 2352];

test("a diagnostic with a hint has a fix among the samples, unless the hint spells none out", () => {
  const read = reader();
  const fixed = FIXED.filter((row) => row.length > 1).map(
    ([marked]) => read(marked.replace(/[«»]/g, "")).finding?.code,
  );
  const unfixed = catalogue.filter(({ example }) => {
    const { message, code } = (example && read(example).finding) || {};
    return message?.includes("\n") && !fixed.includes(code);
  });
  expect(unfixed.map(({ number }) => number)).toEqual(LEFT_TO_THE_WRITER);
});
