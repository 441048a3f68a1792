/** A lowered pattern: things to test and to do, in order. */
import { type Code, separated } from "../output/code.ts";

export interface Step {
  code: Code;
  /** An effect is an assignment or an assertion. A `truthy` test may be of any type. */
  sort: "test" | "truthy" | "effect";
  /** An effect in code that tsc does not see. */
  isUntyped?: boolean;
  /** An effect on types alone. */
  isAssertion?: boolean;
  /** It has `||` at its top. */
  isLoose?: boolean;
  /** What a declaration reports if this is the test that fails. */
  failure?: Mismatch;
}

export interface Mismatch {
  /** The keys and indexes that lead from the subject to the value. */
  path: readonly string[];
  expected: string;
}

/**
 * The steps as one condition, which binds as tightly as `&&` unless it is a lone loose test.
 * `(effect, true) || true` has no false side to tsc, so what the tests narrowed there survives it.
 */
export function condition(steps: readonly Step[], { keepsFalseSide = true } = {}): Code {
  const isNarrowed = steps.some((step) => step.sort !== "effect") && !steps.some((step) => step.isUntyped);
  const parts: Code[] = [];
  let effects: Code[] = [];
  const flush = (): void => {
    if (effects.length === 0) return;
    const done = ["(", separated(effects, ", "), ", true)"];
    parts.push(isNarrowed && keepsFalseSide ? ["(", done, " || true)"] : done);
    effects = [];
  };
  for (const step of steps) {
    if (step.sort === "effect") {
      effects.push(step.code);
      continue;
    }
    flush();
    parts.push(step.isLoose && steps.length > 1 ? ["(", step.code, ")"] : step.code);
  }
  flush();
  return parts.length === 0 ? "(true as boolean)" : separated(parts, " && ");
}

export function isLoose(steps: readonly Step[]): boolean {
  return steps.length === 1 && steps[0]?.isLoose === true;
}

/** Statements for steps that are all effects. */
export function statements(steps: readonly Step[]): Code {
  return steps.map((step) => [step.code, "; "]);
}

export function alwaysHolds(steps: readonly Step[]): boolean {
  return steps.every((step) => step.sort === "effect");
}

/** Sets apart the effects after the last test. */
export function splitEffects(steps: readonly Step[]): { tests: Step[]; effects: Step[] } {
  const end = steps.findLastIndex((step) => step.sort !== "effect") + 1;
  return { tests: steps.slice(0, end), effects: steps.slice(end) };
}
