/** Finds where a file uses ts-pattern, by what its names are bound to. */
import type * as t from "@babel/types";
import { keyName, type Path, visit } from "./syntax.ts";

export const PACKAGE = "ts-pattern";

export interface Link {
  method: string;
  call: Path<t.CallExpression>;
}

/** A call of `match` with the methods called on it, or one of `isMatching`. */
export interface Use {
  kind: "match" | "isMatching";
  head: Path<t.CallExpression>;
  links: Link[];
  whole: Path<t.CallExpression>;
}

export interface Usage {
  uses: Use[];
  imports: t.ImportDeclaration[];
  /** Each mention of an imported name. */
  references: Path<t.Identifier>[];
  /** The strings that have line breaks in them. */
  longStrings: t.Node[];
}

const ENDINGS = ["otherwise", "exhaustive", "run"];

export function isEnding({ method }: Link): boolean {
  return ENDINGS.includes(method);
}

/** The export of ts-pattern that an expression names, `*` for them all. */
export function exportNamed(path: Path): string | undefined {
  if (path.isMemberExpression())
    return exportNamed(path.get("object")) === "*" ? keyName(path.node.property, path.node.computed) : undefined;
  const declared = path.node.type === "Identifier" ? path.scope.getBinding(path.node.name)?.path : undefined;
  if (declared?.parent.type !== "ImportDeclaration" || declared.parent.source.value !== PACKAGE) return undefined;
  return declared.node.type === "ImportSpecifier" ? keyName(declared.node.imported, false) : "*";
}

export function findUsage(file: t.File): Usage {
  const usage: Usage = { uses: [], imports: [], references: [], longStrings: [] };
  const noteString = ({ node }: Path): void => {
    if (node.loc?.start.line !== node.loc?.end.line) usage.longStrings.push(node);
  };
  visit(file, {
    TemplateElement: noteString,
    StringLiteral: noteString,
    ImportDeclaration(path) {
      if (path.node.source.value === PACKAGE) usage.imports.push(path.node);
    },
    Identifier(path) {
      const isKey = (path.key === "property" || path.key === "key") && !(path.parent as t.ObjectProperty).computed;
      const isImport = path.parent.type.startsWith("Import") && path.parent.type.endsWith("Specifier");
      if (!isKey && !isImport && exportNamed(path) !== undefined) usage.references.push(path);
    },
    CallExpression(head) {
      const kind = exportNamed(head.get("callee"));
      if (kind !== "match" && kind !== "isMatching") return;
      const links = kind === "match" ? linksAfter(head) : [];
      usage.uses.push({ kind, head, links, whole: links.at(-1)?.call ?? head });
    },
  });
  return usage;
}

function linksAfter(head: Path): Link[] {
  const links: Link[] = [];
  for (let last = head; last.key === "object"; ) {
    const member = last.parentPath as Path;
    const call = member.parentPath as Path;
    const method = member.isMemberExpression() ? keyName(member.node.property, member.node.computed) : undefined;
    if (method === undefined || member.key !== "callee" || !call.isCallExpression()) break;
    links.push({ method, call });
    if (ENDINGS.includes(method)) break;
    last = call;
  }
  return links;
}
