import { input } from "../diagnostics/input.ts";
import { type Problem, problem } from "../diagnostics/problem.ts";
import { MOST_CHARACTERS } from "../limits.ts";
import { parseOnDeepStack } from "./deep-stack.ts";
import { Failure, LimitFailure } from "./failure.ts";
import { program } from "./grammar/statements.ts";
import { $ } from "./parser.ts";
import { Inside, Mode, state, tooDeep } from "./state.ts";
import type { Program } from "./tree.ts";

import { endOfLine } from "./trivia.ts";

export interface ParseResult {
  /** As much as could be read. Null only if the source is past a limit. */
  program: Program | null;
  problems: Problem[];
}

export interface ParseSettings {
  /** The dotted names of imported variants that are not capitalised. */
  variants?: readonly string[];
  /** It is a `.ts` file, so `<` never starts JSX. */
  isPlain?: boolean;
}

const PROBLEM_LIMIT = 50;

let isAnalysed = false;

/**
 * Reads a source as TSX, then as plain TypeScript, and if both fail recovers what it can. Bad source never throws.
 * `retry` is for a source that is too deep for this thread's stack.
 */
export function parse(
  source: string,
  settings: ParseSettings = {},
  retry: typeof parseOnDeepStack = parseOnDeepStack,
): ParseResult {
  if (source.length > MOST_CHARACTERS) {
    return { program: null, problems: [problem(input.fileTooLarge, { start: 0, end: 0 }, MOST_CHARACTERS)] };
  }
  if (!isAnalysed) $.analyse(false);
  isAnalysed = true;
  state.lowerCaseVariants.clear();
  state.lowerCasePaths.clear();
  state.importedVariants = new Set(settings.variants);
  try {
    const plain = settings.isPlain ? readStrictly(source, Inside.Async, false) : null;
    if (plain !== null && !(plain instanceof Failure)) return { program: plain, problems: [] };
    const result = readOrRecover(source);
    // A pattern may come before the enum that explains it.
    return state.lowerCaseVariants.size > 0 ? readOrRecover(source) : result;
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    return retry(source, settings) ?? { program: null, problems: [tooDeep().toProblem()] };
  } finally {
    // Lets go of the source.
    state.reset("", true);
  }
}

/** Firefox has an error of its own for this. */
function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError || (error instanceof Error && error.name === "InternalError");
}

function readOrRecover(source: string): ParseResult {
  const { outcome, furthest } = readEitherWay(source, Inside.Async);
  if (!(outcome instanceof Failure)) return { program: outcome, problems: [] };
  if (source.includes("await")) {
    // Only a script may use `await` as a name at its top level.
    const script = readEitherWay(source, 0).outcome;
    if (!(script instanceof Failure) && !script.isModule) return { program: script, problems: [] };
  }
  if (outcome instanceof LimitFailure) return { program: null, problems: [outcome.toProblem()] };
  const { program, failures } = recover(source, furthest);
  // The strict reading has its own view of the first mistake.
  const lineEnd = endOfLine(source, outcome.start);
  const later = failures.slice(1).filter(({ start }) => start > lineEnd);
  return { program, problems: [outcome, ...later].slice(0, PROBLEM_LIMIT).map((each) => each.toProblem()) };
}

/** Which reading got further. */
type Furthest = "tsx" | "plain" | "neither";

function readEitherWay(source: string, context: number): { outcome: Program | Failure; furthest: Furthest } {
  const tsx = readStrictly(source, context, true);
  if (!(tsx instanceof Failure) || !state.triedJsx) return { outcome: tsx, furthest: "neither" };
  const plain = readStrictly(source, context, false);
  const isTsx = plain instanceof Failure && plain.offset <= tsx.offset;
  return isTsx ? { outcome: tsx, furthest: "tsx" } : { outcome: plain, furthest: "plain" };
}

function readStrictly(source: string, context: number, readsJsx: boolean): Program | Failure {
  state.reset(source, readsJsx);
  state.context = context;
  return readProgram();
}

interface Recovered {
  program: Program | null;
  failures: Failure[];
}

/** Several problems may all come of one wrong guess, so the other guesses are tried, and the fewest problems win. */
function recover(source: string, furthest: Furthest): Recovered {
  let readsJsx = furthest !== "plain";
  let best = readRecovering(source, readsJsx, false);
  if (best.failures.length > 1 && furthest === "neither" && state.triedJsx) {
    const plain = readRecovering(source, false, false);
    readsJsx = !isBetter(plain, best);
    if (!readsJsx) best = plain;
  }
  if (best.failures.length <= 1) return best;
  const byIndentation = readRecovering(source, readsJsx, true);
  return isBetter(byIndentation, best) ? byIndentation : best;
}

function isBetter(candidate: Recovered, best: Recovered): boolean {
  return candidate.program !== null && (best.program === null || candidate.failures.length < best.failures.length);
}

function readRecovering(source: string, readsJsx: boolean, trustsIndentation: boolean): Recovered {
  state.reset(source, readsJsx);
  state.context = Inside.Async;
  state.isBroken = true;
  state.mode = Mode.Recovering;
  state.trustsIndentation = trustsIndentation;
  const outcome = readProgram();
  const failures = state.mistakes.map(({ failure }) => failure);
  return outcome instanceof Failure
    ? { program: null, failures: [...failures, outcome] }
    : { program: outcome, failures };
}

function readProgram(): Program | Failure {
  try {
    return program.call($);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    const { arrowFailure } = state;
    const arrowGotFurther = arrowFailure && arrowFailure.offset > error.offset && !(error instanceof LimitFailure);
    return arrowGotFurther ? arrowFailure : error;
  }
}
