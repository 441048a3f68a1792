import { describe, expect, test } from "vitest";
import { firstStatement, programOf, sketch, textOf } from "./sketch.ts";

function readsAs(cases: [source: string, tree: string][]): void {
  test.each(cases)("%j", (source, tree) => {
    expect(sketch(source)).toBe(tree);
    expect(programOf(source).hasNewSyntax).toBe(true);
  });
}

describe("a check binds like instanceof", () => {
  readsAs([
    ["a + b case C", "Check(Operation(a, b), <C>)"],
    ["a === b case C", "Operation(a, Check(b, <C>))"],
    ["await p case Ok(v)", "Check(Await(p), <Ok($v)>)"],
    ["!x case A", "Check(Not(x), <A>)"],
    ["x as T case A", "Check(Cast(x), <A>)"],
    ["x case A && y || z", "||(&&(Check(x, <A>), y), z)"],
    ["x case A ? b : c", "Conditional(Check(x, <A>), b, c)"],
    ["(x case A) as B", "Cast(Parenthesized(Check(x, <A>)))"],
    ["if (x case None) {}", "If(Check(x, <None>), Block())"],
    ["<p>{x case A}</p>", "Jsx(Check(x, <A>))"],
  ]);
});

describe("a guard", () => {
  readsAs([
    ["x case A if a && b || c", "Check(x, <A>, ||(&&(a, b), c))"],
    ["y && x case A if a || b", "&&(y, Check(x, <A>, ||(a, b)))"],
    ["x case A if (a) ? b : c", "Conditional(Check(x, <A>, Parenthesized(a)), b, c)"],
    ["y ? x case A if (a) : b => c", "Conditional(y, Check(x, <A>, Parenthesized(a)), Arrow(b, c))"],
    ["f(x case A if a, b)", "Chain(f, Check(x, <A>, a), b)"],
  ]);
});

describe("line breaks", () => {
  readsAs([
    ["x case\nA", "Check(x, <A>)"],
    ["x case A\n| B", "Check(x, <Or(A, B)>)"],
    ["x case A\nif (a) b", "Check(x, <A>); If(a, b)"],
    ["f(x case A\nif a)", "Chain(f, Check(x, <A>, a))"],
    ["[x case A\nif a]", "ArrayLiteral(Check(x, <A>, a))"],
    ["f(() => { x case A\nif (a) b })", "Chain(f, Arrow(Block(Check(x, <A>), If(a, b))))"],
    ["x case A\n(b)", "Check(x, <A>); Parenthesized(b)"],
    ["x case A\n{ b }", "Check(x, <A>); Block(b)"],
    ["x case A\n[].at(0)", "Check(x, <A>); Chain(ArrayLiteral(), 0)"],
    ["x case instanceof A\n(b)", "Check(x, <instanceof A>); Parenthesized(b)"],
    ["const case A = x\nif (a) b", "CaseDeclaration(<A>, x); If(a, b)"],
  ]);
});

describe("case functions, declarations and loops", () => {
  readsAs([
    ["f(case Some(n) if n, case _)", "Chain(f, CaseFunction(<Some($n)>, n), CaseFunction(<_>))"],
    ["const f = case A", "Variables(f = CaseFunction(<A>))"],
    ["const case { a } = x", "CaseDeclaration(<{a: $a}>, x)"],
    ["let case Ok(n) = x if n else { f() }", "CaseDeclaration(<Ok($n)>, x, n, Block(Chain(f)))"],
    ["const case A = x\nelse throw e", "CaseDeclaration(<A>, x, Throw(e))"],
    ["for (const case Some(n) if n of xs) f", "ForCase(<Some($n)>, n, xs, f)"],
    ["for await (let case of of xs) {}", "ForCase(<$of>, xs, Block())"],
  ]);

  test("an exported declaration starts at `export`", () => {
    const declaration = firstStatement("export const case A = x;", "CaseDeclaration");
    expect(declaration).toMatchObject({ start: 0, end: 24, exported: true, keyword: "const" });
  });

  test("a loop records where its parts are", () => {
    const loop = firstStatement("for (let case A of xs ) {}", "ForCase");
    expect(loop).toMatchObject({ keyword: "let", declaration: 5, of: 16, closeParenthesis: 22 });
  });
});

