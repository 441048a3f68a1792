import { expect, test } from "vitest";
import { syntax } from "../../src/diagnostics/syntax.ts";
import { parse } from "../../src/parser/index.ts";

test.each(Object.entries(syntax))("the example of %s gets it", (_name, { example, number }) => {
  expect(parse(example)).toMatchObject({ problems: [{ code: `tsx-case${number}` }] });
});

// `▶` marks where the problem starts.
test.each([
  ["x case ▶;", "Expected a pattern after `case`, but found `;`."],
  ["x case A | ▶;", "Expected a pattern after `|`"],
  ["x case _.a => ▶;", "Expected a pattern after `=>`"],
  ["x case Some({ a: ▶})", "Expected a pattern after `:`"],
  ["x case [a, ▶, b]", "Expected a pattern after `,`"],
  ["x case { default ▶}", "Expected `:` and a pattern"],
  ["x case ▶1 + 2", "`=== 1 + 2`"],
  ["x case ▶_.length", "`_.length => pattern`"],
  ["x case Some(▶some(n))", "a predicate holds `_`"],
  ["x case Some(1 ▶|| 2)", "joined with `|`, not `||`"],
  ["match (x) { case A ▶&& b: }", "joined with `&`, not `&&`"],
  ["x case ▶A as a | B", "Write `(A as a)`"],
  ["x case null | ▶_.a => 1", "Write `(_.a => 1)`"],
  ["x case A ▶= 1", "the end of the check"],
  ["const ▶Some(x) = v", "const case"],
  ["for (let ▶Rect { w } of v);", "`let case Rect"],
  ["switch (x) { case Some(n) ▶if n: }", "`match` in place of `switch`"],
  ["const a = x\n▶case A;", "move it up"],
  ["if (x\n▶case A) {}", "move it up"],
  ["switch (y) { case 1: const a = x\n▶case A; }", "move it up"],
  ["match (y) { case 1: const a = x\n▶case A ? 1 : 2 }", "move it up"],
  ["y = match (x) { case A: ▶{ f(); return 1 } }", "one expression or a `throw`"],
  ["y = match (x) { case A: ▶return 1 }", "one expression or a `throw`"],
  ["f(\n[a, b▶)", "Expected `]` to close the `[` on line 2, but found `)`."],
  ["function f() {\n  g()▶\n\n", "close the `{` on line 1, but found the end of the file"],
  ["a ▶b", "Expected `;` or a new line, but found `b`."],
  ["▶}", "Expected a statement"],
  ["let a: ▶= 1", "Expected a type"],
  ["(a, b: ▶) => 1", "Expected a type"],
  ["a = `b${c▶}", "This template is never closed."],
  ["a = ▶/b", "This regex is never closed."],
  ["a ▶/* b", "This comment is never closed."],
  ["a ▶\0", "The character U+0000 cannot"],
  ["<a><b>▶</a>", "Expected `</b>`"],
  ["const a = <T>b; const c = () => ▶;", "Expected an expression"],
  ["const a = <b>c</b>; const d = ▶;", "Expected an expression"],
])("%j", (marked, words) => {
  const { program, problems } = parse(marked.replace("▶", ""));
  expect(program).not.toBeNull();
  expect(problems.map(({ start }) => start)).toEqual([marked.indexOf("▶")]);
  expect(`${problems[0]?.message} ${problems[0]?.hint}`).toContain(words);
});

test("an unclosed bracket points at where it opens", () => {
  expect(parse("a = f(b;").problems[0]?.related).toMatchObject([{ start: 5, end: 6 }]);
});

test("no truncated source throws, or has a problem outside it", () => {
  const source = `@a class B<T> { c = <d e="f">{\`g\${h}\`}</d> } enum I<T> { J(k: T), L { m: 1 } }
    const case { n: [o, ...] } = match (p) { case Q(/r/ | (_.s() => 1n)) if t: u<V>(w); } else throw x;`;
  expect(parse(source).problems).toEqual([]);
  for (let length = 0; length < source.length; length++) {
    for (const { start, end } of parse(source.slice(0, length)).problems) {
      expect(0 <= start && start <= end && end <= length, `cut at ${length}`).toBe(true);
    }
  }
});
