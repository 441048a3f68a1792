/** Samples, cut short and mutated. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import ts from "typescript-6";
import { expect, test } from "vitest";
import { ROOT } from "../docs/pages.ts";
import { damaged } from "../parser/damage.ts";
import { expectLinesToStay } from "../support/invariants.ts";
import { compile, compileForEditor, errorsOf } from "./compiler.ts";
import { settings, TIMEOUT } from "./settings.ts";

const { seed, numRuns } = settings(100);
const OPTIONS = { filename: "a.tsx-case" };

const filesIn = (folder, ending) =>
  readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(ending) && !/node_modules|\b(?:gen|dist)\b/.test(name))
    .sort()
    .map((name) => readFileSync(join(ROOT, folder, name), "utf8"));

/** Not our own source, or each edit to that would give the seeded run other mutants. */
const PLAIN = [...filesIn("test", "plain.tsx-case"), ...filesIn("node_modules/zod/src/v4/core", ".ts")];

/** Small samples, so that most mutants are still valid and a failure is short. */
const paragraphsOf = (texts) => texts.flatMap((text) => text.split(/\n\n(?=\S)/)).filter((text) => text.length < 3000);

function* mutantsOf(samples) {
  for (let run = 0; run < numRuns; run++) {
    const own = seed * 1_000_003 + run * 7919;
    for (const mutant of damaged(samples[own % samples.length], 12, own)) {
      yield mutant;
      yield [...damaged(mutant, 4, own + mutant.length)][2 + (mutant.length % 2)];
    }
  }
}

// TypeScript 6 never finishes reading some unclosed doc comments.
const PARSING = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
const treeOf = (extension, text) => ts.createSourceFile(`a${extension}`, text, PARSING);
const parsesAs = (extension, text) => treeOf(extension, text).parseDiagnostics.length === 0;

/** Those of a module, which is in strict mode. */
function isReservedWord(word) {
  const { FirstReservedWord, LastFutureReservedWord, AwaitKeyword } = ts.SyntaxKind;
  const token = ts.createScanner(ts.ScriptTarget.Latest, true, ts.LanguageVariant.Standard, word).scan();
  return (FirstReservedWord <= token && token <= LastFutureReservedWord) || token === AwaitKeyword;
}

function isGrammarFault({ code, start, length }, text) {
  // A name that is not found, and that no declaration could have.
  if (code === 2304 || code === 2503) return isReservedWord(text.slice(start, start + length));
  // The last two are an interface that extends an expression, and a type from JSDoc.
  return code < 2000 || (code >= 17_000 && code < 18_000) || code === 2499 || code === 8020;
}

/** tsc leaves many faults of grammar to its checker, which takes too long to ask about every mutant. */
function isValid(extension, text) {
  if (!parsesAs(extension, text)) return false;
  const file = treeOf(extension, text);
  const options = { noLib: true, noResolve: true, types: [], target: ts.ScriptTarget.Latest };
  const host = { ...ts.createCompilerHost(options), getSourceFile: () => file };
  const found = ts.createProgram([file.fileName], options, host).getSemanticDiagnostics(file);
  if (found.some((diagnostic) => isGrammarFault(diagnostic, text))) return false;
  try {
    return Boolean(transformSync(text, { loader: extension.slice(1), logLevel: "silent" }));
  } catch {
    return false;
  }
}

test("a damaged source gives diagnostics in range, or TypeScript with its lines in place", {
  timeout: TIMEOUT,
  tags: "long",
}, () => {
  const count = { accepted: 0, all: 0 };
  const failures = [];
  for (const text of mutantsOf(paragraphsOf([...filesIn("test", ".tsx-case"), ...filesIn("examples", ".tsx-case")]))) {
    try {
      const result = compile(text, OPTIONS);
      compileForEditor(text, OPTIONS);
      expect(result.map.sourcesContent).toEqual([text]);
      for (const { start, end } of result.diagnostics)
        expect(0 <= start && start <= end && end <= text.length).toBe(true);
      count.all++;
      if (errorsOf(result).length > 0 || result.code === text) continue;
      count.accepted++;
      expectLinesToStay(text, result);
      expect(compile(result.code, OPTIONS), "the output has nothing left to compile").toMatchObject({
        code: result.code,
        diagnostics: [],
      });
    } catch (error) {
      failures.push(`${error.message}\n${text}`);
    }
  }
  if (TIMEOUT === 0) console.log(`${count.all} mutants, ${count.accepted} lowered`);
  expect(failures.sort((a, b) => a.length - b.length).slice(0, 8)).toEqual([]);
  expect(count.accepted / count.all).toBeGreaterThan(0.05);
});

test("damaged TypeScript that is still valid is accepted and unchanged", { timeout: TIMEOUT }, () => {
  const count = { valid: 0, all: 0 };
  const failures = [];
  for (const text of mutantsOf(paragraphsOf(PLAIN))) {
    const result = compile(text, OPTIONS);
    const isUntouched = result.code === text && result.diagnostics.length === 0;
    const parses = parsesAs(".ts", text) || parsesAs(".tsx", text);
    count.all++;
    if (parses) count.valid++;
    if (parses && !isUntouched && (isValid(".ts", text) || isValid(".tsx", text))) failures.push(text);
  }
  if (TIMEOUT === 0) console.log(`${count.all} mutants, ${count.valid} valid`);
  expect(failures.sort((a, b) => a.length - b.length).slice(0, 8)).toEqual([]);
  expect(count.valid / count.all).toBeGreaterThan(0.1);
});
