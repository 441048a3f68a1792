import { expect, test } from "vitest";
import { documented } from "../docs/pages.ts";
import { run } from "../support/cli.ts";
import { installedProject } from "./project.ts";

const PART = "export const one = [1] case [n] && n;\nconsole.log(one);\n";

test("Vite gives a source's text for ?raw and its address for ?url, and compiles it for ?worker", async () => {
  const folder = installedProject({
    ...documented("vite.config.js"),
    "index.html": '<script type="module" src="/main.tsx-case"></script>',
    "part.tsx-case": PART,
    "main.tsx-case": `import text from "./part.tsx-case?raw";
      import url from "./part.tsx-case?url";
      import Start from "./part.tsx-case?worker";
      globalThis.report(text, url, Start);`,
  });
  const built = await run(folder, process.execPath, ["node_modules/vite/bin/vite.js", "build"]);
  expect(built).toMatchObject({ status: 0, stderr: "" });

  const script = (stem) => folder.list("dist/assets").find((name) => name.startsWith(stem) && name.endsWith(".js"));
  const page = `globalThis.document = { createElement: () => ({ relList: { supports: () => true } }) };
    globalThis.report = async (text, url) => console.log(JSON.stringify([text, await (await fetch(url)).text()]));
    await import("./dist/assets/${script("index")}");`;
  const shown = await run(folder, process.execPath, ["--input-type=module", "-e", page]);
  expect(JSON.parse(shown.stdout)).toEqual([PART, PART]);
  expect((await run(folder, process.execPath, [`dist/assets/${script("part")}`])).stdout).toBe("1\n");
});