describe("match", () => {
  readsAs([
    ["match (x) { case A: a; b; default: }", "MatchStatement(x, Arm(<A>, a, b), Arm())"],
    ["match (x) { case None: { a } }", "MatchStatement(x, Arm(<None>, Block(a)))"],
    ["match (x)\n{ case A: case B: b }\n[c]", "MatchStatement(x, Arm(<A>), Arm(<B>, b)); ArrayLiteral(c)"],
    ["match (a, b) { case A, B\nif (c): d }", "MatchStatement(Sequence(a, b), Arm(<Or(A, B)>, Parenthesized(c), d))"],
    ["-match (x) { case A: a\ncase B: b }", "Operation(Match(x, Arm(<A>, a), Arm(<B>, b)))"],
    ["-match (x) { default: throw e; }.y", "Operation(Chain(Match(x, Arm(Throw(e)))))"],
    ["-match (x) { case None: { a } }", "Operation(Match(x, Arm(<None>, ObjectLiteral(Shorthand(a)))))"],
    ["-match (x) { case Some(n): (a) => b }", "Operation(Match(x, Arm(<Some($n)>, Arrow(a, b))))"],
    ["-match (x) { case A if (g): a => b }", "Operation(Match(x, Arm(<A>, Parenthesized(g), Arrow(a, b))))"],
    ["-match (x) { case A if g: a => b }", "Operation(Match(x, Arm(<A>, g, Arrow(a, b))))"],
    ["-match (x) { case A: case B: b }", "Operation(Match(x, Arm(<A>), Arm(<B>, b)))"],
  ]);

  test("an arm's span takes in its semicolon", () => {
    const source = "match (x) { case A if g : a; default: b }";
    const { arms, brace } = firstStatement(source, "Match");
    expect(arms.map((arm) => textOf(source, arm))).toEqual(["case A if g : a;", "default: b"]);
    expect([textOf(source, arms[0]?.guard), arms[0]?.colon, brace]).toEqual(["if g", 24, 10]);
  });
});

describe("enums", () => {
  const source = `export enum E<in T extends C = D> { A(r: number, T, l?: U, ...rest: V[]), "B" { w: 1; h?: 2 }, C }`;
  const text = textOf.bind(null, source);

  test("type parameters", () => {
    const { typeParameterList, typeParameters, exported } = firstStatement(source, "Enum");
    const parts = typeParameters.flatMap((each) => [each, each.name, each.constraint, each.fallback]);
    expect([exported, text(typeParameterList)]).toEqual([true, "<in T extends C = D>"]);
    expect(parts.map(text)).toEqual(["in T extends C = D", "T", "C", "D"]);
  });

  test("payloads", () => {
    const [a, b, c] = firstStatement(source, "Enum").members;
    const elements = a?.payload?.form === "tuple" ? a.payload.elements : [];
    expect(elements.map((each) => [each.label?.name, text(each.type), each.optional, each.rest])).toEqual([
      ["r", "number", false, false],
      [undefined, "T", false, false],
      ["l", "U", true, false],
      ["rest", "V[]", false, true],
    ]);
    expect(b).toMatchObject({ name: "B", payload: { fields: [{ key: "w" }, { key: "h", optional: true }] } });
    expect([source[b?.comma ?? -1], c?.comma, c?.payload]).toEqual([",", -1, null]);
  });

  test.each([
    ["enum E<T> { A }", true],
    ["enum E { A() }", true],
    ["declare const enum E { A = 1, case }", false],
  ])("%s is new syntax: %s", (written, isNew) => {
    expect(programOf(written).hasNewSyntax).toBe(isNew);
  });
});
