/** The compiled code and the interpreter must agree on the result, the captures, and the user's code that ran. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { evaluate } from "../support/programs.ts";
import { refusedArms, withoutArms } from "./arms.ts";
import { generateProgram, generateValue, generateValueLike, isTuple } from "./generator.ts";
import { matchArms } from "./interpreter.ts";
import { inRandomPosition, scaffolding } from "./positions.ts";
import { FORMS, isMatchForm, printPlaced, printProgram } from "./printer.ts";
import { arbitraryOf } from "./random.ts";
import { settings, TIMEOUT } from "./settings.ts";
import { CONSTANTS, userCode } from "./world.ts";

const HOLE = "\0";

function generateCase(random, form) {
  const program = generateProgram(random, form);
  const values = random.list(10, 10, (index) => {
    const value = index < 8 ? generateValueLike(random, random.pick(program.arms).pattern) : generateValue(random);
    if (!isTuple(program)) return value;
    return Array.isArray(value) ? [value[0], value.at(-1)] : [value, generateValue(random)];
  });
  const [position, style] = [inRandomPosition(random, HOLE), random.below(3)];
  const placed = (each) => printPlaced(each, style, (expression) => position.replace(HOLE, () => expression));
  return { program, values, placed, [fc.toStringMethod]: () => placed(program) };
}

function interpret(program, value) {
  const { form, subject, arms, hasDefault } = program;
  const log = [];
  const user = userCode(log);
  if (subject === "call") user.read(0, value);
  if (subject === "tupleOfCalls") for (const index of [0, 1]) user.read(index, value[index]);
  const result = matchArms(arms, value, user);
  if (form === "boolean" || form === "function") return { result: result !== null, log };
  const mustMatch = form === "const" || (isMatchForm(form) && !hasDefault);
  return result === null && mustMatch ? { unmatched: value, log } : { result, log };
}

function load(program, source) {
  const log = [];
  const run = evaluate(`return ${source};`, { ...CONSTANTS, ...userCode(log), ...scaffolding() });
  return async (value) => {
    const [first, second] = isTuple(program) ? value : [value];
    try {
      return { result: await run(first, second, { inner: { value } }), log: log.splice(0) };
    } catch (error) {
      if (error.name !== "MatchError") throw error;
      return { unmatched: error.value, log: log.splice(0) };
    }
  };
}

test.each(FORMS)(
  "%s agrees with the interpreter, alone and in a random position",
  async (form) => {
    const count = { matched: 0, all: 0 };
    const cases = arbitraryOf((random) => generateCase(random, form));
    const agrees = async ({ program: written, values, placed }) => {
      const refused = isMatchForm(form) ? refusedArms(printProgram(written)) : [];
      const program = withoutArms(written, refused);
      const runs = [printProgram(program), placed(program)].map((source) => load(program, source));
      for (const value of values) {
        const context = `${printProgram(program)}\non ${fc.stringify(value)}`;
        const found = matchArms(written.arms, value, userCode([]));
        expect(refused, `A refused arm is reached:\n${context}`).not.toContain(found?.arm ?? written.arms.length);
        for (const run of runs) expect(await run(value), context).toStrictEqual(interpret(program, value));
        count.matched += found ? 1 : 0;
        count.all++;
      }
    };
    await fc.assert(fc.asyncProperty(cases, agrees), { ...settings(50), includeErrorInReport: true });

    // Agreement would mean little if nearly every value failed, or nearly every one matched.
    expect(count.matched / count.all).toBeGreaterThan(0.2);
    expect(count.matched / count.all).toBeLessThan(0.9);
  },
  TIMEOUT,
);
