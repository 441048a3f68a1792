import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

test("no generator or oracle imports the code that it judges", () => {
  const importsSource = (name) => /["'][./]+src\//.test(readFileSync(new URL(name, import.meta.url), "utf8"));
  expect(readdirSync(new URL(".", import.meta.url)).filter(importsSource)).toEqual(["compiler.ts"]);
});
