import { expect, test } from "vitest";
import { catalogue, codeOf, diagnosticsPage } from "../../scripts/diagnostics-page.ts";
import { compile } from "../../src/index.ts";
import { readPage } from "./pages.ts";

test("the page is current (`npm run docs` rewrites it)", () => {
  expect(readPage("docs/diagnostics.md")).toBe(diagnosticsPage());
});

test("no number is used twice", () => {
  const numbers = catalogue.map(({ number }) => number);
  expect(numbers).toEqual([...new Set(numbers)]);
});

// Those with no example are met in test/robustness.
test.for(catalogue.filter(({ example }) => example))(
  "the example of $number gets that code and no other",
  (definition) => {
    const { diagnostics } = compile(definition.example, { filename: "a.tsx-case" });
    expect([...new Set(diagnostics.map(({ code }) => code))]).toEqual([codeOf(definition)]);
  },
);
