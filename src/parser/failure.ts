/** Stopping at a syntax error, and wording it. */
import { type Definition, type Problem, problem } from "../diagnostics/problem.ts";
import { syntax } from "../diagnostics/syntax.ts";
import { scanner } from "./scanner.ts";
import { K, T } from "./tokens.ts";
import type { Span } from "./tree.ts";

/** Not an `Error`: backtracking throws many, and a stack trace is most of what one would cost. */
export class Failure {
  /** How far the reading got. */
  readonly offset = scanner.start;
  /** Where the problem starts. */
  readonly start: number;
  /** Put off, because most failures are never reported. */
  readonly toProblem: () => Problem;

  constructor(start: number, toProblem: () => Problem) {
    this.start = start;
    this.toProblem = toProblem;
  }
}

/** No other reading of the same text would do better. */
export class LimitFailure extends Failure {}

export function failure<Details extends unknown[]>(
  definition: Definition<Details>,
  span: Span,
  ...details: Details
): Failure {
  return new Failure(span.start, () => problem(definition, span, ...details));
}

/** The current token. The end of the file is shown where the code ends, not after its last blank line. */
export function currentSpan(): Span {
  const { kind, start, end, previousEnd } = scanner;
  return kind === T.End ? { start: previousEnd, end: previousEnd } : { start, end };
}

const EXCERPT_LENGTH = 40;

/** Source text, cut to fit in a message. */
export function excerpt(span: Span): string {
  const text = scanner.source.slice(span.start, Math.min(span.end, span.start + EXCERPT_LENGTH));
  return text.replace(/[\s\p{Cc}]+/gu, " ") + (span.end - span.start > EXCERPT_LENGTH ? "…" : "");
}

export function describeCurrent(): string {
  if (scanner.kind === T.End) return "the end of the file";
  if (scanner.kind === T.Template || scanner.kind === T.TemplateHead) return "a template";
  return `\`${excerpt(scanner)}\``;
}

function lineOf(offset: number): number {
  return scanner.source.slice(0, offset).split(/\r\n?|[\n\u2028\u2029]/).length;
}

/** Whether the current token is a `case` on a new line, right after what could be its value. */
export function atStrandedCase(): boolean {
  if (scanner.kind !== K.case || !scanner.afterLineBreak) return false;
  return /[\p{ID_Continue}$)\]"'`!]/u.test(scanner.source.charAt(scanner.previousEnd - 1));
}

/** The current token is wrong whatever was expected. */
export function misplacedToken(): Failure | null {
  if (scanner.kind === T.Invalid) return invalidToken();
  return atStrandedCase() ? failure(syntax.caseStartsLine, currentSpan()) : null;
}

export function expected(wanted: string): Failure {
  return misplacedToken() ?? failure(syntax.expected, currentSpan(), wanted, describeCurrent());
}

function invalidToken(): Failure {
  const span = currentSpan();
  const text = scanner.text();
  if (text === '"' || text === "'") return failure(syntax.unclosedText, span, "string", `\`${text}\``);
  if (text === "`" || text === "}") return failure(syntax.unclosedText, span, "template", "a backtick");
  if (text === "/*") return failure(syntax.unclosedText, span, "comment", "`*/`");
  const code = scanner.source.codePointAt(span.start) ?? 0;
  const character = String.fromCodePoint(code);
  const number = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
  const shown = /\p{C}/u.test(character) ? number : `\`${character}\` (${number})`;
  return failure(syntax.strayCharacter, { start: span.start, end: span.start + character.length }, shown);
}

/** `word` gets the line of the opening bracket or tag. */
export function unclosed(opening: Span, span: Span, word: (line: number) => Problem): Failure {
  const related = [{ message: "It is opened here.", start: opening.start, end: opening.end }];
  return new Failure(span.start, () => ({ ...word(lineOf(opening.start)), related }));
}
