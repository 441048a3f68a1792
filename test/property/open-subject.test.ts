/** Any pattern may be tried on `unknown` or `any`, so a type error in the output is the compiler's doing. */
import fc from "fast-check";
import { test } from "vitest";
import { refusedArms, withoutArms } from "./arms.ts";
import { checkAll, MODES } from "./compiler.ts";
import { generateProgram } from "./generator.ts";
import { FORMS, printProgram } from "./printer.ts";
import { arbitraryOf } from "./random.ts";
import { expectNone } from "./report.ts";
import { settings, TIMEOUT } from "./settings.ts";
import { DECLARATIONS } from "./world.ts";

const programs = arbitraryOf((random) => generateProgram(random, random.pick(FORMS), { wellTyped: true }));

test.each(MODES)(
  "the $name output for a subject of type unknown or any satisfies tsc",
  async (mode) => {
    const sources = fc
      .sample(programs, settings(200))
      .map((program) => withoutArms(program, refusedArms(printProgram(program), mode)))
      .map((program) => ({ files: { main: `export const run = ${printProgram(program)};\n` } }));
    const checked = await checkAll(sources, mode, DECLARATIONS);
    expectNone(checked.filter(({ errors }) => errors.length > 0));
  },
  TIMEOUT,
);
