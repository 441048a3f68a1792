/** What the grammar knows besides the current token, and how it backtracks. */
import { truncate } from "../collections.ts";
import { input } from "../diagnostics/input.ts";
import { problem } from "../diagnostics/problem.ts";
import { syntax } from "../diagnostics/syntax.ts";
import { DEPTH_LIMIT, mostTokens, TOKENS_PER_PATTERN, TOKENS_PER_STATEMENT } from "../limits.ts";
import { currentSpan, describeCurrent, Failure, LimitFailure, misplacedToken, unclosed } from "./failure.ts";
import { type Cursor, scanner } from "./scanner.ts";
import type { TokenKind } from "./tokens.ts";
import type { Identifier, ModuleName } from "./tree.ts";

/** The grammar's parameters, as bits of `state.context`. */
export const Inside = {
  Async: 1,
  Generator: 2,
  /** Types report their object shapes and string literals. */
  Outlining: 4,
  /** In the head of a `for`, where `in` is no operator. */
  NoIn: 8,
  /** Between `?` and `:`, where a colon may not start an arrow's return type. */
  TrueBranch: 16,
  /** After a conditional type's `extends`. */
  NoConditionalType: 32,
  /** No statement can start here, so a guard's `if` or a pattern's `as` may start a line. */
  Enclosed: 64,
} as const;

/** What a bracket does not reset. */
export const INHERITED = Inside.Async | Inside.Generator | Inside.Outlining;

/** What the file holds, as bits of `state.features`. */
export const Feature = { Module: 1, Jsx: 2, NewSyntax: 4, TypeParameters: 8 } as const;

/** What a syntax error does to the reading. */
export const Mode = {
  Strict: 0,
  /** It is noted, and the reading goes on. */
  Recovering: 1,
  /** The reading goes on, but is only a probe. */
  Lenient: 2,
} as const;

interface Mistake {
  failure: Failure;
  /** Where its line ends. */
  lineEnd: number;
  /** Where the top-level statement that holds it ends, going by indentation. */
  reach: number;
  startsLine: boolean;
}

interface Mark {
  cursor: Cursor;
  mode: number;
  context: number;
  features: number;
  depth: number;
  typeQueries: number;
  typeNames: number;
  typeParameters: number;
  specifiers: number;
  landmarks: number;
  size: number;
}

export function tooDeep(): Failure {
  const span = currentSpan();
  return new LimitFailure(span.start, () => problem(syntax.nestedTooDeeply, span, DEPTH_LIMIT));
}

export function tooLargeForMemory(): Failure {
  const span = currentSpan();
  return new LimitFailure(span.start, () => problem(input.outOfMemory, span));
}

class State {
  /** Whether `<` starts JSX, or a cast. */
  readsJsx = true;
  /** Whether JSX was ever tried; if not, reading the file without it would end the same way. */
  triedJsx = false;
  /** Whether every strict reading has failed. Unlike `mode`, this holds in a probe too. */
  isBroken = false;
  mode: number = Mode.Strict;
  /** Whether an outdented line ends braces that have no `}`. */
  trustsIndentation = false;
  mistakes: Mistake[] = [];
  context = 0;
  features = 0;
  depth = 0;
  typeQueries: Identifier[] = [];
  typeNames: Identifier[] = [];
  typeParameters: Identifier[] = [];
  specifiers: ModuleName[] = [];
  mayNameSources = false;
  loaderAliases: Map<string, string> | undefined;
  landmarks: number[] = [];
  /** What has been read, in tokens, and how many there is memory for. */
  size = 0;
  mostSize = 0;
  /** By offset, so that nested backtracking never does the same work twice. */
  readonly verdicts = new Map<number, boolean>();
  readonly failedAttempts = new Map<number, Failure>();
  /** `Enum.member`, for each variant whose name is not capitalised. A `reset` leaves these for the next reading. */
  readonly lowerCaseVariants = new Set<string>();
  /** Whole dotted names: those that `import case` makes variants, and those that it might. A `reset` leaves both. */
  importedVariants: ReadonlySet<string> = new Set();
  readonly lowerCasePaths = new Set<string>();
  /** Where each type argument list that is being read starts. */
  readonly openTypeArguments: number[] = [];
  /** Why the last probe that threw did so. */
  probeFailure: Failure | null = null;
  /** The furthest failure in what may have been meant as an arrow function. */
  arrowFailure: Failure | null = null;
  private readonly openings = new Int32Array(2 * DEPTH_LIMIT);
  private readonly outerContexts = new Int32Array(2 * DEPTH_LIMIT);
  /** By depth: how many of the levels above it are brackets. */
  private readonly bracketCounts = new Int32Array(2 * DEPTH_LIMIT + 1);

