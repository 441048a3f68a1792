/** Makes docs/diagnostics.md from the catalogue, by compiling each entry's example. */
import { importing } from "../src/diagnostics/importing.ts";
import { input } from "../src/diagnostics/input.ts";
import { meaning } from "../src/diagnostics/meaning.ts";
import { CODE_PREFIX, type Definition } from "../src/diagnostics/problem.ts";
import { renderDiagnostic } from "../src/diagnostics/render.ts";
import { richPatterns } from "../src/diagnostics/rich-patterns.ts";
import { syntax } from "../src/diagnostics/syntax.ts";
import { traps } from "../src/diagnostics/traps.ts";
import { valueForms } from "../src/diagnostics/value-forms.ts";
import { compile } from "../src/index.ts";

const FILENAME = "a.tsx-case";

const INTRODUCTION = `# Diagnostics

<!-- Written by \`npm run docs\` from src/diagnostics. Edit the catalogue, not this page. -->

A file with an error is not written; a warning does not stop it. A code never changes its meaning. Type errors, such as an
[incomplete match](../grammar.md#exhaustiveness), come from tsc and are not listed here.`;

export const catalogue: Definition[] = [
  ...Object.values(syntax),
  ...Object.values(input),
  ...Object.values(meaning),
  ...Object.values(traps),
  ...Object.values(richPatterns),
  ...Object.values(importing),
  ...Object.values(valueForms),
].sort((a, b) => a.number - b.number);

export function codeOf({ number }: Definition): string {
  return `${CODE_PREFIX}${number}`;
}

export function diagnosticsPage(): string {
  const index = ["| Code | Severity | About |", "| --- | --- | --- |", ...catalogue.map(indexRow)].join("\n");
  return `${[INTRODUCTION, index, ...catalogue.map(section)].join("\n\n")}\n`;
}

function indexRow(definition: Definition): string {
  const code = codeOf(definition);
  return `| [${code}](#${code}) | ${definition.severity} | ${definition.title.replaceAll("|", "\\|")} |`;
}

function section(definition: Definition): string {
  const { title, example } = definition;
  const code = codeOf(definition);
  if (example === undefined) return `## ${code}\n\n${title}.`;
  const diagnostic = compile(example, { filename: FILENAME }).diagnostics.find((found) => found.code === code);
  if (diagnostic === undefined) throw new Error(`The example of ${code} does not get that diagnostic.`);
  const report = renderDiagnostic(diagnostic, { name: FILENAME, text: example }, { colour: false });
  return [`## ${code}`, `${title}.`, fence(`tsx-case reports=${code}`, example), fence("text", report)].join("\n\n");
}

function fence(info: string, text: string): string {
  return `\`\`\`${info}\n${text.trimEnd()}\n\`\`\``;
}
