/** What every editor must get right. `editor()` is one of ../drivers, with a `complete` that accepts a completion. */
import { afterEach, expect, test } from "vitest";
import { SOURCES } from "./project.ts";

const GENERATED = /\$[A-Za-z.]/;

export const INLAY_HINTS = { parameterNames: { enabled: "all" }, variableTypes: { enabled: true } };
export const WITHOUT_DOT = SOURCES["area.tsx-case"].replace("    case Dot: 0;\n", "");

/** The place of the `^` in a snippet of the file. */
export function at(file, snippet, text = SOURCES[file]) {
  const start = text.indexOf(snippet.replace("^", ""));
  if (start < 0) throw new Error(`${file} has no ${snippet}.`);
  const lines = text.slice(0, start + snippet.indexOf("^")).split("\n");
  return [file, lines.length - 1, lines.at(-1).length];
}

export function testEditing(editor, { togglesComments = true } = {}) {
  const textOf = (file) => expect.poll(() => editor().text(file));
  const diagnosticsOf = (file) => expect.poll(() => editor().diagnostics(file));
  const type = async (file, text) => {
    await editor().goTo([file, 0, 0]);
    await editor().setText(file, text);
  };
  const expectRenamed = async (from, to) => {
    const renamed = (text) => text.replace(new RegExp(`\\b${from}\\b(?!\\.tsx)`, "g"), to);
    for (const [file, text] of Object.entries(SOURCES)) await textOf(file).toBe(renamed(text));
  };

  afterEach(async () => {
    for (const [file, text] of Object.entries(SOURCES)) await editor().setText(file, text);
  });

  test("definition and rename reach the sources from a .ts file, before any is open", async () => {
    const use = at("main.ts", "=> a^rea(");
    await editor().goTo(use);
    await expect.poll(() => editor().definitions(use), { timeout: 40_000 }).toEqual(["area.tsx-case:3"]);
    await editor().goTo(["sizes.ts", 0, 0]);
    await editor().rename(at("sizes.ts", "s^cale"), "times");
    await expectRenamed("scale", "times");
  });

  test("definition and errors pass through a re-export", async () => {
    const use = at("names.ts", "= n^ameOf");
    await editor().goTo(use);
    await expect.poll(() => editor().definitions(use)).toEqual(["area.tsx-case:14"]);
    await type("names.ts", `${SOURCES["names.ts"]}nobody.toFixed();\n`);
    await diagnosticsOf("names.ts").toMatchObject([{ line: 3, message: expect.stringContaining("toFixed") }]);
  });

  test("a .ts file that imports a source gets its true errors and types, and no others", async () => {
    await type("main.ts", `${SOURCES["main.ts"]}area("big");\n`);
    await diagnosticsOf("main.ts").toMatchObject([{ line: 4, message: expect.stringContaining("Shape") }]);
    expect(await editor().hover(at("main.ts", "const a^reas"))).toMatch(/^\s*```\w+\nconst areas: number\[\]\n```\s*$/);
  });

  test("a missing arm is named, and a quick fix adds it", async () => {
    await type("area.tsx-case", WITHOUT_DOT);
    await diagnosticsOf("area.tsx-case").toMatchObject([
      { line: 4, severity: "error", message: expect.stringContaining("Dot") },
    ]);
    expect((await editor().diagnostics("area.tsx-case"))[0].message).not.toContain("never");
    await editor().quickFix(at("area.tsx-case", "m^atch"), "missing arm");
    await textOf("area.tsx-case").toMatch(/case Rect \{\}: 0;\n {4}case Dot:.*\n {2}\};/);
    await diagnosticsOf("area.tsx-case").toEqual([]);
  });

  test("a warning is shown, and its hint is a quick fix", async () => {
    const text = "const limit = 1;\nexport const f = (n: number) => n case limit ? limit : 0;\n";
    await type("view.tsx-case", text);
    await diagnosticsOf("view.tsx-case").toContainEqual(expect.objectContaining({ line: 1, severity: "warning" }));
    await editor().quickFix(at("view.tsx-case", "case l^imit", text), "===");
    await textOf("view.tsx-case").toBe(text.replace("case limit", "case === limit"));
  });

  test("only a capture that is never read is greyed out", async () => {
    await type("area.tsx-case", SOURCES["area.tsx-case"].replace("Rect {}", "Rect { h }"));
    await diagnosticsOf("area.tsx-case").toMatchObject([{ line: 7, severity: "hint" }]);
  });

  test("auto-import leaves a payload enum at the top of the file whole", async () => {
    const text = `${SOURCES["model.tsx-case"]}export const most = largestSize;\n`;
    await type("model.tsx-case", text);
    await editor().complete(at("model.tsx-case", "largestSize^", text), "largestSize");
    await textOf("model.tsx-case").toMatch(/^import \{ largestSize \} from "\.\/sizes(\.ts)?";\n/);
    expect((await editor().text("model.tsx-case")).replace(/.*\n+/, "")).toBe(text);
  });

  test("formatting lays out the new forms, and a second time changes nothing", async () => {
    const tidy = SOURCES["area.tsx-case"];
    await type("area.tsx-case", tidy.replace(/^ +/gm, "").replace("{ w, h } if w > 0", "{w,h}   if w>0"));
    for (let time = 0; time < 2; time++) {
      await editor().format("area.tsx-case");
      await textOf("area.tsx-case").toBe(tidy);
    }
  });

  test.for([
    ["model.tsx-case", "C^ircle(radius"],
    ["area.tsx-case", "case C^ircle(r)"],
    ["main.ts", "Shape.C^ircle"],
  ])("renaming a variant from %s changes every use", async ([file, snippet]) => {
    await editor().goTo(at(file, snippet));
    await editor().rename(at(file, snippet), "Disc");
    await expectRenamed("Circle", "Disc");
  });

  test("a variant in a pattern has a hover, a definition and references", async () => {
    const variant = at("area.tsx-case", "case C^ircle(r)");
    await editor().goTo(variant);
    expect(await editor().hover(variant)).toMatch(/Circle.*radius: number/s);
    expect(await editor().definitions(variant)).toEqual(["model.tsx-case:1"]);
    const uses = ["area.tsx-case:12", "area.tsx-case:5", "main.ts:3", "model.tsx-case:1", "model.tsx-case:6"];
    expect((await editor().references(variant)).sort()).toEqual(uses);
  });

  test("completion offers the variants not yet matched, in a half-typed arm", async () => {
    const text = SOURCES["area.tsx-case"].replace("case Dot: 0;", "case ");
    await type("area.tsx-case", text);
    const labels = await editor().completions(at("area.tsx-case", "case ^\n", text));
    expect(labels).toContain("Dot");
    expect(labels.join()).not.toContain("Circle");
  });

  test("functions, matches and enums fold", async () => {
    await editor().goTo(["area.tsx-case", 0, 0]);
    expect(await editor().folds("area.tsx-case")).toEqual(expect.arrayContaining([3, 4, 14]));
    expect(await editor().folds("model.tsx-case")).toEqual([0]);
  });

  test("inlay hints and the outline name each thing once", async () => {
    await editor().goTo(["area.tsx-case", 0, 0]);
    await expect.poll(() => editor().inlayHints("area.tsx-case")).toContain("5:26 size:");
    const hints = await editor().inlayHints("area.tsx-case");
    expect(hints.map((hint) => hint.split(" ")[0])).toEqual([...new Set(hints.map((hint) => hint.split(" ")[0]))]);
    expect(hints.join()).not.toMatch(GENERATED);

    const outline = await editor().outline("model.tsx-case");
    expect(outline).toEqual(expect.arrayContaining(["Shape", "Circle", "Rect", "Dot", "unit"]));
    expect(outline).toEqual([...new Set(outline)]);
  });

  test("no generated name shows in completion, hover, signature help or symbols", async () => {
    const file = "area.tsx-case";
    await editor().goTo([file, 0, 0]);
    const completions = await editor().completions(at(file, "return n^ame"));
    expect(completions).toContain("reply");
    expect(await editor().signatures(at(file, "scale(^w"))).toEqual([expect.stringContaining("factor")]);
    expect(await editor().symbols("nameOf")).toContainEqual(expect.stringContaining("nameOf"));

    const shown = [...completions, ...(await editor().outline(file))];
    for (const query of ["$", "tagged", "match"]) shown.push(...(await editor().symbols(query)));
    for (const snippet of [
      "m^atch",
      "match (s^hape",
      "Circle(^r",
      "{ ^w",
      "shape c^ase",
      "{ u^ser",
      "as n^ame",
      "= r^eply",
    ]) {
      shown.push(await editor().hover(at(file, snippet)), ...(await editor().signatures(at(file, snippet))));
    }
    expect(shown.filter((text) => GENERATED.test(text))).toEqual([]);
  });

  if (!togglesComments) return;
  test.for([
    ["<b>shape</b>", "{/* <b>shape</b> */}"],
    ["default: null;", "// default: null;"],
  ])("toggling a comment on %s gives %s", async ([line, commented]) => {
    await editor().toggleComment(at("view.tsx-case", `^${line}`));
    await textOf("view.tsx-case").toBe(SOURCES["view.tsx-case"].replace(line, commented));
  });
}
