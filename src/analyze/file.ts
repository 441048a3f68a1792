import type { Problem } from "../diagnostics/problem.ts";
import type { Identifier, Program, Span } from "../parser/tree.ts";
import type { Bindings } from "./bindings.ts";
import type { ByScope } from "./by-scope.ts";
import type { DeclaredName } from "./declared-variants.ts";
import type { CaseImports } from "./imports/case-imports.ts";
import type { VariantKeys } from "./keys.ts";

/** What is known of a file before its patterns are read, and where its problems go. */
export interface File extends Bindings {
  source: string;
  program: Program;
  keys: VariantKeys;
  declared: ByScope<DeclaredName>;
  /** Null without `import case`. */
  imports: CaseImports | null;
  problems: Problem[];
  /** The names that stand for a member of a plain enum, on a subject that might have a variant of that name. */
  unverifiedMembers: Set<Identifier>;
  /** How many gaps the matches that leave many have left so far. */
  largeGaps: number;
}

export function textOf({ source }: { source: string }, { start, end }: Span): string {
  return source.slice(start, end);
}

const QUOTE_LENGTH = 60;

/** Source text on one line and of a length to quote in a message. */
export function excerpt(file: { source: string }, span: Span): string {
  const characters = [
    ...textOf(file, span)
      .slice(0, 20 * QUOTE_LENGTH)
      .replace(/\s+/g, " "),
  ];
  return characters.length > QUOTE_LENGTH ? `${characters.slice(0, QUOTE_LENGTH).join("")}…` : characters.join("");
}
