/** A template pattern as a template literal type. */

import type { TemplateTest, Test } from "../../analyze/intermediate.ts";
import { endsNumeral, hasLiteral, isTypedTemplate, type Spelling, spellingsOf } from "../../analyze/templates.ts";
import { quote } from "../output/code.ts";

/** It holds every string that matches, and for an exact template no other. */
export function templateType(test: TemplateTest): string {
  const { texts, holes } = test;
  const isTyped = isTypedTemplate(test);
  const parts = texts.map((text, index) => {
    const hole = holes[index];
    const divider = index + 2 < texts.length ? texts[index + 1] : undefined;
    const spelt = quote(text).slice(1, -1).replace(/[`$]/g, "\\$&");
    return hole === undefined ? spelt : `${spelt}\${${isTyped ? holeType(hole, divider) : "string"}}`;
  });
  return `\`${parts.join("")}\``;
}

/** The template as `$Divided` takes it. Beside each hole and the text after it stands what cannot hide that text. */
export function divisionType({ texts, holes }: TemplateTest): string {
  const lastLiteral = holes.findLastIndex(hasLiteral);
  const steps = holes.slice(0, -1).map((hole, index) => {
    const text = texts[index + 1] ?? "";
    const numerals = (["number", "bigint"] as const).map((word) => `\`\${${word}}\``).join(" | ");
    const clear = index >= lastLiteral ? "string" : endsNumeral(text) ? numerals : "never";
    return `[${holeType(hole)}, ${quote(text)}, ${clear}]`;
  });
  const [first, last] = [quote(texts[0] ?? ""), quote(texts.at(-1) ?? "")];
  return `[${first}, ${last}, [${steps.join(", ")}], ${holeType(holes.at(-1) as Test)}]`;
}

/** A hole ends where the text after it first occurs, so it never holds a literal that runs into that `divider`. */
export function holeType(hole: Test, divider?: string): string {
  const canFit = (part: Spelling): boolean =>
    part.kind === "numeral" || !divider || `${part.value}${divider}`.indexOf(divider) === `${part.value}`.length;
  const types = spellingsOf(hole)?.filter(canFit).map(spellingType);
  return types === undefined ? "string" : types.join(" | ") || "never";
}

export function spellingType(part: Spelling): string {
  return part.kind === "literal" ? quote(`${part.value}`) : `\`\${${part.word}}\``;
}
