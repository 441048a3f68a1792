/** Runs a test on a value that is known while compiling. */
import type { LiteralTest, TemplateTest, Test } from "./intermediate.ts";

/** What the type `${bigint}` accepts. */
export const BIGINT_TEXT = /^-?(?:0|[1-9]\d*|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i;

/** Null if only the running program can tell. */
export function passes(test: Test, value: LiteralTest["value"]): boolean | null {
  switch (test.kind) {
    case "any":
    case "capture":
      return true;
    case "literal":
      return test.value === value || Object.is(test.value, value);
    case "type":
      return typeof value === test.word;
    case "numeral":
      return test.word === "bigint" ? BIGINT_TEXT.test(`${value}`) : value !== "" && Number.isFinite(Number(value));
    case "template": {
      const parts = typeof value === "string" ? splitByTexts(test, value) : null;
      return (
        parts !== null &&
        combined(
          test.holes.map((hole, index) => passes(hole, parts[index])),
          false,
        )
      );
    }
    case "not": {
      const inner = passes(test.test, value);
      return inner === null ? null : !inner;
    }
    case "or":
    case "and":
      return combined(
        test.tests.map((part) => passes(part, value)),
        test.kind === "or",
      );
    default:
      return null;
  }
}

function combined(answers: readonly (boolean | null)[], decisive: boolean): boolean | null {
  if (answers.includes(decisive)) return decisive;
  return answers.includes(null) ? null : !decisive;
}

/** The part of the string for each hole. */
export function splitByTexts({ texts }: TemplateTest, text: string): string[] | null {
  const [first = "", last = ""] = [texts[0], texts.at(-1)];
  if (text.length < first.length + last.length || !text.startsWith(first) || !text.endsWith(last)) return null;
  let left = text.slice(first.length, text.length - last.length);
  const parts: string[] = [];
  for (const between of texts.slice(1, -1)) {
    const found = left.indexOf(between);
    if (found < 0) return null;
    parts.push(left.slice(0, found));
    left = left.slice(found + between.length);
  }
  return [...parts, left];
}
