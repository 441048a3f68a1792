/** Any pattern may be tried on `unknown`, so a type error in the output is the compiler's doing. */
import fc from "fast-check";
import { onTestFinished, test } from "vitest";
import { buildProject } from "../support/programs.ts";
import { refusedArms, withoutArms } from "./arms.ts";
import { generateProgram } from "./generator.ts";
import { FORMS, printProgram } from "./printer.ts";
import { arbitraryOf } from "./random.ts";
import { expectNone } from "./report.ts";
import { settings, TIMEOUT } from "./settings.ts";
import { DECLARATIONS } from "./world.ts";

const programs = arbitraryOf((random) => generateProgram(random, random.pick(FORMS), { wellTyped: true }));

test(
  "the output for an unknown subject satisfies tsc",
  async () => {
    const sources = fc
      .sample(programs, settings(300))
      .map((program) => withoutArms(program, refusedArms(printProgram(program))))
      .map((program) => `export const run = ${printProgram(program)};\n`);
    const files = Object.fromEntries(sources.map((source, index) => [`${index}.tsx-case`, source]));
    const project = buildProject({ ...files, "world.d.ts": DECLARATIONS }, { noUnusedParameters: false, noEmit: true });
    onTestFinished(project.remove);

    const failures = (await project.typeCheck()).map((error) => ({ source: sources[error.file], errors: [error] }));
    expectNone(failures);
  },
  TIMEOUT,
);
