/** The part of the catalogue for `do` arms, comprehensions and `using`. */
import { define } from "./problem.ts";

export const valueForms = {
  loopAsValue: define({
    number: 1301,
    severity: "error",
    title: "`do … while` in an arm of a `match` expression",
    example: "const n = match (flag) { case true: do { step(); } while (busy); default: 0; };",
    describe: () => ({
      message: "A loop has no value, so it cannot be an arm of a `match` expression.",
      hint: "Put it in a block that ends with the value: `do { do { … } while (…); value }`.",
    }),
  }),
  misplacedFor: define({
    number: 1302,
    severity: "error",
    title: "A `for` that does not start a comprehension",
    example: "const doubled = [n * 2 for (const n of ns)];",
    describe: () => ({
      message: "A comprehension has brackets of its own, and starts with `for`.",
      hint: "Write `[for (const x of xs) value]`, or as a lazy argument, `f((for (const x of xs) value))`.",
    }),
  }),
  headWithoutOf: define({
    number: 1303,
    severity: "error",
    title: "A comprehension's `for` without `of`",
    example: "const keys = [for (const key in table) key];",
    describe: () => ({
      message: "A `for` in a comprehension takes only `of`.",
      hint: "Write `for (const key of Object.keys(object))`, or to count, `for (const i of Array(n).keys())`.",
    }),
  }),
  severalValues: define({
    number: 1304,
    severity: "error",
    title: "More than one value in a comprehension",
    example: "const all = [for (const row of rows) ...row];",
    describe: () => ({
      message: "A comprehension ends with one expression, which gives one element.",
      hint: "For several, add a head: `for (const item of items) item`. For a pair, write `[a, b]`.",
    }),
  }),
  conditionAfterValue: define({
    number: 1305,
    severity: "error",
    title: "`if` or `else` after a comprehension's value",
    example: "const signs = [for (const n of ns) if (n < 0) -1 else 1];",
    describe: () => ({
      message: "Nothing may follow the value of a comprehension.",
      hint: "To filter, write `if (condition) value`. To choose, write `condition ? a : b`.",
    }),
  }),
  usingWithoutParentheses: define({
    number: 1306,
    severity: "error",
    title: "`using` after an expression without parentheses",
    example: "const total = price * count using Decimal;",
    describe: (text: string) => ({
      message: "The whole expression before `using` must be in parentheses.",
      hint: `Write \`(${text}) using …\`.`,
    }),
  }),
  computedTable: define({
    number: 1307,
    severity: "error",
    title: "A table that is not a name",
    example: "const total = (a + b) using tables[0];",
    describe: () => ({
      message: "The table after `using` must be a name or a dotted path.",
      hint: "Put the table in a `const` first. To go on from the result, write `((a + b) using Table).member`.",
    }),
  }),
  doWithoutValue: define({
    number: 2301,
    severity: "error",
    title: "A `do` arm that ends without a value",
    example: "const n = match (flag) { case true: do { const one = 1; } default: 0; };",
    describe: (fix: string) => ({
      message: "This `do` block can end here without a value.",
      hint: fix,
    }),
  }),
  leavesInnerDo: define({
    number: 2302,
    severity: "error",
    title: "A jump or `yield` in a `do` arm inside a larger expression",
    example: "function f() { use(match (flag) { case true: do { return; } default: 0; }); }",
    describe: (word: string) => ({
      message: `A \`do\` arm inside a larger expression cannot share \`${word}\` with the code round it.`,
      hint: "Move the match to a `const` of its own: `const value = match (…) { … };`.",
    }),
  }),
  notInComprehension: define({
    number: 2303,
    severity: "error",
    title: "Something that a comprehension cannot share with its function",
    example: "function* f() { return [for (const n of ns) yield n]; }",
    describe: (word: string, fix: string) => ({
      message: `This comprehension cannot share \`${word}\` with the code round it.`,
      hint: fix,
    }),
  }),
  signBeforePower: define({
    number: 2304,
    severity: "error",
    title: "A sign before `**` under `using`",
    example: "const y = (-x ** 2) using Decimal;",
    describe: () => ({
      message: "It is unclear whether this operator applies before or after `**`.",
      hint: "Write `(-a) ** b` or `-(a ** b)`.",
    }),
  }),
  unusedTable: define({
    number: 2305,
    severity: "warning",
    title: "A `using` that rewrites nothing",
    example: "const same = (a + b === c) using Decimal;",
    describe: () => ({
      message: "No operator here calls the table.",
      hint: "Write `==` for `===`. The rewriting stops at a call, an index and any operator that tables lack, so put `using` inside those.",
    }),
  }),
};
