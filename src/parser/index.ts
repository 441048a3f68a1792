import type { Problem } from "../diagnostics/problem.ts";
import { bodyOf } from "./engine.ts";
import { DepthFailure, Failure } from "./failure.ts";
import { program } from "./grammar/statements.ts";
import { analyseGrammar } from "./recorder.ts";
import { Context, state, tooDeep } from "./state.ts";
import type { Program } from "./tree.ts";

export interface ParseResult {
  /** Null if the source cannot be read. */
  program: Program | null;
  problems: Problem[];
}

let isAnalysed = false;

/** Reads a source as TSX, and as plain TypeScript if that fails. Bad source never throws. */
export function parse(source: string): ParseResult {
  if (!isAnalysed) analyseGrammar(false);
  isAnalysed = true;
  let outcome = readEitherWay(source, Context.Async);
  if (outcome instanceof Failure && source.includes("await")) {
    // Only a script may use `await` as a name at its top level.
    const script = readEitherWay(source, 0);
    if (!(script instanceof Failure) && !script.isModule) outcome = script;
  }
  const result =
    outcome instanceof Failure
      ? { program: null, problems: [outcome.toProblem()] }
      : { program: outcome, problems: [] };
  // Lets go of the source.
  state.reset("", true);
  return result;
}

function readEitherWay(source: string, context: number): Program | Failure {
  const tsx = read(source, context, true);
  if (!(tsx instanceof Failure) || !state.triedJsx) return tsx;
  const plain = read(source, context, false);
  return plain instanceof Failure && plain.offset <= tsx.offset ? tsx : plain;
}

function read(source: string, context: number, readsJsx: boolean): Program | Failure {
  state.reset(source, readsJsx);
  state.context = context;
  try {
    return bodyOf(program)();
  } catch (error) {
    // The caller may have left too little stack for a depth that is within the limit.
    if (error instanceof RangeError) return tooDeep();
    if (!(error instanceof Failure)) throw error;
    const { arrowFailure } = state;
    const arrowGotFurther = arrowFailure && arrowFailure.offset > error.offset && !(error instanceof DepthFailure);
    return arrowGotFurther ? arrowFailure : error;
  }
}
