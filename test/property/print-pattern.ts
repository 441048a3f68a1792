/** Writes a generated pattern as source, with no more parentheses than precedence asks for. */
const LOOSE_TO_TIGHT = ["extractor", "as", "or", "and", "not", "every"];
/** These end in an expression, which would take in a following `[]`. */
const OPEN_ENDED = ["comparison", "instance"];

export function printPattern(pattern, loosest = "extractor") {
  const level = LOOSE_TO_TIGHT.indexOf(OPEN_ENDED.includes(pattern.kind) ? "not" : pattern.kind);
  const text = printBare(pattern);
  return level >= 0 && level < LOOSE_TO_TIGHT.indexOf(loosest) ? `(${text})` : text;
}

function printBare(pattern) {
  const { inner, left, right, name } = pattern;
  switch (pattern.kind) {
    case "wildcard":
      return "_";
    case "capture":
      return pattern.capture;
    case "literal":
    case "constant":
      return pattern.text;
    case "type":
      return name;
    case "comparison":
      return `${pattern.operator} ${pattern.operand.text}`;
    case "instance":
      return `instanceof ${pattern.text}`;
    case "regex":
      return `/${pattern.source}/${pattern.flags}`;
    case "variant":
      if (pattern.fields) return `${name} ${printFields(pattern)}`;
      return pattern.args ? `${name}(${printElements(pattern.args, pattern)})` : name;
    case "object":
      return printFields(pattern);
    case "array":
      return `[${printElements(pattern.items, pattern)}]`;
    case "template":
      return `\`${pattern.texts.map((text, index) => (index > 0 ? `\${${printPattern(pattern.holes[index - 1])}}` : "") + text).join("")}\``;
    case "every":
      return `${printPattern(inner, "every")}[]`;
    case "or":
      return `${printPattern(left, "or")} | ${printPattern(right, "and")}`;
    case "and":
      return `${printPattern(left, "and")} & ${printPattern(right, "not")}`;
    case "not":
      // `!=== 1` would be read as `!==` and `=`.
      return `!${inner.kind === "comparison" ? " " : ""}${printPattern(inner, "not")}`;
    case "as":
      return `${printPattern(inner, "or")} as ${pattern.capture}`;
    case "extractor":
      return `${printCall(pattern)} => ${printPattern(inner)}`;
    case "predicate":
      return printCall(pattern);
    case "guard":
      return `${name}(_)`;
    case "group":
      return `(${printPattern(inner)})`;
    default:
      throw new Error(`Cannot print ${pattern.kind}`);
  }
}

const printCall = ({ callee, id, name, other }) => `${callee}(${id}, "${name}", _${other ? `, ${other}` : ""})`;

const printRest = ({ capture = "", pattern }) => `...${pattern ? printPattern(pattern) : capture}`;

function printElements(patterns, { rest, optionalFrom = patterns.length }) {
  const items = patterns.map((item, index) => printPattern(item) + (index >= optionalFrom ? "?" : ""));
  return (rest ? items.toSpliced(rest.at, 0, printRest(rest)) : items).join(", ");
}

function printFields({ fields, rest }) {
  const parts = fields.map(({ key, text = key, optional, pattern, fallback }) => {
    const isShorthand = pattern.kind === "capture" && pattern.capture === text;
    return `${text}${optional ? "?" : ""}${isShorthand ? "" : `: ${printPattern(pattern)}`}${fallback ? ` = ${fallback.text}` : ""}`;
  });
  return `{ ${[...parts, ...(rest ? [printRest(rest)] : [])].join(", ")} }`;
}
