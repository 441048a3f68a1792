/** The compiled code and the interpreter must agree on the result, what each name holds, and the user's code that ran. */
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { expectAgreement, generateCase } from "./agreement.ts";
import { MODES, RUNNING } from "./compiler.ts";
import { FORMS } from "./printer.ts";
import { arbitraryOf } from "./random.ts";
import { settings, TIMEOUT } from "./settings.ts";

describe.each([...MODES, RUNNING])("$name output", (mode) => {
  test.each(FORMS)(
    "%s agrees with the interpreter, alone and in a random position",
    async (form) => {
      const matched = [];
      const cases = arbitraryOf((random) => generateCase(random, form));
      const agrees = async (each) => void matched.push(...(await expectAgreement(each, mode)));
      // With one seed for all, each form would get the same patterns.
      const { seed, numRuns } = settings(40);
      const own = seed * FORMS.length + FORMS.indexOf(form);
      await fc.assert(fc.asyncProperty(cases, agrees), { seed: own, numRuns, includeErrorInReport: true });

      // Agreement would mean little if nearly every value failed, or nearly every one matched.
      const share = matched.filter(Boolean).length / matched.length;
      expect(share).toBeGreaterThan(0.2);
      expect(share).toBeLessThan(0.9);
    },
    TIMEOUT,
  );
});
