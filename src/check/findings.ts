/** Moves tsc's diagnostics from the output to the source, and merges them with ours. */

import { uniqueBy } from "../collections.ts";
import { importing } from "../diagnostics/importing.ts";
import { Lines, locate } from "../diagnostics/lines.ts";
import { CODE_PREFIX, type Diagnostic, isSyntaxError, type Problem, type Wording } from "../diagnostics/problem.ts";
import { explainIncompleteMatch, IMPORT_ADVICE, withSourceNames } from "../diagnostics/type-errors.ts";
import { Origins } from "../emit/output/origins.ts";
import type { Source } from "../project/read-source.ts";
import type { TscError, TscMessage } from "./checker.ts";
import { importHint } from "./import-hint.ts";
import type { CompiledFile } from "./virtual-tree.ts";

export interface Findings {
  source: Source;
  diagnostics: Diagnostic[];
}

const UNKNOWN_KEY = /^Type '("[^"]*")' does not satisfy the expected type '("[^"]*"(?: \| "[^"]*")*)'/;
const UNREAD_IMPORT = [importing.noReader, importing.moduleNotFound, importing.exportNotFound].map(
  ({ number }) => CODE_PREFIX + number,
);
const UNASSIGNED_FLAG = /\$elseMustLeave/;

/** The message with its chain of reasons, each a step further in. */
export function messageOf({ text, messageChain = [] }: TscMessage, depth = 0): string {
  return ["  ".repeat(depth) + text, ...messageChain.map((reason) => messageOf(reason, depth + 1))].join("\n");
}

function problemOf({ code, pos, end }: TscError, wording: Wording): Problem {
  return { severity: "error", code: `TS${code}`, ...wording, start: pos, end };
}

export function inPlainFile(source: Source, reported: readonly TscError[]): Findings {
  const problems = reported.map((diagnostic) => problemOf(diagnostic, { message: messageOf(diagnostic) }));
  return { source, diagnostics: once(locate(problems, new Lines(source.text))) };
}

/** `ours` is false for a plain file whose imports were rewritten: its syntax is for tsc to judge. */
export function inCompiledFile(
  { source, compilation }: CompiledFile,
  reported: readonly TscError[],
  ours: boolean,
): Findings {
  const { lines, stretches } = compilation;
  const own = ours ? compilation.diagnostics : [];
  if (own.some(isSyntaxError)) return { source, diagnostics: own };

  const origins = new Origins(stretches);
  const linesWithErrors = new Set(own.filter(({ severity }) => severity === "error").map(({ line }) => line));
  const ownLines = new Set(linesWithErrors);
  // The patterns were then compiled blind, and tsc would fault each one.
  const lacksDeclarations = own.some(({ code }) => UNREAD_IMPORT.includes(code));
  const problems: Problem[] = [];
  for (const diagnostic of reported.toSorted((a, b) => a.pos - b.pos)) {
    const { isGenerated, ...span } = origins.of({ start: diagnostic.pos, end: diagnostic.end });
    const { line } = lines.positionOf(span.start);
    const message = messageOf(diagnostic);
    // Once a test has failed to type-check, what it narrowed is `never`, and so is all that is read from it.
    const followsOn = isGenerated && linesWithErrors.has(line) && /on type 'never'/.test(message);
    if (followsOn || (isGenerated && (lacksDeclarations || ownLines.has(line)))) continue;
    linesWithErrors.add(line);
    problems.push({ ...problemOf(diagnostic, wordingOf(message, source, isGenerated)), ...span });
  }
  return { source, diagnostics: once([...own, ...locate(problems, lines)].sort((a, b) => a.start - b.start)) };
}

export function wordingOf(message: string, source: Source, isGenerated: boolean): Wording {
  if (UNASSIGNED_FLAG.test(message)) {
    return {
      message: "This `else` can reach its end, but the captures would then have no value.",
      hint: "End it with `return`, `throw`, `break`, `continue` or a call that never returns.",
    };
  }
  const [, advice] = /does not satisfy the expected type '"(.*: write .*)"'/.exec(message) ?? [];
  if (advice !== undefined) return wordAdvice(advice, source);
  if (message.includes('"no value is left that could match"')) {
    return {
      message: "This never matches: the patterns before it take every value that it could.",
      hint: "Correct it, or remove it.",
    };
  }
  const [, key, keys] = (isGenerated && UNKNOWN_KEY.exec(message)) || [];
  if (keys !== undefined)
    return { message: `This variant has no field ${key}.`, hint: `Its fields are ${keys.replaceAll(" |", ",")}.` };
  return explainIncompleteMatch(message) ?? { message: withSourceNames(message, source.text) };
}

function wordAdvice(advice: string, source: Source): Wording {
  const own = advice.replace(IMPORT_ADVICE, "");
  const message = `${own.replace(/^a /, "A ").replace(/write (.*)/, "write `$1`")}.`;
  const variant = (own.startsWith("a ") ? own.split(" ").at(-1) : own.split(" ")[0]?.split(".").at(-1)) ?? "";
  return own === advice ? { message } : { message, hint: importHint(source, variant) };
}

/** The output repeats names, and a file may be in several projects. */
function once(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return uniqueBy(diagnostics, ({ start, code, message }) => `${start} ${code} ${message}`);
}
