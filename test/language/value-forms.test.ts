import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import ts from "typescript-5";
import { expect, test } from "vitest";
import { compileCleanly } from "../support/programs.ts";

test.each(["types", "run"])("a do arm that starts its statement makes no closure in the %s view", (view) => {
  const match = "match (n) { case 0: do { const one = 1; one } default: 2; }";
  const statements = [
    ...["return @;", "return (@);", "const a = @;", "let b: number = 0, c = @;", "n = @;", "o.k[n] += @;", "n ??= @;"],
    ...[
      "const [d] = @;",
      "const case 1 = @ else return;",
      "if (@) n++;",
      "(@).toFixed();",
      "throw @;",
      "for (n of @);",
    ],
  ];
  for (const statement of statements) {
    const { code } = compileCleanly(`export const f = (n, o) => { ${statement.replace("@", match)} };`, { view });
    const [, body] = code.split("\n")[0].split("(n, o) =>");
    // A failure is thrown from a function in the view for running.
    expect(body.replaceAll("(error) =>", ""), statement).not.toMatch(/=>|function/);
  }
});

test("a doc comment stays with a variable whose match runs before it", () => {
  const { code } = compileCleanly("/** Size. */\nexport const size = match (0) { default: do { 1 } };");
  expect(ts.transpileDeclaration(code, {}).outputText).toMatch(/\/\*\* Size\. \*\/\s*size/);
});

test("tsc reports a missing or ill-typed method at its operator", () => {
  const source = `declare const T: { add(a: string, b: string): string; mul(a: string, b: string): number; neg(): string };
declare const s: string;
(s / s) using T;
(s + 1) using T;
(1
  + s) using T;
(s * s + s) using T;
(-s) using T;`;
  const { code, map } = compileCleanly(source);
  const file = ts.createSourceFile("a.ts", code, ts.ScriptTarget.Latest);
  const options = { noLib: true, types: [] };
  const program = ts.createProgram(["a.ts"], options, { ...ts.createCompilerHost(options), getSourceFile: () => file });
  const places = program.getSemanticDiagnostics(file).map(({ start }) => {
    const { line, character } = file.getLineAndCharacterOfPosition(start);
    const place = originalPositionFor(new TraceMap(map), { line: line + 1, column: character });
    return `${place.line} ${source.split("\n")[place.line - 1][place.column]}`;
  });
  expect(places).toEqual(["3 /", "4 +", "6 +", "7 +", "8 -"]);
});
