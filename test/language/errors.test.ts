import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { compile } from "../../src/index.ts";

const refused = JSON.parse(readFileSync(new URL("errors.json", import.meta.url), "utf8"));
const diagnose = (source) => compile(source, { filename: "test.tsx-case" }).diagnostics;

function expectSpanToHold({ start, end }, offset) {
  expect(offset).toBeGreaterThanOrEqual(start);
  expect(offset).toBeLessThan(end);
}

test.each(refused)("refuses $source", ({ source, line, column, says }) => {
  const errors = diagnose(source).filter(({ severity }) => severity === "error");
  expect(errors).toMatchObject([{ message: expect.stringContaining(says) }]);
  const linesBefore = source.split(/(?<=\n)/).slice(0, line - 1);
  expectSpanToHold(errors[0], linesBefore.join("").length + column - 1);
});

/** In `wrong`, a `‸` stands before a character that the diagnostic must cover. `right` holds the near misses. */
const MISTAKES = [
  {
    name: "`!` before a check",
    says: ["!(x case None)", "case !"],
    wrong: ["const ok = ‸!x case None;", "if (a && ‸!x case None) run();"],
    right: ["const ok = !(x case None);", "const ok = x case !None;", "const ok = (!x) case true;", "x! case None;"],
  },
  {
    name: "`||` for `|`",
    says: ["`|`"],
    wrong: [
      "const ok = x case 1 ‸|| 2;",
      'const ok = x case "a" ‸|| "b";',
      "enum S { Cav(number), Vex }\nconst ok = x case Cav ‸|| Vex;",
      "enum S { Cav, Vex }\nconst ok = x case Cav ‸|| Vex;",
      "const n = match (x) { case 1 ‸|| 2: 1; default: 0; };",
    ],
    right: [
      "const ok = x case 1 | 2;",
      "const ok = x case 1 || y;",
      "const ok = x case 1 || x case 2;",
      "const ok = (x case 1) || 2;",
      "const Vex = ready();\nconst ok = x case Cav || Vex;",
      "const n = match (x) { case 1 if a || b: 1; default: 0; };",
    ],
  },
  {
    name: "a check right of a guard's `||`",
    says: ["parenthes"],
    wrong: ["const ok = x case A if g ‸|| x case B;"],
    right: [
      "const ok = (x case A if g) || x case B;",
      "const ok = x case A if (g || x case B);",
      "const ok = x case A if g || (x case B);",
      "const ok = x case A if g && y case B;",
      "const ok = x case A if g || h;",
    ],
  },
  {
    name: "a check that is only a capture",
    severity: "warning",
    says: ["always matches", "=== y"],
    wrong: ["const ok = x case ‸y;", "if (x case ‸y) use(y);"],
    right: ["const ok = x case y if y > 0;", "const ok = x case === y;", "if (x case [y]) use(y);"],
  },
  {
    name: "a name captured twice",
    says: ["`a`", "twice"],
    wrong: ["x case [a, ‸a];", "x case { a, b: [...‸a] };", "x case Some(a) as ‸a;", "x case { a } & { b: ‸a };"],
    right: ["x case [a, b];", "x case [_, _];", "x case [a, 1] | [1, a];", "x case [a] && y case [a] && use(a);"],
  },
  {
    name: "alternatives with different captures",
    says: ["same names"],
    wrong: ["x case A(p) | ‸B(q);", "x case A(p) | ‸B;", "match (x) { case A(p), ‸B(q): run(); }"],
    right: ["x case A(p) | B(p);", "x case A(p, q) | B(q, p);", "x case A(_) | B;", "x case A | B as p;"],
  },
  {
    name: "a capture under `!`",
    says: ["`n`", "under"],
    wrong: ["x case !Some(‸n);", "x case !Some(‸n)[];", "x case (!{ ‸n })[];", "x case !(1 as ‸n);"],
    right: ["x case !Some(_);", "x case !None as n;", "x case number[] as n;", "x case [!1, n];", "x case Some(n)[];"],
  },
  {
    name: "two rests",
    says: ["one rest"],
    wrong: ["x case [...a, ‸...b];", "x case [..., 1, ‸...];", "x case { ...a, ‸...b };"],
    right: ["x case [[...a], ...b];", "x case [a, ..., b];", "x case { a: { ...b }, ...c };"],
  },
  {
    name: "assigning to a capture",
    says: ["`n`", "constant"],
    wrong: [
      "if (x case Some(n)) ‸n = 1;",
      "if (x case Some(n)) ‸n++;",
      "if (x case Some(n)) [‸n] = pair;",
      "if (x case Some(n)) later(() => { ‸n += 1; });",
      "const case Some(n) = x;\n‸n = 1;",
      "match (x) { case Some(n): ‸n = 1; default: {} }",
    ],
    right: [
      "let case Some(n) = x;\nn = 1;",
      "if (x case Some(n)) n.count = 1;",
      "if (x case Some(n)) { use(n); { let n = 0; n = 1; } }",
      "let n;\nif (x case Some(n)) use(n); else n = 1;",
    ],
  },
  {
    name: "a top or bottom type as a pattern",
    says: ["`_`"],
    wrong: ["x case ‸any;", "x case { id: ‸unknown };", "x case Some(‸never);", "x case [‸void];"],
    right: ["x case { any, unknown, never };", "x case { void: 1 };", "x case [anything];", "x case undefined;"],
  },
  {
    name: "a declaration without `case`",
    says: ["const case"],
    wrong: ["const ‸Some(x) = v;"],
    right: ["const case Some(x) = v;", "const Some = (x) => v;", "const { value: x } = v;"],
  },
  {
    name: "a guard on a `switch` label",
    says: ["`match`"],
    wrong: ["switch (x) { case 1 ‸if g: run(); }", "switch (x) { case Some(n) ‸if n > 0: run(); }"],
    right: ["switch (x) { case 1: if (g) run(); }", "switch (true) { case (x case 1 if g): run(); }"],
  },
  {
    name: "`case` at the start of a line",
    says: ["move it up"],
    wrong: ["const ok = x\n  ‸case Some(_);", "if (x\n  ‸case Some(_)) run();"],
    right: [
      "const ok = x case\n  Some(_);",
      "switch (x) {\n  case 1: y\n  case 2: z\n}",
      "xs.filter(\n  case Some(_));",
    ],
  },
  {
    name: "a capture used where it does not reach",
    severity: "warning",
    says: ["`n`", "does not reach"],
    wrong: [
      "const ok = x case Some(n) || ‸n > 0;",
      "if (x case Some(n)) run(); else use(‸n);",
      "if (!(x case Some(n))) use(‸n);",
      "if (x case Some(n) || ready) use(‸n);",
      "function f() { if (!(x case Some(n))) return; use(‸n); }",
    ],
    right: [
      "const ok = x case Some(n) && n > 0;",
      "const ok = !(x case Some(n)) || n > 0;",
      "if (!(x case Some(n))) run(); else use(n);",
      "const n = 1;\nif (x case Some(n)) use(n); else use(n);",
    ],
  },
  {
    name: "an unread capture that hides a variable",
    severity: "warning",
    says: ["=== userId", "const case"],
    wrong: [
      "const userId = 7;\nconst ok = row case { id: ‸userId };",
      "function f(userId) { return rows.filter(case { id: ‸userId }); }",
    ],
    right: [
      "const ok = row case { id: userId };",
      "const userId = 7;\nconst ok = row case { id: === userId };",
      "const userId = 7;\nconst ok = row case { id: userId } if userId > 0;",
      "function f(userId) {}\nconst ok = row case { id: userId };",
    ],
  },
];

describe.each(MISTAKES)("$name", ({ severity = "error", says, wrong, right }) => {
  test.each(wrong)("reports %j", (marked) => {
    const diagnostics = diagnose(marked.replace("‸", ""));
    expect(diagnostics).toMatchObject([{ severity }]);
    const [{ message, hint = "" }] = diagnostics;
    for (const words of says) expect(`${message} ${hint}`).toContain(words);
    expectSpanToHold(diagnostics[0], marked.indexOf("‸"));
  });

  test.each(right)("accepts %j", (source) => expect(diagnose(source)).toEqual([]));
});
