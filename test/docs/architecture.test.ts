import { readdirSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";
import { ROOT, readPage } from "./pages.ts";

test("each part of src imports only from those above it in the architecture page's table", () => {
  const rows = readPage("docs/architecture.md")
    .split("\n## ")[0]
    .match(/^\| `[^|]*/gm);
  const order = rows.flatMap((row) => row.match(/(?<=`)[\w.]+(?=`)/g));
  expect(order.toSorted()).toEqual(readdirSync(`${ROOT}/src`).sort());

  const rankOf = (path) => order.indexOf(path.split("/")[0]);
  const files = readdirSync(`${ROOT}/src`, { recursive: true }).map((name) => name.replaceAll("\\", "/"));
  const backwards = files
    .filter((file) => file.endsWith(".ts"))
    .flatMap((file) =>
      (readPage(`src/${file}`).match(/(?<=(?:from |import\()")\.[^"]*\.ts(?=")/g) ?? [])
        .filter((specifier) => rankOf(posix.join(posix.dirname(file), specifier)) > rankOf(file))
        .map((specifier) => `${file}: ${specifier}`),
    );
  expect(backwards).toEqual([]);
});
