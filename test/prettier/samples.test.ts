import { expect, test } from "vitest";
import { format, formatStably, meaningOf, STYLES } from "./format.ts";
import { filesIn, SAMPLES } from "./samples.ts";

// A long run tries each sample in every style.
const stylesFor = (text) => (process.env.PROPERTY_RUNS ? STYLES : [STYLES[text.length % STYLES.length]]);

test.each(SAMPLES)("$place keeps its meaning, and a second run changes nothing", async ({ text }) => {
  const meaning = meaningOf(text);
  for (const style of stylesFor(text)) expect(meaningOf(await formatStably(text, style))).toEqual(meaning);
});

test.each(filesIn("examples", ".tsx-case"))("$place is formatted", async ({ text }) => {
  expect(text, "Run `npm run format`.").toBe(await format(text, { printWidth: 120 }));
});
