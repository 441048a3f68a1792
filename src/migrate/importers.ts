/** Points the imports of renamed files at their new names. */
import { dirname, resolve } from "node:path";
import MagicString from "magic-string";
import { compileFile } from "../compile.ts";
import { Origins } from "../emit/output/origins.ts";
import { ProjectError } from "../project/errors.ts";
import { displayPath, isSourcePath } from "../project/paths.ts";
import { ModuleResolver } from "../project/resolver.ts";
import { TsconfigFinder } from "../project/tsconfig.ts";
import { parseScript, type Span, spanOf, visit } from "./syntax.ts";

export const SCRIPT: RegExp = /\.(?:[cm]?[jt]s|[jt]sx|tsx-case)$/i;
/** Files that have scripts in them. */
export const COMPONENT: RegExp = /\.(?:vue|svelte|astro|mdx)$/i;

const LOADER =
  /^(?:import|(?:module\.)?require|require\.resolve|import\.meta\.resolve|mock\.module|(?:vi|jest)\.(?:\w*[mM]ock(?:Module|FromModule)?|\w+Actual))$/;
const LIKE_AN_IMPORT = /(?<=\b(?:from|import|require)\s*\(?\s*["'])[^"'\n]+(?=["'])/g;

export class ImportMender {
  /** What the user has to mend. */
  readonly notes: string[] = [];
  readonly #renamed: ReadonlyMap<string, string>;
  readonly #tsconfigs = new TsconfigFinder();
  readonly #resolver = new ModuleResolver(this.#tsconfigs);

  constructor(renamed: ReadonlyMap<string, string>) {
    this.#renamed = renamed;
  }

  /** `name` is what the file will be called, which decides how it is read. */
  mend(path: string, text: string, name: string): string {
    const result = new MagicString(text);
    for (const { start, end } of specifiersIn(name, text)) {
      const specifier = text.slice(start, end);
      const [, request = "", query = ""] = /^(.[^?]*)(.*)$/s.exec(specifier) ?? [];
      const target = this.#renamed.get(this.#resolve(request, path) ?? "");
      if (target === undefined) continue;
      const stem = request.replace(/\.[jt]sx?$/, "");
      const mended = [`${stem}.tsx-case`, `${request.replace(/\/$/, "")}/index.tsx-case`].find((candidate) =>
        candidate.startsWith(".")
          ? resolve(dirname(path), candidate) === target
          : this.#tsconfigs.aliasTargets(candidate, path).some((each) => resolve(each) === target),
      );
      if (mended) result.update(start, end, mended + query);
      else this.notes.push(`Point "${specifier}", which ${displayPath(name)} imports, at ${displayPath(target)}.`);
    }
    return result.toString();
  }

  #resolve(request: string, importer: string): string | undefined {
    try {
      return this.#resolver.resolve(request, importer, () => {});
    } catch (error) {
      // An unreadable config elsewhere in the project says nothing of the renamed files.
      if (error instanceof ProjectError) return undefined;
      throw error;
    }
  }
}

/** The stretches between the quotes. */
function specifiersIn(path: string, text: string): Span[] {
  try {
    if (isSourcePath(path)) {
      const { code, stretches, extension } = compileFile(text, { filename: path });
      const origins = new Origins(stretches);
      const same = (inCode: Span, inText: Span): boolean =>
        code.slice(inCode.start, inCode.end) === text.slice(inText.start, inText.end);
      return inScript(extension, code).flatMap((span) => [origins.of(span)].filter((origin) => same(span, origin)));
    }
    if (SCRIPT.test(path)) return inScript(path, text);
  } catch {
    // A file with a syntax error still has its imports.
  }
  return [...text.matchAll(LIKE_AN_IMPORT)].map(({ 0: found, index }) => ({ start: index, end: index + found.length }));
}

function inScript(path: string, text: string): Span[] {
  const spans: Span[] = [];
  const written = ({ start, end }: Span): string => text.slice(start, end);
  visit(parseScript(text, path), {
    noScope: true,
    enter({ node, key, listKey, parent }) {
      if (node.type !== "StringLiteral" && (node.type !== "TemplateLiteral" || node.expressions.length > 0)) return;
      const isFirst = listKey === "arguments" && key === 0;
      const isSpecifier =
        key === "source" ||
        /^TS(?:ImportType|ExternalModuleReference|ModuleDeclaration)$/.test(parent.type) ||
        (isFirst && parent.type === "CallExpression" && LOADER.test(written(spanOf(parent.callee)))) ||
        (isFirst && parent.type === "NewExpression" && /^new URL\(.*import\.meta\.url/s.test(written(spanOf(parent))));
      const { start, end } = spanOf(node);
      if (isSpecifier && end - start > 2) spans.push({ start: start + 1, end: end - 1 });
    },
  } as Parameters<typeof visit>[1]);
  return spans;
}
