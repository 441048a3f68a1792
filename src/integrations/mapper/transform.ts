/** One file for the content mapper. Whatever goes wrong comes back as a diagnostic: TypeScript hides a failed request's reason. */
import { resolve } from "node:path";
import { type Compilation, compileFile } from "../../compile.ts";
import { characterStart } from "../../diagnostics/lines.ts";
import { CODE_PREFIX, type Problem } from "../../diagnostics/problem.ts";
import type { Stretch } from "../../emit/output/layout.ts";
import { describeCause, ProjectError } from "../../project/errors.ts";
import type { OptionsFinder } from "../../project/options.ts";
import { packagedHelpers } from "../../project/packaged-helpers.ts";
import type { ImportedModules } from "./imported-modules.ts";
import { spanMap } from "./span-map.ts";

export const OPTIONS_ERROR = 3001;
const INTERNAL_ERROR = 3002;

export const HELPERS = packagedHelpers();

const Policy = { ignore: 0, expect: 1 } as const;

export function transform(fileName: string, content: string, finder: OptionsFinder, modules: ImportedModules): object {
  try {
    const { readModule } = modules.readerFor(resolve(fileName));
    const options = { ...finder.forSource(fileName), filename: fileName, readModule };
    return transformed(content, compileForEditor(content, options));
  } catch (error) {
    return failed(error);
  }
}

export function compileForEditor(content: string, options: Parameters<typeof compileFile>[1]): Compilation {
  return compileFile(content, { ...options, helpersFrom: HELPERS, linksDeclarations: true }, "editor");
}

export function failed(error: unknown): object {
  const isOptions = error instanceof ProjectError;
  const messageText = isOptions
    ? wording(error)
    : `tsx-case failed: ${describeCause(error)}. This is a bug; please report it.`;
  return {
    text: "export {};",
    extension: ".ts",
    diagnostics: [{ start: 0, length: 0, code: isOptions ? OPTIONS_ERROR : INTERNAL_ERROR, messageText }],
  };
}

export function transformed(
  content: string,
  { stretches, extension, diagnostics, isReadable, statements }: Compilation,
): object {
  // TypeScript has no warnings, and an error would fail a project that builds.
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const syntaxErrors = errors.filter((error) => numberOf(error) < 2000);
  const otherErrors = errors.filter((error) => numberOf(error) >= 2000);
  const ordered = syntaxErrors.length > 0 ? withHelpersFirst(stretches) : stretches;
  const { text, mappings, muted } = spanMap(content, isReadable ? ordered : [], statements);
  const rangeOf = ({ start, end }: Problem): [start: number, length: number] => {
    const [from, to] = [characterStart(content, start), characterStart(content, Math.max(start, end))];
    return [from, to - from];
  };

  return {
    text,
    extension,
    mappings,
    diagnostics: syntaxErrors.map((error) => {
      const [start, length] = rangeOf(error);
      return { start, length, code: numberOf(error), messageText: wording(error) };
    }),
    // One plain diagnostic stops tsc from checking any types. An expectation that nothing meets is reported without that.
    diagnosticDirectives: {
      unusedExpectDirectiveDiagnostics: otherErrors.map((error) => ({
        code: numberOf(error),
        messageText: wording(error),
      })),
      directives: [
        ...otherErrors.map((error, index) => [...rangeOf(error), 0, 0, Policy.expect, index]),
        ...muted.map(([start, end]) => [0, 0, start, end, Policy.ignore]),
      ],
    },
  };
}

/** At the end of a half-typed file, the helpers would be inside whatever it leaves open. */
function withHelpersFirst(stretches: readonly Stretch[]): Stretch[] {
  const first = stretches.findIndex(({ role }) => role === "helper");
  if (first < 0 || stretches[0]?.text.startsWith("#!")) return [...stretches];
  return [...stretches.slice(first), ...stretches.slice(0, first)];
}

function numberOf({ code }: Problem): number {
  return Number(code.slice(CODE_PREFIX.length));
}

/** TypeScript refuses a whole file for half a surrogate pair in a message. */
function wording({ message, hint }: { message: string; hint?: string | undefined }): string {
  return (hint === undefined ? message : `${message} ${hint}`).replace(/\p{Surrogate}/gu, "\uFFFD");
}
