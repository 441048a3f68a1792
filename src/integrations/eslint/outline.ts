/** What the source's tree knows and the output no longer shows. */

import { parseImporter } from "../../analyze/imports/parse-importer.ts";
import { analyze } from "../../analyze/index.ts";
import { DEFAULT_KEYS } from "../../analyze/keys.ts";
import { covers } from "../../analyze/scopes.ts";
import type { CompileOptions } from "../../compile.ts";
import type { Node, Program, Span } from "../../parser/tree.ts";
import { forEachChild } from "../../parser/walk.ts";

const NEW_SYNTAX = /^(?:Check|CaseFunction|Match|Arm|CaseDeclaration|ForCase|Enum|Do|Comprehension|Using)$/;

export class LintOutline {
  readonly #program: Program;
  readonly #captureUses: readonly number[];
  /** Where each capture that is never read starts. */
  readonly unreadCaptures: ReadonlySet<number>;

  /** The source must be free of syntax errors. */
  constructor(source: string, options: CompileOptions) {
    const { tag = DEFAULT_KEYS.tag, payload = DEFAULT_KEYS.payload } = options;
    const parsed = parseImporter(source, options);
    const program = parsed.program as Program;
    const facts = program.hasNewSyntax ? analyze(source, program, { tag, payload }, parsed.imports) : null;
    const variables = [...(facts?.variables.values() ?? [])].flat();
    const captures = variables.filter(({ role }) => role === "capture");
    const unread = captures.filter(({ references }) => references.length === 0);
    // A declaration's captures are ordinary variables in the output too.
    const held = captures.filter(({ declaration }) => declaration.kind !== "CaseDeclaration");
    this.#captureUses = held.flatMap(({ references }) => references.map(({ identifier }) => identifier.start));
    this.#program = program;
    this.unreadCaptures = new Set(unread.map(({ identifier }) => identifier.start));
  }

  /** Whether the span uses a capture that the compiler may declare elsewhere and assign later. */
  usesCapture(span: Span): boolean {
    return this.#captureUses.some((start) => covers(span, start));
  }

  /** The nodes that hold the whole span, innermost first. */
  around(span: Span): Node[] {
    const nodes: Node[] = [this.#program];
    for (const node of nodes) {
      forEachChild(node, (child) => {
        if (covers(child, span.start) && span.end <= child.end) nodes.push(child);
      });
    }
    return nodes.reverse();
  }
}

export function isNewSyntax({ kind }: Node): boolean {
  return NEW_SYNTAX.test(kind);
}
