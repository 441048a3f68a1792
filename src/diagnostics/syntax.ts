/** Errors in reading a source: numbers 1001 to 1899. */
import { define } from "./problem.ts";

export const syntax = {
  expected: define({
    number: 1001,
    severity: "error",
    title: "Something else was expected",
    example: "const total = 1 + ;",
    describe: (wanted: string, found: string) => ({ message: `Expected ${wanted}, but found ${found}.` }),
  }),
  unclosedBracket: define({
    number: 1002,
    severity: "error",
    title: "A bracket is not closed",
    example: "run(first, second;",
    describe: (open: string, close: string, line: number, found: string) => ({
      message: `Expected \`${close}\` to close the \`${open}\` on line ${line}, but found ${found}.`,
    }),
  }),
  unclosedText: define({
    number: 1003,
    severity: "error",
    title: "A string, template, regex or comment is not closed",
    example: 'const name = "Ada;',
    describe: (what: string, close: string) => ({
      message: `This ${what} is never closed.`,
      hint: `End it with ${close}.`,
    }),
  }),
  strayCharacter: define({
    number: 1004,
    severity: "error",
    title: "A character that cannot stand in code",
    example: "const name = “Ada”;",
    describe: (character: string) => ({ message: `The character ${character} cannot be used here.` }),
  }),
  nestedTooDeeply: define({
    number: 1005,
    severity: "error",
    title: "The code is nested too deeply",
    example: `const deep = ${"[".repeat(1001)}`,
    describe: (limit: number) => ({
      message: `This code is nested too deeply: at most ${limit} brackets may be open at once, and fewer where each holds a lot.`,
      hint: "Move the inner part into a function or variable of its own.",
    }),
  }),
  unclosedTag: define({
    number: 1006,
    severity: "error",
    title: "A JSX tag is not closed",
    example: "const list = <ul><li>one</ul>;",
    describe: (name: string, line: number, found: string) => ({
      message: `Expected \`</${name}>\` to close the \`<${name}>\` on line ${line}, but found ${found}.`,
    }),
  }),
  bracketInJsxText: define({
    number: 1007,
    severity: "error",
    title: "`>` or `}` in JSX text",
    example: "const next = <a href='/2'>Next -></a>;",
    describe: (character: string) => ({
      message: `JSX text cannot hold a bare \`${character}\`.`,
      hint: `Write \`{"${character}"}\`.`,
    }),
  }),
  expectedPattern: define({
    number: 1101,
    severity: "error",
    title: "A pattern is missing",
    example: "const ok = x case ;",
    describe: (after: string, found: string) => ({
      message: `Expected a pattern after \`${after}\`, but found ${found}.`,
      hint: "A pattern looks like `Some(x)`, `{ id }`, `[first, ...]`, `42` or `_`.",
    }),
  }),
  expressionAsPattern: define({
    number: 1102,
    severity: "error",
    title: "An expression where a pattern should be",
    example: "const ok = x case limit + 1;",
    describe: (text: string, usesValue: boolean) => ({
      message: `\`${text}\` is an expression, not a pattern.`,
      hint: usesValue
        ? `To match its result, write \`${text} => pattern\`.`
        : `To compare with its value, write \`=== ${text}\`.`,
    }),
  }),
  callWithoutPlaceholder: define({
    number: 1103,
    severity: "error",
    title: "A call without `_` as a pattern",
    example: "const ok = x case some(n);",
    describe: (text: string) => ({
      message: `\`${text}\` is not a pattern: a variant's name is capitalised, and a predicate holds \`_\`.`,
      hint: `Write \`_\` where the value goes, as in \`isValid(_)\`, or \`=== ${text}\` to compare with the result.`,
    }),
  }),
  logicalInPattern: define({
    number: 1104,
    severity: "error",
    title: "`||` or `&&` in a pattern",
    example: "match (n) {\n  case 1 || 2: small();\n  default: large();\n}",
    describe: (written: string, meant: string) => ({
      message: `Patterns are joined with \`${meant}\`, not \`${written}\`.`,
      hint: `Write \`a ${meant} b\`; a condition goes in a guard, as in \`a if condition\`.`,
    }),
  }),
  patternNeedsParentheses: define({
    number: 1105,
    severity: "error",
    title: "`as` or `=>` inside a larger pattern",
    example: "const ok = x case 1 as n | 2;",
    describe: (text: string, operator: string) => ({
      message: `\`${text}\` needs parentheses to stand beside \`${operator}\`.`,
      hint: `Write \`(${text})\`.`,
    }),
  }),
  declarationWithoutCase: define({
    number: 1201,
    severity: "error",
    title: "A pattern in an ordinary declaration",
    example: "const Some(x) = option;",
    describe: (keyword: string, name: string) => ({
      message: "A declaration takes a pattern only after `const case` or `let case`.",
      hint: `Write \`${keyword} case ${name}…\`.`,
    }),
  }),
  guardInSwitch: define({
    number: 1202,
    severity: "error",
    title: "A guard on a `switch` label",
    example: "switch (option) {\n  case Some(n) if n > 0: use(n);\n}",
    describe: () => ({
      message: "A `switch` label cannot have a guard; a `match` arm can.",
      hint: "Write `match` in place of `switch`, and drop each `break`.",
    }),
  }),
  caseStartsLine: define({
    number: 1203,
    severity: "error",
    title: "`case` at the start of a line",
    example: "const ok = option\n  case Some(_);",
    describe: () => ({
      message: "`case` must be on the same line as the value it checks: move it up.",
      hint: "Write `value case` on one line. The pattern may start on the next.",
    }),
  }),
  caseStartsStatement: define({
    number: 1204,
    severity: "error",
    title: "`case` at the start of a statement",
    example: "case Some(n): use(n);",
    describe: () => ({
      message: "A statement cannot start with `case` outside a `match` or `switch`.",
      hint: "Write `value case Pattern`, or put the arm in `match (value) { … }`.",
    }),
  }),
  declarationNeedsBlock: define({
    number: 1205,
    severity: "error",
    title: "A `case` declaration outside a block",
    example: "if (ready) const case Some(n) = option;",
    describe: () => ({
      message: "A `case` declaration needs a block for its captures to live in.",
      hint: "Put `{ }` round it and the statements that use them.",
    }),
  }),
  commaAfterArm: define({
    number: 1206,
    severity: "error",
    title: "A comma after an arm",
    example: "const n = match (flag) { case true: 1, case false: 0 };",
    describe: () => ({ message: "An arm ends with `;`, not `,`.", hint: "Write `case A: value;`." }),
  }),
  statementsInExpressionArm: define({
    number: 1207,
    severity: "error",
    title: "Statements in an arm of a `match` expression",
    example: "const n = match (flag) { case true: log(); 1; default: 0; };",
    describe: () => ({
      message: "Without `do`, an arm of a `match` expression is one expression or a `throw`.",
      hint: "Write `case A: do { statements; value }`, or start a statement with `match`: its arms may hold any statements.",
    }),
  }),
};
