/** Every source in the docs, the examples and the tests of the language. */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { parse } from "../../src/parser/index.ts";
import { fencesOf, PAGES, ROOT, readPage } from "../docs/pages.ts";
import { FORMS } from "../output/samples.ts";
import { VALUE_FORMS } from "../output/value-samples.ts";

export const filesIn = (folder, ending) =>
  readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(ending) && !/node_modules|\b(?:gen|dist)\b/.test(name))
    .sort()
    .map((name) => ({ place: `${folder}/${name}`, text: readPage(`${folder}/${name}`) }));

const cases = filesIn("test/language/cases", ".txt").flatMap(({ place, text }) =>
  text
    .split(/^=== /m)
    .slice(1)
    .map((block) => ({
      place: `${place}: ${block.slice(0, block.indexOf("\n"))}`,
      text: block.slice(block.indexOf("\n") + 1).split(/^--- .+\n/m)[0],
    })),
);

/** Our parser reads `-x ** 2`, but it is a syntax error to TypeScript's. */
const SIGN_BEFORE_POWER = "tsx-case2304";

/** Without those that show a syntax error. */
export const SAMPLES = [
  ...PAGES.flatMap(fencesOf).filter(({ info }) => info.startsWith("tsx-case") && !info.endsWith(SIGN_BEFORE_POWER)),
  ...filesIn("examples", ".tsx-case"),
  ...filesIn("test", ".tsx-case"),
  ...cases,
  ...Object.entries({ ...FORMS, ...VALUE_FORMS }).map(([place, text]) => ({ place, text })),
].filter(({ text }) => parse(text).problems.length === 0);
