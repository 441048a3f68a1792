/** Whether `Op.add(a)` is a variant or a call depends on the imports, which are known only once the file is parsed. */

import { type ParseResult, parse } from "../../parser/index.ts";
import { DEFAULT_KEYS, readKeys } from "../keys.ts";
import type { ReadModule } from "../module-text.ts";
import { CaseImports } from "./case-imports.ts";
import { withImportAdvice } from "./suggestions.ts";

export interface ImporterOptions {
  filename: string;
  tag?: string | undefined;
  readModule?: ReadModule | undefined;
}

/** `imports` is null for a file without `import case`. */
export function parseImporter(source: string, options: ImporterOptions): ParseResult & { imports: CaseImports | null } {
  const read = (variants: string[]): ParseResult => {
    const { program, problems } = parse(source, { variants });
    return {
      program,
      problems: program ? problems.map((found) => withImportAdvice(source, program, found)) : problems,
    };
  };
  let result = read([]);
  const { program } = result;
  if (!program?.body.some((node) => node.kind === "Import" && node.caseKeyword)) return { ...result, imports: null };
  const { tag } = readKeys(source, program, { ...DEFAULT_KEYS, tag: options.tag ?? DEFAULT_KEYS.tag }, []);
  const imports = new CaseImports(program, { ...options, tag });

  const variants = new Set<string>();
  // Each reading may bring to light the patterns inside what was taken for a call.
  for (let count = 0; ; count = variants.size) {
    for (const path of result.program?.lowerCasePaths ?? []) {
      const owner = path.split(".").slice(0, -1);
      for (const member of imports.payloadMembersAt(owner)) variants.add([...owner, member].join("."));
    }
    if (variants.size === count) return { ...result, imports };
    result = read([...variants]);
  }
}
