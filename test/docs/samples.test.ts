/** Every `tsx-case` fence in the docs. The markers are listed at the end of docs/architecture.md. */
import { beforeAll, describe, expect, test } from "vitest";
import { compile } from "../../src/index.ts";
import { buildProject } from "../support/programs.ts";
import { fencesOf, PAGES } from "./pages.ts";

const samples = PAGES.flatMap((page) =>
  fencesOf(page).flatMap(({ place, info, text }, index, fences) => {
    const [language, marker = ""] = info.split(/ +/);
    if (language !== "tsx-case") return [];
    const next = fences[index + 1];
    const shown = (kind: string) => (next?.info === kind ? next.text.trimEnd() : undefined);
    const stem = place.replace(/\W/g, "-");
    return [{ place, stem, marker, text, output: shown("ts output"), tscMessages: shown("text tsc") }];
  }),
);

const reporting = samples.filter(({ marker }) => marker.startsWith("reports="));
const clean = samples.filter((sample) => !reporting.includes(sample));
const selfContained = clean.filter(({ marker, text }) => marker === "type-error" || /^export /m.test(text));

const compileSample = (text: string) => compile(text, { filename: "sample.tsx-case" });

test("the README's first sample is shown with its output", () => {
  expect(samples[0]).toMatchObject({ place: expect.stringMatching(/^README/), output: expect.any(String) });
});

test.for(clean)("$place compiles", ({ marker, text, output }) => {
  expect(["", "type-error"]).toContain(marker);
  const { code, diagnostics } = compileSample(text);
  expect(diagnostics).toEqual([]);
  if (output !== undefined) expect(`\n${code}`).toContain(`\n${output}\n`);
});

test.for(reporting)("$place gets its diagnostic", ({ marker, text }) => {
  expect(compileSample(text).diagnostics.map(({ code }) => `reports=${code}`)).toContain(marker);
});

describe("tsc", () => {
  let errors: { file: string; message: string }[];

  beforeAll(async () => {
    const project = buildProject(Object.fromEntries(selfContained.map(({ stem, text }) => [`${stem}.tsx-case`, text])));
    try {
      errors = await project.typeCheck();
    } finally {
      project.remove();
    }
  });

  test.for(selfContained)("$place gets the verdict that it shows", ({ stem, marker, tscMessages }) => {
    const messages = errors.filter(({ file }) => file === stem).map(({ message }) => message.replace(/^TS\d+: /, ""));
    if (marker !== "type-error") expect(messages).toEqual([]);
    else if (tscMessages === undefined) expect(messages).not.toEqual([]);
    else expect(messages.join("\n")).toBe(tscMessages);
  });
});
