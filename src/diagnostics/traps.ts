/** The part of the catalogue for patterns that mean what the reference says, but probably not what was wanted. */
import { define } from "./problem.ts";

export const traps = {
  optionalKey: define({
    number: 2040,
    severity: "warning",
    title: "A pattern that requires an optional key",
    example: 'type Problem = { kind: "Bad"; hint?: string };\nconst text = p case Bad { hint } ? hint : "";',
    describe: (key: string, fix: string) => ({
      message: `\`${key}\` is optional, and this does not match where it is missing: write \`${fix}\`.`,
      hint: `Write \`${fix}\` to match either way, or \`${key}: !undefined\` to require a value.`,
    }),
  }),
  missedPayload: define({
    number: 2041,
    severity: "warning",
    title: "A pattern that misses a shorter or longer payload",
    example: "enum Move { To(x: number, y?: number) }\nconst far = m case To(x, y) && x > 9;",
    describe: (name: string, missed: string, fix: string) => ({
      message: `This does not match a \`${name}\` with ${missed} values: write \`${fix}\`.`,
      hint: `Write \`${fix}\`, or give the other lengths an arm of their own.`,
    }),
  }),
  constantAsCapture: define({
    number: 2042,
    severity: "warning",
    title: "A capture named like a constant",
    example: "const notFound = 404;\nconst text = reply case { status: notFound } && notFound;",
    describe: (name: string) => ({
      message: `This captures any value as a new \`${name}\`. To compare with the constant, write \`=== ${name}\`.`,
      hint: `Write \`=== ${name}\` to compare, or give the capture another name.`,
    }),
  }),
  constantAsVariant: define({
    number: 2043,
    severity: "warning",
    title: "A variant named like a constant",
    example: "const Missing = Symbol();\nconst ok = x case Missing;",
    describe: (name: string, tag: string) => ({
      message: `This tests for a \`${tag}\` of "${name}". To compare with the constant, write \`=== ${name}\`.`,
      hint: `Write \`=== ${name}\` to compare, or \`${name}()\` for the variant.`,
    }),
  }),
};
