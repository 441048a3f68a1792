import { readdirSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";
import { analyze } from "../../src/analyze/index.ts";
import { DEFAULT_KEYS } from "../../src/analyze/keys.ts";
import { Lines } from "../../src/diagnostics/lines.ts";
import { emit } from "../../src/emit/index.ts";
import { parse } from "../../src/parser/index.ts";
import { ROOT, readPage } from "./pages.ts";

const FILES = readdirSync(`${ROOT}/src`, { recursive: true })
  .map((name) => name.replaceAll("\\", "/"))
  .filter((file) => file.endsWith(".ts"));

const importsOf = (file) =>
  (readPage(`src/${file}`).match(/(?<=(?:from |import\()")\.[^"]*\.ts(?=")/g) ?? []).map((specifier) =>
    posix.join(posix.dirname(file), specifier),
  );

test("each part of src imports only from those above it in the architecture page's table", () => {
  const rows = readPage("docs/architecture.md")
    .split("\n## ")[0]
    .match(/^\| `[^|]*/gm);
  const order = rows.flatMap((row) => row.match(/(?<=`)[\w.]+(?=`)/g));
  expect(order.toSorted()).toEqual(readdirSync(`${ROOT}/src`).sort());

  const rankOf = (path) => order.indexOf(path.split("/")[0]);
  const backwards = FILES.flatMap((file) =>
    importsOf(file)
      .filter((imported) => rankOf(imported) > rankOf(file))
      .map((imported) => `${file}: ${imported}`),
  );
  expect(backwards).toEqual([]);
});

test("no imports form a circle, but for the parser's, whose rules and nodes hold one another", () => {
  const cleared = new Set();
  const visit = (file, trail) => {
    expect(trail).not.toContain(file);
    if (cleared.has(file) || file.startsWith("parser/")) return;
    for (const imported of importsOf(file)) visit(imported, [...trail, file]);
    cleared.add(file);
  };
  for (const file of FILES) visit(file, []);
});

test("emit changes neither the tree nor the facts", () => {
  const folder = "test/language/programs";
  for (const filename of readdirSync(`${ROOT}/${folder}`)) {
    const source = readPage(`${folder}/${filename}`);
    const { program } = parse(source);
    const facts = analyze(source, program, DEFAULT_KEYS);
    const reachable = new Set([facts]);
    for (const value of reachable) {
      const parts = value instanceof Map || value instanceof Set ? [...value].flat() : Object.values(value);
      for (const part of parts) if (typeof part === "object" && part !== null) reachable.add(Object.freeze(part));
    }
    const output = () => emit(source, program, Object.freeze(facts), new Lines(source), { filename }, false);
    expect(output()).toEqual(output());
  }
});
