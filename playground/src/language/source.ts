/** The source as the language server's code takes it. */
import { compileFile } from "../../../src/compile.ts";
import { File } from "../../../src/integrations/lsp/file.ts";
import { GeneratedNames } from "../../../src/integrations/lsp/generated-names.ts";
import type { Session } from "../../../src/integrations/lsp/session.ts";

export type Source = File & { compilation: NonNullable<File["compilation"]> };

export function compileSource(text: string, reader: "tools" | "editor"): Source {
  const filename = "playground.tsx-case";
  const options = { filename, readModule: () => undefined, linksDeclarations: reader === "editor" };
  const compilation = compileFile(text, options, reader);
  return Object.assign(new File(filename, text), { compilation });
}

export function generatedNamesIn(source: Source): GeneratedNames {
  // It asks a session only for the project's other files.
  return new GeneratedNames({ mapper: { mapped: new Map() } } as Session, source);
}
