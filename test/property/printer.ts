/** Writes generated patterns and programs as source, with no more parentheses than precedence asks for. */
import { namesOf } from "./interpreter.ts";

const LOOSE_TO_TIGHT = ["extractor", "as", "or", "and", "not", "every"];
/** These end in an expression, which would take in a following `[]`. */
const OPEN_ENDED = ["comparison", "instance"];

export function printPattern(pattern, loosest = "extractor") {
  const level = LOOSE_TO_TIGHT.indexOf(OPEN_ENDED.includes(pattern.kind) ? "not" : pattern.kind);
  const text = printBare(pattern);
  return level >= 0 && level < LOOSE_TO_TIGHT.indexOf(loosest) ? `(${text})` : text;
}

function printBare(pattern) {
  const { inner, left, right, name, id, rest } = pattern;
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
      return `instanceof ${name}`;
    case "regex":
      return `/${pattern.source}/${pattern.flags}`;
    case "variant":
      if (pattern.fields) return `${name} ${printFields(pattern)}`;
      return pattern.args ? `${name}(${pattern.args.map((arg) => printPattern(arg)).join(", ")})` : name;
    case "object":
      return printFields(pattern);
    case "array": {
      const items = pattern.items.map((item) => printPattern(item));
      return `[${(rest ? items.toSpliced(rest.at, 0, `...${rest.capture ?? ""}`) : items).join(", ")}]`;
    }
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
      return `extract(${id}, "${name}", _) => ${printPattern(inner)}`;
    case "predicate":
      return `holds(${id}, "${name}", _)`;
    case "group":
      return `(${printPattern(inner)})`;
    default:
      throw new Error(`Cannot print ${pattern.kind}`);
  }
}

function printFields({ fields, rest }) {
  const parts = fields.map(({ key, text = key, optional, pattern }) => {
    const isShorthand = pattern.kind === "capture" && pattern.capture === text;
    return `${text}${optional ? "?" : ""}${isShorthand ? "" : `: ${printPattern(pattern)}`}`;
  });
  return `{ ${[...parts, ...(rest ? [`...${rest.capture}`] : [])].join(", ")} }`;
}

const printCaptures = ({ pattern }) => `{ ${namesOf(pattern).join(", ")} }`;
const printGuard = (arm) => (arm.guard ? ` if guard(${arm.guard.id}, "${arm.guard.name}", ${printCaptures(arm)})` : "");
const printHead = (arm) => printPattern(arm.pattern) + printGuard(arm);
const printOutcome = (arm, index = 0) => `({ arm: ${index}, captures: ${printCaptures(arm)} })`;

/** Each arm has a line of its own, so that a diagnostic's line tells which arm it is about. */
function printMatch({ arms, hasDefault }, subject, printBody) {
  const lines = arms.map((arm, index) => {
    const { left, right } = arm.pattern;
    const head = arm.comma ? `${printPattern(left)}, ${printPattern(right)}${printGuard(arm)}` : printHead(arm);
    return `case ${head}: ${printBody(printOutcome(arm, index))};`;
  });
  return [`match (${subject}) {`, ...lines, ...(hasDefault ? [`default: ${printBody("null")};`] : []), "}"].join("\n");
}

const SINGLE_FORMS = {
  check: (arm, subject) => `return (${subject} case ${printHead(arm)}) ? ${printOutcome(arm)} : null;`,
  if: (arm, subject) => `if (${subject} case ${printHead(arm)}) return ${printOutcome(arm)}; return null;`,
  negated: (arm, subject) => `if (!(${subject} case ${printHead(arm)})) return null; else return ${printOutcome(arm)};`,
  boolean: (arm, subject) => `const result = ${subject} case ${printHead(arm)}; return result;`,
  function: (arm, subject) => `const test = case ${printHead(arm)}; return test(${subject});`,
  const: (arm, subject) =>
    `const case ${printPattern(arm.pattern)} = ${subject}${printGuard(arm)}; return ${printOutcome(arm)};`,
  constElse: (arm, subject) =>
    `const case ${printPattern(arm.pattern)} = ${subject}${printGuard(arm)} else return null; return ${printOutcome(arm)};`,
  for: (arm, subject) => `for (const case ${printHead(arm)} of [${subject}]) return ${printOutcome(arm)}; return null;`,
};
const MATCH_FORMS = {
  returnedMatch: (program, subject) => `return ${printMatch(program, subject, (outcome) => outcome)};`,
  innerMatch: (program, subject) => `return [${printMatch(program, subject, (outcome) => outcome)}][0];`,
  statementMatch: (program, subject) =>
    `let result: unknown; ${printMatch(program, subject, (outcome) => `result = ${outcome}`)} return result;`,
};
export const FORMS = [...Object.keys(SINGLE_FORMS), ...Object.keys(MATCH_FORMS)];
export const isMatchForm = (form) => form in MATCH_FORMS;

const SUBJECTS = {
  name: "first",
  path: "holder.inner.value",
  call: "read(0, first)",
  tuple: "[first, second]",
  tupleOfCalls: "[read(0, first), read(1, second)]",
};
export const SUBJECT_KINDS = Object.keys(SUBJECTS);

/** An arrow function that starts on line 1, with a match's arms on lines 2 and on. */
export function printProgram(program) {
  const { form, arms } = program;
  const subject = SUBJECTS[program.subject];
  const body = isMatchForm(form) ? MATCH_FORMS[form](program, subject) : SINGLE_FORMS[form](arms[0], subject);
  return `(first: unknown, second: unknown, holder: { inner: { value: unknown } }) => { ${body} }`;
}

const OUTCOMES = [
  (outcome) => outcome,
  (outcome) => `(() => ${outcome})()`,
  (outcome) => `[0].map(() => ${outcome})[0]`,
];

/** The program's form, whatever it is, as one expression that `place` turns into an async function's statements. */
export function printPlaced(program, style, place) {
  const { form, arms } = program;
  const subject = SUBJECTS[program.subject];
  const outcome = OUTCOMES[style % OUTCOMES.length];
  const expressions = {
    check: () => `${subject} case ${printHead(arms[0])} ? ${outcome(printOutcome(arms[0]))} : null`,
    negated: () => `!(${subject} case ${printHead(arms[0])}) ? null : ${outcome(printOutcome(arms[0]))}`,
    boolean: () => `${subject} case ${printHead(arms[0])}`,
    innerMatch: () => printMatch(program, subject, outcome),
  };
  const expression = expressions[form]?.() ?? `(${printProgram(program)})(first, second, holder)`;
  return `async (first: unknown, second: unknown, holder: { inner: { value: unknown } }) => { ${place(expression)} }`;
}

/** A module with `match` on line 1 and its arms on lines 2 and on. */
export function printFiniteMatch({ type, arms, hasDefault, declarations, isSpread, form }) {
  const parameters = (isSpread ? type.elements : [type]).map(({ text }, index) => `p${index}: ${text}`);
  const subject = isSpread ? `[${parameters.map((_, index) => `p${index}`).join(", ")}]` : "p0";
  const match = printMatch({ arms, hasDefault }, subject, (outcome) =>
    form === "statement" ? `void ${outcome}` : outcome,
  );
  const body = { returned: `return ${match};`, inner: `return [${match}];`, statement: match }[form];
  return [`export function run(${parameters.join(", ")}) { ${body} }`, ...declarations, ""].join("\n");
}
