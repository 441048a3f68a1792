import { expect, test } from "vitest";
import { installedProject } from "../bundlers/project.ts";
import { run, runCli } from "../support/cli.ts";
import { documented, fencesOf, PAGES, readPage } from "./pages.ts";

const fences = fencesOf("README.md");

test("its configs for Vite and Next.js are ones that other tests run", () => {
  const tested = { ...documented("vitest.config.js"), ...documented("next.config.js") };
  expect(fences.filter(({ info }) => info === "js").map(({ text }) => text)).toEqual(Object.values(tested));
});

test("its first sample is built and run with its tsconfig", async () => {
  const folder = installedProject({
    ...documented("tsconfig.json", "README.md"),
    "src/shape.tsx-case": fences[0].text,
    "src/main.ts": `import { area, label, Shape } from "./shape.tsx-case";
      console.log(area(Shape.Rect({ w: 2, h: 3 })), label(Shape.Circle(1)));`,
  });
  const node = (file) => run(folder, process.execPath, [file]);
  expect(await runCli(folder, ["src", "-o", "gen"])).toMatchObject({ status: 0 });
  expect(await node("node_modules/typescript/bin/tsc")).toMatchObject({ status: 0, stdout: "" });
  expect(await node("dist/main.js")).toMatchObject({ status: 0, stdout: "6 1.00\n" });
});

test("its index lists every page", () => {
  const index = readPage("README.md").split("\n## Docs")[1];
  expect(PAGES.filter((page) => !index.includes(`](${page})`))).toEqual(["README.md"]);
});
