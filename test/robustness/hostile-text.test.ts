/** Text of the user's that ends up in generated strings, types or comments stays text. */
import { expect, onTestFinished, test } from "vitest";
import { runCli } from "../support/cli.ts";
import { buildProject, evaluate } from "../support/programs.ts";
import { tempFolder } from "../support/temp-folder.ts";

const AWKWARD = ["a\"b'c`d\\", "a\nb\r\u2028c", "*/ ${x} $& //", "$tagged Record", "\0", "__proto__", "constructor"];

test.for(AWKWARD)("%j works as a file name, a key, an option and a pattern", async (text) => {
  const quoted = JSON.stringify(text);
  const thrown = (body, options) => evaluate(`try { ${body} } catch (error) { return error.message; }`, {}, options);
  expect(thrown("const case 1 = 2;", { filename: `${text.replace(/[/\\]/g, "")}.tsx-case` })).toMatch(
    `${text.replace(/[/\\]/g, "")}.tsx-case:2:7: expected 1, found 2`,
  );
  expect(thrown(`const case { ${quoted}: ${quoted} /* " */ } = { [${quoted}]: 1 };`)).toMatch(
    /expected ".*, found 1$/s,
  );

  const program = `enum Box { Full(number), Wide { w: number }, Empty }
    const size = (box: Box) => match (box) { case Full(n): n; case Wide { w }: w; case Empty: 0 };
    const case Full(_) = JSON.parse(JSON.stringify(Box.Full(1)));`;
  for (const options of [{ tag: text }, { payload: text }]) {
    const sizes = evaluate(`${program} return [Box.Full(1), Box.Wide({ w: 2 }), Box.Empty].map(size);`, {}, options);
    expect(sizes).toEqual([1, 2, 0]);
  }
});

test("such keys and literals type-check, and leave exhaustiveness exact", async () => {
  const functions = AWKWARD.map((text, index) => {
    const quoted = JSON.stringify(text).replace("\u2028", "\\u2028");
    const head = (name) => `export const ${name}${index} = (x: { ${quoted}: ${quoted} | 1 }) => match (x)`;
    return `${head("all")} { case { ${quoted}: ${quoted} }: 0; case { ${quoted}: 1 }: 1 };\n${head("part")} { case { ${quoted}: 1 }: 1 };`;
  });
  const project = buildProject({ "a.tsx-case": functions.join("\n") });
  onTestFinished(project.remove);
  const errors = await project.typeCheck();
  expect(errors.map(({ line }) => line)).toEqual(AWKWARD.map((_, index) => 2 * index + 2));
  for (const { message } of errors) expect(message).toContain("missing case");
});

test("__proto__ and constructor are ordinary names of fields and variants", () => {
  const results = evaluate(`
    enum E { __proto__(number), constructor { __proto__: number; constructor: string }, toString }
    const record = E.constructor({ ["__proto__"]: 1, constructor: "c" });
    const case { __proto__, constructor, ...rest } = JSON.parse(JSON.stringify(record));
    const copied = record case { __proto__ } && { __proto__ };
    return [E.__proto__(2) case E.__proto__(n) && n, __proto__, constructor, rest, Object.entries(copied), E.toString case E.toString()];`);
  expect(results).toEqual([2, 1, "c", { kind: "constructor" }, [["__proto__", 1]], true]);
});

test("an awkward file name stays inside the map and its comment, and is escaped in errors", async () => {
  const name = "a\"*\n\x1b[31m'`";
  const folder = tempFolder({ [`src/${name}.tsx-case`]: "export const a = 1 case 1;\n" });
  expect((await runCli(folder, ["src", "-o", "gen"])).status).toBe(0);
  const comment = folder.read(`gen/${name}.ts`).trimEnd().split("\n").at(-1);
  expect(decodeURIComponent(comment)).toBe(`//# sourceMappingURL=${name}.ts.map`);
  const [source] = JSON.parse(folder.read(`gen/${name}.ts.map`)).sources;
  expect(decodeURIComponent(new URL(source, "file:///gen/").pathname)).toBe(`/src/${name}.tsx-case`);

  folder.write({ [`src/${name}.tsx-case`]: "'\x1b[2J\u202e' case" });
  const { stderr } = await runCli(folder, ["src", "-o", "gen"]);
  expect(stderr).toMatch(/^src\/a"\*\\n\\x1b\[31m'`\.tsx-case:1:\d+: error/);
  expect(stderr).not.toMatch(/[^\P{C}\n]/u);
});
