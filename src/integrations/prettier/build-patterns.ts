/** A pattern's node. It keeps every token, parentheses included, so that it cannot come to mean something else. */
import type {
  ElementPattern,
  FieldPattern,
  ListPattern,
  NamePattern,
  ObjectPattern,
  TemplatePattern,
} from "../../parser/pattern-tree.ts";
import type { Expression, Span } from "../../parser/tree.ts";
import { skipTrivia } from "../../parser/trivia.ts";
import { expression, initialiser, keyed, tokenAfter, word } from "./build-parts.ts";
import { LINE, list, type Piece, parentheses, phrase, ROUND, separated, type TreeNode } from "./nodes.ts";
import type { FormReader } from "./slots.ts";

const SELF_CONTAINED = new Set(["Identifier", "Literal", "MemberExpression", "CallExpression"]);

export function buildPattern(reader: FormReader, pattern: ElementPattern): TreeNode {
  const inner = (part: ElementPattern): TreeNode => buildPattern(reader, part);
  const operand = (part: Expression): TreeNode => expression(reader, part, ({ type }) => !SELF_CONTAINED.has(type));
  switch (pattern.kind) {
    case "Wildcard":
    case "Capture":
    case "TypeWord":
      return word(reader, pattern);
    case "Literal":
    case "Regex":
      return literal(reader, pattern);
    case "Name":
      return name(reader, pattern);
    case "Comparison":
      return phrase(pattern, [`${pattern.operator} `, operand(pattern.operand)]);
    case "Instanceof": {
      const target = expression(reader, pattern.operand, ({ type }) => type !== "Identifier");
      return { ...phrase(pattern, ["instanceof ", target]), role: "instanceof" };
    }
    case "Template":
      return template(reader, pattern);
    case "Object":
      return object(reader, pattern);
    case "Array":
      return list(pattern, pattern.elements.map(inner), { open: "[", close: "]", commas: "es5" }, "ArrayPattern");
    case "Rest": {
      const start = skipTrivia(reader.source, pattern.start + "...".length);
      const named = start < pattern.end ? word(reader, { start, end: pattern.end }) : "";
      return { ...phrase(pattern, ["...", pattern.pattern ? inner(pattern.pattern) : named]), role: "rest" };
    }
    case "Optional":
      return phrase(pattern, [inner(pattern.pattern), "?"]);
    case "Every":
      return phrase(pattern, [inner(pattern.pattern), "[]"]);
    case "Not":
      return phrase(pattern, ["!", inner(pattern.pattern)]);
    case "Group":
      return list(pattern, [inner(pattern.pattern)], ROUND);
    case "Or":
    case "And":
      return chain(reader, pattern);
    case "As":
      return phrase(pattern, [inner(pattern.pattern), " as ", word(reader, pattern.name)]);
    case "Extractor":
      return phrase(pattern, [operand(pattern.expression), " => ", inner(pattern.pattern)]);
    case "Predicate":
      return phrase(pattern, [predicate(reader, pattern.expression)]);
  }
}

function literal(reader: FormReader, { start, end }: Span): TreeNode {
  const first = reader.source.charAt(start);
  if (first === "-") {
    return phrase({ start, end }, ["-", literal(reader, { start: skipTrivia(reader.source, start + 1), end })]);
  }
  return phrase({ start, end }, [reader.slot("expression", { start, end })]);
}

function name(reader: FormReader, pattern: NamePattern): TreeNode {
  const path = pattern.path.map((segment) => word(reader, segment));
  const pieces = separated(path, ".");
  if (pattern.fields) pieces.push(" ", object(reader, pattern.fields));
  if (pattern.arguments) {
    const span = { start: tokenAfter(reader, (pattern.path.at(-1) as Span).end, "("), end: pattern.end };
    const elements = pattern.arguments.map((element) => buildPattern(reader, element));
    pieces.push(list(span, elements, { ...ROUND, commas: "all" }));
  }
  return phrase(pattern, pieces);
}

function object(reader: FormReader, pattern: ObjectPattern): TreeNode {
  const properties = pattern.members.map((member) =>
    member.kind === "Field" ? field(reader, member) : buildPattern(reader, member),
  );
  return { ...list(pattern, properties, { open: "{", close: "}", commas: "es5" }, "ObjectPattern"), properties };
}

function field(reader: FormReader, member: FieldPattern): TreeNode {
  const { keySpan, computedKey, pattern, initializer } = member;
  const isShorthand = pattern.start === keySpan.start;
  const pieces: Piece[] = [];
  if (computedKey) pieces.push(phrase(keySpan, ["[", expression(reader, computedKey), "]"]));
  else pieces.push(isShorthand ? word(reader, keySpan) : reader.slot("key", keySpan));
  if (member.optional) pieces.push("?");
  if (!isShorthand) pieces.push(": ", buildPattern(reader, pattern));
  if (initializer) pieces.push(" ", initialiser(reader, pattern.end, member.end, expression(reader, initializer)));
  return keyed(phrase(member, pieces));
}

/** When it breaks, each `|` or `&` starts a line, as in a union type. An arm's commas end theirs. */
function chain(reader: FormReader, { patterns, start, end }: ListPattern): TreeNode {
  const pieces = patterns.flatMap((pattern, index): Piece[] => {
    const node = buildPattern(reader, pattern);
    const previous = patterns[index - 1];
    if (!previous) return [node];
    const at = skipTrivia(reader.source, previous.end);
    const operator = reader.source.charAt(at);
    if (operator === ",") return [",", LINE, node];
    return [LINE, phrase({ start: at, end: pattern.end }, [`${operator} `, node])];
  });
  return { ...phrase({ start, end }, pieces), layout: "chain" };
}

function template(reader: FormReader, pattern: TemplatePattern): TreeNode {
  const parts = pattern.texts.flatMap(({ start, end }, index): TreeNode[] => {
    const [hole, next] = [pattern.holes[index], pattern.texts[index + 1]];
    const span = { start: index === 0 ? start : start + "}".length, end: next ? end - "${".length : end };
    const text = phrase(span, [reader.text(span)]);
    if (!hole || !next) return [text];
    const place = { start: span.end, end: next.start + "}".length };
    return [text, { ...phrase(place, ["${", buildPattern(reader, hole), "}"]), role: "hole" }];
  });
  return { ...phrase(pattern, parts), role: "template" };
}

/** `(Boolean)(_)` is a predicate only by its parentheses. */
function predicate(reader: FormReader, call: Expression): TreeNode {
  const node = expression(reader, call);
  if (call.kind !== "Chain" || call.head.kind !== "Parenthesized") return node;
  if (call.links.filter(({ link }) => link !== "nonNull" && link !== "typeArguments").length > 1) return node;
  const { head } = call;
  for (let holder = node; holder.callee || holder.expression; ) {
    const key = holder.callee ? "callee" : "expression";
    const held = holder[key] as TreeNode;
    if (held.range[1] <= head.end) {
      holder[key] = parentheses(head, held);
      break;
    }
    holder = held;
  }
  return node;
}
