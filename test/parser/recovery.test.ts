import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "../../src/parser/index.ts";
import type { Program } from "../../src/parser/tree.ts";
import { damaged, misplacedSpan } from "./damage.ts";
import { sketch, textOf } from "./sketch.ts";

const recovered = (source: string) => parse(source).program as Program;

// `«…»` is unreadable text, and `<>` a missing pattern.
test.each([
  ["x case Some(n) && n.", "&&(Check(x, <Some($n)>), Chain(n))"],
  ["n.\nconst y = 1", "Chain(n); Variables(y = 1)"],
  ["n?.\nreturn y", "Chain(n); Return(y)"],
  ["x case Color.; z", "Check(x, <Color.>); z"],
  ["x case ; z", "Check(x, <>); z"],
  ["x case { a: }; z", "Check(x, <{a: }>); z"],
  ["x case Some(\nconst y = 1", "Check(x, <Some()>); Variables(y = 1)"],
  ["x case Some(_.); z", "Check(x, <Some(Predicate(_.))>); z"],
  ["x case Some(n) if ; z", "Check(x, <Some($n)>, Hole()); z"],
  ["const case Some(n)\nz", "CaseDeclaration(<Some($n)>, Hole()); z"],
  ["for (const case Some(n) of xs\n  n", "ForCase(<Some($n)>, xs, n)"],
  ["f(a, b\nz()", "Chain(f, a, b); Chain(z)"],
  ["f(a b); z", "Chain(f, a, b); z"],
  ['f("abc);\nz', 'Chain(f, "abc);); z'],
  ["if (x case Some(n) {\n  n\n}\nz", "If(Check(x, <Some($n)>), Block(n)); z"],
  ["match (x) {\n  case Some(n)\n  case None: 1\n}", "MatchStatement(x, Arm(<Some($n)>), Arm(<None>, 1))"],
  ["match (x) {\n  case A: {\n    a\n  case B: b\n}", "MatchStatement(x, Arm(<A>, Block(a)), Arm(<B>, b))"],
  ["match (x) { case 1 || 2: a }", "MatchStatement(x, Arm(<Or(number 1, number 2)>, a))"],
  ["(match (x) {\n  case A: n.\n  default: 1\n})", "Parenthesized(Match(x, Arm(<A>, Chain(n)), Arm(1)))"],
  ["y = match (x.) { case A: ; }", "Assignment(y, Match(Chain(x), Arm(<A>, Hole())))"],
  ["y = match (x) {\n  ca\n}\nz", "Assignment(y, Match(x)); z"],
  ["y = match (x) {\n  case A: 1;\nz", "Assignment(y, Match(x, Arm(<A>, 1))); z"],
  ["y = match (x) { case A: 1, case B: 2 }", "Assignment(y, Match(x, Arm(<A>, 1), Arm(<B>, 2)))"],
  ["y = match (x) { case A: { f(); } case B: 2 }", "Assignment(y, Match(x, Arm(<A>, «{ f(); }»), Arm(<B>, 2)))"],
  ["const Some(x) = v;\nz", "«const Some(x) = v;»; z"],
  ["switch (x) { case A if g: a }", "Switch(x, SwitchClause(A, a))"],
  ["const a = x\n  case A;\nz", "Variables(a = x); «case A;»; z"],
  ["(a, b = c.) => a", "Arrow(a, b = Chain(c), a)"],
  ["(a, b + ); z", "Parenthesized(Sequence(a, Operation(b, Hole()))); z"],
  ["f(a < b, c.)", "Chain(f, Operation(a, b), Chain(c))"],
  ["let a: Map<string, = 1", "Variables(a = 1)"],
  ["class A {\n  b() {\n  ) %\n  c = 1\n}", "Class(Member(Function(Block())), Member(1))"],
  ["class A {\n  b() {\n    c\n  d() {}\n  e() {}\n}", expect.stringMatching(/^Class\((Member.*){3}\)$/)],
  ["class A {\n  b(c: \n    if (c) d();\n    return e;\n  }\n  f = 1\n}", expect.stringMatching(/Member\(1\)\)$/)],
  ["<ul><li>{x.}</ul>;\nz", "Jsx(Jsx(Chain(x))); z"],
  ["function f() {\n  return <div>\n}\nz", "Function(Block(Return(Jsx()))); z"],
  ["a.;\nb = <T>c;\nd = () => { e }", "Chain(a); Assignment(b, Cast(c)); Assignment(d, Arrow(Block(e)))"],
])("%j is one mistake", (source, tree) => {
  const { program, problems } = parse(source);
  expect(sketch(source, program as Program)).toEqual(tree);
  expect(problems).toHaveLength(1);
});

test("what is missing has no width, and is where the cursor would be", () => {
  const expressionOf = (source: string) => (recovered(source).body[0] as { expression: unknown }).expression;
  expect(expressionOf("n. ;")).toMatchObject({ links: [{ link: "member", name: "", start: 1, end: 2 }] });
  expect(expressionOf("x case  ;")).toMatchObject({ end: 7, pattern: { path: [{ name: "", start: 7, end: 7 }] } });
  expect(expressionOf("x case A(")).toMatchObject({ pattern: { arguments: [{ kind: "Name", start: 9, end: 9 }] } });
  expect(recovered("match (x) { case A }").body).toMatchObject([{ arms: [{ colon: 17, end: 18, body: [] }] }]);
});

test("an unfinished arm is told that it lacks its colon", () => {
  expect(parse("match (x) {\n  case A\n  case B: 1\n}").problems[0]?.message).toContain("Expected `:`");
});

test("each line's first mistake is reported, up to 50", () => {
  const source = "a = ; b = ;\nok();\nconst Some(x) = v;\nif (c case ) d.;\n";
  expect(parse(source).problems.map(({ code }) => code)).toEqual(["tsx-case1001", "tsx-case1201", "tsx-case1101"]);
  expect(parse("a.;\n".repeat(80)).problems).toHaveLength(50);
});

test("what the file holds is known after a mistake, and in skipped text", () => {
  const source = 'import a b from "./a";\nimport c from ;\nconst 1 = <b />;\nx case A;\nimport("./d");';
  const program = recovered(source);
  expect(program).toMatchObject({ isModule: true, hasJsx: true, hasNewSyntax: true });
  expect(program.specifiers.map((span) => textOf(source, span))).toEqual(['"./a"', '"./d"']);
  expect(recovered("a.; match(b);")).toMatchObject({ hasJsx: false, hasNewSyntax: false });
});

const programs = new URL("../language/programs/", import.meta.url);

test.each(readdirSync(programs))("%s survives damage", (name) => {
  const source = readFileSync(new URL(name, programs), "utf8");
  expect(parse(`1 +;\n${source}`).problems).toHaveLength(1);
  for (const text of damaged(source, 12, source.length)) {
    const { program, problems } = parse(text);
    expect(program).not.toBeNull();
    expect(misplacedSpan([program], { start: 0, end: text.length })).toBeNull();
    expect(
      misplacedSpan(
        problems.map(({ start, end }) => ({ start, end })),
        { start: 0, end: text.length },
      ),
    ).toBeNull();
  }
});
