/** Gives ESLint the compiled code, and merges what it says with the compiler's diagnostics. */
import { basename } from "node:path";
import type { Linter } from "eslint";
import manifest from "../../../package.json" with { type: "json" };
import { projectModules } from "../../build/project-modules.ts";
import { type Compilation, type CompileOptions, compileFile } from "../../compile.ts";
import type { Lines } from "../../diagnostics/lines.ts";
import { type Diagnostic, isSyntaxError } from "../../diagnostics/problem.ts";
import { asProjectError } from "../../project/errors.ts";
import { OptionsFinder } from "../../project/options.ts";
import { LintedCode } from "./linted-code.ts";
import { placeOf, toSourceMessages } from "./messages.ts";
import { LintOutline } from "./outline.ts";

interface Prepared {
  own: Linter.LintMessage[];
  /** Null if there is nothing that ESLint could read. */
  code: LintedCode | null;
}

const BYTE_ORDER_MARK = "\uFEFF";

/** ESLint passes only the file's name from one step to the next. */
const inProgress = new Map<string, Prepared>();

export const processor: Linter.Processor = {
  meta: { name: manifest.name, version: manifest.version },
  supportsAutofix: true,

  preprocess(text, filename) {
    // ESLint's columns and fixes do not count the mark.
    const mark = text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "";
    const prepared = prepare(text.slice(mark.length), filename);
    inProgress.set(filename, prepared);
    const { code } = prepared;
    return code === null
      ? []
      : [{ text: mark + code.text, filename: basename(filename, ".tsx-case") + code.extension }];
  },

  postprocess(messages, filename) {
    const { own, code } = inProgress.get(filename) as Prepared;
    inProgress.delete(filename);
    if (code === null) return own;
    // Our error explains why the output does not parse.
    const hasErrors = own.some(({ severity }) => severity === 2);
    const reported = messages.flat().filter(({ fatal }) => !(fatal && hasErrors));
    return [...own, ...toSourceMessages(reported, code)].sort((a, b) => a.line - b.line || a.column - b.column);
  },
};

function prepare(source: string, filename: string): Prepared {
  let options: CompileOptions;
  let compilation: Compilation;
  try {
    // An editor keeps ESLint running, so options and modules are read afresh.
    options = { ...new OptionsFinder().forSource(filename), filename, readModule: projectModules().readModule };
    compilation = compileFile(source, options);
  } catch (error) {
    const message = withHint(asProjectError(error));
    return { own: [{ ruleId: null, fatal: true, severity: 2, message, line: 1, column: 1 }], code: null };
  }
  const { diagnostics, lines, isReadable } = compilation;
  const own = diagnostics.map((diagnostic) => ownMessage(diagnostic, lines));
  const canBeLinted = isReadable && !own.some(({ fatal }) => fatal);
  return { own, code: canBeLinted ? new LintedCode(source, compilation, new LintOutline(source, options)) : null };
}

function ownMessage(diagnostic: Diagnostic, lines: Lines): Linter.LintMessage {
  const isError = diagnostic.severity === "error";
  return {
    ruleId: diagnostic.code,
    severity: isError ? 2 : 1,
    message: withHint(diagnostic),
    ...placeOf(diagnostic, lines),
    ...(isError && isSyntaxError(diagnostic) && { fatal: true }),
  };
}

function withHint({ message, hint }: { message: string; hint?: string | undefined }): string {
  return hint === undefined ? message : `${message} ${hint}`;
}
