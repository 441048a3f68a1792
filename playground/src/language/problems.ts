/** Our diagnostics and TypeScript's, as `check` reports them. */
import ts from "typescript-6";
import { inCompiledFile } from "../../../src/check/findings.ts";
import type { Diagnostic } from "../../../src/diagnostics/problem.ts";
import { Service } from "./service.ts";
import { generatedNamesIn, type Source } from "./source.ts";

const service = new Service("checked");

export function problemsIn(source: Source): Diagnostic[] {
  const { compilation } = source;
  if (!compilation.isReadable) return compilation.diagnostics;
  const path = service.open(compilation.code, compilation.extension);
  const { typescript } = service;
  const reported = [...typescript.getSyntacticDiagnostics(path), ...typescript.getSemanticDiagnostics(path)].map(
    ({ code, start = 0, length = 0, messageText }) => ({
      code,
      pos: start,
      end: start + length,
      text: ts.flattenDiagnosticMessageText(messageText, "\n"),
    }),
  );
  return generatedNamesIn(source).rewordAll(inCompiledFile({ source, compilation }, reported, true).diagnostics);
}
