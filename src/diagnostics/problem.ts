export type Severity = "error" | "warning";

/** One entry of the catalogue. Its number never changes and is never reused. */
export interface Definition<Details extends unknown[] = never> {
  number: number;
  severity: Severity;
  /** A heading for the docs. */
  title: string;
  /** A source that gets this diagnostic, for the docs and their test. */
  example?: string;
  describe: (...details: Details) => Wording;
}

export interface Wording {
  message: string;
  /** The fix, where there is one. */
  hint?: string;
}

/** Another place that a diagnostic points at. */
export interface RelatedSpan {
  message: string;
  start: number;
  end: number;
}

/** A diagnostic before its line and column are worked out. */
export interface Problem extends Wording {
  severity: Severity;
  /** `tsx-case` and the definition's number, as tsc prints it. */
  code: string;
  start: number;
  end: number;
  related?: RelatedSpan[];
}

export interface Position {
  /** From 1. */
  line: number;
  /** From 1, in UTF-16 code units. */
  column: number;
}

export interface Diagnostic extends Problem, Position {
  related?: (RelatedSpan & Position)[];
}

export const CODE_PREFIX = "tsx-case";

/** The catalogue numbers these from 1000 to 1999. */
export function isSyntaxError({ code }: Problem): boolean {
  return code.startsWith(`${CODE_PREFIX}1`);
}

export function define<Details extends unknown[]>(definition: Definition<Details>): Definition<Details> {
  return definition;
}

export function problem<Details extends unknown[]>(
  definition: Definition<Details>,
  span: { start: number; end: number },
  ...details: Details
): Problem {
  return {
    severity: definition.severity,
    code: `${CODE_PREFIX}${definition.number}`,
    ...definition.describe(...details),
    start: span.start,
    end: span.end,
  };
}
