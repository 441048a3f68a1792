import { compile, errorsOf, readerOf } from "./compiler.ts";
import { armOnLine } from "./printer.ts";

const UNREACHABLE_ARM = "tsx-case2017";

/** The ids of the arms that the compiler refuses as unreachable. */
export function refusedArms(source, mode, others = {}) {
  return errorsOf(compile(source, { ...mode.options, filename: "test.tsx-case", readModule: readerOf(others) }))
    .filter(({ code }) => code === UNREACHABLE_ARM)
    .map(({ line }) => armOnLine(source, line));
}

/** The program without those arms, in its inner programs too. A `default` has the id of its program. */
export function withoutArms(program, ids) {
  const arms = program.arms
    .filter(({ id }) => !ids.includes(id))
    .map((arm) => (arm.inner ? { ...arm, inner: withoutArms(arm.inner, ids) } : arm));
  const hasDefault = program.hasDefault && !ids.includes(program.id);
  return { ...program, arms, hasDefault: hasDefault || arms.length === 0 };
}
