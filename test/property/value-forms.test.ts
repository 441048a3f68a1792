/** Compiled `do` arms, comprehensions and `using` must agree with the interpreter on the result and on every call. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectLinesToStay } from "../support/invariants.ts";
import { evaluate } from "../support/programs.ts";
import { compile, compileForEditor, MODES, RUNNING } from "./compiler.ts";
import { arbitraryOf } from "./random.ts";
import { settings, TIMEOUT } from "./settings.ts";
import { generateValueProgram, worldOf } from "./value-forms.ts";

const programs = arbitraryOf((random) => {
  const program = generateValueProgram(random);
  return { ...program, [fc.toStringMethod]: () => program.text };
});

test.each([...MODES, RUNNING])(
  "$name output agrees with the interpreter, and keeps its lines",
  async ({ options }) => {
    const agrees = async ({ text, run }) => {
      const source = `export default ${text}`;
      expectLinesToStay(source, compile(source, { ...options, filename: "test.tsx-case" }));
      const [actual, expected] = [[], []];
      const compiled = evaluate(`return ${text};`, worldOf(actual), options);
      for (const [b, c] of [
        [0, 1],
        [2, 3],
      ]) {
        const [box, own] = [{ n: b }, { n: b }];
        const outcome = [await compiled.call(box, b, c), box, actual];
        expect(outcome).toEqual([run({ ...worldOf(expected), b, c, box: own }), own, expected]);
      }
    };
    await fc.assert(fc.asyncProperty(programs, agrees), { ...settings(30), includeErrorInReport: true });
  },
  TIMEOUT,
);

test(
  "a program that is typed only so far still compiles for an editor",
  () => {
    const survives = ({ text }, cut) => {
      const source = `export default ${text.slice(0, Math.max(text.indexOf("("), cut % text.length))}`;
      const result = compileForEditor(source, { filename: "test.tsx-case" });
      expect(result.isReadable).toBe(true);
      expect(result.diagnostics).not.toEqual([]);
    };
    fc.assert(fc.property(programs, fc.noBias(fc.nat()), survives), { ...settings(40), includeErrorInReport: true });
  },
  TIMEOUT,
);
