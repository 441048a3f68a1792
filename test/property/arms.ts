import { compile } from "../../src/index.ts";

const UNREACHABLE_ARM = "tsx-case2017";

/** The indexes of the arms that the compiler refuses as unreachable, in a source whose first arm is on line 2. */
export function refusedArms(source) {
  const errors = compile(source, { filename: "test.tsx-case" }).diagnostics.filter((item) => item.severity === "error");
  const other = errors.find(({ code }) => code !== UNREACHABLE_ARM);
  if (other) throw new Error(`${other.line}:${other.column} ${other.message}\n${source}`);
  return errors.map(({ line }) => line - 2);
}

/** The match without those arms. Its `default` is the arm after the last. */
export function withoutArms(program, indexes) {
  const arms = program.arms.filter((_, index) => !indexes.includes(index));
  const hasDefault = program.hasDefault && !indexes.includes(program.arms.length);
  return { ...program, arms, hasDefault: hasDefault || arms.length === 0 };
}
