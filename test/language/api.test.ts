import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { describe, expect, test } from "vitest";
import { compile } from "../../src/index.ts";
import { compileCleanly, evaluate } from "../support/programs.ts";

describe("compile", () => {
  test("gives a version 3 map that survives JSON, and no map comment", () => {
    const source = "export const f = (o: O) =>\n  o case Some(n) && use(n);\n";
    const { code, map, extension } = JSON.parse(JSON.stringify(compile(source, { filename: "src/a.tsx-case" })));
    expect(map).toMatchObject({ version: 3, sources: ["src/a.tsx-case"], sourcesContent: [source] });
    expect([extension, code.includes("sourceMappingURL")]).toEqual([".ts", false]);
    const column = code.split("\n")[1].indexOf("use(n)");
    expect(originalPositionFor(new TraceMap(map), { line: 2, column })).toMatchObject({ line: 2, column: 20 });
  });

  test("reports bad source instead of throwing", () => {
    expect(compile("\nx case [a, a];", { filename: "a.tsx-case" }).diagnostics).toEqual([
      {
        severity: "error",
        code: "tsx-case2005",
        message: expect.stringContaining("captured twice"),
        hint: expect.stringContaining("guard"),
        start: 12,
        end: 13,
        line: 2,
        column: 12,
      },
    ]);
  });

  test("the output does not depend on the file's folder", () => {
    const codeIn = (filename) => compile("const case [a] = b;", { filename }).code;
    expect(codeIn("/home/a/x.tsx-case")).toBe(codeIn("C:\\b\\x.tsx-case"));
  });

  test("generated names avoid the file's own", () => {
    expect(evaluate("const $has = 1, $subject = 2; return ({ a: 3 }) case { a } ? $has + $subject + a : 0")).toBe(6);
  });

  test("helpers reach the globals that the file hides", () => {
    const source = "const Array = 0, Object = 0; enum Error { A(1) }\nconst case [a] = b;";
    const helpers = compileCleanly(source).code.split("// Helpers")[1];
    expect(helpers).toMatch(/globalThis\.Array\.isArray[\s\S]*new globalThis\.Error/);
  });
});

describe("the tag and payload keys", () => {
  const matches = (options, comment = "") => {
    const { code } = compileCleanly(`${comment}\nexport const f = (o) => o case Some(n) && n;`, options);
    return /o\.(\w+) === "Some".*o\.(\w+)/.exec(code).slice(1);
  };

  test("come from the options", () => {
    expect(evaluate("return v case Some(n) && n", { v: { t: "Some", p: 4 } }, { tag: "t", payload: "p" })).toBe(4);
  });

  test.each(["// @tsx-case tag=_tag", "#!/bin/node\n/* licence */\n/**\n * @tsx-case tag='_tag'\n */"])(
    "the comment %j overrides one",
    (comment) => expect(matches({ tag: "t", payload: "p" }, comment)).toEqual(["_tag", "p"]),
  );

  test("come first from the file's own types", () => {
    expect(matches({}, 'interface Some { type: "Some"; item: 1 }')).toEqual(["type", "item"]);
  });
});

describe("a MatchError", () => {
  const failure = (pattern, v) => {
    try {
      evaluate(`const case ${pattern} = v${pattern.includes("n") ? " if n > 0" : ""};`, { v });
    } catch (error) {
      expect(error).toBeInstanceOf(Error);
      expect(error).toMatchObject({ name: "MatchError", value: v });
      return error.message.replace("test.tsx-case:2:1: ", "");
    }
  };

  test.each([
    ["{ items: { id: 1 | 2 }[] }", { items: [{ id: 1 }, { id: "7" }] }, '.items[1].id: expected 1 | 2, found "7"'],
    ["Some(_)", { kind: "None" }, "expected Some, found None"],
    ["{ a }", {}, ".a: expected a value, found nothing"],
    ['{ "a-b": [..., 1] }', { "a-b": [0, 5n] }, '["a-b"][1]: expected 1, found 5n'],
    ["[_, _]", [1], "expected an array of length 2, found an array of length 1"],
    ["{ a: _.trim() => 1 }", { a: " x" }, '.a: expected _.trim() => 1, found " x"'],
    ["[n]", [0], "the guard `n > 0` failed"],
  ])("says where %s failed", (pattern, value, message) => expect(failure(pattern, value)).toBe(message));
});
