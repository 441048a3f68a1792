/** `import case` comes out as the same import without `case`. */
import { namesToMention } from "../analyze/imports/imported-names.ts";
import type { Facts } from "../analyze/index.ts";
import type { Program } from "../parser/tree.ts";
import type { Substitution } from "./output/layout.ts";

export function caseSubstitutions(source: string, { body }: Program): Substitution[] {
  return body.flatMap((node) => {
    if (node.kind !== "Import" || node.caseKeyword === undefined) return [];
    const { start, end } = node.caseKeyword;
    return { start, end: source[end] === " " ? end + 1 : end, code: "" };
  });
}

/** A line that uses the imports which only patterns need. It takes a type, a value or a namespace, and is erased. */
export function importMentions(facts: Facts): string {
  const names = namesToMention(facts);
  return names.length === 0 ? "" : `declare namespace $matched { export { ${names.join(", ")} }; }\n`;
}
