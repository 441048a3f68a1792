/** One random program, run both compiled and interpreted. */
import fc from "fast-check";
import { expect } from "vitest";
import { evaluate } from "../support/programs.ts";
import { refusedArms, withoutArms } from "./arms.ts";
import { generateArguments, generateProgram } from "./generator.ts";
import { inRandomPosition, scaffolding } from "./positions.ts";
import { printPlaced, printProgram, WRAPPERS } from "./printer.ts";
import { runProgram } from "./run-program.ts";
import { CONSTANTS, userCode } from "./world.ts";

const HOLE = "\0";

export function generateCase(random, form) {
  const program = generateProgram(random, form);
  const inputs = random.list(10, 10, () => generateArguments(random, program));
  const [position, wrap] = [inRandomPosition(random, HOLE, program.scope), random.pick(WRAPPERS)];
  const placed = (each) => printPlaced(each, wrap, (expression) => position.replace(HOLE, () => expression));
  return { program, inputs, placed, [fc.toStringMethod]: () => placed(program) };
}

async function runCompiled(run, { first, second, holder }) {
  try {
    return { result: await run(first, second, holder) };
  } catch (error) {
    if (error.name !== "MatchError") throw error;
    return { unmatched: error.value };
  }
}

/** Tells, for each input, whether it matched. */
export async function expectAgreement({ program: written, inputs, placed }, mode) {
  const source = printProgram(written);
  const refused = source.includes("match (") ? refusedArms(source, mode) : [];
  const program = withoutArms(written, refused);
  const log = [];
  const user = userCode(log);
  const globals = { ...CONSTANTS, ...user, ...scaffolding() };
  const runs = [printProgram(program), placed(program)].map((text) => [
    text,
    evaluate(`return ${text};`, globals, mode.options),
  ]);

  const matched = [];
  for (const input of inputs) {
    const variables = { ...globals, ...input };
    const on = `\non ${fc.stringify(input)}`;
    const taken = [];
    runProgram(written, variables, { ...user, onArm: (id) => taken.push(id) });
    const wronglyRefused = taken.filter((id) => refused.includes(id));
    expect(wronglyRefused, `A refused arm is reached:\n${source}${on}`).toEqual([]);
    matched.push(taken[0] !== written.id);

    log.length = 0;
    const expected = { ...runProgram(program, variables, user), log: log.splice(0) };
    for (const [text, run] of runs) {
      expect({ ...(await runCompiled(run, input)), log: log.splice(0) }, text + on).toStrictEqual(expected);
    }
  }
  return matched;
}
