/** The view for running. The random programs compare what it does with an interpreter. */
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { compileCleanly } from "../support/programs.ts";

/** The function as `page.evaluate` or a hoisted `jest.mock` factory would have it: without the rest of its file. */
function cutOff(callback) {
  const { code } = compileCleanly(`send(${callback});`, { view: "run" });
  let text;
  new Function("send", transformSync(code, { loader: "ts" }).code)((sent) => {
    text = sent.toString();
  });
  return new Function(`return ${text}`)();
}

test.each([
  [
    "(v) => v case { a: [x, ...r], b: number[], c: > v.min } ? [x, r] : 0",
    { a: [1, 2], b: [], c: 1, min: 0 },
    [1, [2]],
  ],
  ["(v) => v.filter(case Some(_))", [{ kind: "Some" }, null], [{ kind: "Some" }]],
  ["(v) => match ([v, 1]) { case [{ n } as o, _] as all: [n, o, all.length]; }", { n: 1 }, [1, { n: 1 }, 2]],
])("%s needs nothing outside itself", (callback, input, result) => {
  expect(cutOff(callback)(input)).toEqual(result);
});

test.each([
  ["(v) => match (v) { case A: 1; case B: 2; }", "no arm matches"],
  ["(v) => 1 + match (v) { case A: 1; }", "no arm matches"],
  ["(v) => { match (v) { case [_]: {} } }", "no arm matches"],
  ["(v) => { const case { port: number as n } = v; return n; }", '.port: expected number, found "80"'],
])("%s throws its MatchError there too", (callback, message) => {
  const value = { port: "80" };
  const thrown = { name: "MatchError", value, message: expect.stringContaining(message) };
  expect(() => cutOff(callback)(value)).toThrow(expect.objectContaining(thrown));
});

test("a file that hides the globals still gets them", () => {
  const match = cutOff("(v, Array, Object, Error) => match (v) { case [n]: n; }");
  expect(match([1])).toBe(1);
  expect(() => match(null)).toThrow("no arm matches");
});