  reset(source: string, readsJsx: boolean): void {
    scanner.reset(source);
    this.readsJsx = readsJsx;
    this.triedJsx = false;
    this.isBroken = false;
    this.mode = Mode.Strict;
    this.trustsIndentation = false;
    this.mistakes = [];
    this.context = 0;
    this.features = 0;
    this.depth = 0;
    this.typeQueries = [];
    this.typeNames = [];
    this.typeParameters = [];
    this.specifiers = [];
    this.loaderAliases = undefined;
    this.mayNameSources = /\.tsx-case/i.test(source);
    this.landmarks = [];
    this.size = 0;
    this.mostSize = mostTokens(source);
    this.verdicts.clear();
    this.failedAttempts.clear();
    this.openTypeArguments.length = 0;
    this.probeFailure = null;
    this.arrowFailure = null;
  }

  /** Notes that the last token belongs to, or leads into, something that analysis must see. */
  addLandmark(isNewSyntax: boolean): void {
    this.landmarks.push(scanner.previousEnd - 1);
    if (isNewSyntax) this.features |= Feature.NewSyntax;
  }

  countStatement(): void {
    this.size += TOKENS_PER_STATEMENT;
  }

  /** A pattern repeats the path to its value, and so grows with its depth. */
  countPattern(): void {
    this.size += TOKENS_PER_PATTERN + TOKENS_PER_STATEMENT * this.depth;
  }

  has(flag: number): boolean {
    return (this.context & flag) !== 0;
  }

  /** Goes one level deeper, at the current token. */
  descend(context: number = this.context, isBracket = false): void {
    const brackets = (this.bracketCounts[this.depth] as number) + (isBracket ? 1 : 0);
    if (brackets > DEPTH_LIMIT || this.depth + 1 - brackets > DEPTH_LIMIT) throw tooDeep();
    this.bracketCounts[this.depth + 1] = brackets;
    this.openings[this.depth] = scanner.start;
    this.outerContexts[this.depth++] = this.context;
    this.context = context;
  }

  ascend(levels = 1): void {
    if (levels === 0) return;
    this.depth -= levels;
    this.context = this.outerContexts[this.depth] as number;
  }

  get recovers(): boolean {
    return this.mode !== Mode.Strict;
  }

  /** Where the level at `depth` starts. */
  openingAt(depth: number): number {
    return this.openings[depth - 1] as number;
  }

  isBracket(depth: number): boolean {
    return depth > 0 && this.bracketCounts[depth] !== this.bracketCounts[depth - 1];
  }

  /** The depth of the bracket round the innermost level, or 0. */
  enclosingBracket(): number {
    let depth = this.depth - 1;
    while (depth > 0 && !this.isBracket(depth)) depth--;
    return Math.max(depth, 0);
  }

  /** The innermost level, a bracket, does not end at the current token. */
  unclosedBracket(close: TokenKind): Failure {
    const start = this.openingAt(this.depth);
    const open = scanner.source.charAt(start);
    const span = currentSpan();
    const found = describeCurrent();
    const word = (line: number) => problem(syntax.unclosedBracket, span, open, close.spelling, line, found);
    return misplacedToken() ?? unclosed({ start, end: start + 1 }, span, word);
  }

  mark(): Mark {
    return {
      cursor: scanner.save(),
      mode: this.mode,
      context: this.context,
      features: this.features,
      depth: this.depth,
      typeQueries: this.typeQueries.length,
      typeNames: this.typeNames.length,
      typeParameters: this.typeParameters.length,
      specifiers: this.specifiers.length,
      landmarks: this.landmarks.length,
      size: this.size,
    };
  }

  rewind(mark: Mark): void {
    scanner.restore(mark.cursor);
    this.mode = mark.mode;
    this.context = mark.context;
    this.features = mark.features;
    this.depth = mark.depth;
    this.size = mark.size;
    truncate(this.typeQueries, mark.typeQueries);
    truncate(this.typeNames, mark.typeNames);
    truncate(this.typeParameters, mark.typeParameters);
    truncate(this.specifiers, mark.specifiers);
    truncate(this.landmarks, mark.landmarks);
  }
}

export const state = new State();

/** The questions that are settled by backtracking. Two may be asked at the same offset. */
export const Probe = {
  Arrow: 0,
  TypeArguments: 1,
  FunctionType: 2,
  InferConstraint: 3,
  Match: 4,
  ArmObject: 5,
  ArmBlock: 6,
  BrokenArrow: 7,
} as const;

export function verdictKey(probe: number, offset: number): number {
  return offset * 8 + probe;
}

/** Reads ahead with `read`, goes back, and says whether it succeeded and returned true. Strict even in a broken file. */
export function backtrack(probe: number, read: () => boolean, mode: number = Mode.Strict): boolean {
  const key = verdictKey(probe, scanner.start);
  let verdict = state.verdicts.get(key);
  let thrown: Failure | null = null;
  if (verdict === undefined) {
    const mark = state.mark();
    state.mode = mode;
    try {
      verdict = read();
    } catch (error) {
      // `a < b < c < …` looks like deeply nested type arguments, but is a flat chain.
      if (!(error instanceof Failure) || (error instanceof LimitFailure && probe !== Probe.TypeArguments)) throw error;
      thrown = error;
      verdict = false;
    }
    state.rewind(mark);
    state.verdicts.set(key, verdict);
  }
  state.probeFailure = thrown;
  return verdict;
}
