import { readdirSync, readFileSync } from "node:fs";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { PLAYGROUND } from "./build.ts";
import { linkTo, openSite } from "./site.ts";

let site;
let page;
beforeAll(async () => {
  site = await openSite();
  page = site.page;
});
afterEach(() => expect(site.faults.splice(0)).toEqual([]));
afterAll(() => site?.close());

const open = (source) => site.open(linkTo(source));
const run = async (source) => {
  await open(source);
  return site.run();
};

describe("the tour", () => {
  const PRINTS = {
    match: "3.14\n12",
    checks: "Ada\nnobody\n[ 'one', 'four' ]",
    patterns: "nothing\nthe digit 7\nada at home\nuser 42\na and b\nan error: no",
    unions: "play { kind: 'Playing', track: 1 }\nskip { kind: 'Playing', track: 2 }\nstop { kind: 'Idle' }",
    declarations: "3000 8080\nfailed: disk full",
    "do-arms": "42",
    comprehensions: "[ 25 ]\n1 4 9",
    using: "[ 20, 31 ]",
  };
  const ERRORS = {
    "missing-case": [
      /^15:\d+ error TS1360: This match is not exhaustive: it is missing `Some\(Err.*\nAdd an/,
      /MatchError/,
    ],
    "unreachable-arm": [/^7:\d+ error tsx-case2\d+: /, /^Fix the error on line 7 first/],
  };

  test("every example is checked and runs, or shows its error", async () => {
    const names = readdirSync(`${PLAYGROUND}examples`).map((file) => file.replace(".tsx-case", ""));
    const seen = [];
    for (const _ of names) {
      const name = await page.inputValue("#examples");
      seen.push(name);
      await site.checked();
      const problems = await site.text("#problems");
      const { status, output } = await site.run();
      if (name in ERRORS)
        expect.soft([problems, output]).toEqual(ERRORS[name].map((each) => expect.stringMatching(each)));
      else expect.soft([problems, status, output]).toEqual(["", "Finished", PRINTS[name]]);
      await page.click("#next");
      await expect.poll(() => page.inputValue("#examples")).not.toBe(name);
    }
    expect(seen.sort()).toEqual(names.sort());
  });

  test("the fix that an example suggests works", async () => {
    const source = readFileSync(`${PLAYGROUND}examples/missing-case.tsx-case`, "utf8");
    const { output } = await run(source.replace("case None:", "case Some(Err(_)): -1; case None:"));
    expect([await site.text("#problems-status"), output]).toEqual(["None", "-1"]);
  });
});

describe("the editor", () => {
  const hover = async (words, expected) => {
    await page.mouse.move(0, 0);
    await site.textOf(".monaco-hover:visible").toBe("");
    await page.mouse.move(...(await site.pointAt("#source", words)), { steps: 2 });
    await site.textOf(".monaco-hover:visible").toMatch(expected);
    expect(await site.text(".monaco-hover:visible")).not.toContain("$");
    await page.keyboard.press("Escape");
  };

  test("hover gives types and variants, with no generated name", async () => {
    await site.open("#example=match");
    await hover("radius):", /radius: number/);
    await hover("Circle(radius)", /\(variant\) Shape.Circle\(number\)/);
    await hover("Circle(1)", /Circle.*number.*Shape/);
    await hover("Shape.Rect", /const Shape/);
    await open("declare const x: unknown;\nexport const y = x case { a: string as s } ? s.length : 0;\n");
    await hover("s.length", /^(let|const) s: string/);
    await open("enum A {\n  /** The first. */\n  B(1),\n  C,\n}\nexport const is = (a: A) => a case B(_) | A.C;\n");
    await hover("B(_)", /A.B\(1\)\s+The first/);
    await hover("A.C", /(type|const) A/);
  });

  test("a type error is at its place in the source, and the list leads to it", async () => {
    await open("declare const x: unknown;\nexport const y = x case { a: string as s } ? s.size : 0;\n");
    expect(await site.text("#problems")).toBe("2:48 error TS2339: Property 'size' does not exist on type 'string'.");
    await page.waitForSelector("#source .squiggly-error");
    await page.click("#problems button");
    await page.keyboard.type("length");
    await site.textOf("#problems-status").toBe("None");
  });

  test("the cursor marks its counterpart, both ways", async () => {
    await site.open("#example=match");
    const isMarked = async (editor, words) => {
      const [x, y] = await site.pointAt(editor, words);
      const boxes = await page.$$eval(`${editor} .linked`, (all) => all.map((each) => each.getBoundingClientRect()));
      return boxes.some(({ left, right, top, bottom }) => left < x && x < right && top < y && y < bottom);
    };
    await page.mouse.click(...(await site.pointAt("#source", "PI")));
    await expect.poll(() => isMarked("#emitted", "PI")).toBe(true);
    expect(await isMarked("#emitted", "Math")).toBe(false);
    await page.mouse.click(...(await site.pointAt("#emitted", 'Dot":')));
    await expect.poll(() => isMarked("#source", "Dot:")).toBe(true);
  });

  test("our grammar colours the source, in light and dark", async () => {
    await site.open("#example=match");
    const colourOf = async (words) =>
      page.evaluate(
        ([x, y]) => getComputedStyle(document.elementFromPoint(x, y)).color,
        await site.pointAt("#source", words),
      );
    await page.mouse.move(0, 0);
    await expect.poll(() => colourOf("match (")).toBe("rgb(154, 31, 184)");
    expect(await colourOf("radius):")).toBe("rgb(176, 74, 0)");
    await page.emulateMedia({ colorScheme: "dark" });
    await expect.poll(() => colourOf("match (")).toBe("rgb(217, 155, 212)");
    expect(await page.evaluate(() => getComputedStyle(document.body).backgroundColor)).toBe("rgb(30, 30, 30)");
    await page.emulateMedia({ colorScheme: "light" });
  });

  test("Format can be undone, and leaves a broken source alone", async () => {
    await open("const a  =  1  case  1|2");
    await page.click("#format");
    await expect.poll(site.sourceInLink).toBe("const a = 1 case 1 | 2;\n");
    await page.click("#source");
    await page.keyboard.press("ControlOrMeta+z");
    await expect.poll(site.sourceInLink).toBe("const a  =  1  case  1|2");
    await open("const a = 1 case ;");
    expect(await site.text("#problems")).toMatch(/^1:\d+ error tsx-case1/);
    await page.keyboard.press("Shift+Alt+F");
    await site.textOf("#notice").toMatch(/^Not formatted\. tsx-case1/);
    expect(site.sourceInLink()).toBe("const a = 1 case ;");
  });

  test("Tab passes through the whole page, both ways, and Ctrl+Enter runs", async () => {
    await open("console.log(1 + 1);");
    const stops = ["format", "share", "source", "output", "emitted"];
    const press = async (key) => {
      await page.keyboard.press(key);
      return page.evaluate(() => document.activeElement.closest("[id]").id);
    };
    await page.focus("#run");
    for (const stop of stops) expect(await press("Tab")).toBe(stop);
    for (const stop of stops.toReversed().slice(1, 3)) expect(await press("Shift+Tab")).toBe(stop);
    await press("ControlOrMeta+Enter");
    await site.textOf("#output").toMatch(/^2/);
    expect(await press("Shift+Tab")).toBe("share");
    expect(site.sourceInLink()).toBe("console.log(1 + 1);");
  });

  test("it fits a phone", async () => {
    await site.open("#example=missing-case");
    await page.setViewportSize({ width: 340, height: 700 });
    await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
    for (const pane of ["#source", "#emitted"]) expect((await page.locator(pane).boundingBox()).width).toBe(340);
    await page.setViewportSize({ width: 1280, height: 720 });
  });
});

describe("Run", () => {
  test("prints text, never markup, and waits for timers", async () => {
    const source = 'console.log("<b>%s</b>", "a", new Map([[1, 2n]])); setTimeout(() => console.error(<i>b</i>), 50);';
    expect(await run(source)).toEqual({
      status: "Finished",
      output: "<b>a</b> Map{ 1 => 2n }\n{ type: 'i', props: { children: 'b' } }",
    });
    expect(await site.text("#problems-status")).toBe("None");
    expect(await page.locator("#output b").count()).toBe(0);
  });

  test.for([
    ['throw new RangeError("no")', "Uncaught RangeError: no"],
    ['setTimeout(() => { throw new Error("late"); })', "Uncaught Error: late"],
    ['Promise.reject(new Error("lost"))', "Uncaught Error: lost"],
  ])("reports the failure of %s", async ([source, message]) => {
    expect(await run(source)).toEqual({ status: "Failed", output: expect.stringContaining(message) });
  });

  test("runs a module as it is, and refuses an import", async () => {
    const source = "#!/bin/x\nconst exports = 1, require = 2; export default await 3; console.log(exports + require);";
    expect(await run(source)).toEqual({ status: "Finished", output: "3" });
    expect(await run('import { z } from "zod"; z;')).toEqual({
      status: "Not run",
      output: expect.stringContaining('Cannot import "zod"'),
    });
  });

  test("stops an endless loop and endless output, and runs again", async () => {
    expect(await run('console.log("in"); for (;;);')).toEqual({ status: "Stopped after 5 seconds", output: "in" });
    expect(await page.locator("iframe").count()).toBe(0);
    const { status, output } = await run("for (;;) console.log(1);");
    expect([status, output.split("\n").length]).toEqual(["Stopped: too much output", 1000]);
    expect(await run("console.log(1)")).toEqual({ status: "Finished", output: "1" });
  });

  test("a program has no page, storage or network", async () => {
    const { output } = await run(`
      const url = "${site.origin}/from-the-program";
      console.log(origin, typeof document, typeof parent, typeof localStorage);
      for (const attempt of [() => fetch(url), () => importScripts(url), () => import(url), () => indexedDB.open("a")]) {
        try { await attempt(); console.log("allowed"); } catch { console.log("refused"); }
      }`);
    // The server would also have recorded a request as a fault.
    expect(output).toBe("null undefined undefined undefined\nrefused\nrefused\nrefused\nrefused");
  });
});

describe("the link", () => {
  test("keeps an edit through a reload, and does not run it", async () => {
    await open("");
    await page.click("#source");
    await page.keyboard.insertText('console.log("é😀");');
    await page.click("#share");
    await site.textOf("#notice").toMatch(/^Link copied/);
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(page.url());
    await page.reload();
    await site.checked();
    expect([await site.text("#output"), await page.locator("iframe").count()]).toEqual(["", 0]);
    expect((await site.run()).output).toBe("é😀");
  });

  test("Back returns from an example to the edited source", async () => {
    await open("// mine");
    await page.click("#source");
    await page.keyboard.type("!");
    await page.selectOption("#examples", "using");
    await site.textOf("#source .view-lines").toContain("using Vec");
    await page.goBack();
    await site.textOf("#source .view-lines").toBe("// mine!");
  });

  test("a damaged one gets a plain message, and stays in the address bar", async () => {
    const whole = linkTo("console.log('a source that is long enough to cut');");
    const changed = `${whole.slice(0, 20)}${whole[20] === "A" ? "B" : "A"}${whole.slice(21)}`;
    for (const link of [whole.slice(0, -6), changed, "#code=%%%", "#code=", "#cod", linkTo(" ".repeat(2e6))]) {
      await site.open(link);
      expect(await site.text("#notice")).toMatch(/^This link is damaged/);
      expect(page.url().endsWith(link)).toBe(true);
    }
    await site.open("#example=gone");
    expect(await site.text("#notice")).toMatch(/example that does not exist/);
  });
});
