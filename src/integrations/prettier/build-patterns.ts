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
import type { Context } from "./slots.ts";

const SELF_CONTAINED = new Set(["Identifier", "Literal", "MemberExpression", "CallExpression"]);

export function buildPattern(context: Context, pattern: ElementPattern): TreeNode {
  const inner = (part: ElementPattern): TreeNode => buildPattern(context, part);
  const operand = (part: Expression): TreeNode => expression(context, part, ({ type }) => !SELF_CONTAINED.has(type));
  switch (pattern.kind) {
    case "Wildcard":
    case "Capture":
    case "TypeWord":
      return word(context, pattern);
    case "Literal":
    case "Regex":
      return literal(context, pattern);
    case "Name":
      return name(context, pattern);
    case "Comparison":
      return phrase(pattern, [`${pattern.operator} `, operand(pattern.operand)]);
    case "Instanceof": {
      const target = expression(context, pattern.operand, ({ type }) => type !== "Identifier");
      return { ...phrase(pattern, ["instanceof ", target]), role: "instanceof" };
    }
    case "Template":
      return template(context, pattern);
    case "Object":
      return object(context, pattern);
    case "Array":
      return list(pattern, pattern.elements.map(inner), { open: "[", close: "]", commas: "es5" }, "ArrayPattern");
    case "Rest": {
      const start = skipTrivia(context.source, pattern.start + "...".length);
      const named = start < pattern.end ? word(context, { start, end: pattern.end }) : "";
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
      return chain(context, pattern);
    case "As":
      return phrase(pattern, [inner(pattern.pattern), " as ", word(context, pattern.name)]);
    case "Extractor":
      return phrase(pattern, [operand(pattern.expression), " => ", inner(pattern.pattern)]);
    case "Predicate":
      return phrase(pattern, [predicate(context, pattern.expression)]);
  }
}

function literal(context: Context, { start, end }: Span): TreeNode {
  const first = context.source.charAt(start);
  if (first === "-") {
    return phrase({ start, end }, ["-", literal(context, { start: skipTrivia(context.source, start + 1), end })]);
  }
  return phrase({ start, end }, [context.slot("expression", { start, end })]);
}

function name(context: Context, pattern: NamePattern): TreeNode {
  const path = pattern.path.map((segment) => word(context, segment));
  const pieces = separated(path, ".");
  if (pattern.fields) pieces.push(" ", object(context, pattern.fields));
  if (pattern.arguments) {
    const span = { start: tokenAfter(context, (pattern.path.at(-1) as Span).end, "("), end: pattern.end };
    const elements = pattern.arguments.map((element) => buildPattern(context, element));
    pieces.push(list(span, elements, { ...ROUND, commas: "all" }));
  }
  return phrase(pattern, pieces);
}

function object(context: Context, pattern: ObjectPattern): TreeNode {
  const properties = pattern.members.map((member) =>
    member.kind === "Field" ? field(context, member) : buildPattern(context, member),
  );
  return { ...list(pattern, properties, { open: "{", close: "}", commas: "es5" }, "ObjectPattern"), properties };
}

function field(context: Context, member: FieldPattern): TreeNode {
  const { keySpan, computedKey, pattern, initializer } = member;
  const isShorthand = pattern.start === keySpan.start;
  const pieces: Piece[] = [];
  if (computedKey) pieces.push(phrase(keySpan, ["[", expression(context, computedKey), "]"]));
  else pieces.push(isShorthand ? word(context, keySpan) : context.slot("key", keySpan));
  if (member.optional) pieces.push("?");
  if (!isShorthand) pieces.push(": ", buildPattern(context, pattern));
  if (initializer) pieces.push(" ", initialiser(context, pattern.end, member.end, expression(context, initializer)));
  return keyed(phrase(member, pieces));
}

/** When it breaks, each `|` or `&` starts a line, as in a union type. An arm's commas end theirs. */
function chain(context: Context, { patterns, start, end }: ListPattern): TreeNode {
  const pieces = patterns.flatMap((pattern, index): Piece[] => {
    const node = buildPattern(context, pattern);
    const previous = patterns[index - 1];
    if (!previous) return [node];
    const at = skipTrivia(context.source, previous.end);
    const operator = context.source.charAt(at);
    if (operator === ",") return [",", LINE, node];
    return [LINE, phrase({ start: at, end: pattern.end }, [`${operator} `, node])];
  });
  return { ...phrase({ start, end }, pieces), layout: "chain" };
}

function template(context: Context, pattern: TemplatePattern): TreeNode {
  const parts = pattern.texts.flatMap(({ start, end }, index): TreeNode[] => {
    const [hole, next] = [pattern.holes[index], pattern.texts[index + 1]];
    const span = { start: index === 0 ? start : start + "}".length, end: next ? end - "${".length : end };
    const text = phrase(span, [context.text(span)]);
    if (!hole || !next) return [text];
    const place = { start: span.end, end: next.start + "}".length };
    return [text, { ...phrase(place, ["${", buildPattern(context, hole), "}"]), role: "hole" }];
  });
  return { ...phrase(pattern, parts), role: "template" };
}

/** `(Boolean)(_)` is a predicate only by its parentheses. */
function predicate(context: Context, call: Expression): TreeNode {
  const node = expression(context, call);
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
