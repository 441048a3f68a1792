import { type AST, RegExpParser } from "@eslint-community/regexpp";
import type { RegexPattern } from "../parser/pattern-tree.ts";
import type { Identifier } from "../parser/tree.ts";

export interface NamedGroup {
  name: Identifier;
  /** The regex can match without it. */
  optional: boolean;
}

/** A regex's named groups, or why it cannot be read. */
export function namedGroups({ body, flags, start }: RegexPattern): NamedGroup[] | string {
  if (!body.includes("(?<")) return [];
  let regex: AST.Pattern;
  try {
    const mode = { unicode: flags.includes("u"), unicodeSets: flags.includes("v") };
    regex = new RegExpParser().parsePattern(body, 0, body.length, mode);
  } catch (error) {
    return String(
      error instanceof SyntaxError ? error.message.split(": ").at(-1) : "it nests too deeply",
    ).toLowerCase();
  }

  const found = new Map<string, Identifier>();
  const certainIn = (node: AST.Node): string[] => {
    if (node.type === "Alternative") return node.elements.flatMap(certainIn);
    if (node.type === "Quantifier") return certainIn(node.element).filter(() => node.min > 0);
    if (!("alternatives" in node) || node.type === "ClassStringDisjunction") return [];
    const own = node.type === "CapturingGroup" && node.name !== null ? [node.name] : [];
    for (const name of own) {
      const nameStart = node.start + "(?<".length;
      const span = { start: start + 1 + nameStart, end: start + 1 + body.indexOf(">", nameStart) };
      if (!found.has(name)) found.set(name, { kind: "Identifier", name, ...span });
    }
    const inEach = node.alternatives.map(certainIn).reduce((a, b) => a.filter((name) => b.includes(name)));
    return node.type === "Assertion" && node.negate ? [] : [...own, ...inEach];
  };
  const certain = certainIn(regex);
  return [...found.values()].map((name) => ({ name, optional: !certain.includes(name.name) }));
}
