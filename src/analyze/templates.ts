/** What a template's holes mean, and which strings a template takes. */

import { problem } from "../diagnostics/problem.ts";
import { richPatterns } from "../diagnostics/rich-patterns.ts";
import type { Pattern, TemplatePattern } from "../parser/pattern-tree.ts";
import { excerpt, type File } from "./file.ts";
import type { LiteralTest, NumeralTest, TemplateTest, Test } from "./intermediate.ts";
import { splitByTexts } from "./known-values.ts";
import { alternativesOf, isIrrefutable } from "./traits.ts";

/** tsc spells out each combination of the holes' alternatives. */
const MOST_COMBINATIONS = 10_000;

export function readTemplate(file: File, pattern: TemplatePattern, read: (hole: Pattern) => Test): TemplateTest {
  const { texts, holes, start, end } = pattern;
  for (const text of texts.slice(1, -1)) {
    if (text.value === "") file.problems.push(problem(richPatterns.adjacentHoles, text));
  }
  const tests = holes.map((hole) => onText(file, read(hole)));
  return { kind: "template", texts: texts.map(({ value }) => value), holes: tests, start, end };
}

/** As in a template literal type, a literal or a type word stands for the ways to spell it. */
function onText(file: File, test: Test): Test {
  const { start, end } = test;
  const spelt = (value: unknown): Test => ({ kind: "literal", value: String(value), start, end });
  switch (test.kind) {
    case "literal":
      return spelt(test.value);
    case "not":
      return { ...test, test: onText(file, test.test) };
    case "or":
    case "and": {
      const parts = test.tests.map((part) => onText(file, part));
      return { ...test, tests: parts.flatMap((part) => (part.kind === test.kind ? part.tests : part)) };
    }
    case "type":
      if (test.word === "string") return { kind: "any", start, end };
      if (test.word === "boolean") return { kind: "or", tests: [spelt(true), spelt(false)], start, end };
      if (test.word === "number" || test.word === "bigint") return { kind: "numeral", word: test.word, start, end };
      break;
    case "order":
      if (test.word === null || test.word === "string") return test;
      break;
    case "object":
    case "array":
    case "every":
    case "instance":
      break;
    default:
      return test;
  }
  file.problems.push(problem(richPatterns.holeIsString, test, excerpt(file, test)));
  return test;
}

export type Spelling = LiteralTest | NumeralTest;

/** The alternatives of a hole that takes only some strings, if a type can list them. */
export function spellingsOf(hole: Test): Spelling[] | null {
  const parts = alternativesOf(hole);
  return parts.every((part) => part.kind === "literal" || part.kind === "numeral") ? [...parts] : null;
}

/** Whether a type says what each hole takes. */
export function isTypedTemplate({ holes }: TemplateTest): boolean {
  const counts = holes.map((hole) => (isIrrefutable(hole) ? 1 : (spellingsOf(hole)?.length ?? Infinity)));
  return counts.reduce((product, count) => product * count) <= MOST_COMBINATIONS;
}

/** No spelling of a number holds the start of such a text. */
export function endsNumeral(text: string): boolean {
  return /^[^\s\w+.-]/.test(text);
}

/**
 * tsc joins a literal hole to the texts round it. It then looks for more than the text before that hole, and so may
 * pass an occurrence at which the pattern stops: `"a.b.json"` has the type of `${_}.${"json"}`, and does not match.
 */
export function isNarrowerThanItsType({ texts, holes }: TemplateTest): boolean {
  return holes.slice(1).some((hole, index) => {
    const before = spellingsOf(holes[index] as Test);
    const mayHoldText =
      before === null || (before.some(({ kind }) => kind === "numeral") && !endsNumeral(texts[index + 1] ?? ""));
    return mayHoldText && hasLiteral(hole);
  });
}

export function hasLiteral(hole: Test): boolean {
  return spellingsOf(hole)?.some(({ kind }) => kind === "literal") === true;
}

/** Whether it takes just the strings that its type does. */
export function isExactTemplate(test: TemplateTest): boolean {
  return isTypedTemplate(test) && !isNarrowerThanItsType(test);
}

/** The template with `_` in each hole. */
export function withOpenHoles(test: TemplateTest): TemplateTest {
  return { ...test, holes: test.holes.map(({ start, end }) => ({ kind: "any", start, end })) };
}

/** The same for two typed templates that are written alike but for their captures. */
export function templateName({ texts, holes }: TemplateTest): string {
  const nameOf = (part: Spelling): unknown => (part.kind === "literal" ? part.value : [part.word]);
  return JSON.stringify([texts, holes.map((hole) => spellingsOf(hole)?.map(nameOf))]);
}

/** Whether the wide one surely takes every string that the narrow one does. */
export function includesTemplate(wide: TemplateTest, narrow: TemplateTest): boolean {
  // It stands for the contents of a hole, which no text can count on.
  const unknown = "\uffff";
  if (!wide.holes.every(isIrrefutable) || wide.texts.some((text) => text.includes(unknown))) return false;
  return splitByTexts(wide, narrow.texts.join(unknown)) !== null;
}
