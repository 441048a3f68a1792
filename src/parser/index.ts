import type { Problem } from "../diagnostics/problem.ts";
import { analyseGrammar, bodyOf } from "./engine.ts";
import { DepthFailure, Failure } from "./failure.ts";
import { program } from "./grammar/statements.ts";
import { state, tooDeep } from "./state.ts";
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
  let outcome = read(source, true);
  if (outcome instanceof Failure && state.triedJsx) {
    const plain = read(source, false);
    if (!(plain instanceof Failure) || plain.offset > outcome.offset) outcome = plain;
  }
  const result =
    outcome instanceof Failure
      ? { program: null, problems: [outcome.toProblem()] }
      : { program: outcome, problems: [] };
  // Lets go of the source.
  state.reset("", true);
  return result;
}

function read(source: string, readsJsx: boolean): Program | Failure {
  state.reset(source, readsJsx);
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
