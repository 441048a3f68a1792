/** Random programs, with and without comments between their tokens. */
import { createPatch } from "diff";
import fc from "fast-check";
import * as prettier from "prettier";
import { expect, test } from "vitest";
import { findForms } from "../../src/integrations/prettier/find-forms.ts";
import { readSource } from "../../src/integrations/prettier/read-source.ts";
import { StandIn } from "../../src/integrations/prettier/stand-in.ts";
import { parse } from "../../src/parser/index.ts";
import { generateCase } from "../property/agreement.ts";
import { FORMS } from "../property/printer.ts";
import { arbitraryOf } from "../property/random.ts";
import { settings, TIMEOUT } from "../property/settings.ts";
import { generateValueProgram } from "../property/value-forms.ts";
import { format, meaningOf, STYLES } from "./format.ts";
import { SAMPLES } from "./samples.ts";

/** Not the docs, or each edit to those would give the seeded run other programs. */
const SHORT = SAMPLES.filter(({ place, text }) => place.startsWith("test/") && text.length < 600);

function programOf(random) {
  const kind = random.below(3);
  if (kind === 0) return random.pick(SHORT).text;
  if (kind === 1) return `export default ${generateValueProgram(random).text}`;
  const { program, placed } = generateCase(random, random.pick(FORMS));
  return `export default ${placed(program)}`;
}

const COMMENTS = [
  (name) => ` /* ${name} */ `,
  (name) => ` // ${name}\n`,
  (name) => `\n// ${name}\n`,
  (name) => `\n/* ${name} */\n`,
  (name) => ` /* ${name}\n */ `,
];

/** A comment is put in only where it is one, and changes nothing: not in a string, nor between `return` and its value. */
function withComments(random, source, isWanted = () => true) {
  const meaning = JSON.stringify(meaningOf(source));
  const names = [];
  let text = source;
  for (let count = 0; count < 12 && names.length < 4; count++) {
    const { index } = random.pick([...text.matchAll(/[\w$]+|\S/g)]);
    const name = `note${count}_`;
    const changed = text.slice(0, index) + random.pick(COMMENTS)(name) + text.slice(index);
    if (parse(changed).problems.length > 0 || !isWanted(changed, name)) continue;
    if (JSON.stringify(meaningOf(changed)) !== meaning) continue;
    text = changed;
    names.push(name);
  }
  return { text, names };
}

const standInFor = (text) => new StandIn(text, findForms(readSource(text)));

/** Among a form's own tokens, and not in the TypeScript that it holds. */
const isInForm = (text, name) =>
  standInFor(text).comments.some(({ start, end }) => text.slice(start, end).includes(name));

/** The plugin must print plain TypeScript as Prettier does, also where that misplaces a comment. */
async function prettierAlone(text, style) {
  const run = (code) => prettier.format(code, { ...style, parser: "typescript" });
  const once = await run(standInFor(text).text);
  const twice = await run(once).catch(() => null);
  return { breaksIt: twice === null, isUnstable: twice !== once };
}

const programs = (decorate) =>
  arbitraryOf((random) => ({ ...decorate(random, programOf(random)), style: random.pick(STYLES) }));

async function expectFaithful({ text, names, style, isAnywhere }) {
  const once = await format(text, style);
  for (const name of names) expect(once.split(name).length - 1, once).toBe(1);
  const [before, after] = [text, once].map((each) => JSON.stringify(meaningOf(each), null, 1));
  if (after !== before && isAnywhere && (await prettierAlone(text, style)).breaksIt) return;
  expect(after, createPatch("meaning", before, after)).toBe(before);
  const twice = await format(once, style);
  if (twice !== once && isAnywhere && (await prettierAlone(text, style)).isUnstable) return;
  expect(twice, createPatch("second run", once, twice)).toBe(once);
}

test.each([
  ["as they are", (_random, text) => ({ text, names: [] })],
  ["with comments in the forms", (random, text) => withComments(random, text, isInForm)],
  ["with comments anywhere", (random, text) => ({ ...withComments(random, text), isAnywhere: true })],
])(
  "random programs %s keep their meaning, and a second run changes nothing",
  async (_name, decorate) => {
    const options = { ...settings(25), includeErrorInReport: true, endOnFailure: true };
    await fc.assert(fc.asyncProperty(programs(decorate), expectFaithful), options);
  },
  TIMEOUT,
);
