/** The `import case` line that would give a pattern's name its meaning. */

import type { Problem } from "../../diagnostics/problem.ts";
import { parse } from "../../parser/index.ts";
import type { Import, ImportedName, Program } from "../../parser/tree.ts";
import { CaseImports, type ImportSettings } from "./case-imports.ts";

/** `Op.add(a, b)` and `Op.pair { a }` are syntax errors until an `import case` shows that `Op` is an enum. */
export function withImportAdvice(source: string, program: Program, found: Problem): Problem {
  const isAtFault = (path: string): boolean =>
    source[found.start] === "{"
      ? source.slice(0, found.start).trimEnd().endsWith(path)
      : source.startsWith(`${path}(`, found.start);
  const [root] = program.lowerCasePaths.find(isAtFault)?.split(".") ?? [];
  for (const node of plainImports(program)) {
    const name = node.names.find(({ local }) => local.name === root);
    if (name === undefined) continue;
    const line = importCaseLine(node.from as string, name);
    return { ...found, message: `${found.message} For a variant of an imported enum, write \`${line}\`` };
  }
  return found;
}

function plainImports(program: Program | null): Import[] {
  return program?.body.flatMap((node) => (node.kind === "Import" && node.from && !node.caseKeyword ? node : [])) ?? [];
}

function importCaseLine(from: string, { local, imported, typeOnly }: ImportedName): string {
  const alias = imported === local.name ? "" : `${imported} as `;
  const names =
    imported === null ? `* as ${local.name}` : imported === "default" ? local.name : `{ ${alias}${local.name} }`;
  return `import case ${typeOnly ? "type " : ""}${names} from ${JSON.stringify(from)};`;
}

/** Tries the names that the file imports, and then the other exports of their modules. Null if none declares the variant. */
export function findImportCase(source: string, variant: string, settings: ImportSettings): string | null {
  const { program } = parse(source);
  const imports = plainImports(program);
  const attempt = (node: Import, name: ImportedName) => {
    const body = [{ ...node, names: [name], caseKeyword: node }];
    const found = new CaseImports({ ...(program as Program), body }, settings);
    const [first] = found.variantsAt([name.local.name]).get(variant) ?? [];
    const declares = found.problems.length === 0 && (first !== undefined || name.imported === variant);
    return declares ? { owner: first?.owner, needsValue: first?.layout === null } : null;
  };
  for (const node of imports) {
    for (const name of node.names) {
      const found = attempt(node, name);
      if (found) return importCaseLine(node.from as string, { ...name, typeOnly: name.typeOnly && !found.needsValue });
    }
  }
  for (const node of imports) {
    const local = { kind: "Identifier", name: "module", start: node.start, end: node.end } as const;
    const found = attempt(node, { local, imported: null, typeOnly: false });
    const imported = found?.owner?.path[1];
    if (found && imported !== undefined && imported !== "default") {
      const name = { local: { ...local, name: imported }, imported, typeOnly: !found.needsValue };
      return importCaseLine(node.from as string, name);
    }
  }
  return null;
}
