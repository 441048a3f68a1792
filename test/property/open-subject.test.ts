/** Any pattern may be tried on `unknown` or `any`, so a type error in the output is the compiler's doing. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { refusedArms, withoutArms } from "./arms.ts";
import { checkAll, MODES } from "./compiler.ts";
import { generateProgram } from "./generator.ts";
import { isRuledOutByType } from "./known-limit.ts";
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
    const refused = checked.filter(({ errors }) => errors.length > 0);
    const ruledOut = refused.filter(({ files, errors }) =>
      errors.every((error) => isRuledOutByType(files.main, error)),
    );
    if (TIMEOUT === 0)
      console.log(`${ruledOut.length} of ${checked.length} have a part that a negation rules out by type`);
    expectNone(refused.filter((program) => !ruledOut.includes(program)));
    expect(ruledOut.length / checked.length).toBeLessThan(0.03);
  },
  TIMEOUT,
);
