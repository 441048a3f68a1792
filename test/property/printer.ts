/** Writes generated programs as source. */
import { printPattern } from "./print-pattern.ts";

/** Each arm starts a line with its id, so that a diagnostic's line tells which arm it is about. */
export function printMatch(subject, arms) {
  return [`match (${subject}) {`, ...arms.map(({ id, label, body }) => `/* ${id} */ ${label}: ${body};`), "}"].join(
    "\n",
  );
}

export function armOnLine(source, line) {
  const [, id] = /^\/\* (\d+) \*\//.exec(source.split("\n")[line - 1] ?? "") ?? [];
  return id === undefined ? undefined : Number(id);
}

const SUBJECTS = {
  name: (name) => name,
  path: (name) => `${name}.inner.value`,
  call: (name) => `read(0, ${name})`,
  tuple: (first, second) => `[${first}, ${second}]`,
  tupleOfCalls: (first, second) => `[read(0, ${first}), read(1, ${second})]`,
};
const printSubject = ({ kind, names }) => SUBJECTS[kind](...names);
const printNames = (names) => `{ ${names.join(", ")} }`;

/** After a check, `&&` means what `if` does. */
function printGuard({ check, guard }, isCheck = false) {
  const conditions = [
    check?.reads.length > 0 && `Boolean(${printNames(check.reads)})`,
    check && `${printSubject(check.subject)} case ${printPattern(check.pattern)}`,
    guard && `guard(${guard.id}, "${guard.name}", ${printNames(guard.reads)})`,
  ].filter(Boolean);
  if (conditions.length === 0) return "";
  return ` ${isCheck && check?.joinsWithAnd ? "&&" : "if"} ${conditions.join(" && ")}`;
}

/** The pieces that the forms are made of. `wrap` may put a branch's value in a closure. */
function piecesOf(program, wrap) {
  const subject = printSubject(program.subject);
  const failure = wrap(`({ arm: null, sees: ${printNames(program.reads)} })`);
  const outcomeOf = ({ id, reads, inner }) =>
    wrap(`({ arm: ${id}, sees: ${printNames(reads)}${inner ? `, inner: ${printExpression(inner, wrap)}` : ""} })`);
  const localOf = ({ local }) => (local ? `const ${local} = "local"; ` : "");
  if (isMatchForm(program.form)) {
    const match = (lead = "") => {
      const arms = program.arms.map((arm) => {
        const alternatives = arm.comma ? [arm.pattern.left, arm.pattern.right] : [arm.pattern];
        const label = `case ${alternatives.map((each) => printPattern(each)).join(", ")}${printGuard(arm)}`;
        return { id: arm.id, label, body: localOf(arm) + lead + outcomeOf(arm) };
      });
      const last = program.hasDefault ? [{ id: program.id, label: "default", body: lead + failure }] : [];
      return printMatch(subject, [...arms, ...last]);
    };
    return { match };
  }
  const [arm] = program.arms;
  const [pattern, guard, outcome] = [printPattern(arm.pattern), printGuard(arm), outcomeOf(arm)];
  const check = `${subject} case ${pattern}${printGuard(arm, true)}`;
  // A check is always a boolean, but `&&` gives whatever stands on its right.
  const boolean = arm.check?.joinsWithAnd && arm.guard ? `Boolean(${check})` : check;
  const branch = arm.local ? `{ ${localOf(arm)}return ${outcome}; }` : `return ${outcome};`;
  return { subject, pattern, guard, check, boolean, outcome, branch, failure };
}

const STATEMENTS = {
  check: ({ check, outcome, failure }) => `return (${check}) ? ${outcome} : ${failure};`,
  if: ({ check, branch, failure }) => `if (${check}) ${branch} return ${failure};`,
  negated: ({ check, branch, failure }) => `if (!(${check})) return ${failure}; else ${branch}`,
  while: ({ check, branch, failure }) => `while (${check}) ${branch} return ${failure};`,
  boolean: ({ boolean }) => `const result = ${boolean}; return result;`,
  function: ({ pattern, guard, subject }) => `const test = case ${pattern}${guard}; return test(${subject});`,
  const: ({ pattern, subject, guard, branch }) => `const case ${pattern} = ${subject}${guard}; ${branch}`,
  constElse: (pieces) => printDeclaration("const", pieces),
  letElse: (pieces) => printDeclaration("let", pieces),
  for: ({ pattern, guard, subject, branch, failure }) =>
    `for (const case ${pattern}${guard} of [${subject}]) ${branch} return ${failure};`,
  returnedMatch: ({ match }) => `return ${match()};`,
  innerMatch: ({ match }) => `return [${match()}][0];`,
  statementMatch: ({ match }) => `let result: unknown; ${match("result = ")} return result;`,
};
export const FORMS = Object.keys(STATEMENTS);
export const isMatchForm = (form) => form.endsWith("Match");

function printDeclaration(keyword, { pattern, subject, guard, failure, branch }) {
  return `${keyword} case ${pattern} = ${subject}${guard} else return ${failure}; ${branch}`;
}

/** The forms that need no function round them to be an expression. */
const EXPRESSIONS = {
  check: ({ check, outcome, failure }) => `${check} ? ${outcome} : ${failure}`,
  negated: ({ check, outcome, failure }) => `!(${check}) ? ${failure} : ${outcome}`,
  boolean: ({ boolean }) => boolean,
  innerMatch: ({ match }) => match(),
};

function printExpression(program, wrap) {
  const pieces = piecesOf(program, wrap);
  const isExpression = program.form in EXPRESSIONS && !program.arms.some(({ local }) => local);
  return isExpression ? EXPRESSIONS[program.form](pieces) : `(() => { ${STATEMENTS[program.form](pieces)} })()`;
}

/** How the names of a program's scope are declared. */
export const BINDINGS = ["parameter", "const", "let"];

function printFunction({ scope, binding, type }, body) {
  const hasDeclaration = /(?<!\()(?:const|let) case /.test(body);
  const parameters = [`first: ${type}`, `second: ${type}`, `holder: { inner: { value: ${type} } }`];
  const aliases = Object.entries(scope).map(([name, role]) => `${name} = ${role}`);
  // As with `const`, a declaration may hide a name only from a block of its own.
  const inner = hasDeclaration ? `{ ${body} }` : body;
  if (binding === "parameter" || aliases.length === 0) {
    return `(${[...parameters, ...aliases].join(", ")}) => { ${inner} }`;
  }
  const declared = `${binding} ${aliases.join(", ")}; void [${Object.keys(scope).join(", ")}];`;
  return `(${parameters.join(", ")}) => { ${declared} ${inner} }`;
}

export const WRAPPERS = [(value) => value, (value) => `(() => ${value})()`, (value) => `[0].map(() => ${value})[0]`];

/** An arrow function of `first`, `second` and `holder`. */
export const printProgram = (program) =>
  printFunction(program, STATEMENTS[program.form](piecesOf(program, WRAPPERS[0])));

/** The same as an async function, whose statements `place` makes of the program as one expression. */
export const printPlaced = (program, wrap, place) =>
  `async ${printFunction(program, place(printExpression(program, wrap)))}`;
