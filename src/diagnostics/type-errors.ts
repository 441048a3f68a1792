/** Rewords what tsc says of our output in the terms of the source. */
import type { Wording } from "./problem.ts";

const MARKER = "missing case: ";
/** Ends a message that the output has tsc give, where the compiler could have read the declaration. */
export const IMPORT_ADVICE = ", or import its type with import case";
const MOST_LISTED = 8;

/** An incomplete match as a plain sentence. Null for any other message. */
export function explainIncompleteMatch(message: string): Wording | null {
  if (!message.includes("does not satisfy the expected type 'never'")) return null;
  const cases = new Set(missingCases(message).map(({ pattern }) => pattern));
  if (cases.size === 0)
    return message.includes("$Walk") ? { message: "This match is not exhaustive.", hint: "Add `default:`." } : null;
  const listed = [...cases].slice(0, MOST_LISTED).map((pattern) => `\`${pattern}\``);
  if (cases.size > MOST_LISTED || isCutShort(message)) listed.push("more");
  const list = listed.length > 1 ? `${listed.slice(0, -1).join(", ")} and ${listed.at(-1)}` : listed[0];
  return {
    message: `This match is not exhaustive: it is missing ${list}.`,
    hint: `Add an arm for ${listed.length > 1 ? "each" : "it"}, or \`default:\`.`,
  };
}

export interface MissingCase {
  pattern: string;
  /** The parts of it that are types, which need not be patterns too. */
  types: string[];
}

export function missingCases(message: string): MissingCase[] {
  const cases: MissingCase[] = [];
  for (let at = message.indexOf(`"${MARKER}`); at >= 0; at = message.indexOf(`"${MARKER}`, at + 1)) {
    const pieces = readCase(message, at);
    const pattern = pieces && spell(pieces);
    if (pattern) cases.push({ pattern, types: pieces.filter((_, index) => index % 2 === 1) });
  }
  return cases;
}

export function isCutShort(message: string): boolean {
  return /\.\.\. \d+ more \.\.\.|\.\.\.' does not/.test(message);
}

const TOKEN = /"(?:[^"\\]|\\.)*"|=>|[^"]/y;

/** A case is a string, or a tuple in which strings alternate with types. Null if tsc cut it short. */
function readCase(message: string, start: number): string[] | null {
  const isTuple = message[start - 1] === "[";
  const pieces = [""];
  let depth = 0;
  TOKEN.lastIndex = start;
  for (let token = TOKEN.exec(message)?.[0]; token !== undefined; token = TOKEN.exec(message)?.[0]) {
    if (!isTuple) return [token];
    if (depth === 0 && token === "]") return pieces;
    if (token.length === 1) depth += Number("[({<".includes(token)) - Number("])}>".includes(token));
    if (depth === 0 && token === ",") pieces.push("");
    else pieces[pieces.length - 1] += token;
  }
  return null;
}

function spell(pieces: readonly string[]): string | null {
  const asPattern = (type: string): string => (type === "unknown" || type === "any" ? "_" : type);
  try {
    const text = pieces.map((piece, index) => (index % 2 === 0 ? JSON.parse(piece) : asPattern(piece.trim())));
    return text.join("").slice(MARKER.length);
  } catch {
    return null;
  }
}

/** Replaces the names that the compiler made up, and drops the marks that it puts on types. */
export function withSourceNames(message: string, source: string): string {
  const plain = message.replace(
    / & (?:\{ \[key: symbol\]: unknown; \}|\$Payload\w*(?:<(?:"(?:[^"\\]|\\.)*"| \| )+>)?)/g,
    "",
  );
  return plain.replace(/[\p{ID_Continue}$]*\$\w*/gu, (name) => {
    if (source.includes(name)) return name;
    if (/^\$(?:subject|value|item|extracted|key|limit|groups|tag)/.test(name)) return "value";
    return name.startsWith("$") ? name : name.slice(0, name.lastIndexOf("$"));
  });
}
